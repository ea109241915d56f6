//! A solver for CodeChef's WAREHOUS. This file alone is the submission.
//!
//! Storing is retrieving played backwards, so a plan is two retrievals from one full warehouse:
//! the first phase in reverse arrival order, the second in number order. What they spend beyond
//! straight trips is the *excess*, and a plan without any scores 20.

/// Every tuned number.
mod tuning {
	/// The safety net's price of one step of detour, in percent of a phase's duration.
	pub const NET_DETOUR: i32 = 50;
	/// How many times worse it is to reach a cell late than early.
	pub const NET_LATE: i32 = 4;
	/// The wait for an unassigned cell, in percent of a phase's duration over rows plus columns.
	pub const NET_PACE: usize = 100;
	/// What it is worth to park with a way past, in characters for each side.
	pub const NET_PASSAGE: i32 = 8;
}

/// Reads and validates the cases, however the file was saved.
mod input {
	use std::io::Read;

	pub const MAX_SIDE: usize = 64;
	pub const MAX_CASES: usize = 10_000;
	const MAX_BYTES: u64 = 64 << 20;

	pub struct Case {
		pub rows: usize,
		pub cols: usize,
		pub arrivals: Vec<usize>,
	}

	/// Reads all of `source` as text, or stops at the size limit.
	pub fn read_text(source: impl Read) -> Result<String, String> {
		let mut bytes: Vec<u8> = Vec::new();
		source.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
		if bytes.len() as u64 > MAX_BYTES {
			return Err("the input is over the limit of 64 MiB".to_string());
		}
		Ok(decode(&bytes))
	}

	/// Decodes UTF-8, or UTF-16 with its mark, and ends every line with a plain line feed.
	pub fn decode(bytes: &[u8]) -> String {
		let utf16 = |unit: fn([u8; 2]) -> u16| -> String {
			let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
			String::from_utf16_lossy(&units.collect::<Vec<u16>>())
		};
		let text: String = match bytes {
			[0xFF, 0xFE, ..] => utf16(u16::from_le_bytes),
			[0xFE, 0xFF, ..] => utf16(u16::from_be_bytes),
			// Not UTF-8: take it as Latin-1, where A0 is a non-breaking space too.
			_ => String::from_utf8(bytes.to_vec())
				.unwrap_or_else(|_| bytes.iter().map(|&byte| byte as char).collect()),
		};
		let text: &str = text.trim_start_matches('\u{FEFF}').trim_end().trim_end_matches('\x1A');
		text.replace("\r\n", "\n").replace('\r', "\n")
	}

	/// Returns the cases, and a warning if anything follows them.
	pub fn parse(text: &str) -> Result<(Vec<Case>, Option<String>), String> {
		let mut words = (1..)
			.zip(text.lines())
			.flat_map(|(line, text)| text.split_whitespace().map(move |word| (line, word)));
		let mut number = |case: usize, what: &str, low: usize, high: usize, seen: &[bool]| {
			let (line, word): (usize, &str) =
				words.next().unwrap_or_else(|| (text.lines().count().max(1), ""));
			let cause: String = match word.parse::<usize>() {
				Ok(value) if seen.get(value) == Some(&true) => format!("{value} arrives twice"),
				Ok(value) if low <= value && value <= high => return Ok(value),
				_ if word.is_empty() => format!("the input ends where {what} should be"),
				_ => {
					let word: String = word.chars().take(24).collect();
					format!("{what} must be a number from {low} to {high}, not {word:?}")
				}
			};
			let case: String = if case > 0 { format!("case {case}") } else { "header".into() };
			Err(format!("line {line}, {case}: {cause}"))
		};
		let mut cases: Vec<Case> = Vec::new();
		for case in 1..=number(0, "the count of cases", 1, MAX_CASES, &[])? {
			let rows: usize = number(case, "the count of rows", 2, MAX_SIDE, &[])?;
			let cols: usize = number(case, "the count of columns", 2, MAX_SIDE, &[])?;
			let mut seen: Vec<bool> = vec![false; rows * cols];
			let mut arrivals: Vec<usize> = Vec::new();
			for _ in 1..rows * cols {
				let shipment: usize = number(case, "a shipment", 1, rows * cols - 1, &seen)?;
				seen[shipment] = true;
				arrivals.push(shipment);
			}
			cases.push(Case { rows, cols, arrivals });
		}
		let ignored = |(line, _)| format!("line {line}: ignoring the text after the last case");
		Ok((cases, words.next().map(ignored)))
	}
}

