//! A solver for CodeChef's WAREHOUS. This file alone is the submission.
//!
//! Storing is retrieving played backwards, so a plan is two retrievals from one full warehouse:
//! the first phase in reverse arrival order, the second in number order. What they spend beyond
//! straight trips is the *excess*, and a plan without any scores 20.

#[cfg(test)]
mod tests;
#[cfg(feature = "tools")]
mod tools;

/// Every tuned number. A *side* is sqrt(N) trips; prices are in characters of excess.
mod tuning {
	pub const SECONDS_PER_CASE: f64 = 0.9;
	/// A case's nth pass keeps `FIRST_WIDTH + GROWTH * n^2` states.
	pub const FIRST_WIDTH: f32 = 2.0;
	pub const GROWTH: f32 = 0.6;
	pub const MAX_PASSES: usize = 60;
	/// After about this many sides, a beam narrows to this share.
	pub const OPENING: f32 = 1.2;
	pub const NARROWED: f32 = 0.12;
	/// Factors on the estimate, for one pass after another.
	pub const TRUSTS: [f32; 6] = [1.0, 0.7, 1.5, 0.55, 2.0, 0.4];
	/// The highest random price on a state.
	pub const NOISE: f32 = 0.07;
	/// The nth state of a crowd pays this times the fourth root of n.
	pub const CROWDING: f32 = 7.0;
	/// States kept after a trip's first and second relocation, as shares of the width.
	pub const RELOCATED: [f32; 2] = [1.0, 0.3];
	/// How far a relocation or a detour may rank behind the worst state.
	pub const MARGIN: f32 = 2.0;
	/// A blocker moves only if its vanishing gains this price, and by at most this many steps.
	pub const MIN_GAIN: f32 = 0.4;
	pub const CARRY: i32 = 4;
	/// For each kind of stand time, the wait at an unassigned cell: trips, sides, and more sides on an edge.
	pub const DELAYS: [[f32; 3]; 4] = [[1.0, 0.0, 0.0], [1.0, 0.0, 0.0], [3.0, 0.0, 0.25], [2.0, 0.7, 0.4]];
	/// A shipment due within this many sides is urgent.
	pub const URGENT: f32 = 3.0;
	/// Counts of shipments below which an unassigned cell is short of choice.
	pub const CHOICES: [i16; 4] = [1, 4, 12, 40];
	/// The safety net's wait at an unassigned cell, in sides.
	pub const NET_DELAY: f32 = 2.0;

