//! A solver for CodeChef's WAREHOUS. This file alone is the submission.
//!
//! Storing is retrieving played backwards, so a plan is two *phases* that empty one full grid:
//! one in reverse arrival order, one in number order. A *trip* takes a shipment to the entrance,
//! and its *due* is the number of that trip. *Outward* is south or east, *inward* is north or west,
//! and the two *edges* are the top row and the left column. A plan that drives outward empty and
//! inward loaded scores 20. Whatever else it spends is its *excess*.
//!
//! A beam search plays both phases in turn. A cell is *unassigned* until a trip first needs its
//! shipment. Each *pass* of the search tries to beat the best plan so far.

#[cfg(test)]
mod tests;
#[cfg(feature = "tools")]
mod tools;

/// Every tuned number. Prices are in characters. For N shipments, a *lap* is sqrt(N) trips.
mod tuning {
	/// How many cases pool their time.
	pub const GROUP: usize = 5;
	pub const SECONDS_PER_CASE: f64 = 0.9;
	/// Pass n keeps `FIRST_WIDTH + GROWTH * n * sqrt(excess)` states, or fewer if N > `LARGE`.
	pub const FIRST_WIDTH: usize = 4;
	pub const GROWTH: f32 = 0.6;
	pub const LARGE: f32 = 400.0;
	/// It rates this many moves for each state, times 1 plus that growth.
	pub const CHOICES: usize = 16;
	pub const MAX_PASSES: usize = 300;
	/// After this many passes, a case's share of the time is halved.
	pub const PATIENCE: u64 = 20;
	/// After about `WIDE_LAPS`, a beam narrows to the share `NARROWED` of its width.
	pub const WIDE_LAPS: f32 = 0.5;
	pub const NARROWED: f32 = 0.16;
	/// The estimate's weight in a rank is `TRUST + TRUST_RISE * excess`, up to 1.
	pub const TRUST: f32 = 0.3;
	pub const TRUST_RISE: f32 = 0.015;
	/// By what share a pass may vary that weight, and those of the network.
	pub const TRUST_SHAKE: f32 = 0.6;
	pub const SHAKE: f32 = 0.25;
	/// What a failed pass adds to the price of its opening.
	pub const BLAME: f32 = 0.25;
	/// An opening covers the cells with (row + 1) * (column + 1) up to this.
	pub const CORNER: i16 = 9;
	/// The nth best of similar moves pays this times the fourth root of n.
	pub const CROWDING: f32 = 8.0;
	/// To be relocated, a blocker must cost this price. It is carried at most `CARRY` steps.
	pub const MIN_GAIN: f32 = 0.15;
	pub const CARRY: i32 = 4;
	/// Guesses, longest first, at the trips plus laps from reaching an unassigned cell to emptying
	/// it: four for the interior, then four for an edge.
	pub const GUESSES: usize = 4;
	pub const DELAYS: [[f32; 2]; 2 * GUESSES] =
		[[2., 0.7], [2., 0.2], [3., 0.], [1., 0.], [2., 1.1], [2., 1.], [3., 0.25], [1., 0.]];
	/// The safety net's guess at the same, in laps.
	pub const NET_DELAY: f32 = 1.7;
	/// The safety net seeks a way round more shipments than this.
	pub const DETOUR: i32 = 6;
	/// A shipment due within this many laps is urgent.
	pub const URGENT: f32 = 3.0;
	/// A blocked shipment counts as `CRAMP / (row * column)` in the survey.
	pub const CRAMP: i16 = 128;
	/// Cells added to an edge, to see its debt rise.
	pub const LONGER: [i16; 3] = [0, 1, 5];

	pub const UNITS: usize = 12;
	/// The network, as `warehouseman fit` prints it.
	pub const WEIGHTS: &str = r"
#6kuiQRQQTRQR`RRSpRSXWV[a
]x^'>OFLKN>NML?NIN>OGKIBF
(dk6D]YcRe\fYV]Z\RbR\QPHY
kV{,YMLMOEMKNDKKM+<J3MHbB
#;fqdQRRQ_RRRcRRUhRRYXZ[a
vv;,'GOFMCMGMBMG7GMNIA=?J
&4/e`QRRQcRRRfRSSdRR[\`Z\
kb*%`OJLMLFONLAOGO9OKHIE@
%N^`oQYXQbUYTcVX]_\RbTRW[
zE;@BOLOO?LNO?KMMH9NAIGJA
C`'/3SWgQ]YkWSXi_R]TfRXMY
pJ&bnOIHKHLNMKJMGOLMJNO=B
";
}

/// Decodes and validates the cases.
mod input {
	use std::{io::Read, iter::repeat};

	pub const MAX_SIDE: usize = 64;
	pub const MAX_CASES: usize = 10_000;
	pub const MAX_MIB: usize = 64;

	pub struct Case {
		pub rows: usize,
		pub cols: usize,
		pub arrivals: Vec<usize>,
	}

	pub type Parsed = Result<(Vec<Case>, Option<String>), String>;

	/// Returns once the cases are complete, even if `source` stays open.
	pub fn read(mut source: impl Read) -> Parsed {
		let (mut bytes, mut chunk) = (Vec::new(), vec![0; 2 << 20]);
		while bytes.len() <= MAX_MIB << 20 {
			let count = source.read(&mut chunk).map_err(|error| error.to_string())?;
			bytes.extend(&chunk[..count]);
			// Parsing after each read takes quadratic time.
			if count == 0 || bytes.len() <= 1 << 20 {
				let parsed = parse(&decode(&bytes));
				if count == 0 || parsed.is_ok() {
					return parsed;
				}
			}
		}
		Err(format!("the input is over the limit of {MAX_MIB} MiB"))
	}

	pub fn utf16(bytes: &[u8]) -> Option<String> {
		let unit = match bytes {
			[0xFF, 0xFE, ..] => u16::from_le_bytes,
			[0xFE, 0xFF, ..] => u16::from_be_bytes,
			_ => return None,
		};
		let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
		Some(String::from_utf16_lossy(&units.collect::<Vec<u16>>()))
	}

	pub fn decode(bytes: &[u8]) -> String {
		let text = utf16(bytes).unwrap_or_else(|| String::from_utf8_lossy(bytes).into());
		let text = text.trim_start_matches('\u{FEFF}').trim_end().trim_end_matches('\x1A');
		text.replace("\r\n", "\n").replace('\r', "\n")
	}