/// The grid, the due times, and shortest routes.
mod warehouse {
	use crate::input::Case;

	/// An index into a floor, which has a wall around the grid.
	pub type Cell = usize;
	/// 0 for storing, played backwards, and 1 for handing out.
	pub type Phase = usize;
	/// What a cell holds in one phase: the time, from 1, at which its shipment is due; `EMPTY`;
	/// `WALL`; or, for a shipment that is still unassigned, minus the cell where it started.
	pub type Due = i16;
	pub const EMPTY: Due = 0;
	pub const WALL: Due = Due::MAX;

	pub struct Warehouse {
		pub rows: usize,
		pub cols: usize,
		pub shipments: usize,
		pub stride: usize,
		pub entrance: Cell,
		/// Row plus column, by cell.
		pub depth: Vec<i32>,
		/// For each phase and time, when that shipment is due in the other phase.
		pub other_due: [Vec<Due>; 2],
		pub full: Vec<Due>,
	}

	/// One turn of the interleaved phases: the trip for the shipment that is `due` in `phase`.
	pub struct Turn {
		pub phase: Phase,
		pub due: Due,
		pub other_due: Due,
		/// Whether the shipment has no cell yet, as this is the first time that it falls due.
		pub is_new: bool,
	}

	impl Warehouse {
		pub fn new(case: &Case) -> Warehouse {
			let Case { rows, cols, .. } = *case;
			let (shipments, stride): (usize, usize) = (rows * cols - 1, cols + 1);
			let mut full: Vec<Due> = vec![WALL; (rows + 2) * stride];
			let mut depth: Vec<i32> = vec![0; full.len()];
			for (row, col) in (0..=shipments).map(|index| (index / cols, index % cols)) {
				let cell: Cell = (row + 1) * stride + col;
				full[cell] = if cell == stride { EMPTY } else { -(cell as Due) };
				depth[cell] = (row + col) as i32;
			}
			let mut other_due: [Vec<Due>; 2] = [vec![0; shipments + 1], vec![0; shipments + 1]];
			for (time, &shipment) in (1..).zip(case.arrivals.iter().rev()) {
				other_due[0][time] = shipment as Due;
				other_due[1][shipment] = time as Due;
			}
			Warehouse { rows, cols, shipments, stride, entrance: stride, depth, other_due, full }
		}

		/// North, west, east and south: the two inward neighbours come first.
		pub fn neighbours(&self, cell: Cell) -> [Cell; 4] {
			[cell - self.stride, cell - 1, cell + 1, cell + self.stride]
		}

		/// Turns count from 0 to twice the number of shipments.
		pub fn turn(&self, turn: usize) -> Turn {
			let (phase, due): (Phase, Due) = (turn % 2, turn as Due / 2 + 1);
			let other_due: Due = self.other_due[phase][due as usize];
			Turn { phase, due, other_due, is_new: other_due >= due + phase as Due }
		}
	}

	impl Turn {
		/// Whether a cell that holds `due` can supply this turn's shipment.
		pub fn accepts(&self, due: Due) -> bool {
			due == self.due || self.is_new && due < EMPTY
		}
	}

	/// Where the unassigned shipment `label` stands on `floor`.
	pub fn locate(floor: &[Due], label: Due) -> Cell {
		let start: Cell = -label as Cell;
		if floor[start] == label {
			return start;
		}
		floor.iter().position(|&due| due == label).expect("unassigned in both phases")
	}

	/// A breadth-first search whose buffers are reused.
	#[derive(Clone, Default)]
	pub struct Routes {
		/// The cells reached, nearest first.
		pub cells: Vec<Cell>,
		pub steps: Vec<i32>,
	}
	pub const UNREACHED: i32 = 1 << 20;

	impl Routes {
		/// Explores up to `radius` steps from `start`, through the cells that are `open`.
		pub fn explore(
			&mut self,
			site: &Warehouse,
			start: Cell,
			radius: i32,
			open: impl Fn(Cell) -> bool,
		) {
			self.steps.resize(site.full.len(), UNREACHED);
			for cell in self.cells.drain(..) {
				self.steps[cell] = UNREACHED;
			}
			self.cells.push(start);
			self.steps[start] = 0;
			let mut done: usize = 0;
			while let Some(&cell) = self.cells.get(done).filter(|&&at| self.steps[at] < radius) {
				for next in site.neighbours(cell) {
					if open(next) && self.steps[next] == UNREACHED {
						self.steps[next] = self.steps[cell] + 1;
						self.cells.push(next);
					}
				}
				done += 1;
			}
		}

