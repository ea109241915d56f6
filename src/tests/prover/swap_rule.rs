//! What a swap costs, and when it can be made.

use super::edge_debt::{assert_worked_bill, least_bill};
use crate::tools::parts::prover::{helpers::meter::Meter, rules::edge_debt::EdgeDebt};
use crate::{input::Case, tests::floors_with_edges, warehouse::Warehouse};

#[test]
fn the_worked_position_has_its_price() {
	assert_worked_bill("The swap rule");
}

#[test]
fn a_swap_is_cheap_only_if_the_other_edge_can_wait() {
	// Every shipment is due at the same time in both phases.
	let warehouse = Warehouse::new(&Case { rows: 4, cols: 5, arrivals: (1..20).rev().collect() });
	for (north, west, price) in [
		// 15 swaps before trip 8, and blocks the west edge until it is due.
		([15, 8, 9, 10], &[5, 6, 16][..], 4),
		([15, 8, 9, 10], &[5, 6, 12], 6),
		([15, 8, 9, 10], &[16, 17, 18], 6),
		// Two vacant cells: after 17 the chain has 18 and 19, but after 18 it is one short.
		([17, 8, 9, 10], &[7], 4),
		([18, 8, 9, 10], &[7], 6),
		// From the second cell.
		([3, 15, 9, 10], &[5, 6, 16], 2),
		([3, 15, 9, 10], &[5, 6, 12], 4),
	] {
		let floors = floors_with_edges(&warehouse, [&north, west]);
		let bill =
			least_bill(&mut EdgeDebt::new(&warehouse, Meter::default()), &floors, [2, 2], 20);
		assert_eq!(bill, Some(price), "{north:?}, {west:?}");
	}
}

/// 13 swaps to the west edge, and is handed out on trip 13. Then 15 must swap at once, to free 14.
#[test]
fn a_second_swap_may_start_as_soon_as_the_first_is_handed_out() {
	let warehouse = Warehouse::new(&Case { rows: 4, cols: 4, arrivals: (1..16).rev().collect() });
	let mut floors = [0, 1].map(|_| vec![0; warehouse.full.len()]);
	for (cells, dues) in warehouse.edges.iter().zip([[13, 11, 12], [0, 15, 14]]) {
		cells.iter().zip(dues).for_each(|(&cell, due)| floors[0][cell] = due);
	}
	let mut edges = EdgeDebt::new(&warehouse, Meter::default());
	assert_eq!(least_bill(&mut edges, &floors, [10, 15], 20), Some(4 + 2));
}