	pub fn parse(text: &str) -> Parsed {
		let lines = (1..).zip(text.lines());
		let mut words = lines.flat_map(|(line, text)| text.split_whitespace().zip(repeat(line)));
		// The next number, from `low` to `high` and not yet `seen`. Case 0 is the header.
		let mut number = |case: usize, what: &str, low: usize, high: usize, seen: &[bool]| {
			let (word, line) = words.next().unwrap_or_else(|| ("", text.lines().count().max(1)));
			let cause = match word.parse::<usize>() {
				Ok(value) if seen.get(value) == Some(&true) => format!("{value} arrives twice"),
				Ok(value) if low <= value && value <= high => return Ok(value),
				_ if word.is_empty() => format!("the input ends where {what} should be"),
				_ if word.contains(['\0', '\u{FFFD}']) => "this is not UTF-8 text".into(),
				_ => {
					let word = format!("{word:.24}");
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
		let ignored = |(_, line)| format!("line {line}: ignoring the text after the last case");
		Ok((cases, words.next().map(ignored)))
	}
}

/// The grid, and when each shipment is due.
mod warehouse {
	use crate::input::Case;
	use std::rc::Rc;

	/// An index into a floor, which has a wall around the grid.
	pub type Cell = usize;
	/// 0 for storing, played backwards, and 1 for handing out.
	pub type Phase = usize;
	/// What a cell holds in one phase: a due from 1, `EMPTY`, `WALL`, or for an unassigned
	/// shipment, minus the cell where it started.
	pub type Due = i16;
	/// The trips that each phase has made.
	pub type Made = [Due; 2];
	pub const EMPTY: Due = 0;
	pub const WALL: Due = Due::MAX;

	pub fn is_unassigned(due: Due) -> bool {
		due < EMPTY
	}

	pub fn locate(floor: &[Due], due: Due) -> Cell {
		let from = due.unsigned_abs() as Cell;
		(from..floor.len()).chain(0..).find(|&cell| floor[cell] == due).expect("a cell")
	}

	pub struct Turn {
		pub phase: Phase,
		pub due: Due,
		/// The shipment's due in the other phase, if it has no cell yet.
		pub other_due: Option<Due>,
		pub before: Made,
		pub after: Made,
	}

	pub struct Warehouse {
		pub count: usize,
		pub lap: f32,
		pub stride: usize,
		pub entrance: Cell,
		/// Row and column.
		pub places: Vec<[i16; 2]>,
		/// The floor at the start.
		pub full: Vec<Due>,
		pub turns: Vec<Turn>,
		pub edges: [Vec<Cell>; 2],
		chains: Vec<Vec<u8>>,
	}

	impl Warehouse {
		pub fn new(&Case { rows, cols, ref arrivals }: &Case) -> Rc<Self> {
			let (count, stride, entrance) = (arrivals.len(), cols + 1, cols + 1);
			let mut full = vec![WALL; (rows + 2) * stride];
			let place = |cell: Cell| [(cell / stride) as i16 - 1, (cell % stride) as i16];
			let places = (0..full.len()).map(place).collect();
			for cell in (1..=count).map(|nth| entrance + nth + nth / cols) {
				full[cell] = -(cell as Due);
			}
			full[entrance] = EMPTY;
			let mut chains = vec![vec![0u8; rows * cols]];
			for (index, &shipment) in arrivals.iter().enumerate() {
				let mut row = chains[index].clone();
				let chain = row[shipment].saturating_add(1);
				row[..shipment].iter_mut().for_each(|entry| *entry = chain.max(*entry));
				chains.push(row);
			}
			let north = (entrance + 1..entrance + cols).collect();
			let edges = [north, (2..=rows).map(|row| row * stride).collect()];
			let (lap, turns) = ((count as f32).sqrt(), turns(arrivals));
			Rc::new(Warehouse { count, lap, stride, entrance, places, full, turns, edges, chains })
		}

		/// The length of the longest *chain* after these dues: shipments that rise in both phases.
		pub fn chain(&self, first: Due, second: Due) -> i16 {
			let row = &self.chains[self.count.saturating_sub(first as usize)];
			row[self.count.min(second as usize)] as i16
		}

		pub fn neighbours(&self, cell: Cell) -> [Cell; 4] {
			[cell - self.stride, cell - 1, cell + 1, cell + self.stride]
		}

		pub fn depth(&self, cell: Cell) -> i32 {
			(self.places[cell][0] + self.places[cell][1]) as i32
		}
	}

	fn turns(arrivals: &[usize]) -> Vec<Turn> {
		let mut after = [0; 2];
		let mut turns = Vec::new();
		for (due, &stored) in (1..).zip(arrivals.iter().rev()) {
			let later = arrivals.iter().rev().take_while(|&&number| number != due as usize).count();
			for (phase, other) in [(0, stored as Due), (1, later as Due + 1)] {
				let before = after;
				after[phase] = due;
				let other_due = (other > before[1 - phase]).then_some(other);
				turns.push(Turn { phase, due, other_due, before, after });
			}
		}
		turns
	}
}

/// One phase as it is played: its floor, its routes and its log.
mod forklift {
	use crate::warehouse::*;
	use std::{collections::VecDeque, rc::Rc};

	/// The excess of a step, and of a lift or set-down, inward when empty or outward when loaded.
	pub const WRONG_STEP: i32 = 2;
	pub const WRONG_REACH: i32 = 4;
	pub const UNREACHED: i32 = 1 << 20;
	const UNSEEN: i32 = UNREACHED + 1;

	pub struct Routes {
		/// The cells reached, nearest first. The `rim` has their other neighbours.
		pub cells: Vec<Cell>,
		pub rim: Vec<Cell>,
		pub steps: Vec<i32>,
	}

	#[derive(Clone)]
	pub struct Forklift {
		pub warehouse: Rc<Warehouse>,
		pub floor: Vec<Due>,
		pub at: Cell,
		pub load: Due,
		/// Each `handle` so far.
		pub log: Vec<[u16; 2]>,
	}

	pub type Pair = [Forklift; 2];

	impl Forklift {
		pub fn pair(warehouse: Rc<Warehouse>) -> Pair {
			let (floor, at) = (warehouse.full.clone(), warehouse.entrance);
			let one = Self { warehouse, floor, at, load: EMPTY, log: Vec::new() };
			[one.clone(), one]
		}

		/// A breadth-first search. `may` allows a cell, given the steps to it. Takes O(N).
		pub fn explore(&self, start: Cell, may: impl Fn(Cell, i32) -> bool) -> Routes {
			let (mut cells, mut rim) = (Vec::with_capacity(64), Vec::with_capacity(64));
			let mut steps = vec![UNSEEN; self.floor.len()];
			cells.push(start);
			steps[start] = 0;
			let mut done = 0;
			while let Some(&cell) = cells.get(done) {
				for next in self.warehouse.neighbours(cell) {
					if steps[next] == UNSEEN && may(next, steps[cell] + 1) {
						steps[next] = steps[cell] + 1;
						cells.push(next);
					} else if steps[next] == UNSEEN {
						steps[next] = UNREACHED;
						rim.push(next);
					}
				}
				done += 1;
			}
			Routes { cells, rim, steps }
		}

		pub fn routes(&self, start: Cell) -> Routes {
			self.explore(start, |cell, _| self.floor[cell] == EMPTY)
		}

		/// The steps to `goal` from each cell of a shortest way, by A*.
		pub fn way(&self, goal: Cell) -> Vec<i32> {
			let (places, [row, col]) = (&self.warehouse.places, self.warehouse.places[self.at]);
			let gap = |cell: Cell| (places[cell][0] - row).abs() + (places[cell][1] - col).abs();
			let mut steps = vec![UNREACHED; self.floor.len()];
			let mut queue = VecDeque::from([(goal, 0)]);
			while steps[self.at] == UNREACHED {
				let (cell, count) = queue.pop_front().expect("a way");
				if steps[cell] == UNREACHED && self.floor[cell] == EMPTY {
					steps[cell] = count;
					for next in self.warehouse.neighbours(cell) {
						if gap(next) < gap(cell) {
							queue.push_front((next, count + 1));
						} else {
							queue.push_back((next, count + 1));
						}
					}
				}
			}
			steps
		}

		pub fn back(&self, steps: &[i32], cell: Cell) -> Cell {
			let neighbours = self.warehouse.neighbours(cell);
			*neighbours.iter().min_by_key(|&&next| steps[next]).expect("a neighbour")
		}

		/// The excess of driving `steps` from `at` to `stand` with `load`, and handling `cell`.
		pub fn price(&self, load: Due, steps: i32, [at, stand, cell]: [Cell; 3]) -> i32 {
			let sign = if load == EMPTY { 1 } else { -1 };
			let depth = |cell: Cell| sign * self.warehouse.depth(cell);
			steps + depth(at) - depth(stand) + WRONG_REACH * (depth(cell) < depth(stand)) as i32
		}

		/// From `stand`, lifts from `cell` or sets down in it. With both the entrance, hands out.
		pub fn handle(&mut self, stand: Cell, cell: Cell) {
			let load = if cell == stand { EMPTY } else { self.load };
			(self.at, self.load, self.floor[cell]) = (stand, self.floor[cell], load);
			self.log.push([stand as u16, cell as u16]);
		}
	}
}

/// A greedy planner that cannot fail. It makes the first plan, and any trip the beam cannot.
mod safety_net {
	use crate::{forklift::*, tuning::*, warehouse::*};

	/// The least cost of an outward path to each cell. `cross` adds one cell to a cost.
	fn spread(forklift: &Forklift, cross: impl Fn(i32, Due) -> i32) -> Vec<i32> {
		let Warehouse { stride, entrance, .. } = *forklift.warehouse;
		let (mut costs, mut west) = (vec![UNREACHED; forklift.floor.len()], 0);
		costs[entrance] = 0;
		for (cell, &due) in forklift.floor.iter().enumerate().skip(entrance + 1) {
			west = if due == WALL { UNREACHED } else { cross(west.min(costs[cell - stride]), due) };
			costs[cell] = west;
		}
		costs
	}

	/// Brings out the turn's shipment past the fewest blockers. Takes O(N) for each handling.
	pub fn play([first, second]: &mut Pair, turn: &Turn) {
		let (forklift, other) = if turn.phase == 0 { (first, second) } else { (second, first) };
		let Forklift { warehouse, floor, .. } = &*forklift;
		let mut costs = spread(forklift, |cost, due| cost + 1 + (due != EMPTY) as i32);
		let target = if let Some(due) = turn.other_due {
			// Of the least blocked cells, take one that the other phase should reach just in time.
			let (delay, stride) = ((NET_DELAY * warehouse.lap) as i32, warehouse.stride);
			let wait = |time: i32, due: Due| {
				(time + delay * is_unassigned(due) as i32).max(due.max(turn.due) as i32)
			};
			let mut opens = spread(other, wait);
			let (mut fewest, mut error, mut target) = (UNREACHED, 0, 0);
			for cell in (stride..floor.len() - stride).rev() {
				let behind = opens[cell + 1].min(opens[cell + stride]);
				opens[cell] = opens[cell].min(wait(behind, other.floor[cell]));
				let blockers = costs[cell] - warehouse.depth(cell);
				if is_unassigned(floor[cell]) && blockers <= fewest {
					let rival = (blockers, (opens[cell] - delay - due as i32).abs(), cell);
					(fewest, error, target) = rival.min((fewest, error, target));
				}
			}
			let twin = locate(&other.floor, floor[target]);
			other.floor[twin] = due;
			target
		} else {
			locate(floor, turn.due)
		};
		if costs[target] - warehouse.depth(target) > DETOUR {
			// Allow inward steps too, at a higher cost.
			let cells = (0..floor.len()).filter(|&cell| floor[cell] != WALL);
			for cell in cells.clone().rev().chain(cells) {
				let from = forklift.back(&costs, cell);
				let step = 1 + (from > cell) as i32 + (floor[cell] != EMPTY) as i32;
				costs[cell] = costs[cell].min(costs[from] + step);
			}
		}
		let mut path = vec![target];
		while path[0] != warehouse.entrance {
			path.insert(0, forklift.back(&costs, path[0]));
		}
		dig(forklift, &path).unwrap_or_else(|| slide(forklift, &path));
		forklift.handle(path[0], path[0]);
	}

	/// If there is room, parks each blocker beside `path`, and lifts the shipment.
	fn dig(forklift: &mut Forklift, path: &[Cell]) -> Option<()> {
		let last = path.len() - 1;
		for (&stand, &next) in path.iter().zip(&path[1..last]) {
			if forklift.floor[next] != EMPTY {
				let routes = forklift.routes(stand);
				let depth = |cell| forklift.warehouse.depth(cell);
				let is_free = |&&cell: &&Cell| routes.steps[cell] == depth(stand) - depth(cell);
				let is_aside = |cell: &&Cell| !path.contains(cell);
				let free = routes.cells.iter().filter(is_free).find(is_aside);
				// Failing that, leave the nearer cells for the other blockers.
				let blockers = path[..last].iter().filter(|&&cell| forklift.floor[cell] != EMPTY);
				let room = routes.cells.iter().filter(is_aside).take(blockers.count());
				let parking = *free.or_else(|| room.last())?;
				forklift.handle(stand, next);
				forklift.handle(forklift.back(&routes.steps, parking), parking);
			}
		}
		forklift.handle(path[last - 1], path[last]);
		Some(())
	}

	/// Brings the shipment along `path` as in a sliding puzzle, and lifts it.
	fn slide(forklift: &mut Forklift, path: &[Cell]) {
		let mut at = forklift.at;
		for (&goal, &wanted) in path.iter().zip(&path[1..]).rev() {
			let routes = forklift.explore(goal, |to, _| to != wanted && forklift.floor[to] != WALL);
			let end = if goal == path[0] { goal } else { wanted };
			while at != end {
				let next = if at == goal { wanted } else { forklift.back(&routes.steps, at) };
				if forklift.floor[next] != EMPTY {
					forklift.handle(at, next);
					forklift.handle(next, at);
				}
				at = next;
			}
		}
		forklift.handle(at, path[1]);
	}
}

/// Vectors with one number, a *lane*, for each phase of each state in a batch.
/// With AVX2 they are fast only in code that is inlined into `rating`.
#[allow(unsafe_op_in_unsafe_fn, clippy::missing_transmute_annotations)]
mod lanes {
	#[cfg(target_arch = "x86_64")]
	use std::{arch::asm, arch::x86_64::*, mem::transmute};
	use std::{marker::PhantomData, ops::*};

	pub const BATCH: usize = 8;

	/// # Safety
	/// If `AVX2` is true, the type may be used only once the processor is known to have it.
	pub unsafe trait Processor: Copy {
		const AVX2: bool;
	}
	unsafe impl Processor for () {
		const AVX2: bool = false;
	}

	/// By phase and state. In a mask, -1 is true and 0 is false.
	#[derive(Clone, Copy)]
	#[repr(align(32))]
	pub struct Lanes<P>(pub [[i16; BATCH]; 2], PhantomData<P>);
	pub type Column = [f32; 2 * BATCH];
	pub const WHOLE: f32 = 32768.0;

	/// An operation as an instruction, and as a function of two lanes. It is assembly because
	/// loops are slow on Rust 1.63, and intrinsics without `-O`.
	macro_rules! lanewise {
		($public:vis $name:ident, $avx2:literal, $plain:expr) => {
			#[inline(always)]
			$public fn $name(self, other: Self) -> Self {
				#[cfg(target_arch = "x86_64")]
				if P::AVX2 {
					#[target_feature(enable = "avx,avx2")]
					#[inline]
					unsafe fn run(a: __m256i, b: __m256i) -> __m256i {
						let c;
						asm!(concat!($avx2, " {}, {}, {}"), lateout(ymm_reg) c, in(ymm_reg) a,
							in(ymm_reg) b, options(pure, nomem, nostack));
						c
					}
					// SAFETY: see `Processor`.
					return unsafe { transmute(run(transmute(self), transmute(other))) };
				}
				self.each(other, |a, b| $plain(a, b) as i16)
			}
		};
	}

	impl<P: Processor> Lanes<P> {
		lanewise!(pub min, "vpminsw", i16::min);
		lanewise!(pub max, "vpmaxsw", i16::max);
		lanewise!(pub equals, "vpcmpeqw", |a, b| -i16::from(a == b));
		lanewise!(pub above, "vpcmpgtw", |a, b| -i16::from(a > b));
		// The product over `WHOLE`; and, unsigned, how far `a` is over `b`.
		lanewise!(pub scale, "vpmulhrsw", |a, b| (a as i32 * b as i32 + 16384) >> 15);
		lanewise!(pub over, "vpsubusw", |a, b| (a as u16).saturating_sub(b as u16));

		#[inline(never)]
		fn each(mut self, other: Self, plain: impl Fn(i16, i16) -> i16) -> Self {
			for (lanes, others) in self.0.iter_mut().zip(&other.0) {
				lanes.iter_mut().zip(others).for_each(|(a, &b)| *a = plain(*a, b));
			}
			self
		}

		pub fn any(self) -> bool {
			self.0 != [[0; BATCH]; 2]
		}

		pub fn swap_phases(self) -> Self {
			Lanes([self.0[1], self.0[0]], PhantomData)
		}

		#[inline(always)]
		pub fn reals(self, factor: f32) -> Column {
			let mut column = [factor; 2 * BATCH];
			(0..2 * BATCH).for_each(|at| column[at] *= self.0[at / BATCH][at % BATCH] as f32);
			column
		}

		#[inline(always)]
		pub fn roots(self, factor: f32) -> Column {
			let mut column = self.reals(factor);
			column.iter_mut().for_each(|real| *real = real.sqrt());
			column
		}
	}
	impl<P: Processor> Add for Lanes<P> {
		type Output = Self;
		lanewise!(add, "vpaddsw", i16::saturating_add);
	}
	impl<P: Processor> BitAnd for Lanes<P> {
		type Output = Self;
		lanewise!(bitand, "vpand", i16::bitand);
	}

	#[inline(always)]
	pub fn splat<P: Processor>(value: i16) -> Lanes<P> {
		by_phase([value; 2])
	}

	#[inline(always)]
	pub fn by_phase<P: Processor>([first, second]: [i16; 2]) -> Lanes<P> {
		if P::AVX2 {
			// SAFETY: see `Processor`.
			#[cfg(target_arch = "x86_64")]
			return unsafe { transmute([_mm_set1_epi16(first), _mm_set1_epi16(second)]) };
		}
		Lanes([[first; BATCH], [second; BATCH]], PhantomData)
	}
}

/// The *debt*: the excess that the edges must still cost, counted in wrong-way steps.
///
/// Shipments on an edge cannot pass each other, so each is in a chain or must be taken off.
mod debt {
	use crate::{lanes::*, tuning::*, warehouse::*};

	/// This many steps count as clearing an edge in one phase.
	const CLEARING: usize = 4;

	/// The debt of the edge with these `cells`, and of `LONGER` ones. Takes O(cells).
	#[inline(always)]
	pub fn debts<P: Processor>(
		warehouse: &Warehouse, floors: &[Lanes<P>], cells: &[Cell], made: Made,
	) -> [Lanes<P>; 3] {
		let [zero, one, never] = [splat(0), splat(1), splat(WALL)];
		// `kept[p]` is the earliest due of the last shipment kept, with p steps paid. Keeping the
		// next one makes it `due`, if that is later. Taking it off makes it the old `kept[p - 1]`.
		let mut kept = [by_phase(made); CLEARING + 1];
		let [mut anchor, mut vacant, mut inner, mut falls] = [zero; 4];
		for (index, &cell) in cells.iter().enumerate() {
			let (due, mut taken_off) = (floors[cell], never);
			// A first payment is 2 in the first cell, or behind a later due in the first two.
			let mut barred = if index == 0 { never } else { anchor.above(due) & never };
			for kept in &mut kept[..CLEARING] {
				let keeping = kept.max(due).max(due.above(zero) & kept.above(due) & never);
				(*kept, taken_off, barred) = (keeping.min(taken_off), kept.max(barred), zero);
			}
			anchor = if index < 2 { anchor.max(due) } else { anchor }.over(due.equals(zero));
			vacant = (vacant + one) & due.equals(splat(warehouse.full[cell]));
			// Even beyond `CLEARING`, each due below its inner neighbour's costs a step.
			(inner, falls) = (due, falls + (due.above(zero) & inner.above(due) & one));
		}
		// The unassigned cells at the far end continue the chain. Each missing link costs a step.
		let vacant = vacant.min(vacant.swap_phases());
		let mut debts = [never; 3];
		for (first, &firsts) in (0..).zip(&kept) {
			for (second, &seconds) in (0..).zip(&kept) {
				let last = (firsts & by_phase([-1, 0])) + (seconds & by_phase([0, -1]));
				let paid = by_phase([first, second]).max(falls).max(last.equals(never) & never);
				let price = paid + paid.swap_phases();
				if debts[2].above(price).any() {
					let mut chains = zero;
					for lane in 0..BATCH {
						chains.0[0][lane] = warehouse.chain(last.0[0][lane], last.0[1][lane]);
					}
					let chains = chains + chains.swap_phases();
					for (debt, &more) in debts.iter_mut().zip(&LONGER) {
						*debt = debt.min(price + (vacant + splat(more)).over(chains));
					}
				}
			}
		}
		debts
	}
}

/// Measures states for the estimate, on a scale of about 1.
mod survey {
	use crate::{debt::debts, lanes::*, tuning::*, warehouse::*};

	pub const INPUTS: usize = 5 + 4 * GUESSES + 3;

	#[inline(always)]
	pub fn survey<P: Processor>(
		warehouse: &Warehouse, floors: &[Lanes<P>], made: Made,
	) -> (Vec<Column>, Lanes<P>) {
		let (lap, time) = (warehouse.lap, made[1] as f32);
		let mut inputs = Vec::with_capacity(INPUTS);
		for input in [1.0, lap / (lap + time), 3.0 / (3.0 + time), time / lap / lap, 6.0 / lap] {
			inputs.push([input; 2 * BATCH]);
		}
		sweep(warehouse, floors, made, &mut inputs);
		let north = debts(warehouse, floors, &warehouse.edges[0], made);
		let west = debts(warehouse, floors, &warehouse.edges[1], made);
		let debt = north[0] + west[0];
		inputs.push((north[1] + west[1]).over(debt).reals(1.0));
		inputs.push((north[2] + west[2]).over(debt).roots(1.0));
		inputs.push(debt.reals(0.5));
		(inputs, debt)
	}

	/// For each guess in `DELAYS`, finds on which trip an outward drive first reaches each cell.
	/// Adds up the waits for unassigned cells, and the *misses*: shipments reached after their due.
	#[inline(always)]
	fn sweep<P: Processor>(
		&Warehouse { count, lap, stride, .. }: &Warehouse, floors: &[Lanes<P>], made: Made,
		inputs: &mut Vec<Column>,
	) {
		let left = (count as Due - made[1]).max(1) as f32;
		let unassigned = floors.iter().filter(|dues| is_unassigned(dues.0[0][0]));
		let trips_per_cell = left / unassigned.count().max(1) as f32;
		let delay = |[trips, laps]: [f32; 2]| trips_per_cell * (trips + lap * laps);
		let delays: Vec<_> = DELAYS.iter().map(|&it| splat((delay(it) + 0.5) as i16)).collect();
		// Waits are scaled down, so that their sum fits in a lane.
		let weight = (WHOLE * WHOLE * trips_per_cell / left / left) as i16;
		let [zero, minus_one, weights] = [splat(0), splat(-1), splat(weight)];
		let [now, end] = [by_phase(made), splat(count as Due)];
		let soon = now + splat((URGENT * lap) as i16);
		let (mut waits, mut misses) = ([zero; GUESSES], [[zero; 3]; GUESSES]);
		// By column and guess: the trip on which the cell to the north is emptied.
		let mut norths = vec![[splat(WALL); GUESSES]; stride - 1];
		norths[0] = [now; GUESSES];
		for (row, floor) in (0..).zip(floors[stride..floors.len() - stride].chunks(stride)) {
			let mut west = [splat(WALL); GUESSES];
			for (col, (north, &due)) in (0..).zip(norths.iter_mut().zip(floor)) {
				// Unsigned, this is huge unless the cell holds an assigned shipment.
				let latest = due + minus_one;
				for (guess, [urgency, lateness, cramped]) in misses.iter_mut().enumerate() {
					let late = north[guess].min(west[guess]).over(latest);
					// Later guesses are shorter, so they have no miss here either.
					if !late.any() {
						break;
					}
					let cramp = CRAMP.checked_div(row * col).unwrap_or(0);
					*urgency = *urgency + (late.above(zero) & soon.over(due));
					*lateness = *lateness + late;
					*cramped = *cramped + (late.above(zero) & splat(cramp));
				}
				let delays = &delays[GUESSES * (row * col == 0) as usize..][..GUESSES];
				let is_unassigned = zero.above(due);
				let cap = end & is_unassigned;
				for guess in 0..GUESSES {
					let reach = north[guess].min(west[guess]);
					west[guess] = (reach + (delays[guess] & is_unassigned)).max(due);
					waits[guess] = waits[guess] + reach.min(cap).over(now).scale(weights);
				}
				*north = west;
			}
		}
		for (wait, [urgency, lateness, cramped]) in waits.iter().zip(&misses) {
			inputs.push(wait.roots(WHOLE / weight as f32 / left / lap));
			inputs.push(urgency.reals(0.2 / lap));
			inputs.push(lateness.roots(1.0 / left));
			inputs.push(cramped.reals(2.0 / CRAMP as f32));
		}
	}
}

/// A small neural network that estimates the excess to come, beyond the debt.
mod estimate {
	use crate::{lanes::*, survey::*, tuning::*};

	/// For each rectified unit: the weights of its inputs, then that of its output.
	pub type Network = [[f32; INPUTS + 1]; UNITS];

	/// Each weight is one character: its signed square root, in sixteenths from `P`.
	pub fn unpack(text: &str) -> Network {
		let mut network = [[0.0; INPUTS + 1]; UNITS];
		for (weight, code) in network.iter_mut().flatten().zip(text.bytes().filter(|&c| c > b' ')) {
			let root = (code as f32 - b'P' as f32) / 16.0;
			*weight = root * root.abs();
		}
		network
	}

	#[inline(always)]
	pub fn estimate(inputs: &[Column], network: &Network) -> Column {
		let (inputs, mut total) = (&inputs[..INPUTS], [0.0; 2 * BATCH]);
		for unit in network {
			// In this order, even opt-level 2 vectorises the loops.
			for (lane, total) in total.iter_mut().enumerate() {
				let (mut sum, mut index) = (0f32, 0);
				while index < INPUTS {
					sum += unit[index] * inputs[index][lane];
					index += 1;
				}
				*total += unit[INPUTS] * sum.max(0.0);
			}
		}
		total
	}
}

/// The states of the search, and the moves between them.
mod moves {
	use crate::{forklift::*, tuning::*, warehouse::*};

	#[derive(Clone, Copy, Default)]
	pub struct Account {
		pub excess: i32,
		pub debt: i32,
		pub estimate: f32,
		pub handicap: f32,
		/// Hashes of the assignments on the edges, and of the *opening*: those near the entrance.
		pub edges: u64,
		pub opening: u64,
	}

	impl Account {
		pub fn rank(&self) -> f32 {
			(self.excess + self.debt) as f32 + self.estimate + self.handicap
		}
	}

	pub struct State {
		pub forklifts: Pair,
		pub account: Account,
		pub phase: Phase,
		routes: Routes,
	}

	/// Lifts the shipment in `cell` from `stand`, and parks it or hands it out.
	#[derive(Clone, Copy)]
	pub struct Move<'a> {
		pub parent: &'a State,
		pub stand: Cell,
		pub cell: Cell,
		pub parking: Option<(Cell, Cell)>,
		/// If the move assigns the shipment: its cell and its due in the other phase.
		pub twin: Option<(Cell, Due)>,
		pub account: Account,
	}

	pub fn mix(number: u64) -> u64 {
		let mixed = (number ^ 1 << 62).wrapping_mul(0x9E37_79B9_7F4A_7C15);
		(mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9)
	}

	impl State {
		pub fn new(forklifts: Pair, account: Account, phase: Phase) -> Self {
			let routes = forklifts[phase].routes(forklifts[phase].at);
			State { forklifts, account, phase, routes }
		}

		/// The cheapest lift of `cell`, counting the `onward` excess from its stand.
		pub fn lift(&self, cell: Cell, onward: impl Fn(Cell) -> i32) -> Move<'_> {
			let forklift @ Forklift { warehouse, at, .. } = &self.forklifts[self.phase];
			let (mut least, mut stand) = (UNREACHED, cell);
			for side in warehouse.neighbours(cell) {
				let price = forklift.price(EMPTY, self.routes.steps[side], [*at, side, cell]);
				(least, stand) = (least, stand).min((price + onward(side), side));
			}
			let account = Account { excess: self.account.excess + least, ..self.account };
			Move { parent: self, stand, cell, parking: None, twin: None, account }
		}

		/// The free lifts of blockers, not yet parked. Their ratings show what parking could gain.
		pub fn removals(&self, turn: &Turn) -> impl Iterator<Item = Move<'_>> {
			let Forklift { warehouse, floor, .. } = &self.forklifts[self.phase];
			let (later, diagonal) = (turn.due + 1..WALL, warehouse.stride - 1);
			// With empty cells to its north-east and south-west, a shipment blocks nothing.
			let blockers = self.routes.rim.iter().filter(move |&&cell| {
				later.contains(&floor[cell])
					&& [floor[cell - diagonal], floor[cell + diagonal]] != [EMPTY; 2]
			});
			let lifts = blockers.map(move |&cell| self.lift(cell, |_| 0));
			lifts.filter(move |lift| lift.account.excess == self.account.excess)
		}

		pub fn trips(&self, turn: &Turn) -> Vec<Move<'_>> {
			let forklift @ Forklift { warehouse, floor, .. } = &self.forklifts[self.phase];
			let other = &self.forklifts[1 - self.phase].floor;
			let home =
				(forklift.at != warehouse.entrance).then(|| forklift.routes(warehouse.entrance));
			let Routes { steps, rim, .. } = home.as_ref().unwrap_or(&self.routes);
			let serves = |due| due == turn.due || turn.other_due.is_some() && is_unassigned(due);
			let mut trips = Vec::with_capacity(rim.len());
			for &cell in rim.iter().filter(|&&cell| serves(floor[cell])) {
				let mut trip = self.lift(cell, |stand| steps[stand] - warehouse.depth(stand));
				if let Some(due) = turn.other_due {
					let ([row, col], account) = (warehouse.places[cell], &mut trip.account);
					let assignment = mix(mix((2 * cell + turn.phase) as u64) ^ due as u64);
					account.edges ^= assignment * (row * col == 0) as u64;
					account.opening ^= assignment * ((row + 1) * (col + 1) <= CORNER) as u64;
					trip.twin = Some((locate(other, floor[cell]), due));
				}
				trips.push(trip);
			}
			let least = trips.iter().map(|trip| trip.account.excess).min();
			trips.retain(|trip| Some(trip.account.excess) == least);
			trips
		}
	}

	impl Move<'_> {
		pub fn park(self, limit: i32, moves: &mut Vec<Self>) {
			let Move { parent, stand: from, account, .. } = self;
			let forklift @ Forklift { warehouse, floor, .. } = &parent.forklifts[parent.phase];
			let is_open = |cell| floor[cell] == EMPTY || cell == self.cell;
			let carry = forklift.explore(from, |cell, steps| steps <= CARRY && is_open(cell));
			let load = floor[self.cell];
			for &stand in &carry.cells {
				for cell in warehouse.neighbours(stand) {
					let price = forklift.price(load, carry.steps[stand], [from, stand, cell]);
					if floor[cell] == EMPTY && cell != warehouse.entrance && price <= limit {
						let account = Account { excess: account.excess + price, ..account };
						moves.push(Move { parking: Some((stand, cell)), account, ..self });
					}
				}
			}
		}

		pub fn play(&self) -> State {
			let phase = self.parent.phase;
			let mut forklifts = self.parent.forklifts.clone();
			let entrance = forklifts[phase].warehouse.entrance;
			let (stand, cell) = self.parking.unwrap_or((entrance, entrance));
			forklifts[phase].handle(self.stand, self.cell);
			forklifts[phase].handle(stand, cell);
			if let Some((cell, due)) = self.twin {
				forklifts[1 - phase].floor[cell] = due;
			}
			State::new(forklifts, self.account, if cell == entrance { 1 - phase } else { phase })
		}
	}
}