		/// The cell after `cell` on a shortest way back to the start.
		pub fn back(&self, site: &Warehouse, cell: Cell) -> Cell {
			let nearer = |next: &Cell| self.steps[*next] == self.steps[cell] - 1;
			site.neighbours(cell).iter().copied().find(nearer).expect("the cell was reached")
		}
	}
}

/// Turns lifts and set-downs into instructions, for either phase.
mod forklift {
	use crate::warehouse::*;
	use std::mem;

	/// Drive to `stand`, then lift from `cell` or set down in it. If they are equal, hand out.
	#[derive(Clone, Copy, Default)]
	pub struct Handling {
		pub stand: Cell,
		pub cell: Cell,
	}

	/// One retrieval under way.
	#[derive(Clone)]
	pub struct Forklift<'a> {
		pub site: &'a Warehouse,
		pub floor: Vec<Due>,
		pub at: Cell,
		load: Due,
		routes: Routes,
		pub excess: i32,
		pub handlings: Vec<Handling>,
		pub text: String,
	}

	impl<'a> Forklift<'a> {
		pub fn new(site: &'a Warehouse, floor: &[Due]) -> Forklift<'a> {
			Forklift {
				site,
				floor: floor.to_vec(),
				at: site.entrance,
				load: EMPTY,
				routes: Routes::default(),
				excess: 0,
				handlings: Vec::new(),
				text: String::new(),
			}
		}

		/// Writes the direction of the neighbour `cell`. The wrong way is inward when empty and
		/// outward when loaded; it adds `price` to the excess.
		fn point_at(&mut self, cell: Cell, price: i32) {
			let side: Option<usize> = self.site.neighbours(self.at).iter().position(|&c| c == cell);
			self.text.push(b"NWES"[side.expect("a neighbour")] as char);
			self.excess += price * ((cell < self.at) == (self.load == EMPTY)) as i32;
		}

		/// Takes a shortest route. One that never turns back, the usual kind, needs no search
		/// unless it meets a dead end.
		fn drive(&mut self, goal: Cell) {
			let (site, floor): (&Warehouse, &[Due]) = (self.site, &self.floor);
			let (near, far): (Cell, Cell) = (self.at.min(goal), self.at.max(goal));
			let mut route: Vec<Cell> = vec![far];
			let mut cell: Cell = far;
			let open = |at: Cell| floor[at] == EMPTY;
			let ahead =
				|&at: &Cell| at >= near && at % site.stride >= near % site.stride && open(at);
			while let Some(next) = [cell - site.stride, cell - 1].iter().copied().find(ahead) {
				route.push(next);
				cell = next;
			}
			if cell != near {
				self.routes.explore(site, near, UNREACHED, open);
				route.truncate(1);
				while route[route.len() - 1] != near {
					route.push(self.routes.back(site, route[route.len() - 1]));
				}
			}
			if goal == far {
				route.reverse();
			}
			for &next in &route[1..] {
				self.point_at(next, 2);
				self.at = next;
			}
		}

		pub fn handle(&mut self, stand: Cell, cell: Cell) {
			self.drive(stand);
			self.handlings.push(Handling { stand, cell });
			if stand == cell {
				self.text.push('D');
				self.load = EMPTY;
			} else {
				self.text.push(if self.load == EMPTY { 'L' } else { 'U' });
				self.point_at(cell, 4);
				mem::swap(&mut self.load, &mut self.floor[cell]);
			}
		}
	}
}

/// A quick planner that cannot fail. It also finishes and repairs what the beam leaves.
mod safety_net {
	use crate::forklift::Forklift;
	use crate::tuning::*;
	use crate::warehouse::*;

	/// Plays the turns from `first` to the end.
	pub fn finish(forklifts: &mut [Forklift; 2], first: usize) {
		for turn in first..2 * forklifts[0].site.shipments {
			play(forklifts, turn);
		}
	}

