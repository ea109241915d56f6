//! Whole games, seen as the search sees them: the phases in turns, and no shipment assigned before
//! it first falls due.

use crate::forklift::{Forklift, Pair, UNREACHED};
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

pub fn follow(warehouse: &Warehouse, plan: &str) -> Game {
	let mut positions = Vec::new();
	audit::follow(warehouse, plan, |Outlook { floors, made, away, .. }, excess| {
		positions.push(Position { floors: floors.clone(), made, away, excess })
	});
	Game { excess: positions.last().unwrap().excess, positions }
}

/// Empties one warehouse twice at random, and returns the case to which that is a plan. Most steps
/// are free, so that the debt is often all that is left to pay, but any handling can occur.
pub fn invent(rows: usize, cols: usize, random: &mut Random) -> (Case, Pair) {
	let mut case = generator::case(random, Some(rows), Some(cols));
	let warehouse = Warehouse::new(&case);
	let [(storing, first), (handing, second)] = [0, 1].map(|_| empty(&warehouse, random));
	let number = |label| 1 + second.iter().position(|other| other == label).unwrap();
	case.arrivals = first.iter().rev().map(number).collect();
	(case, [storing, handing])
}

/// A retrieval, and the order in which it brings the shipments out.
fn empty(warehouse: &Rc<Warehouse>, random: &mut Random) -> (Forklift, Vec<Due>) {
	let [mut forklift, _] = Forklift::pair(warehouse.clone());
	let mut order = Vec::new();
	while order.len() < warehouse.count {
		let mut tried = forklift.clone();
		let mut excess = 0;
		for step in 0..2 * random.below(4) + 1 {
			excess += handle(&mut tried, step % 2 == 0, random);
		}
		let (load, at, entrance) = (tried.load, tried.at, warehouse.entrance);
		let steps = tried.routes(at).steps[entrance];
		if steps < UNREACHED {
			excess += tried.price(load, steps, [at, entrance, entrance]);
			tried.handle(entrance, entrance);
			if random.below(1 + 10 * excess as usize) == 0 {
				forklift = tried;
				order.push(load);
			}
		}
	}
	(forklift, order)
}

/// Lifts or sets down at any place that allows it, and returns the excess.
fn handle(forklift: &mut Forklift, is_lift: bool, random: &mut Random) -> i32 {
	let mut options = Vec::new();
	for stand in forklift.routes(forklift.at).cells {
		options.extend(
			forklift.warehouse.neighbours(stand).map(|cell| (stand, cell, forklift.floor[cell])),
		);
	}
	options.retain(|&(_, _, due)| due != WALL && (due != EMPTY) == is_lift);
	random.shuffle(&mut options);
	let (at, (stand, cell, _)) = (forklift.at, options[0]);
	let excess = forklift.price(forklift.load, forklift.way(stand)[at], [at, stand, cell]);
	forklift.handle(stand, cell);
	excess
}