/// Finds the debts and estimates of a batch of moves, without playing them.
mod rating {
	use crate::{estimate::*, forklift::*, lanes::*, moves::*, survey::*, warehouse::*};

	pub fn rate(batch: &mut [Move], made: Made, network: &Network) {
		#[cfg(target_arch = "x86_64")]
		if is_x86_feature_detected!("avx2") {
			#[derive(Clone, Copy)]
			struct Checked;
			// SAFETY, here and below: the processor has AVX2.
			unsafe impl Processor for Checked {
				const AVX2: bool = true;
			}
			#[target_feature(enable = "avx,avx2")]
			unsafe fn wide(batch: &mut [Move], made: Made, network: &Network) {
				rate_in::<Checked>(batch, made, network)
			}
			return unsafe { wide(batch, made, network) };
		}
		rate_in::<()>(batch, made, network)
	}

	#[inline(always)]
	pub fn rate_in<P: Processor>(batch: &mut [Move], made: Made, network: &Network) {
		let warehouse = &batch[0].parent.forklifts[0].warehouse;
		let mut floors = vec![splat::<P>(0); warehouse.full.len()];
		for (lane, child) in batch.iter().enumerate() {
			let State { forklifts: [first, second], phase, .. } = child.parent;
			// Siblings are adjacent, so copy a parent to all later lanes at once.
			if lane == 0 || !std::ptr::eq(child.parent, batch[lane - 1].parent) {
				let mut earlier = splat(0);
				earlier.0.iter_mut().for_each(|mask| mask[..lane].fill(-1));
				let later = earlier.equals(splat(0));
				let dues = first.floor.iter().zip(&second.floor);
				for (lanes, (&a, &b)) in floors.iter_mut().zip(dues) {
					*lanes = (*lanes & earlier) + (by_phase([a, b]) & later);
				}
			}
			let load = std::mem::replace(&mut floors[child.cell].0[*phase][lane], EMPTY);
			if let Some((_, cell)) = child.parking {
				floors[cell].0[*phase][lane] = load;
			}
			if let Some((cell, due)) = child.twin {
				floors[cell].0[1 - phase][lane] = due;
			}
		}
		let (inputs, debts) = survey(warehouse, &floors, made);
		let estimates = estimate(&inputs, network);
		for (lane, Move { account, .. }) in batch.iter_mut().enumerate() {
			account.debt = WRONG_STEP * debts.0[0][lane] as i32;
			account.estimate = estimates[lane] + estimates[BATCH + lane];
		}
	}
}

