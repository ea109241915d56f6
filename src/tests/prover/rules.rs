//! All the rules together never drop a position of a real game.

use crate::forklift::WRONG_STEP;
use crate::tests::games::{self, Position};
use crate::tools::parts::prover::rules::{Outlook, Rules};

/// The puzzles take too long with more excess than this to come.
const MAX_PROVED: i32 = 8;

#[test]
fn the_rules_hold_after_every_handling_of_any_game() {
	let mut tight = 0;
	for (warehouse, game) in
		games::of_the_solver().chain(games::with_every_move()).chain(games::with_swaps())
	{
		let mut rules = Rules::new(&warehouse);
		for position in game.positions.iter().filter(|it| game.excess - it.excess <= MAX_PROVED) {
			// The limit is for each position: once it is spent, every rule passes.
			rules.meter.allow(200_000);
			let Position { ref floors, made, away, excess, .. } = *position;
			let outlook = Outlook { warehouse: &warehouse, floors, made, away };
			let slack = (game.excess - excess) / WRONG_STEP;
			assert!(outlook.allows(slack, &mut rules), "{slack} steps to come: {position:?}");
			tight += (slack > 0 && !outlook.allows(slack - 1, &mut rules)) as usize;
		}
	}
	assert!(tight > 2000, "{tight}");
}
