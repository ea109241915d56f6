//! The proof: for one budget after another, every way to play the two phases is tried.
//!
//! A shipment gets its cell when it first falls due. Between two handlings the forklift takes a
//! shortest way, and that is the only thing assumed: any shipment may be lifted from any side, and
//! set down in any empty cell, the entrance too, any number of times.

use super::rules::{Outlook, Rules};
use super::{helpers::memo::Table, helpers::meter::Meter, Price};
use crate::forklift::{WRONG_REACH, WRONG_STEP};
use crate::warehouse::{is_unassigned, locate, Cell, Due, Phase, Turn, Warehouse, EMPTY, WALL};
use std::rc::Rc;

/// The work of one position, and of one changed cell in it.
const POSITION_WORK: u64 = 100;
const CHANGE_WORK: u64 = 1;
/// Positions are remembered up to about this many bytes. The search is slower beyond, not wrong.
const MAX_BYTES: usize = 400 << 20;
/// What a remembered position takes besides its changes.
const POSITION_BYTES: usize = 120;

/// A cell that differs from the full warehouse: the phase, the cell and its content.
type Change = (u8, u16, Due);

/// The game between two handlings, with the forklift empty.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Position {
	turn: usize,
	at: Cell,
	/// Sorted, so that equal floors have equal lists.
	changes: Rc<[Change]>,
}

/// A proof that is under way. The order must not end in 1.
pub struct Search<'a> {
	warehouse: &'a Warehouse,
	/// The floors of the position at hand. Between positions they are full.
	floors: [Vec<Due>; 2],
	/// The budget that is being tried. Every lower one is ruled out.
	budget: i32,
	/// The positions to look at, each with the excess so far.
	stack: Vec<(Position, i32)>,
	/// The least excess with which each position was stacked.
	seen: Table<Position, i32>,
	bytes: usize,
	meter: Meter,
	is_reached: Vec<bool>,
}

/// The least excess that `max_work` cannot rule out. `report` hears of each budget that is tried.
/// The order must not end in 1.
pub fn lower_bound(warehouse: &Warehouse, max_work: u64, enough: i32, report: impl Fn(i32)) -> i32 {
	let mut rules = Rules::new(warehouse);
	let mut search = Search::new(warehouse, &rules, 0);
	rules.meter.allow(max_work);
	while search.bound() < enough {
		report(search.bound());
		if !search.raise(&mut rules) {
			break;
		}
	}
	search.bound()
}

/// Whether the shipment `load` may be handed out on `turn`.
pub fn serves(turn: &Turn, load: Due) -> bool {
	load == turn.due || turn.other_due.is_some() && is_unassigned(load)
}

impl<'a> Search<'a> {
	/// Goes on from a proved `bound`. Its work counts on the meter of `rules`.
	pub fn new(warehouse: &'a Warehouse, rules: &Rules, bound: i32) -> Self {
		Search {
			warehouse,
			floors: [0, 1].map(|_| warehouse.full.clone()),
			budget: bound,
			stack: Vec::new(),
			seen: Table::default(),
			bytes: 0,
			meter: rules.meter.clone(),
			is_reached: vec![false; warehouse.full.len()],
		}
	}

	/// No plan has less excess than this.
	pub fn bound(&self) -> i32 {
		self.budget
	}

	/// Whether a whole game keeps the bound, which is then the optimum.
	pub fn is_exact(&self) -> bool {
		self.stack.last().map_or(false, |(position, _)| position.turn == self.warehouse.turns.len())
	}

	/// Tries to raise the bound by a step, depth first. If the meter runs out, a later call goes on
	/// from there.
	pub fn raise(&mut self, rules: &mut Rules) -> bool {
		if self.stack.is_empty() {
			let start = Position { turn: 0, at: self.warehouse.entrance, changes: Rc::new([]) };
			(self.stack, self.seen, self.bytes) = (vec![(start, 0)], Table::default(), 0);
		}
		while !self.is_exact() && !self.meter.is_spent() {
			let (position, excess) = self.stack.pop().expect("a position");
			if self.seen.get(&position).map_or(true, |&least| least >= excess) {
				self.visit(position, excess, rules);
			}
			if self.stack.is_empty() {
				self.budget += WRONG_STEP;
				return true;
			}
		}
		false
	}