/// Picks the moves that the beam keeps.
mod selection {
	use crate::{moves::*, tuning::*, warehouse::*};

	/// Keeps the moves on the edges, and about `choices` others, drawn by `luck`.
	pub fn sample(warehouse: &Warehouse, moves: &mut Vec<Move>, choices: usize, mut luck: u64) {
		let count = moves.len() as u64;
		moves.retain(|child| {
			luck = mix(luck);
			luck % count < choices as u64 || warehouse.places[child.cell].contains(&0)
		});
	}

	/// Plays the best `width` distinct moves. Those with the same edges and excess form a *crowd*
	/// and pay for its size, or the beam would fill with variants of one plan.
	pub fn select(moves: &[Move], width: usize) -> Vec<State> {
		let sort = |order: &mut [(f32, &Move)]| order.sort_by(|a, b| a.0.total_cmp(&b.0));
		let mut order: Vec<_> = moves.iter().map(|child| (child.account.rank(), child)).collect();
		sort(&mut order);
		order.dedup_by_key(|(rank, child)| (*rank, child.parking));
		let mut crowds = [0f32; 1024];
		for (rank, Move { account, .. }) in &mut order {
			let crowd =
				&mut crowds[(account.edges ^ account.excess as u64) as usize % crowds.len()];
			*crowd += 1.0;
			*rank += CROWDING * crowd.sqrt().sqrt();
		}
		sort(&mut order);
		order.iter().take(width).map(|(_, child)| child.play()).collect()
	}
}