	/// Plays one turn: chooses a cell if the shipment has none, and brings the shipment out.
	pub fn play(forklifts: &mut [Forklift; 2], turn: usize) {
		let site: &Warehouse = forklifts[0].site;
		let turn: Turn = site.turn(turn);
		let floor: &[Due] = &forklifts[turn.phase].floor;
		let mut routes: Routes = Routes::default();
		routes.explore(site, site.entrance, UNREACHED, |cell| floor[cell] == EMPTY);
		let stand = |cell: Cell| -> Cell {
			site.neighbours(cell).iter().copied().min_by_key(|&at| routes.steps[at]).unwrap_or(0)
		};
		let reach: Vec<i32> = reach_times(site, &forklifts[1 - turn.phase].floor, turn.due);
		let price = |&cell: &Cell| -> i32 {
			let detour: i32 = (routes.steps[stand(cell)] + 1).min(999) - site.depth[cell];
			let slack: i32 = turn.other_due as i32 - reach[cell];
			NET_DETOUR * detour * site.shipments as i32 / 100 + slack.max(-NET_LATE * slack)
		};
		let cells = (0..floor.len()).filter(|&cell| turn.accepts(floor[cell]));
		let target: Cell = cells.min_by_key(price).expect("every shipment has a cell");
		let (label, stand): (Due, Cell) = (floor[target], stand(target));
		if turn.is_new {
			let other: &mut [Due] = &mut forklifts[1 - turn.phase].floor;
			other[locate(other, label)] = turn.other_due;
		}
		let forklift: &mut Forklift = &mut forklifts[turn.phase];
		if routes.steps[stand] < UNREACHED {
			forklift.handle(stand, target);
		} else if !dig(forklift, target) {
			slide(forklift, target);
		}
		forklift.handle(site.entrance, site.entrance);
	}

	/// When each cell can be reached, if the unassigned ones open at an even pace.
	fn reach_times(site: &Warehouse, floor: &[Due], now: Due) -> Vec<i32> {
		let delay: i32 = (NET_PACE * site.shipments / (site.rows + site.cols) / 100) as i32;
		let mut reach: Vec<i32> = vec![UNREACHED; floor.len()];
		let mut stand: Vec<i32> = reach.clone();
		stand[site.entrance] = now as i32;
		for cell in (site.entrance + 1..floor.len()).filter(|&cell| floor[cell] != WALL) {
			reach[cell] = stand[cell - 1].min(stand[cell - site.stride]);
			stand[cell] =
				(reach[cell] + delay * (floor[cell] < EMPTY) as i32).max(floor[cell] as i32);
		}
		reach
	}

	/// Clears the outward path that has the fewest blockers, and lifts `target`. If a blocker finds
	/// no parking beside the path, it changes nothing and returns false.
	fn dig(forklift: &mut Forklift, target: Cell) -> bool {
		let site: &Warehouse = forklift.site;
		let mut blockers: Vec<i32> = vec![UNREACHED; target + 1];
		let inward = |blockers: &[i32], cell: Cell| -> Cell {
			cell - if blockers[cell - 1] < blockers[cell - site.stride] { 1 } else { site.stride }
		};
		blockers[site.entrance] = 0;
		for cell in (site.entrance + 1..target).filter(|&cell| site.full[cell] != WALL) {
			blockers[cell] =
				blockers[inward(&blockers, cell)] + (forklift.floor[cell] != EMPTY) as i32;
		}
		let mut path: Vec<Cell> = vec![target];
		while path[0] != site.entrance {
			path.insert(0, inward(&blockers, path[0]));
		}
		let mut trial: Forklift = forklift.clone();
		let mut routes: Routes = Routes::default();
		for pair in path.windows(2).filter(|pair| forklift.floor[pair[1]] != EMPTY) {
			trial.handle(pair[0], pair[1]);
			if pair[1] == target {
				break;
			}
			let open = |cell: Cell| trial.floor[cell] == EMPTY;
			routes.explore(site, trial.at, UNREACHED, open);
			// Traffic can pass a parked shipment whose north-east and south-west are open.
			let price = |&&cell: &&Cell| -> i32 {
				let passes: i32 =
					open(cell + 1 - site.stride) as i32 + open(cell + site.stride - 1) as i32;
				routes.steps[cell] + site.depth[cell] - NET_PASSAGE * passes
			};
			match routes.cells.iter().filter(|cell| !path.contains(cell)).min_by_key(price) {
				Some(&cell) => trial.handle(routes.back(site, cell), cell),
				None => return false,
			}
		}
		*forklift = trial;
		true
	}

