//! Whole games, seen as the search sees them: the phases in turns, and no shipment assigned before
//! it first falls due.

use crate::forklift::Forklift;
use crate::input::Case;
use crate::tools::common::random::Random;
use crate::tools::parts::generator;
use crate::tools::parts::prover::{audit, outlook::Outlook};
use crate::warehouse::{Cell, Due, Made, Phase, Warehouse, EMPTY, WALL};
use std::rc::Rc;

#[derive(Debug)]
pub struct Position {
	pub floors: [Vec<Due>; 2],
	pub made: Made,
	pub away: Option<(Phase, Cell)>,
	pub excess: i32,
}

pub struct Game {
	/// The start, and the position after each set-down and each handing out.
	pub positions: Vec<Position>,
	pub excess: i32,
}

/// Plays the instructions of two retrievals.
pub fn follow(warehouse: &Warehouse, texts: [String; 2]) -> Game {
	let mut positions = Vec::new();
	audit::follow(warehouse, texts, |Outlook { floors, made, away, .. }, excess| {
		positions.push(Position { floors: floors.clone(), made, away, excess })
	});
	Game { excess: positions.last().unwrap().excess, positions }
}

/// Empties one warehouse twice at random, and returns the case to which that is a plan. Most steps
/// are free, so that the debt is often all that is left to pay, but any handling can occur.
pub fn invent(rows: usize, cols: usize, random: &mut Random) -> (Case, [String; 2]) {
	let mut case = generator::case(random, Some(rows), Some(cols));
	let warehouse = Warehouse::new(&case);
	let [(storing, first), (handing, second)] = [0, 1].map(|_| empty(&warehouse, random));
	let number = |label| 1 + second.iter().position(|other| other == label).unwrap();
	case.arrivals = first.iter().rev().map(number).collect();
	(case, [storing, handing])
}

/// A retrieval's instructions, and the order in which it brings the shipments out.
fn empty(warehouse: &Rc<Warehouse>, random: &mut Random) -> (String, Vec<Due>) {
	let [mut forklift, _] = Forklift::pair(warehouse.clone());
	let mut order = Vec::new();
	while order.len() < warehouse.cells.len() {
		let mut tried = forklift.clone();
		for _ in 0..random.below(4) {
			handle(&mut tried, true, random);
			handle(&mut tried, false, random);
		}
		let load = handle(&mut tried, true, random);
		if tried.routes(tried.at).cells.contains(&warehouse.entrance) {
			tried.hand_out();
			if random.below(1 + 10 * (tried.excess - forklift.excess) as usize) == 0 {
				forklift = tried;
				order.push(load);
			}
		}
	}
	(forklift.text, order)
}

/// Lifts or sets down at any place that allows it, and returns what was there.
fn handle(forklift: &mut Forklift, is_lift: bool, random: &mut Random) -> Due {
	let mut options = Vec::new();
	for stand in forklift.routes(forklift.at).cells {
		options.extend(
			forklift.warehouse.neighbours(stand).map(|cell| (stand, cell, forklift.floor[cell])),
		);
	}
	options.retain(|&(_, _, due)| due != WALL && (due != EMPTY) == is_lift);
	random.shuffle(&mut options);
	let (stand, cell, due) = options[0];
	forklift.handle(stand, cell);
	due
}