/// One pass of the beam search.
mod beam {
	use crate::{estimate::*, forklift::*, lanes::BATCH, moves::*, rating, safety_net};
	use crate::{selection::*, tuning::*, warehouse::*};

	/// Says whether a search must end now.
	pub type Stop<'a> = &'a dyn Fn() -> bool;

	pub struct Beam<'a> {
		pub warehouse: &'a Warehouse,
		pub network: Network,
		/// Sets a trip's `handicap`.
		pub steer: Box<dyn FnMut(&mut Move) + 'a>,
		/// How many states a turn keeps, and how many moves it rates for each.
		pub width: usize,
		pub choices: usize,
		pub budget: i32,
		pub stop: Stop<'a>,
		/// Cells surveyed so far.
		pub work: u64,
	}

	impl Beam<'_> {
		/// Plays every turn. Out of budget or stopped, it returns its best state's account.
		pub fn run(&mut self, forklifts: Pair) -> Result<Pair, Account> {
			let widest = self.width as f32;
			let mut states = vec![State::new(forklifts, Account::default(), 0)];
			for turn in &self.warehouse.turns {
				let time = turn.due as f32 / self.warehouse.lap / WIDE_LAPS;
				let share = NARROWED + (1.0 - NARROWED) / (1.0 + time * time * time);
				self.width = (widest * share).ceil() as usize;
				let best = states[0].account;
				states = self.advance(states, turn);
				if states.is_empty() || (self.stop)() {
					return Err(best);
				}
			}
			Ok(states.swap_remove(0).forklifts)
		}

		/// Plays one turn: perhaps a relocation, then the trip. The best state comes first.
		pub fn advance(&mut self, mut states: Vec<State>, turn: &Turn) -> Vec<State> {
			// To save time, the narrowest beam searches only turns that assign a cell.
			if self.width * self.choices > CHOICES || turn.other_due.is_some() {
				let account = states[0].account;
				if account.estimate.is_nan() {
					// The net left it unrated. Rate a move that lifts nothing.
					let lift = states[0].lift(self.warehouse.entrance, |_| 0);
					let mut idle = [Move { account, ..lift }];
					rating::rate(&mut idle, turn.before, &self.network);
					states[0].account = idle[0].account;
				}
				let moves = self.relocations(&states, turn);
				states.extend(select(&moves, self.width));
				let mut moves = Vec::new();
				states.iter().for_each(|state| moves.extend(state.trips(turn)));
				moves.retain(|trip| trip.account.excess <= self.budget);
				if !moves.is_empty() {
					moves.iter_mut().for_each(&mut self.steer);
					return select(&self.promising(moves, turn.after), self.width);
				}
			}
			// Otherwise the safety net moves the best state.
			let State { mut forklifts, mut account, .. } = states.swap_remove(0);
			let mut old = forklifts[turn.phase].clone();
			safety_net::play(&mut forklifts, turn);
			for &[stand, cell] in &forklifts[turn.phase].log[old.log.len()..] {
				let (at, stand, cell) = (old.at, stand as Cell, cell as Cell);
				account.excess += old.price(old.load, old.way(stand)[at], [at, stand, cell]);
				old.handle(stand, cell);
			}
			account.estimate = f32::NAN;
			let state = State::new(forklifts, account, 1 - turn.phase);
			(account.excess <= self.budget).then_some(state).into_iter().collect()
		}

		fn relocations<'a>(&mut self, states: &'a [State], turn: &Turn) -> Vec<Move<'a>> {
			let worst = states.iter().map(|state| state.account.rank()).fold(f32::MIN, f32::max);
			let (mut removals, mut moves) = (Vec::new(), Vec::new());
			states.iter().for_each(|state| removals.extend(state.removals(turn)));
			for removal in self.promising(removals, turn.before) {
				let (parent, account) = (removal.parent, removal.account);
				if parent.account.rank() - account.rank() >= MIN_GAIN {
					let slack = self.budget - account.excess - account.debt;
					removal.park(slack.min((worst - account.rank()) as i32), &mut moves);
				}
			}
			let mut moves = self.promising(moves, turn.before);
			moves.retain(|child| child.account.rank() < worst);
			moves
		}

		fn promising<'a>(&mut self, mut moves: Vec<Move<'a>>, made: Made) -> Vec<Move<'a>> {
			let Beam { warehouse, width, choices, budget, stop, work, .. } = *self;
			sample(warehouse, &mut moves, width * choices, work);
			for batch in moves.chunks_mut(BATCH).take_while(|_| !stop()) {
				rating::rate(batch, made, &self.network);
				self.work += warehouse.full.len() as u64;
			}
			moves.retain(|Move { account, .. }| account.excess + account.debt <= budget);
			moves
		}
	}
}

