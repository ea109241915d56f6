//! Excess plus debt never passes the final excess, whatever is played.

use super::floors_with_edges;
use super::games::{self, Game};
use crate::tools::parts::learner::episodes::in_every_lane;
use crate::warehouse::{Due, Made, Warehouse};
use crate::{debt::debts, forklift::WRONG_STEP, input::Case};
use std::rc::Rc;

fn edge_debts(warehouse: &Warehouse, floors: &[Vec<Due>; 2], made: Made) -> [i32; 2] {
	let lanes = in_every_lane(&floors[0], &floors[1]);
	[0, 1].map(|edge| {
		WRONG_STEP * debts(warehouse, &lanes, &warehouse.edges[edge], made)[0].0[0][0] as i32
	})
}

/// Checks the debt after every handling of these games. Returns how often there was a debt, and it
/// was all that the rest of the game cost.
fn assert_sound(games: impl Iterator<Item = (Rc<Warehouse>, Game)>) -> usize {
	let mut tight = 0;
	for (warehouse, game) in games {
		for position in &game.positions {
			let to_come = game.excess - position.excess;
			let debt: i32 = edge_debts(&warehouse, &position.floors, position.made).iter().sum();
			assert!(debt <= to_come, "a debt of {debt} with {to_come} to come: {position:?}");
			tight += (debt > 0 && debt == to_come) as usize;
		}
	}
	tight
}

#[test]
fn the_debt_holds_on_the_solvers_own_plans() {
	let tight = assert_sound(games::of_the_solver());
	assert!(tight > 100, "{tight}");
}

#[test]
fn the_debt_holds_on_games_with_every_kind_of_move() {
	let tight = assert_sound(games::with_every_move());
	assert!(tight > 30, "{tight}");
}

#[test]
fn the_debt_holds_on_games_that_are_made_to_swap() {
	assert!(assert_sound(games::with_swaps()) > 0);
}

#[test]
fn each_kind_of_misfit_has_its_price() {
	// Every shipment is due at the same time in both phases, so chains are as long as can be.
	let warehouse = Warehouse::new(&Case { rows: 2, cols: 6, arrivals: (1..12).rev().collect() });
	for (north, price) in [
		(&[3, 4, 5][..], 0),
		// Taken off behind a first shipment that has gone by then, and behind one that has not.
		(&[3, 4, 6, 5], 2),
		(&[4, 3], 4),
		(&[3, 5, 4], 2),
		(&[0, 0, 5, 4], 2),
		// Four vacant cells, with three, two and no shipments due later. Moving the first costs 4.
		(&[8], 2),
		(&[9], 4),
		(&[11], 4),
		(&[11, 10, 9, 8], 8),
	] {
		let floors = floors_with_edges(&warehouse, [north, &[]]);
		assert_eq!(edge_debts(&warehouse, &floors, [2, 2]), [price, 0], "{north:?}");
	}
}

#[test]
fn a_long_fall_along_an_edge_costs_a_step_for_each_shipment() {
	let warehouse = Warehouse::new(&Case { rows: 2, cols: 9, arrivals: (1..18).rev().collect() });
	let floors = floors_with_edges(&warehouse, [&[10, 9, 8, 7, 6, 5, 4, 3], &[]]);
	assert_eq!(edge_debts(&warehouse, &floors, [2, 2]), [14, 0]);
}
