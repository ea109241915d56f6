//! Excess plus debt never passes the final excess, whatever is played.

use super::games::{self, Game};
use super::orders::{structured, KINDS};
use super::{free_pass, net_plan};
use crate::debt::debts;
use crate::forklift::WRONG_STEP;
use crate::input::Case;
use crate::plan::write;
use crate::tools::common::random::Random;
use crate::tools::parts::generator;
use crate::tools::parts::learner::episodes::in_every_lane;
use crate::tools::parts::prover::rules::{Outlook, Rules};
use crate::tools::parts::prover::{helpers::meter::Meter, rules::edge_debt::EdgeDebt};
use crate::warehouse::{Due, Made, Warehouse};

/// The outlook's puzzles take too long with more excess than this to come.
const MAX_PROVED: i32 = 8;

fn edge_debts(warehouse: &Warehouse, floors: &[Vec<Due>; 2], made: Made) -> [i32; 2] {
	let lanes = in_every_lane(&floors[0], &floors[1]);
	[0, 1].map(|edge| {
		WRONG_STEP * debts(warehouse, &lanes, &warehouse.edges[edge], made)[0].0[0][0] as i32
	})
}

/// Checks the beam's debt and the prover's outlook after every handling of a game. Returns how
/// often there was a debt, and it was all that the rest of the game cost.
fn assert_sound(warehouse: &Warehouse, game: &Game) -> usize {
	let mut rules = Rules::new(warehouse);
	let mut tight = 0;
	for position in &game.positions {
		// The limit is for each position: once it is spent, every rule passes.
		rules.meter.allow(200_000);
		let to_come = game.excess - position.excess;
		let debt: i32 = edge_debts(warehouse, &position.floors, position.made).iter().sum();
		assert!(debt <= to_come, "a debt of {debt} with {to_come} to come: {position:?}");
		let outlook = Outlook {
			warehouse,
			floors: &position.floors,
			made: position.made,
			away: position.away,
		};
		assert!(
			to_come > MAX_PROVED || outlook.allows(to_come / WRONG_STEP, &mut rules),
			"{to_come} to come: {position:?}"
		);
		tight += (debt > 0 && debt == to_come) as usize;
	}
	tight
}

#[test]
fn the_debt_holds_on_the_solvers_own_plans() {
	let mut random = Random(20);
	let mut tight = 0;
	for round in 0..200 {
		let (rows, cols) = (2 + random.below(9), 2 + random.below(9));
		let case = match round % 5 {
			0 => structured(round / 5 % KINDS, rows, cols, &mut random),
			_ => generator::case(&mut random, Some(rows), Some(cols)),
		};
		let warehouse = Warehouse::new(&case);
		for forklifts in [free_pass(&warehouse, 20), net_plan(&warehouse)] {
			tight +=
				assert_sound(&warehouse, &games::follow(&warehouse, &write(&case, forklifts).0));
		}
	}
	assert!(tight > 100, "{tight}");
}

#[test]
fn the_debt_holds_on_games_with_every_kind_of_move() {
	let mut random = Random(21);
	let mut tight = 0;
	for _ in 0..1000 {
		let (rows, cols) = (2 + random.below(3), 2 + random.below(5));
		let (case, forklifts) = games::invent(rows, cols, &mut random);
		let warehouse = Warehouse::new(&case);
		tight += assert_sound(&warehouse, &games::follow(&warehouse, &write(&case, forklifts).0));
	}
	assert!(tight > 30, "{tight}");
}

/// The least of the prover's bills within `slack`, in characters.
fn least_bill(edges: &mut EdgeDebt, floors: &[Vec<Due>; 2], made: Made, slack: i32) -> Option<i32> {
	let bills = edges.bills(floors, made, slack / WRONG_STEP);
	bills.iter().map(|[north, west]| WRONG_STEP * (north.total() + west.total())).min()
}

#[test]
fn the_debt_holds_on_games_that_are_made_to_swap() {
	let mut random = Random(22);
	let mut tight = 0;
	for _ in 0..3000 {
		let (rows, cols) = (2 + random.below(5), 2 + random.below(5));
		let (case, forklifts) = games::invent_swaps(rows, cols, &mut random);
		let warehouse = Warehouse::new(&case);
		let game = games::follow(&warehouse, &write(&case, forklifts).0);
		assert_sound(&warehouse, &game);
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
		let mut floors = [0, 1].map(|_| warehouse.full.clone());
		for (cells, dues) in warehouse.edges.iter().zip([&north[..], west]) {
			for (&cell, &due) in cells.iter().zip(dues) {
				(floors[0][cell], floors[1][cell]) = (due, 0);
			}
		}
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
		let mut floors = [0, 1].map(|_| warehouse.full.clone());
		for (&cell, &due) in warehouse.edges[0].iter().zip(north) {
			(floors[0][cell], floors[1][cell]) = (due, 0);
		}
		assert_eq!(edge_debts(&warehouse, &floors, [2, 2]), [price, 0], "{north:?}");
	}
}

#[test]
fn a_long_fall_along_an_edge_costs_a_step_for_each_shipment() {
	let warehouse = Warehouse::new(&Case { rows: 2, cols: 9, arrivals: (1..18).rev().collect() });
	let mut floors = [0, 1].map(|_| warehouse.full.clone());
	for (&cell, due) in warehouse.edges[0].iter().zip((3..=10).rev()) {
		(floors[0][cell], floors[1][cell]) = (due, 0);
	}
	assert_eq!(edge_debts(&warehouse, &floors, [2, 2]), [14, 0]);
}