/// Makes the opening of a failed pass dearer for later passes.
mod blame {
	use crate::{moves::Move, tuning::BLAME};
	use std::{collections::hash_map::*, hash::BuildHasherDefault};

	/// By opening: its price, and the opening that it extends by one assignment.
	pub type Blames = HashMap<u64, (f32, u64), BuildHasherDefault<DefaultHasher>>;

	pub fn charge(blames: &mut Blames, trip: &mut Move) {
		let (opening, earlier) = (trip.account.opening, trip.parent.account.opening);
		if opening != earlier {
			trip.account.handicap += blames.entry(opening).or_insert((0.0, earlier)).0;
		}
	}

	pub fn condemn(blames: &mut Blames, mut opening: u64) {
		while let Some((blame, earlier)) = blames.get_mut(&opening) {
			*blame += BLAME;
			opening = *earlier;
		}
	}
}

/// Replays two phases with the real shipments, and writes their plan.
mod plan {
	use crate::{forklift::*, input::Case, warehouse::*};

	/// The plan and its excess. The first phase runs backwards. A broken rule panics.
	pub fn write(case: &Case, [mut forklift, second]: Pair) -> (String, i32) {
		let Warehouse { entrance, count, .. } = *second.warehouse;
		forklift.floor.iter_mut().filter(|due| **due != WALL).for_each(|due| *due = EMPTY);
		(forklift.at, forklift.load) = (entrance, EMPTY);
		let letter = |from: Cell, to: Cell| {
			let side = second.warehouse.neighbours(from).iter().position(|&next| next == to);
			b"NWES"[side.expect("a neighbour")] as char
		};
		let (mut text, mut taken, mut handed) = (String::new(), 0, 0);
		for &[stand, cell] in forklift.log.clone().iter().rev().chain(&second.log) {
			let (mut at, stand, cell) = (forklift.at, stand as Cell, cell as Cell);
			let (steps, load) = (forklift.way(stand), forklift.load);
			while at != stand {
				let next = forklift.back(&steps, at);
				text.push(letter(at, next));
				at = next;
			}
			forklift.handle(stand, cell);
			if (stand, cell) != (entrance, entrance) {
				assert!((load == EMPTY) != (forklift.load == EMPTY) && forklift.load != WALL);
				text.extend([if load == EMPTY { 'L' } else { 'U' }, letter(stand, cell)]);
			} else if load == EMPTY {
				(forklift.load, taken) = (case.arrivals[taken] as Due, taken + 1);
				text.push('P');
			} else {
				handed += 1;
				assert!(taken == count && load == handed);
				text.push('D');
			}
		}
		assert!(handed as usize == count);
		let excess = text.len() as i32 + 2 - (2 * (count + 1) * (case.rows + case.cols - 1)) as i32;
		(text, excess)
	}
}

