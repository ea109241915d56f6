//! The edge debt never asks for more than a game pays for its shipments.

use super::worked::Worked;
use crate::tools::parts::prover::{helpers::meter::Meter, rules::edge_debt::EdgeDebt};
use crate::warehouse::{Due, Made, Warehouse};
use crate::{forklift::WRONG_STEP, input::Case, tests::floors_with_edges, tests::games};

/// The least of the prover's bills within `slack`, in characters.
pub fn least_bill(
	edges: &mut EdgeDebt, floors: &[Vec<Due>; 2], made: Made, slack: i32,
) -> Option<i32> {
	let bills = edges.bills(floors, made, slack / WRONG_STEP);
	bills.iter().map(|[north, west]| WRONG_STEP * (north.total() + west.total())).min()
}

/// The position under this `heading` has its price by the bills, and by the exhaustive solver.
pub fn assert_worked_bill(heading: &str) {
	let worked = Worked::under(heading);
	let mut edge_debt = EdgeDebt::new(&worked.warehouse, Meter::default());
	let bill = least_bill(&mut edge_debt, &worked.floors, [0; 2], 20);
	assert!(bill == Some(WRONG_STEP * worked.price) && worked.is_exact(), "{bill:?}");
}

#[test]
fn the_worked_position_has_its_price() {
	assert_worked_bill("The edge debt");
}

#[test]
fn the_bills_hold_on_games_that_are_made_to_swap() {
	let mut tight = 0;
	for (warehouse, game) in games::with_swaps() {
		let mut edges = EdgeDebt::new(&warehouse, Meter::default());
		for position in &game.positions {
			let to_come = position.handling;
			let bill = least_bill(&mut edges, &position.floors, position.made, to_come);
			assert!(bill.is_some(), "{to_come} to come: {position:?}");
			tight += (to_come > 0 && bill == Some(to_come)) as usize;
		}
	}
	assert!(tight > 3000, "{tight}");
}

#[test]
fn each_kind_of_shipment_on_an_edge_has_its_price() {
	// Every shipment is due at the same time in both phases, so chains are as long as can be.
	let warehouse = Warehouse::new(&Case { rows: 2, cols: 6, arrivals: (1..12).rev().collect() });
	for (north, price) in [
		(&[3, 4, 5][..], 0),
		(&[0, 0, 5, 4], 2),
		// Behind an anchor, with and without an empty cell between.
		(&[8, 9, 4, 10, 11], 4),
		(&[8, 0, 4, 10, 11], 2),
		// Four vacant cells, and three shipments that are due later.
		(&[8], 2),
	] {
		let floors = floors_with_edges(&warehouse, [north, &[]]);
		let mut edge_debt = EdgeDebt::new(&warehouse, Meter::default());
		assert_eq!(least_bill(&mut edge_debt, &floors, [2, 2], 20), Some(price), "{north:?}");
	}
}
