//! The edge debt never asks for more than a game pays for its shipments.

use crate::tools::parts::prover::{helpers::meter::Meter, rules::edge_debt::EdgeDebt};
use crate::warehouse::{Due, Made};
use crate::{forklift::WRONG_STEP, tests::games};

/// The least of the prover's bills within `slack`, in characters.
pub fn least_bill(
	edges: &mut EdgeDebt, floors: &[Vec<Due>; 2], made: Made, slack: i32,
) -> Option<i32> {
	let bills = edges.bills(floors, made, slack / WRONG_STEP);
	bills.iter().map(|[north, west]| WRONG_STEP * (north.total() + west.total())).min()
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
