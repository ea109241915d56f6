//! The way home, alone and beside the edge debt.

use super::worked::Worked;
use crate::input::Case;
use crate::tools::parts::prover::rules::{way_home, Outlook, Rules};
use crate::tools::parts::prover::Price;
use crate::warehouse::{Due, Warehouse, EMPTY};

/// The least slack that the bills and the way home allow, for a forklift in the first of the
/// `empty` cells. Dues are the same in both phases, and the second has emptied the `assigned`
/// cells.
fn price_away(made: Due, empty: &[(usize, usize)], assigned: &[((usize, usize), Due)]) -> Price {
	let warehouse = Warehouse::new(&Case { rows: 5, cols: 5, arrivals: (1..25).rev().collect() });
	let cell = |(row, col): (usize, usize)| warehouse.entrance + row * warehouse.stride + col;
	let mut floors = [0, 1].map(|_| warehouse.full.clone());
	empty.iter().for_each(|&place| floors[0][cell(place)] = EMPTY);
	for &(place, due) in assigned {
		(floors[0][cell(place)], floors[1][cell(place)]) = (due, EMPTY);
	}
	let away = Some((0, cell(empty[0])));
	let outlook = Outlook { warehouse: &warehouse, floors: &floors, made: [made; 2], away };
	(0..).find(|&slack| outlook.allows(slack, &mut Rules::new(&warehouse))).unwrap()
}

#[test]
fn the_worked_position_has_its_price() {
	let Worked { warehouse, forklift, price, .. } = Worked::under("The way home");
	let found = way_home::price(&warehouse, &forklift.floor, forklift.at, [false; 2], [false; 2]);
	assert_eq!(found, price);
}

#[test]
fn the_way_home_costs_a_lift_for_each_shipment_in_it() {
	for (empty, price) in [
		(&[(1, 1), (0, 1)][..], 0),
		(&[(1, 1)], 2),
		(&[(2, 1)], 4),
		(&[(3, 3), (2, 3), (1, 1)], 6),
		// It digs outward to reach the empty cells that lead in.
		(&[(3, 1), (2, 3), (1, 3), (0, 3), (0, 2), (0, 1)], 0),
	] {
		assert_eq!(price_away(0, empty, &[]), price, "{empty:?}");
	}
}

#[test]
fn the_way_home_adds_at_most_one_lift_to_an_edge_that_is_paid_for() {
	// Of three shipments that fall along the north edge, two are taken off.
	let fall = [((0, 2), 9), ((0, 3), 8), ((0, 4), 7)];
	let bill = price_away(0, &[(0, 1)], &fall);
	assert_eq!(bill, 2);
	// The way home takes two lifts without that edge's shipments, and as many with them.
	assert_eq!(price_away(0, &[(3, 1), (0, 1), (1, 0)], &[]), 2 * 2);
	assert_eq!(price_away(0, &[(3, 1), (0, 1), (1, 0)], &fall), bill + 2);
}

#[test]
fn the_way_home_does_not_pay_again_for_an_edge_that_lacks_a_link() {
	assert_eq!(price_away(0, &[(1, 1)], &[]), 2);
	// Three shipments are left for each edge's four cells. The one in the way may be the one to go.
	assert_eq!(price_away(21, &[(1, 1)], &[]), 1 + 1);
}