	/// Brings `target` beside the entrance as in a sliding puzzle, and lifts it. The grid stays
	/// connected without any one cell, so the forklift can always get round it.
	fn slide(forklift: &mut Forklift, mut target: Cell) {
		let site: &Warehouse = forklift.site;
		let mut routes: Routes = Routes::default();
		let mut at: Cell = forklift.at;
		loop {
			let (row, col): (usize, usize) = (target / site.stride - 1, target % site.stride);
			let goal: Cell = target - if col > row { 1 } else { site.stride };
			routes.explore(site, goal, UNREACHED, |cell| cell != target && site.full[cell] != WALL);
			while at != target {
				if at == goal && goal == site.entrance {
					return forklift.handle(at, target);
				}
				let next: Cell = if at == goal { target } else { routes.back(site, at) };
				if forklift.floor[next] != EMPTY {
					forklift.handle(at, next);
					forklift.handle(next, at);
				}
				at = next;
			}
			target = goal;
		}
	}
}

/// Joins the phases into a plan, and replays it under the rules.
mod plan {
	use crate::forklift::Forklift;
	use crate::input::Case;

	/// The first retrieval backwards, then the second.
	pub fn join(forklifts: &[Forklift; 2]) -> String {
		let (mut storing, mut handing): (&str, &str) = (&forklifts[0].text, &forklifts[1].text);
		// An order that ends in 1 need not set it down only to lift it again.
		if storing[..3] == handing[..3] && storing[2..].starts_with('D') {
			(storing, handing) = (&storing[2..], &handing[2..]);
		}
		reverse(storing) + handing
	}

	/// Plays a retrieval backwards: drives turn round, lifts and set-downs swap, `D` becomes `P`.
	pub fn reverse(retrieval: &str) -> String {
		let mut backwards: String = String::new();
		let mut letters = retrieval.chars();
		while let Some(letter) = letters.next() {
			if letter == 'L' || letter == 'U' {
				backwards.extend(letters.next());
			}
			backwards.extend("NSWELUD".find(letter).map(|index| b"SNEWULP"[index] as char));
		}
		backwards.chars().rev().collect()
	}

	/// Returns `Some` only if `plan` breaks no rule and hands everything out.
	pub fn replay(case: &Case, plan: &str) -> Option<()> {
		let beside = |at: usize, direction: u8| -> Option<usize> {
			match direction {
				b'N' if at >= case.cols => Some(at - case.cols),
				b'S' if at / case.cols + 1 < case.rows => Some(at + case.cols),
				b'W' if at % case.cols > 0 => Some(at - 1),
				b'E' if at % case.cols + 1 < case.cols => Some(at + 1),
				_ => None,
			}
		};
		let mut floor: Vec<usize> = vec![0; case.rows * case.cols];
		let (mut at, mut load, mut next): (usize, usize, usize) = (0, 0, 1);
		let (mut letters, mut arrivals) = (plan.bytes(), case.arrivals.iter());
		while let Some(letter) = letters.next() {
			match letter {
				b'P' if at == 0 && load == 0 => load = *arrivals.next()?,
				b'D' if at == 0 && load == next && arrivals.len() == 0 => {
					(load, next) = (0, next + 1)
				}
				b'L' | b'U' if (letter == b'L') == (load == 0) => {
					let cell: usize = beside(at, letters.next()?)?;
					((floor[cell] == 0) != (load == 0)).then_some(())?;
					(floor[cell], load) = (load, floor[cell]);
				}
				_ => at = beside(at, letter).filter(|&cell| floor[cell] == 0)?,
			}
		}
		(at == 0 && next == floor.len()).then_some(())
	}
}

fn main() {
	use forklift::Forklift;
	let parsed = input::read_text(std::io::stdin()).and_then(|text| input::parse(&text));
	let (cases, warning) = parsed.unwrap_or_else(|error| {
		eprintln!("error: {error}");
		std::process::exit(2)
	});
	warning.iter().for_each(|warning| eprintln!("warning: {warning}"));
	for case in &cases {
		let site = warehouse::Warehouse::new(case);
		let mut forklifts = [Forklift::new(&site, &site.full), Forklift::new(&site, &site.full)];
		safety_net::finish(&mut forklifts, 0);
		let plan: String = plan::join(&forklifts);
		plan::replay(case, &plan).expect("the safety net is legal");
		println!("{plan}");
	}
}