	/// Stacks what can follow `position`, if the rules allow it. If they run out of work, it goes
	/// back on the stack itself.
	fn visit(&mut self, position: Position, excess: i32, rules: &mut Rules) {
		let warehouse = self.warehouse;
		self.meter.add(POSITION_WORK);
		for &(phase, cell, due) in position.changes.iter() {
			self.floors[phase as usize][cell as usize] = due;
		}
		let turn = &warehouse.turns[position.turn];
		let away = (position.at != warehouse.entrance).then_some((turn.phase, position.at));
		let outlook = Outlook { warehouse, floors: &self.floors, made: turn.before, away };
		if outlook.allows(((self.budget - excess) / WRONG_STEP) as Price, rules) {
			match self.meter.is_spent() {
				true => self.stack.push((position.clone(), excess)),
				false => self.expand(&position, excess, turn.phase),
			}
		}
		for &(phase, cell, _) in position.changes.iter() {
			self.floors[phase as usize][cell as usize] = warehouse.full[cell as usize];
		}
	}

	/// The cells that the forklift can drive to within the budget, each with the excess there.
	fn drive(
		&mut self, phase: Phase, start: Cell, excess: i32, is_loaded: bool,
	) -> Vec<(Cell, i32)> {
		// Breadth first: of two ways to a cell, the shorter has the fewer wrong steps.
		let mut reached = vec![(start, excess)];
		self.is_reached[start] = true;
		let mut done = 0;
		while let Some(&(cell, excess)) = reached.get(done) {
			for next in self.warehouse.neighbours(cell) {
				let excess = excess + WRONG_STEP * ((next > cell) == is_loaded) as i32;
				if self.floors[phase][next] == EMPTY
					&& !self.is_reached[next]
					&& excess <= self.budget
				{
					self.is_reached[next] = true;
					reached.push((next, excess));
				}
			}
			done += 1;
		}
		reached.iter().for_each(|&(cell, _)| self.is_reached[cell] = false);
		self.meter.add(2 * reached.len() as u64);
		reached
	}

	/// Stacks all that one lift can lead to.
	fn expand(&mut self, position: &Position, excess: i32, phase: Phase) {
		for (stand, excess) in self.drive(phase, position.at, excess, false) {
			for cell in self.warehouse.neighbours(stand) {
				let excess = excess + WRONG_REACH * (cell < stand) as i32;
				let load = self.floors[phase][cell];
				if load != EMPTY && load != WALL && excess <= self.budget {
					self.floors[phase][cell] = EMPTY;
					self.carry(position, stand, (cell, load), excess);
					self.floors[phase][cell] = load;
				}
			}
		}
	}

	/// Stacks each way to hand out, or to set down, the `load` that was lifted out of `origin`.
	fn carry(
		&mut self, position: &Position, start: Cell, (origin, load): (Cell, Due), excess: i32,
	) {
		let warehouse = self.warehouse;
		let turn = &warehouse.turns[position.turn];
		let lifted = (turn.phase, origin, EMPTY);
		for (stand, excess) in self.drive(turn.phase, start, excess, true) {
			for cell in warehouse.neighbours(stand) {
				let excess = excess + WRONG_REACH * (cell > stand) as i32;
				if self.floors[turn.phase][cell] == EMPTY && excess <= self.budget {
					let changes =
						self.changed(position, [Some(lifted), Some((turn.phase, cell, load))]);
					self.push(Position { turn: position.turn, at: stand, changes }, excess);
				}
			}
			if stand == warehouse.entrance && serves(turn, load) {
				let other = 1 - turn.phase;
				let twin =
					turn.other_due.map(|due| (other, locate(&self.floors[other], load), due));
				let changes = self.changed(position, [Some(lifted), twin]);
				self.push(Position { turn: position.turn + 1, at: stand, changes }, excess);
			}
		}
	}

	fn changed(&self, position: &Position, news: [Option<(Phase, Cell, Due)>; 2]) -> Rc<[Change]> {
		let mut changes = Vec::with_capacity(position.changes.len() + news.len());
		changes.extend_from_slice(&position.changes);
		for (phase, cell, due) in news.into_iter().flatten() {
			let change = (phase as u8, cell as u16, due);
			let place = changes.binary_search_by_key(&(change.0, change.1), |old| (old.0, old.1));
			let index = place.map_or_else(
				|index| index,
				|index| {
					changes.remove(index);
					index
				},
			);
			if due != self.warehouse.full[cell] {
				changes.insert(index, change);
			}
		}
		changes.into()
	}

	fn push(&mut self, position: Position, excess: i32) {
		self.meter.add(POSITION_WORK + CHANGE_WORK * position.changes.len() as u64);
		if self.seen.get(&position).map_or(false, |&least| least <= excess) {
			return;
		}
		if self.bytes < MAX_BYTES {
			self.bytes += POSITION_BYTES + std::mem::size_of_val(&*position.changes);
			self.seen.insert(position.clone(), excess);
		}
		self.stack.push((position, excess));
	}
}
