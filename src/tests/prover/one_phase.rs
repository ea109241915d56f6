//! Positions of a single phase, and an exhaustive solver for them.

use crate::forklift::{Forklift, Pair, WRONG_REACH, WRONG_STEP};
use crate::warehouse::{Cell, Due, Warehouse, EMPTY, WALL};
use crate::{input::Case, tools::parts::prover::Price};
use std::collections::HashSet;

/// A phase that has only the shipments in these `places` left, in this order, and one that is done.
pub fn position(rows: usize, cols: usize, places: &[(usize, usize)]) -> Pair {
	let warehouse = Warehouse::new(&Case { rows, cols, arrivals: (1..rows * cols).collect() });
	let [mut done, _] = Forklift::pair(warehouse.clone());
	done.floor.iter_mut().filter(|due| **due != WALL).for_each(|due| *due = EMPTY);
	let mut forklift = done.clone();
	for (due, (row, col)) in (1..).zip(places) {
		forklift.floor[warehouse.entrance + row * warehouse.stride + col] = due;
	}
	[forklift, done]
}

pub fn is_enough(forklift: &Forklift, price: Price) -> bool {
	can_empty(&mut forklift.clone(), 1, WRONG_STEP * price, &mut HashSet::new())
}

/// Whether every shipment can be handed out in order, from `due` on, if driving empty is free. This
/// tries every handling, and knows no rule.
fn can_empty(
	forklift: &mut Forklift, due: Due, budget: i32, tried: &mut HashSet<(Vec<Due>, Cell, i32)>,
) -> bool {
	let warehouse = forklift.warehouse.clone();
	let (entrance, stands) = (warehouse.entrance, forklift.routes(forklift.at).cells);
	if !forklift.floor.contains(&due) {
		return true;
	}
	if !tried.insert((forklift.floor.clone(), *stands.iter().min().unwrap(), budget)) {
		return false;
	}
	for (from, origin) in stands.iter().flat_map(|&it| warehouse.neighbours(it).map(|at| (it, at)))
	{
		let (load, budget) =
			(forklift.floor[origin], budget - WRONG_REACH * (origin < from) as i32);
		if load == EMPTY || load == WALL || budget < 0 {
			continue;
		}
		forklift.floor[origin] = EMPTY;
		let routes = forklift.routes(from);
		for &stand in &routes.cells {
			let hand_out = (stand == entrance && load == due).then_some(entrance);
			for cell in hand_out.into_iter().chain(warehouse.neighbours(stand)) {
				let left = budget - forklift.price(load, routes.steps[stand], [from, stand, cell]);
				if forklift.floor[cell] == EMPTY && left >= 0 {
					forklift.floor[cell] = if cell == stand { EMPTY } else { load };
					forklift.at = stand;
					if can_empty(forklift, due + (cell == stand) as Due, left, tried) {
						return true;
					}
					forklift.floor[cell] = EMPTY;
				}
			}
		}
		forklift.floor[origin] = load;
	}
	false
}