	pub const UNITS: usize = 15;
	/// The estimate's network, as `warehouseman fit` prints it: hundredths, two base-90 digits each.
	pub const WEIGHTS: &str = r"
OEPZN7R*ORTcONO,P#O{OxP#O{O{P#OtOzO:P#OoP#O{OzOMNTP#P#OzOUOzOpOtOzP#P#LcO;PGS>PQQxOrP%N:P#P#Ns
RERmPTMqLwMdOsOVOXO$O{OyOyO{OqOBOIOJO{OsOwOxOAO/OFP#NwNbN#OkOnOrOrOkOTO{OAOVSKNMPbR5P)O4OtOUNs
O_O\J(ITPsLhP#P#P#P#P)R,S>P)P#P#P#P1P#P#P#PRP%Q7T6P#P%P/QQP0P*P%P#P#P#QiPKPdTYKsQmMMQMP#P#P%Q-
PaP]L1K9R3N{OyP#P#P#P#P#P#P#OqOYP#P#O{OvO{P#P#MmP#P#P#P#OjP#N3OwOzOyN`L9O&P)PuPsNbMyOpP#OkNoNs
MEQ*O?PFQcNBOlO{O{P#P#P#P#P#P#P#OvOVP#P#P#OxL-IoKUP#P#P#OiO{P#P#P#O{O2MbO?RhT9Q3OwQUOLN@P#P#Ns
OwOyNGO:OsOnP#P%P#P#P*P#P1P%P)P3P8P*P#P-PIP'P#P%P&P#P#P#P,P%P&P#P#P#P#P=P*POSGOoOlP6OlP#P+P/Q-
PER[RfP+MvO7OzO{P#P#P#O.N{P#ObP#P#OcOuOtOyOxP#P#P#P#P#P#P#OeP#P#P#P#P#O8P#P?NxO<OKP^OwP#P#P#Ns
HFOKKQJcP#VkP&P#P#P#P\P#QrP#P'P#P#P#P&P#PlP*P#P(PQP#P#P&PYP#P#P#P#P%P#PGP#SiF+PdM%PpPKP,PcQiQ-
LDMRR;SbR4N,P#P#P#PdP5P#Q]Q&P#P#P#QIP#P#P#P#P#P)P1PnP#P&P4PPP(P2P&P&P#PsP#O^R[P]OGOQO`P#P%PmQ-
BYKIPFV0TGTEP'P#P#P{PGP#PGPyP(P%P#RgP(P&P%P#P#P%P&R(P%P&P)PXP#P*P3P-P#P#P#PeQRRnM3Q]P#PvR6QEQ-
PkPQMYL/O/P1OvP#P#P#P#P#P#P#OlP#O{OzP#P#P#P#P#OvO@P#P#P#N{P#N+OkOpO{P#P#P#PBPnPVP>P]OwONP#P#Ns
PYQgO2MuOLNBP#OXOqO{P#P#P#P#OwOmOYO\P#P#OxP#OvOuOqP#O{P#OQP#P#P#P#O{O{P#O{PGQOP^P&PYP1ORP#P#Ns
P<P#OLPkQ'Q3OiO^OgP#P#P#P#P#P#O{OcOYP#OzP#P#P#OzOaP#P#P#O{OkOyOyOyP#O=O8OTOnPcOzO<OcOsP#P#P#Ns
P?U.TZKPP[N9P#P#P#P#O{P#P#O{OwP#P#O{P#ObP#P#P#MlO{P#P#O2OuP#P#P#P#P#P#OuP#OM7WOPP8PKPEP#P#OwNs
O]Q#Q5NzO5O]P#P#P#P#P&P%P&P*P#P&P#P0P&P&P9P2P#P'P'P#P#P'P+P4P#P#P#P#P%P3P%OxT>OTOfOmOjP#P#P2Q-
";
}

/// Reads and validates the cases, however the file was saved.
mod input {
	use std::io::Read;

	pub const MAX_SIDE: usize = 64;
	pub const MAX_CASES: usize = 10_000;
	pub const MAX_MIB: u64 = 64;

	pub struct Case {
		pub rows: usize,
		pub cols: usize,
		pub arrivals: Vec<usize>,
	}

	pub fn read_text(source: impl Read, max_mib: u64) -> Result<String, String> {
		let mut bytes = Vec::new();
		source.take((max_mib << 20) + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
		if bytes.len() as u64 > max_mib << 20 {
			return Err(format!("the input is over the limit of {max_mib} MiB"));
		}
		Ok(decode(&bytes))
	}

	/// Decodes UTF-8, or UTF-16 with its mark, and makes every line end a line feed.
	pub fn decode(bytes: &[u8]) -> String {
		let utf16 = |unit: fn([u8; 2]) -> u16| {
			let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
			String::from_utf16_lossy(&units.collect::<Vec<u16>>())
		};
		let text = match bytes {
			[0xFF, 0xFE, ..] => utf16(u16::from_le_bytes),
			[0xFE, 0xFF, ..] => utf16(u16::from_be_bytes),
			// Not UTF-8: take it as Latin-1, where A0 is a non-breaking space too.
			_ => String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| bytes.iter().map(|&byte| byte as char).collect()),
		};
		let text = text.trim_start_matches('\u{FEFF}').trim_end().trim_end_matches('\x1A');
		text.replace("\r\n", "\n").replace('\r', "\n")
	}

	/// Returns the cases, and a warning if anything follows them.
	pub fn parse(text: &str) -> Result<(Vec<Case>, Option<String>), String> {
		let mut words =
			(1..).zip(text.lines()).flat_map(|(line, text)| text.split_whitespace().map(move |word| (line, word)));
		let mut number = |case: usize, what: &str, low: usize, high: usize, seen: &[bool]| {
			let (line, word) = words.next().unwrap_or_else(|| (text.lines().count().max(1), ""));
			let cause = match word.parse::<usize>() {
				Ok(value) if seen.get(value) == Some(&true) => format!("{value} arrives twice"),
				Ok(value) if low <= value && value <= high => return Ok(value),
				_ if word.is_empty() => format!("the input ends where {what} should be"),
				_ => {
					let word: String = word.chars().take(24).collect();
					format!("{what} must be a number from {low} to {high}, not {word:?}")
				}
			};
			let case = if case > 0 { format!("case {case}") } else { "header".into() };
			Err(format!("line {line}, {case}: {cause}"))
		};
		let mut cases = Vec::new();
		for case in 1..=number(0, "the count of cases", 1, MAX_CASES, &[])? {
			let rows = number(case, "the count of rows", 2, MAX_SIDE, &[])?;
			let cols = number(case, "the count of columns", 2, MAX_SIDE, &[])?;
			let mut seen = vec![false; rows * cols];
			let mut arrivals = Vec::new();
			for _ in 1..rows * cols {
				let shipment = number(case, "a shipment", 1, rows * cols - 1, &seen)?;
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
		/// sqrt(N).
		pub side: f32,
		pub stride: usize,
		pub entrance: Cell,
		/// Row plus column, by cell.
		pub depth: Vec<i32>,
		/// For each phase and time, when that shipment is due in the other phase.
		pub other_due: [Vec<Due>; 2],
		pub full: Vec<Due>,
	}

	/// The phases take turns. This is the trip for the shipment `due` in `phase`.
	pub struct Turn {
		pub phase: Phase,
		pub due: Due,
		pub other_due: Due,
		/// It falls due for the first time, so it has no cell yet.
		pub is_new: bool,
	}

	impl Warehouse {
		pub fn new(case: &Case) -> Warehouse {
			let Case { rows, cols, .. } = *case;
			let (shipments, stride) = (rows * cols - 1, cols + 1);
			let mut full = vec![WALL; (rows + 2) * stride];
			let mut depth = vec![0; full.len()];
			for (row, col) in (0..=shipments).map(|index| (index / cols, index % cols)) {
				let cell = (row + 1) * stride + col;
				full[cell] = if cell == stride { EMPTY } else { -(cell as Due) };
				depth[cell] = (row + col) as i32;
			}
			let mut other_due = [vec![0; shipments + 1], vec![0; shipments + 1]];
			for (time, &shipment) in (1..).zip(case.arrivals.iter().rev()) {
				other_due[0][time] = shipment as Due;
				other_due[1][shipment] = time as Due;
			}
			let side = (shipments as f32).sqrt();
			Warehouse { rows, cols, shipments, side, stride, entrance: stride, depth, other_due, full }
		}

		/// North, west, east and south.
		pub fn neighbours(&self, cell: Cell) -> [Cell; 4] {
			[cell - self.stride, cell - 1, cell + 1, cell + self.stride]
		}

		pub fn turn(&self, turn: usize) -> Turn {
			let (phase, due) = (turn % 2, turn as Due / 2 + 1);
			let other_due = self.other_due[phase][due as usize];
			Turn { phase, due, other_due, is_new: other_due >= due + phase as Due }
		}
	}

	impl Turn {
		pub fn accepts(&self, due: Due) -> bool {
			due == self.due || self.is_new && due < EMPTY
		}
	}

	/// Finds an unassigned shipment.
	pub fn locate(floor: &[Due], label: Due) -> Cell {
		let start = -label as Cell;
		if floor[start] == label {
			return start;
		}
		floor.iter().position(|&due| due == label).expect("unassigned in both phases")
	}

	/// A breadth-first search through `open` cells, with reused buffers.
	#[derive(Default)]
	pub struct Routes {
		/// The cells reached, nearest first.
		pub cells: Vec<Cell>,
		pub steps: Vec<i32>,
	}
	pub const UNREACHED: i32 = 1 << 20;

	impl Routes {
		pub fn explore(&mut self, site: &Warehouse, start: Cell, radius: i32, open: impl Fn(Cell) -> bool) {
			self.steps.resize(site.full.len(), UNREACHED);
			for cell in self.cells.drain(..) {
				self.steps[cell] = UNREACHED;
			}
			self.cells.push(start);
			self.steps[start] = 0;
			let mut done = 0;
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

		pub fn drive(&mut self, site: &Warehouse, start: Cell, floor: &[Due]) {
			self.explore(site, start, UNREACHED, |cell| floor[cell] == EMPTY);
		}

		/// The cell after `cell` on a shortest way back to the start.
		pub fn back(&self, site: &Warehouse, cell: Cell) -> Cell {
			let nearer = |next: &Cell| self.steps[*next] == self.steps[cell] - 1;
			site.neighbours(cell).iter().copied().find(nearer).expect("the cell was reached")
		}
	}
}

/// Turns lifts and set-downs into instructions.
mod forklift {
	use crate::warehouse::*;

	/// Drive to `stand`, then lift from `cell` or set down in it. If they are equal, hand out.
	#[derive(Clone, Copy, Default)]
	pub struct Handling {
		pub stand: Cell,
		pub cell: Cell,
	}

	#[derive(Default)]
	pub struct Forklift {
		pub floor: Vec<Due>,
		pub at: Cell,
		load: Due,
		routes: Routes,
		pub excess: i32,
		pub handlings: Vec<Handling>,
		pub text: String,
	}

	impl Forklift {
		pub fn new(site: &Warehouse, floor: &[Due]) -> Forklift {
			Forklift { floor: floor.to_vec(), at: site.entrance, ..Forklift::default() }
		}

		/// Writes the direction of `cell`. Inward when empty, or outward when loaded, is the wrong way.
		fn point_at(&mut self, site: &Warehouse, cell: Cell, price: i32) {
			let direction = site.neighbours(self.at).iter().position(|&next| next == cell);
			self.text.push(b"NWES"[direction.expect("a neighbour")] as char);
			self.excess += price * ((cell < self.at) == (self.load == EMPTY)) as i32;
		}

		pub fn step(&mut self, site: &Warehouse, cell: Cell) {
			self.point_at(site, cell, 2);
			self.at = cell;
		}

		pub fn handle(&mut self, site: &Warehouse, stand: Cell, cell: Cell) {
			if self.at != stand {
				self.routes.drive(site, stand, &self.floor);
			}
			while self.at != stand {
				self.step(site, self.routes.back(site, self.at));
			}
			self.handlings.push(Handling { stand, cell });
			if stand == cell {
				self.text.push('D');
				self.load = EMPTY;
			} else {
				self.text.push(if self.load == EMPTY { 'L' } else { 'U' });
				self.point_at(site, cell, 4);
				(self.load, self.floor[cell]) = (self.floor[cell], self.load);
			}
		}
	}
}

/// A quick planner that cannot fail. It also makes the trips that the beam finds blocked.
mod safety_net {
	use crate::{forklift::Forklift, tuning::*, warehouse::*};
	use std::cmp::min_by_key;

	pub fn plan(site: &Warehouse) -> [Forklift; 2] {
		let mut forklifts = [0, 1].map(|_| Forklift::new(site, &site.full));
		for turn in 0..2 * site.shipments {
			play(site, &mut forklifts, &site.turn(turn));
		}
		forklifts
	}

	/// For each cell, the least cost of coming to it from the north or west. `enter` carries a cost on.
	fn outward(site: &Warehouse, floor: &[Due], enter: impl Fn(i32, Cell) -> i32) -> Vec<i32> {
		let mut costs = vec![UNREACHED; floor.len()];
		costs[site.entrance] = 0;
		for cell in site.entrance..floor.len() - site.stride {
			let cost = if floor[cell] == WALL { UNREACHED } else { enter(costs[cell], cell) };
			(costs[cell + 1], costs[cell + site.stride]) = (costs[cell + 1].min(cost), cost);
		}
		costs
	}

	/// Chooses a cell for the turn's shipment if it has none, and brings the shipment out.
	pub fn play(site: &Warehouse, forklifts: &mut [Forklift; 2], turn: &Turn) {
		let (floor, other) = (&forklifts[turn.phase].floor, &forklifts[1 - turn.phase].floor);
		let blockers = outward(site, floor, |count, cell| count + (floor[cell] != EMPTY) as i32);
		let delay = (NET_DELAY * site.side) as i32;
		let reach = outward(site, other, |time, cell| {
			(time + delay * (other[cell] < EMPTY) as i32).max(other[cell].max(turn.due) as i32)
		});
		let price = |&cell: &Cell| (blockers[cell] << 16) + (turn.other_due as i32 - reach[cell]).abs();
		let target = (0..floor.len()).filter(|&cell| turn.accepts(floor[cell])).min_by_key(price).expect("a cell");
		let mut path = vec![target];
		while path[0] != site.entrance {
			let count = |&cell: &Cell| (floor[cell] == WALL, blockers[cell] + (floor[cell] != EMPTY) as i32);
			path.insert(0, min_by_key(path[0] - 1, path[0] - site.stride, count));
		}
		if turn.is_new {
			let twin = locate(other, floor[target]);
			forklifts[1 - turn.phase].floor[twin] = turn.other_due;
		}
		let forklift = &mut forklifts[turn.phase];
		if dig(site, forklift, &path).is_none() {
			slide(site, forklift, &path);
		}
		forklift.handle(site, site.entrance, site.entrance);
	}

	/// Carries the shipment at the end of `path` to its start, parking each blocker beside it. Stops
	/// if there is no room.
	fn dig(site: &Warehouse, forklift: &mut Forklift, path: &[Cell]) -> Option<()> {
		let (mut routes, last) = (Routes::default(), path.len() - 1);
		for step in path[..last].windows(2) {
			if forklift.floor[step[1]] != EMPTY {
				routes.drive(site, step[0], &forklift.floor);
				let beside = routes.cells.iter().filter(|&cell| path.get(site.depth[*cell] as usize) != Some(cell));
				let parking = *beside.min_by_key(|&&cell| routes.steps[cell] + site.depth[cell])?;
				forklift.handle(site, step[0], step[1]);
				forklift.handle(site, routes.back(site, parking), parking);
			} else if forklift.at == step[0] {
				forklift.step(site, step[1]);
			}
		}
		forklift.handle(site, path[last - 1], path[last]);
		path[..last - 1].iter().rev().for_each(|&cell| forklift.step(site, cell));
		Some(())
	}

	/// Brings the shipment at the end of `path` along it as in a sliding puzzle, and lifts it. The grid
	/// stays connected without any one cell, so the forklift can always get round the shipment.
	fn slide(site: &Warehouse, forklift: &mut Forklift, path: &[Cell]) {
		let (mut routes, mut at) = (Routes::default(), forklift.at);
		for step in path.windows(2).rev() {
			let (goal, target) = (step[0], step[1]);
			routes.explore(site, goal, UNREACHED, |cell| cell != target && site.full[cell] != WALL);
			while at != if goal == site.entrance { goal } else { target } {
				let next = if at == goal { target } else { routes.back(site, at) };
				if forklift.floor[next] != EMPTY {
					forklift.handle(site, at, next);
					forklift.handle(site, next, at);
				}
				at = next;
			}
		}
		forklift.handle(site, at, path[1]);
	}
}

/// Sixteen 16-bit numbers, one for each state of a batch.
mod lanes {
	use std::ops::{Add, BitAnd, Sub};
	#[cfg(target_arch = "x86_64")]
	use std::{arch::x86_64::*, mem::transmute};

	pub const LANES: usize = 16;
	pub type Column = [f32; LANES];

	/// `BITS` picks the instructions: 256 for AVX2 (only once detected), 128 for SSE2, 0 for loops.
	#[derive(Clone, Copy)]
	#[repr(align(32))]
	pub struct Lanes<const BITS: u32>(pub [i16; LANES]);

	pub fn has_avx2() -> bool {
		#[cfg(target_arch = "x86_64")]
		return is_x86_feature_detected!("avx2");
		#[cfg(not(target_arch = "x86_64"))]
		false
	}

	#[inline(always)]
	pub fn splat<const BITS: u32>(value: i16) -> Lanes<BITS> {
		Lanes([value; LANES])
	}

	macro_rules! lanewise {
		($public:vis $name:ident, $avx2:ident, $sse2:ident, $plain:expr) => {
			#[inline(always)]
			$public fn $name(mut self, other: Self) -> Self {
				// SAFETY: any bits are a valid vector. On Rust 1.63 this is several times the loop's speed.
				#[cfg(target_arch = "x86_64")]
				if BITS == 256 {
					let [a, b]: [__m256i; 2] = unsafe { transmute([self, other]) };
					return unsafe { transmute::<__m256i, Self>($avx2(a, b)) };
				} else if BITS == 128 {
					let [[a, b], [c, d]]: [[__m128i; 2]; 2] = unsafe { transmute([self, other]) };
					return unsafe { transmute::<[__m128i; 2], Self>([$sse2(a, c), $sse2(b, d)]) };
				}
				for lane in 0..LANES {
					self.0[lane] = $plain(self.0[lane], other.0[lane]);
				}
				self
			}
		};
	}

	impl<const BITS: u32> Lanes<BITS> {
		lanewise!(pub min, _mm256_min_epi16, _mm_min_epi16, i16::min);
		lanewise!(pub max, _mm256_max_epi16, _mm_max_epi16, i16::max);
		// The product over 65,536; a mask of where `a` is greater; and by how much, if both are positive.
		lanewise!(pub scale, _mm256_mulhi_epi16, _mm_mulhi_epi16, |a, b| ((a as i32 * b as i32) >> 16) as i16);
		lanewise!(pub above, _mm256_cmpgt_epi16, _mm_cmpgt_epi16, |a, b| -((a > b) as i16));
		lanewise!(pub over, _mm256_subs_epu16, _mm_subs_epu16, |a, b| (a as u16).saturating_sub(b as u16) as i16);

		#[inline(always)]
		pub fn any(self) -> bool {
			self.0 != [0; LANES]
		}

		#[inline(always)]
		pub fn column(self, of: impl Fn(f32) -> f32) -> Column {
			let mut column = [0.0; LANES];
			for (value, &lane) in column.iter_mut().zip(&self.0) {
				*value = of(lane as f32);
			}
			column
		}
	}
	impl<const BITS: u32> Add for Lanes<BITS> {
		type Output = Self;
		lanewise!(add, _mm256_adds_epi16, _mm_adds_epi16, i16::saturating_add);
	}
	impl<const BITS: u32> Sub for Lanes<BITS> {
		type Output = Self;
		lanewise!(sub, _mm256_sub_epi16, _mm_sub_epi16, i16::wrapping_sub);
	}
	impl<const BITS: u32> BitAnd for Lanes<BITS> {
		type Output = Self;
		lanewise!(bitand, _mm256_and_si256, _mm_and_si128, i16::bitand);
	}
}

/// Measures what bears on the future excess of a batch of states, each on a scale of about 1.
mod survey {
	use crate::{lanes::*, tuning::*, warehouse::*};

	pub const OF_TURN: usize = 6;
	pub const OF_PHASE: usize = 28;
	pub const OF_EDGE: usize = 12;

	pub struct Survey<'a, const BITS: u32> {
		site: &'a Warehouse,
		/// For each pair of times: how many shipments are due after both, and the longest chain of
		/// those that rises in both phases.
		later: Vec<[u8; 2]>,
		/// The batch: by phase and cell, what each state has there.
		pub floors: [Vec<Lanes<BITS>>; 2],
		/// When a forklift that only drives outward can first stand in each cell: if unassigned cells
		/// open at once; if one blocker may also be moved; if they open slowly; if very slowly.
		pub stands: [Vec<[Lanes<BITS>; 4]>; 2],
		/// Trips made.
		past: [Due; 2],
		unassigned: f32,
		pub of_turn: [f32; OF_TURN],
		pub of_phase: [[Column; OF_PHASE]; 2],
		/// By phase, then for the north and the west edge.
		pub of_edge: [[[Column; OF_EDGE]; 2]; 2],
	}

	impl<'a, const BITS: u32> Survey<'a, BITS> {
		/// Takes O(N^2) time and memory.
		pub fn new(site: &'a Warehouse) -> Self {
			let times = site.shipments + 1;
			let mut later = vec![[0u8; 2]; times * times];
			for first in (1..times).rev() {
				later.copy_within(first * times..(first + 1) * times, (first - 1) * times);
				let (row, second) = (&mut later[(first - 1) * times..], site.other_due[0][first] as usize);
				let chain = row[second][1].saturating_add(1);
				for entry in &mut row[..second] {
					*entry = [entry[0].saturating_add(1), entry[1].max(chain)];
				}
			}
			Survey {
				site,
				later,
				floors: [0, 1].map(|_| vec![splat(WALL); site.full.len()]),
				stands: [0, 1].map(|_| vec![[splat(WALL); 4]; site.full.len()]),
				past: [0; 2],
				unassigned: 0.0,
				of_turn: Default::default(),
				of_phase: Default::default(),
				of_edge: Default::default(),
			}
		}

		/// Prepares for states that are about to play `turn`.
		pub fn set_turn(&mut self, turn: usize) {
			let Warehouse { rows, cols, shipments, side, ref other_due, .. } = *self.site;
			let (past, time) = ([(turn as Due + 1) / 2, turn as Due / 2], turn as f32 / 2.0);
			let coming = other_due[0][past[0] as usize + 1..].iter().filter(|&&due| due > past[1]);
			(self.past, self.unassigned) = (past, coming.count().max(1) as f32);
			let (early, first, done) = (side / (side + time), 3.0 / (3.0 + time), time / shipments as f32);
			self.of_turn = [1.0, early, first, done, 6.0 / side, rows.min(cols) as f32 / side];
		}

		#[inline(always)]
		pub fn measure(&mut self) {
			for phase in 0..2 {
				self.sweep(phase);
				self.tally(phase);
			}
			self.scarcity();
			self.edge(0, 1, self.site.cols);
			self.edge(1, self.site.stride, self.site.rows);
		}

		#[inline(always)]
		fn sweep(&mut self, phase: Phase) {
			let Warehouse { rows, cols, shipments, side, stride, .. } = *self.site;
			let pace = (shipments as Due - self.past[phase]) as f32 / self.unassigned;
			let [inner, border] = [0.0, 1.0].map(|edge| {
				DELAYS.map(|[fixed, sides, more]| (pace * (fixed + side * (sides + edge * more)) + 0.5) as i16)
			});
			for row in 0..rows {
				let (above, stands) = self.stands[phase][row * stride..].split_at_mut(stride);
				let dues = &self.floors[phase][(row + 1) * stride..][..cols];
				let mut west = [splat(if row == 0 { self.past[phase] } else { WALL }); 4];
				let mut delay = &border;
				for ((stand, north), &due) in stands.iter_mut().zip(&*above).zip(dues) {
					for kind in 0..4 {
						west[kind] = west[kind].min(north[kind]) + (splat(delay[kind]) & splat(0).above(due));
					}
					west = [west[0].max(due), west[1].max(due).min(west[0]), west[2].max(due), west[3].max(due)];
					(*stand, delay) = (west, if row == 0 { &border } else { &inner });
				}
			}
		}

		/// For each kind of stand time, and for two of them also from behind: the shipments not
		/// reached when due, how urgent and how late they are, and the wait for unassigned cells.
		#[inline(always)]
		fn tally(&mut self, phase: Phase) {
			let Warehouse { rows, shipments, side, stride, .. } = *self.site;
			let (zero, past, end) = (splat(0), splat(self.past[phase]), splat(shipments as Due));
			let left = (shipments as Due - self.past[phase] + 1) as f32;
			// Waits are summed in shares that cannot overflow.
			let (soon, share) = (past + splat((URGENT * side) as i16), (1e9 / left / self.unassigned) as i16);
			let [mut missed, mut urgency, mut lateness, mut waits] = [[zero; 6]; 4];
			let from = |cell: Cell| &self.stands[phase][cell..][..rows * stride];
			let [north, west, east, south] = [0, stride - 1, stride + 1, 2 * stride].map(from);
			for (cell, &due) in self.floors[phase][stride..][..rows * stride].iter().enumerate() {
				let mut reaches = [zero; 6];
				for kind in 0..4 {
					reaches[kind] = north[cell][kind].min(west[cell][kind]);
				}
				for kind in [0, 2] {
					reaches[4 + kind / 2] = reaches[kind].min(east[cell][kind]).min(south[cell][kind]);
				}
				let (pending, unassigned) = (due.above(zero) & (reaches[3] + splat(1)).above(due), zero.above(due));
				if pending.any() {
					for kind in 0..6 {
						let late = (reaches[kind] + splat(1)).over(due) & pending;
						missed[kind] = missed[kind] - late.above(zero);
						urgency[kind] = urgency[kind] + (late.above(zero) & soon.over(due));
						lateness[kind] = lateness[kind] + late;
					}
				}
				if unassigned.any() {
					for kind in 0..6 {
						let wait = reaches[kind].min(end & unassigned).over(past);
						waits[kind] = waits[kind] + (wait + wait).scale(splat(share));
					}
				}
			}
			for (kind, out) in self.of_phase[phase].chunks_mut(4).take(6).enumerate() {
				out[0] = missed[kind].column(|count| count / 4.0);
				out[1] = urgency[kind].column(|sum| sum * (0.2 / side));
				out[2] = lateness[kind].column(|sum| (sum / left).sqrt());
				out[3] = waits[kind].column(|sum| (sum * (32768.0 / share as f32 / left / side)).sqrt());
			}
		}

		/// Looks up, lane by lane, one of the two figures for the shipments due after `times`.
		#[inline(always)]
		fn look_up(&self, [first, second]: [Lanes<BITS>; 2], figure: usize) -> Lanes<BITS> {
			let mut found = splat(0);
			for lane in 0..LANES {
				let index = first.0[lane] as usize * (self.site.shipments + 1) + second.0[lane] as usize;
				found.0[lane] = self.later[index][figure] as i16;
			}
			found
		}

		/// An unassigned cell needs a shipment that is due, in both phases, after the cell is reached.
		/// Sums by how much the cells fall short of having a few to choose from.
		#[inline(always)]
		fn scarcity(&mut self) {
			let Warehouse { rows, shipments, stride, .. } = *self.site;
			let plenty = |time: &usize| self.later[time * (shipments + 2)][0] as i16 >= CHOICES[3];
			let safe = (0..shipments).step_by(8).take_while(plenty).count() as Due * 8 - 8;
			let mut sums = [splat(0); 4];
			for cell in stride + 1..stride * (rows + 1) {
				let unassigned = splat(0).above(self.floors[0][cell]);
				let mut times = [splat(shipments as Due); 2];
				for (time, stands) in times.iter_mut().zip(&self.stands) {
					*time = time.min(stands[cell - 1][1]).min(stands[cell - stride][1]);
				}
				if (times[0].max(times[1]).above(splat(safe)) & unassigned).any() {
					let choice = self.look_up(times, 0);
					for (sum, wanted) in sums.iter_mut().zip(CHOICES) {
						*sum = *sum + (splat(wanted).over(choice) & unassigned);
					}
				}
			}
			for (index, sum) in sums.iter().enumerate() {
				for out in &mut self.of_phase {
					out[24 + index] = sum.column(|short| short.sqrt() / CHOICES[index] as f32);
				}
			}
		}

		/// A cell on an edge has one inward neighbour, so due times have to rise along it. Measures how
		/// far they do, and what the longest chain behind the blockers lacks to fill the vacant cells.
		#[inline(always)]
		fn edge(&mut self, edge: usize, step: usize, length: usize) {
			let (site, zero) = (self.site, splat(0));
			// By phase: the two latest blockers before the last vacancy, and now.
			let (mut blockers, mut vacant) = (self.past.map(|past| [splat(past); 3]), zero);
			for (phase, blockers) in blockers.iter_mut().enumerate() {
				let [mut top, mut second, mut previous] = *blockers;
				let [mut missed, mut twice, mut descents, mut gaps] = [zero; 4];
				let dues = &self.floors[phase][site.entrance..];
				vacant = zero;
				for index in 1..length {
					let due = dues[index * step];
					let (pending, unassigned) = (due.above(zero), zero.above(due));
					missed = missed - (pending & top.above(due));
					twice = twice - (pending & second.above(due));
					descents = descents - (pending & previous.above(due));
					previous = previous + ((due - previous) & pending);
					(gaps, vacant) = (gaps + (pending & vacant), vacant - unassigned);
					(top, second) = (top.max(due), second.max(top.min(due)));
					blockers[0] = blockers[0].max(top & unassigned);
					blockers[1] = blockers[1].max(second & unassigned);
				}
				let (past, crowd) = (self.past[phase] as f32, self.unassigned.sqrt());
				let wait = |due: f32| (due - past).max(0.0) / (site.shipments as f32 + 1.0 - past);
				self.of_edge[phase][edge][..9].copy_from_slice(&[
					missed.column(|count| count / 2.0),
					twice.column(|count| count / 2.0),
					descents.column(|count| count),
					vacant.column(|count| (count / crowd).sqrt()),
					gaps.column(|count| count.sqrt() / 2.0),
					blockers[0].column(wait),
					blockers[1].column(wait),
					dues[step].column(|due| wait(due).sqrt()),
					dues[2 * step].column(|due| wait(due).sqrt()),
				]);
			}
			let needed = vacant - (splat(4) & splat(1).above(vacant));
			for level in 0..3 {
				let lack = needed - self.look_up(blockers.map(|times| times[level]), 1);
				for out in &mut self.of_edge {
					out[edge][9 + level] = lack.column(|lack| lack / (3.0 - lack.min(0.0)));
				}
			}
		}
	}
}

/// A small fitted network that turns a survey into the excess still to come, up to a constant.
mod estimate {
	use crate::{lanes::*, survey::*, tuning::*};

	pub const INPUTS: usize = OF_TURN + OF_PHASE + OF_EDGE;
	/// For each hidden unit: the weights of its inputs, then that of its output.
	pub type Network = [[f32; INPUTS + 1]; UNITS];

	pub fn fitted() -> Network {
		let mut digits = WEIGHTS.bytes().filter(u8::is_ascii_graphic).map(|digit| (digit - b'#') as f32);
		let mut digit = || digits.next().expect("two digits for each weight");
		[[(); INPUTS + 1]; UNITS].map(|unit| unit.map(|()| (90.0 * digit() + digit() - 4050.0) / 100.0))
	}

	/// The same units look at each pair of a phase and an edge, and their outputs add up.
	#[inline(always)]
	pub fn estimate<const BITS: u32>(survey: &mut Survey<BITS>, network: &Network) -> Column {
		survey.measure();
		let mut total = [0.0; LANES];
		for unit in network {
			let bias = survey.of_turn.iter().zip(unit).map(|(input, weight)| input * weight).sum();
			for (of_phase, edges) in survey.of_phase.iter().zip(&survey.of_edge) {
				let shared = weigh([bias; LANES], &unit[OF_TURN..], of_phase);
				for edge in edges {
					for (total, sum) in total.iter_mut().zip(&weigh(shared, &unit[OF_TURN + OF_PHASE..], edge)) {
						*total += unit[INPUTS] * sum.max(0.0);
					}
				}
			}
		}
		total
	}

	/// Adds weighted inputs to `sum`, four at a time for speed.
	#[inline(always)]
	fn weigh(mut sum: Column, weights: &[f32], inputs: &[Column]) -> Column {
		for (w, x) in weights.chunks_exact(4).zip(inputs.chunks_exact(4)) {
			for lane in 0..LANES {
				sum[lane] += w[0] * x[0][lane] + w[1] * x[1][lane] + (w[2] * x[2][lane] + w[3] * x[3][lane]);
			}
		}
		sum
	}
}

/// Plays both phases turn by turn, and gives a shipment its cell only when it first falls due.
mod beam {
	use crate::{estimate::*, forklift::*, lanes::*, safety_net, survey::Survey, tuning::*, warehouse::*};
	use std::{collections::HashSet, mem, time::Instant};

	#[derive(Clone, Copy)]
	pub struct Pass {
		pub width: f32,
		pub trust: f32,
		pub noise: f32,
		pub seed: u64,
		/// Only an excess below this is of use.
		pub bound: i32,
		pub deadline: Option<Instant>,
	}

	pub fn is_past(deadline: Option<Instant>) -> bool {
		matches!(deadline, Some(deadline) if Instant::now() >= deadline)
	}

	#[derive(Clone, Default)]
	pub struct State {
		pub floors: [Vec<Due>; 2],
		pub last: Move,
		entry: usize,
		hash: u64,
	}

	/// One lift, and then a set-down or a handing out.
	#[derive(Clone, Copy, Default)]
	pub struct Move {
		parent: usize,
		lift: Handling,
		end: Handling,
		/// A cell's new content: the parking place, a new shipment's other phase, or a wall left as it is.
		put: (Phase, Cell, Due),
		/// A hash of the shipments assigned to the edges so far.
		edges: u64,
		pub excess: i32,
		pub estimate: f32,
	}

	impl Move {
		fn rank(&self) -> f32 {
			self.excess as f32 + self.estimate
		}
	}

	pub struct Beam<'a, const BITS: u32> {
		site: &'a Warehouse,
		network: Network,
		pub pass: Pass,
		pub survey: Survey<'a, BITS>,
		pub turn: usize,
		/// Best first.
		pub states: Vec<State>,
		/// Cells estimated, per lane.
		pub work: u64,
		/// Each entry is the index of the one before it, a phase, and what was done there.
		history: Vec<(usize, Phase, Handling)>,
		routes: Routes,
	}

	pub fn mix(number: u64) -> u64 {
		let mixed = (number ^ 1 << 62).wrapping_mul(0x9E37_79B9_7F4A_7C15);
		(mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9)
	}

	fn zobrist((phase, cell, due): (Phase, Cell, Due)) -> u64 {
		mix(((2 * cell + phase) as u64) << 16 | due as u16 as u64)
	}

	impl<'a, const BITS: u32> Beam<'a, BITS> {
		pub fn new(site: &'a Warehouse, network: Network, pass: Pass) -> Self {
			let mut start = State { floors: [0, 1].map(|_| site.full.clone()), ..State::default() };
			start.last.end.stand = site.entrance;
			let (survey, history, routes) = (Survey::new(site), vec![Default::default()], Routes::default());
			Beam { site, network, pass, survey, turn: 0, states: vec![start], work: 0, history, routes }
		}

		/// Plays one turn: up to two relocations, then the trip, which is the safety net's if all are blocked.
		pub fn advance(&mut self) {
			let site = self.site;
			let (turn, time) = (site.turn(self.turn), self.turn as f32 / 2.0 / site.side / OPENING);
			let width = self.pass.width * (NARROWED + (1.0 - NARROWED) / (1.0 + time * time * time));
			let cutoff = self.states.iter().map(|state| state.last.rank() + MARGIN).fold(f32::MIN, f32::max);
			let mut fresh = 0;
			for share in RELOCATED {
				let mut moves = self.relocations(&turn, fresh, cutoff);
				self.evaluate(turn.phase, &mut moves);
				moves.retain(|child| child.rank() < cutoff);
				fresh = self.states.len();
				let relocated = self.select(turn.phase, &moves, width * share);
				self.states.extend(relocated);
			}
			let mut moves = self.trips(&turn, cutoff);
			self.turn += 1;
			self.survey.set_turn(self.turn);
			self.evaluate(turn.phase, &mut moves);
			let children = self.select(turn.phase, &moves, width);
			let mut best = mem::replace(&mut self.states, children).swap_remove(0);
			if self.states.is_empty() {
				let mut forklifts = [0, 1].map(|phase| Forklift::new(site, &best.floors[phase]));
				safety_net::play(site, &mut forklifts, &turn);
				self.record(&mut best, turn.phase, &forklifts[turn.phase].handlings);
				best.last.excess += forklifts[turn.phase].excess;
				self.states.push(State { floors: forklifts.map(|forklift| forklift.floor), ..best });
			}
		}

		/// A state's lifts of `wanted` cells, by cell and cheapest first. Their excess counts the way there.
		fn lifts(&mut self, parent: usize, phase: Phase, wanted: impl Fn(&[Due], Cell) -> bool) -> Vec<Move> {
			let (site, State { floors, last, .. }) = (self.site, &self.states[parent]);
			let (floor, at) = (&floors[phase][..], last.end.stand);
			self.routes.drive(site, at, floor);
			let mut lifts = Vec::new();
			for &stand in &self.routes.cells {
				let there = last.excess + self.routes.steps[stand] - site.depth[stand] + site.depth[at];
				for &cell in site.neighbours(stand).iter().filter(|&&cell| wanted(floor, cell)) {
					let (lift, excess) = (Handling { stand, cell }, there + 4 * (cell < stand) as i32);
					lifts.push(Move { parent, lift, put: (0, 0, WALL), excess, ..*last });
				}
			}
			lifts.sort_by_key(|lift| (lift.lift.cell, lift.excess));
			lifts
		}

		/// The relocations for the states from `first` on that could rank below `cutoff`. What a blocker's
		/// vanishing would gain bounds what its relocation can.
		fn relocations(&mut self, turn: &Turn, first: usize, cutoff: f32) -> Vec<Move> {
			let (site, stride) = (self.site, self.site.stride);
			let blocks = |floor: &[Due], cell: Cell| {
				let shades = |next: Cell, other_way: Cell| floor[next] != WALL && floor[other_way] != EMPTY;
				(turn.due + 1..WALL).contains(&floor[cell])
					&& (shades(cell + 1, cell + 1 - stride) || shades(cell + stride, cell + stride - 1))
			};
			let lifts: Vec<Move> =
				(first..self.states.len()).flat_map(|parent| self.lifts(parent, turn.phase, blocks)).collect();
			let blocker = |lift: &Move| (lift.parent, lift.lift.cell);
			let mut removals = lifts.clone();
			removals.dedup_by_key(|lift| blocker(lift));
			self.evaluate(turn.phase, &mut removals);
			let (mut moves, mut index) = (Vec::new(), 0);
			for lift in &lifts {
				index += (blocker(lift) != blocker(&removals[index])) as usize;
				let (State { floors, last, .. }, estimate) = (&self.states[lift.parent], removals[index].estimate);
				let limit = (self.pass.bound - 1).min((cutoff - estimate) as i32);
				if last.estimate - estimate < MIN_GAIN || lift.excess > limit {
					continue;
				}
				let (floor, Handling { stand: at, cell: from }) = (&floors[turn.phase], lift.lift);
				self.routes.explore(site, at, CARRY, |cell| floor[cell] == EMPTY || cell == from);
				for &stand in &self.routes.cells {
					let there = lift.excess + self.routes.steps[stand] + site.depth[stand] - site.depth[at];
					for cell in site.neighbours(stand) {
						let (end, excess) = (Handling { stand, cell }, there + 4 * (cell > stand) as i32);
						if floor[cell] == EMPTY && cell != site.entrance && excess <= limit {
							moves.push(Move { end, put: (turn.phase, cell, floor[from]), excess, ..*lift });
						}
					}
				}
			}
			moves
		}

		/// The ways to bring out the turn's shipment: each state's cheapest, and any that rank below `cutoff`.
		fn trips(&mut self, turn: &Turn, cutoff: f32) -> Vec<Move> {
			let (site, other, mut moves) = (self.site, 1 - turn.phase, Vec::new());
			for parent in 0..self.states.len() {
				let mut trips = self.lifts(parent, turn.phase, |floor, cell| turn.accepts(floor[cell]));
				let State { floors, last, .. } = &self.states[parent];
				if last.end.stand != site.entrance {
					self.routes.drive(site, site.entrance, &floors[turn.phase]);
				}
				for trip in &mut trips {
					let Handling { stand, cell } = trip.lift;
					trip.excess += self.routes.steps[stand] - site.depth[stand];
					trip.end = Handling { stand: site.entrance, cell: site.entrance };
					if turn.is_new {
						trip.put = (other, locate(&floors[other], floors[turn.phase][cell]), turn.other_due);
						if cell < 2 * site.stride || cell % site.stride == 0 {
							trip.edges ^= zobrist(trip.put);
						}
					}
				}
				trips.sort_by_key(|trip| (trip.lift.cell, trip.excess));
				trips.dedup_by_key(|trip| trip.lift.cell);
				let cheapest = trips.iter().map(|trip| trip.excess).min().unwrap_or(0);
				let limit = cheapest.max((cutoff - last.estimate) as i32).min(self.pass.bound - 1);
				moves.extend(trips.iter().filter(|trip| trip.excess <= limit));
			}
			moves
		}

		pub fn evaluate(&mut self, phase: Phase, moves: &mut [Move]) {
			#[cfg(target_arch = "x86_64")]
			if BITS == 256 {
				#[target_feature(enable = "avx2")]
				unsafe fn wide<const BITS: u32>(beam: &mut Beam<BITS>, phase: Phase, moves: &mut [Move]) {
					beam.evaluate_batches(phase, moves)
				}
				// SAFETY: such a beam is made only where AVX2 was detected.
				return unsafe { wide(self, phase, moves) };
			}
			self.evaluate_batches(phase, moves)
		}

		#[inline(always)]
		fn evaluate_batches(&mut self, phase: Phase, moves: &mut [Move]) {
			let Pass { trust, deadline, .. } = self.pass;
			for batch in moves.chunks_mut(LANES).take_while(|_| !is_past(deadline)) {
				let mut remaining = splat(-1);
				for (lane, child) in batch.iter().enumerate() {
					if lane == 0 || child.parent != batch[lane - 1].parent {
						for (lanes, floor) in self.survey.floors.iter_mut().zip(&self.states[child.parent].floors) {
							for (lanes, &due) in lanes.iter_mut().zip(floor) {
								*lanes = *lanes - ((*lanes - splat(due)) & remaining);
							}
						}
					}
					remaining.0[lane] = 0;
					self.survey.floors[phase][child.lift.cell].0[lane] = EMPTY;
					self.survey.floors[child.put.0][child.put.1].0[lane] = child.put.2;
				}
				for (child, estimate) in batch.iter_mut().zip(estimate(&mut self.survey, &self.network)) {
					child.estimate = trust * estimate;
				}
				self.work += self.site.full.len() as u64;
			}
		}

		/// Builds the best children that differ. Those with the same edges and excess crowd each other out.
		fn select(&mut self, phase: Phase, moves: &[Move], width: f32) -> Vec<State> {
			let mut order = Vec::new();
			for child in moves {
				self.pass.seed = mix(self.pass.seed);
				order.push((child.rank() + self.pass.noise * self.pass.seed as f32 / u64::MAX as f32, child));
			}
			order.sort_by(|a, b| a.0.total_cmp(&b.0));
			let mut crowds = [0f32; 1024];
			for (price, child) in &mut order {
				let crowd = &mut crowds[(mix(child.edges ^ child.excess as u64) >> 54) as usize];
				*crowd += 1.0;
				*price += CROWDING * crowd.sqrt().sqrt();
			}
			order.sort_by(|a, b| a.0.total_cmp(&b.0));
			let (mut seen, mut children) = (HashSet::new(), Vec::new());
			for (_, &last) in order {
				let (parent, changes) = (&self.states[last.parent], [(phase, last.lift.cell, EMPTY), last.put]);
				let hash = changes.iter().fold(parent.hash, |hash, &(phase, cell, due)| {
					hash ^ zobrist((phase, cell, due)) ^ zobrist((phase, cell, parent.floors[phase][cell]))
				});
				if seen.insert(hash ^ last.end.stand as u64) {
					let mut child = State { last, hash, ..parent.clone() };
					for (phase, cell, due) in changes {
						child.floors[phase][cell] = due;
					}
					self.record(&mut child, phase, &[last.lift, last.end]);
					children.push(child);
				}
				if children.len() as f32 >= width {
					break;
				}
			}
			children
		}

		fn record(&mut self, state: &mut State, phase: Phase, handlings: &[Handling]) {
			for &handling in handlings {
				self.history.push((state.entry, phase, handling));
				state.entry = self.history.len() - 1;
			}
		}

		/// Plays every turn, and drives the best state's history. Gives up at the bound or the deadline.
		pub fn run(&mut self) -> Option<[Forklift; 2]> {
			while self.turn < 2 * self.site.shipments {
				self.advance();
				if is_past(self.pass.deadline) || self.states[0].last.excess >= self.pass.bound {
					return None;
				}
			}
			let mut entry = self.states.iter().min_by_key(|state| state.last.excess)?.entry;
			let mut backwards = Vec::new();
			while entry > 0 {
				backwards.push(self.history[entry]);
				entry = self.history[entry].0;
			}
			let mut forklifts = [0, 1].map(|_| Forklift::new(self.site, &self.site.full));
			for &(_, phase, Handling { stand, cell }) in backwards.iter().rev() {
				forklifts[phase].handle(self.site, stand, cell);
			}
			Some(forklifts)
		}
	}
}

/// Reverses the first phase, and replays plans.
mod plan {
	use crate::input::Case;

	/// Plays a retrieval backwards: drives turn round, lifts and set-downs swap, `D` becomes `P`.
	pub fn reverse(retrieval: &str) -> String {
		let mut backwards = String::new();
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
		let Case { rows, cols, .. } = *case;
		let beside = |at: usize, direction: u8| match direction {
			b'N' if at >= cols => Some(at - cols),
			b'S' if at / cols + 1 < rows => Some(at + cols),
			b'W' if at % cols > 0 => Some(at - 1),
			b'E' if at % cols + 1 < cols => Some(at + 1),
			_ => None,
		};
		let mut floor = vec![0; rows * cols];
		let (mut at, mut load, mut next) = (0, 0, 1);
		let (mut letters, mut arrivals) = (plan.bytes(), case.arrivals.iter());
		while let Some(letter) = letters.next() {
			match letter {
				b'P' if at == 0 && load == 0 => load = *arrivals.next()?,
				b'D' if at == 0 && load == next && arrivals.len() == 0 => (load, next) = (0, next + 1),
				b'L' | b'U' if (letter == b'L') == (load == 0) => {
					let cell = beside(at, letters.next()?)?;
					((floor[cell] == 0) != (load == 0)).then_some(())?;
					(floor[cell], load) = (load, floor[cell]);
				}
				_ => at = beside(at, letter).filter(|&cell| floor[cell] == 0)?,
			}
		}
		(at == 0 && next == floor.len()).then_some(())
	}
}

/// Shares the time among the cases, and keeps each one's shortest legal plan.
mod solver {
	use crate::{beam::*, estimate, forklift::*, input::*, lanes::*, plan, safety_net, tuning::*, warehouse::*};
	use std::{panic, time::Instant};

	/// How many cases are solved together: a judge's file.
	pub const GROUP: usize = 5;

	/// A search's two retrievals, if any, and its work.
	pub type Found = (Option<[Forklift; 2]>, u64);

	pub fn search<const BITS: u32>(site: &Warehouse, pass: Pass) -> Found {
		let mut beam = Beam::<BITS>::new(site, estimate::fitted(), pass);
		(beam.run(), beam.work)
	}

	#[derive(Clone, Default)]
	pub struct Job {
		pub plan: String,
		excess: i32,
		passes: usize,
		work: u64,
	}

	impl Job {
		/// Keeps what `search` finds, if it is legal. A panic or an illegal plan ends the job.
		pub fn attempt(&mut self, case: &Case, search: impl Fn(&Warehouse) -> Found) {
			let guarded = panic::AssertUnwindSafe(|| {
				let (found, work) = search(&Warehouse::new(case));
				if let Some([storing, handing]) = found {
					let plan = plan::reverse(&storing.text) + &handing.text;
					plan::replay(case, &plan).expect("a legal plan");
					(self.plan, self.excess) = (plan, storing.excess + handing.excess);
				}
				self.work += work;
			});
			if panic::catch_unwind(guarded).is_err() {
				self.passes = MAX_PASSES;
			}
		}
	}

	/// Improves on the safety net until the deadline, or until `work` is spent and each case had a pass.
	pub fn solve(cases: &[Case], deadline: Option<Instant>, work: u64, seed: u64) -> Vec<String> {
		let search = if has_avx2() { search::<256> } else { search::<128> };
		let mut jobs = vec![Job::default(); cases.len()];
		for (job, case) in jobs.iter_mut().zip(cases) {
			job.attempt(case, |site| (Some(safety_net::plan(site)), 0));
		}
		while work > 0 && !is_past(deadline) {
			let spent = jobs.iter().map(|job| job.work).sum::<u64>() >= work;
			let open = |job: &Job| job.excess > 0 && job.passes < if spent { 1 } else { MAX_PASSES };
			// Next is the case that has had the least work for the score that it could still win.
			let next = jobs
				.iter_mut()
				.zip(cases)
				.filter(|(job, _)| open(job))
				.min_by_key(|(job, case)| (job.work + 1) * (case.rows + case.cols) as u64 / job.excess as u64);
			let (job, case) = if let Some(next) = next { next } else { break };
			let (trust, seed) = (TRUSTS[job.passes % TRUSTS.len()], mix(seed) ^ job.passes as u64);
			let width = FIRST_WIDTH + GROWTH * job.passes.pow(2) as f32;
			let pass = Pass { width, trust, noise: NOISE, seed, bound: job.excess, deadline };
			job.passes += 1;
			job.attempt(case, |site| search(site, pass));
		}
		jobs.into_iter().map(|job| job.plan).collect()
	}
}

use std::io::{self, Write};

/// One line on standard error, which may be closed.
fn say(label: &str, message: &str) {
	let _ = writeln!(io::stderr(), "{label}: {message}");
}

fn note_length(number: usize, length: usize) {
	if length > 500_000 {
		say("note", &format!("case {number}: {length} characters are over the judge's limit of 500,000"));
	}
}

#[cfg(feature = "tools")]
fn main() {
	tools::main()
}

#[cfg(not(feature = "tools"))]
fn main() {
	use std::{process::exit, time::Duration, time::Instant};
	let (mut deadline, mut number) = (Instant::now(), 0);
	let fail = |cause: String| -> ! {
		say("error", &cause);
		exit(2)
	};
	let parsed = input::read_text(io::stdin(), input::MAX_MIB).and_then(|text| input::parse(&text));
	let (cases, warning) = parsed.unwrap_or_else(|cause| fail(cause));
	warning.iter().for_each(|warning| say("warning", warning));
	for group in cases.chunks(solver::GROUP) {
		deadline += Duration::from_secs_f64(tuning::SECONDS_PER_CASE * group.len() as f64);
		for plan in solver::solve(group, Some(deadline), u64::MAX, 0) {
			number += 1;
			note_length(number, plan.len());
			match writeln!(io::stdout(), "{plan}") {
				Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return,
				written => written.unwrap_or_else(|error| fail(format!("cannot write the output: {error}"))),
			}
		}
	}
}