/// Shares the time among the cases, and keeps their best plans.
mod solver {
	use crate::{beam::*, blame::*, estimate::*, forklift::*, input::Case, moves::mix, plan};
	use crate::{safety_net, survey::INPUTS, tuning::*, warehouse::*};
	use std::panic::*;

	pub struct Job<'a> {
		pub case: &'a Case,
		pub start: Pair,
		pub blames: Blames,
		pub plan: String,
		pub excess: i32,
		pub passes: usize,
		pub work: u64,
	}

	impl<'a> Job<'a> {
		pub fn new(case: &'a Case) -> Self {
			let (start, blames) = (Forklift::pair(Warehouse::new(case)), Blames::default());
			let mut net = start.clone();
			start[0].warehouse.turns.iter().for_each(|turn| safety_net::play(&mut net, turn));
			let (plan, excess) = plan::write(case, net);
			Job { case, start, blames, plan, excess, passes: 0, work: 0 }
		}

		/// Seeks a shorter plan. A panic, as from an illegal one, changes nothing.
		pub fn pass(&mut self, stop: Stop, seed: u64) {
			let Job { case, start, blames, plan, excess, passes, work } = self;
			let ease = (LARGE / case.arrivals.len() as f32).min(1.0);
			let growth = (GROWTH * *passes as f32 * (*excess as f32).sqrt() * ease * ease).ceil();
			let mut beam = Beam {
				warehouse: &start[0].warehouse,
				network: shaken(*excess, mix(seed) ^ *passes as u64),
				steer: Box::new(|trip| charge(blames, trip)),
				width: FIRST_WIDTH + growth as usize,
				choices: CHOICES * (1 + growth as usize),
				budget: *excess - WRONG_STEP,
				stop,
				work: *work,
			};
			let search = || beam.run(start.clone()).map(|forklifts| plan::write(case, forklifts));
			let outcome = catch_unwind(AssertUnwindSafe(search));
			(*work, *passes) = (beam.work, *passes + 1);
			drop(beam);
			match outcome {
				Ok(Ok((text, lower))) if lower < *excess => {
					(*plan, *excess, *blames) = (text, lower, Blames::default())
				}
				Ok(Err(best)) => condemn(blames, best.opening),
				_ => {}
			}
		}
	}

	/// Varies the network, so that passes differ.
	pub fn shaken(excess: i32, mut seed: u64) -> Network {
		let mut factor = |spread: f32| {
			seed = mix(seed);
			1.0 + spread * (seed as i64 as f32 / i64::MAX as f32)
		};
		let trust = (TRUST + TRUST_RISE * excess as f32).min(1.0) * factor(TRUST_SHAKE);
		let mut network = unpack(WEIGHTS);
		for unit in &mut network {
			unit.iter_mut().for_each(|weight| *weight *= factor(SHAKE));
			unit[INPUTS] *= trust;
		}
		network
	}

	/// Ends on `stop`, or once `work` is spent and each case has had a pass.
	pub fn solve(cases: &[Case], stop: Stop, work: u64, seed: u64) -> Vec<String> {
		let mut jobs: Vec<Job> = cases.iter().map(Job::new).collect();
		while work > 0 && !stop() {
			let spent: u64 = jobs.iter().map(|job| job.work).sum();
			let passes = if spent < work { MAX_PASSES } else { 1 };
			let open = jobs.iter_mut().filter(|job| job.excess > 0 && job.passes < passes);
			match open
				.min_by_key(|job| job.work * (PATIENCE + job.passes as u64) / job.excess as u64)
			{
				Some(job) => job.pass(stop, seed),
				None => break,
			}
		}
		jobs.into_iter().map(|job| job.plan).collect()
	}
}

#[cfg(feature = "tools")]
fn main() {
	tools::main()
}

#[cfg(not(feature = "tools"))]
fn main() {
	use {std::io, std::io::Write, std::time::*, tuning::*};
	let say = |label: &str, message: &str| drop(writeln!(io::stderr(), "{label}: {message}"));
	let fail = |cause: String| -> ! {
		say("error", &cause);
		std::process::exit(2)
	};
	let (cases, warning) = input::read(io::stdin()).unwrap_or_else(|cause| fail(cause));
	warning.iter().for_each(|warning| say("warning", warning));
	let mut deadline = Instant::now();
	for group in cases.chunks(GROUP) {
		deadline += Duration::from_secs_f64(SECONDS_PER_CASE * group.len() as f64);
		let plans = solver::solve(group, &|| Instant::now() >= deadline, u64::MAX, 0);
		match plans.iter().try_for_each(|plan| writeln!(io::stdout(), "{plan}")) {
			Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return,
			Err(error) => fail(format!("cannot write the output: {error}")),
			Ok(()) => {}
		}
	}
}
