//! Whole games, seen as the search sees them: the phases in turns, and no shipment assigned before
//! it first falls due.

use super::orders::{structured, KINDS};
use super::{free_pass, net_plan};
use crate::forklift::{Forklift, Pair, UNREACHED};
use crate::input::Case;
use crate::tools::common::random::Random;
use crate::tools::parts::generator;
use crate::tools::parts::prover::{audit, rules::Outlook};
use crate::warehouse::{Cell, Due, Made, Phase, Warehouse, EMPTY, WALL};
use std::rc::Rc;

#[derive(Debug)]
pub struct Position {
	pub floors: [Vec<Due>; 2],
	pub made: Made,
	pub away: Option<(Phase, Cell)>,
	pub excess: i32,
	/// What the rest of the game pays for its shipments: all but the inward steps without a load.
	pub handling: i32,
}

pub struct Game {
	/// The start, and the position after each set-down and each handing out.
	pub positions: Vec<Position>,
	pub excess: i32,
}

pub fn follow(warehouse: &Warehouse, plan: &str) -> Game {
	let mut positions = Vec::new();
	audit::follow(warehouse, plan, |Outlook { floors, made, away, .. }, excess| {
		positions.push(Position { floors: floors.clone(), made, away, excess, handling: 0 })
	});
	let (excess, idle) = (positions.last().unwrap().excess, idle_driving(plan));
	assert_eq!(idle.len(), positions.len());
	for (position, so_far) in positions.iter_mut().zip(&idle) {
		position.handling = excess - position.excess - (idle.last().unwrap() - so_far);
	}
	Game { excess, positions }
}

fn played(case: &Case, forklifts: Pair) -> (Rc<Warehouse>, Game) {
	let warehouse = Warehouse::new(case);
	let game = follow(&warehouse, &crate::plan::write(case, forklifts).0);
	(warehouse, game)
}

/// The beam's and the net's games on random and structured orders.
pub fn of_the_solver() -> impl Iterator<Item = (Rc<Warehouse>, Game)> {
	let mut random = Random(20);
	(0..200).flat_map(move |round| {
		let (rows, cols) = (2 + random.below(9), 2 + random.below(9));
		let case = match round % 5 {
			0 => structured(round / 5 % KINDS, rows, cols, &mut random),
			_ => generator::case(&mut random, Some(rows), Some(cols)),
		};
		let warehouse = Warehouse::new(&case);
		[free_pass(&warehouse, 20), net_plan(&warehouse)].map(|forklifts| played(&case, forklifts))
	})
}

pub fn with_every_move() -> impl Iterator<Item = (Rc<Warehouse>, Game)> {
	let mut random = Random(21);
	(0..1000).map(move |_| {
		let (case, forklifts) = invent(2 + random.below(3), 2 + random.below(5), &mut random);
		played(&case, forklifts)
	})
}

pub fn with_swaps() -> impl Iterator<Item = (Rc<Warehouse>, Game)> {
	let mut random = Random(22);
	(0..3000).map(move |_| {
		let (case, forklifts) = invent_swaps(2 + random.below(5), 2 + random.below(5), &mut random);
		played(&case, forklifts)
	})
}

/// For each position of a game, the excess so far of inward steps without a load.
fn idle_driving(plan: &str) -> Vec<i32> {
	let [first, second] = audit::retrievals(plan);
	let turns = first.split_terminator('D').zip(second.split_terminator('D'));
	let mut totals = vec![0];
	for trip in turns.flat_map(|(first, second)| [first, second]) {
		// Each part but the first starts with the side of a set-down.
		for (index, part) in trip.split('U').enumerate() {
			let drive = &part[index.min(1)..part.find('L').unwrap()];
			totals.push(totals.last().unwrap() + 2 * drive.matches(['N', 'W']).count() as i32);
		}
	}
	totals
}

/// Empties one warehouse twice at random, and returns the case to which that is a plan. Most steps
/// are free, so that the debt is often all that is left to pay, but any handling can occur.
pub fn invent(rows: usize, cols: usize, random: &mut Random) -> (Case, Pair) {
	empty_twice(rows, cols, random, empty)
}

/// As `invent`, but little is paid for besides swaps between the edges.
pub fn invent_swaps(rows: usize, cols: usize, random: &mut Random) -> (Case, Pair) {
	empty_twice(rows, cols, random, empty_with_swaps)
}

/// A retrieval, and the order in which it brings the shipments out.
type Retrieval = (Forklift, Vec<Due>);

fn empty_twice(
	rows: usize, cols: usize, random: &mut Random,
	empty: fn(&Rc<Warehouse>, &mut Random) -> Retrieval,
) -> (Case, Pair) {
	let mut case = generator::case(random, Some(rows), Some(cols));
	let warehouse = Warehouse::new(&case);
	let [(storing, first), (handing, second)] = [0, 1].map(|_| empty(&warehouse, random));
	let number = |label| 1 + second.iter().position(|other| other == label).unwrap();
	case.arrivals = first.iter().rev().map(number).collect();
	(case, [storing, handing])
}

fn empty_with_swaps(warehouse: &Rc<Warehouse>, random: &mut Random) -> Retrieval {
	let [mut forklift, _] = Forklift::pair(warehouse.clone());
	let (entrance, middle) = (warehouse.entrance, warehouse.entrance + warehouse.stride + 1);
	let mut order = Vec::new();
	let mut swaps = random.below(3);
	while order.len() < warehouse.count {
		let (edge, index) = (random.below(2), random.below(2));
		let [own, other] = [edge, 1 - edge].map(|edge| &warehouse.edges[edge]);
		// The lift's stand, the set-down's, and the landing. One in three is the dearer way off.
		let [from, to, landing] = match (index, random.below(3)) {
			(0, 0) => [entrance, own[0], middle],
			(0, _) => [entrance, entrance, other[0]],
			(_, 0) => [own[0], own[0], middle],
			_ => [own[0], middle, other[0]],
		};
		let is_open = [from, landing].iter().all(|&cell| forklift.floor[cell] == EMPTY)
			&& (to != middle || forklift.floor[middle] == EMPTY)
			&& swaps > 0;
		if is_open && own.get(index).map_or(false, |&cell| forklift.floor[cell] != EMPTY) {
			forklift.handle(from, own[index]);
			forklift.handle(to, landing);
			swaps -= 1;
		}
		// Then any free trip. The far cells of the edges go early, and the first ones stay.
		let routes = forklift.routes(entrance);
		let mut lifts = Vec::new();
		for &stand in routes.cells.iter().filter(|&&it| routes.steps[it] == warehouse.depth(it)) {
			for cell in [stand + 1, stand + warehouse.stride] {
				let weight = match warehouse.places[cell] {
					[0, 1] | [1, 0] | [1, 1] => 1,
					[0, _] | [_, 0] => 12,
					_ => 4,
				};
				if ![EMPTY, WALL].contains(&forklift.floor[cell]) {
					lifts.extend(vec![(stand, cell); weight]);
				}
			}
		}
		let (stand, cell) = lifts[random.below(lifts.len())];
		order.push(forklift.floor[cell]);
		forklift.handle(stand, cell);
		forklift.handle(entrance, entrance);
	}
	(forklift, order)
}

fn empty(warehouse: &Rc<Warehouse>, random: &mut Random) -> Retrieval {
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
