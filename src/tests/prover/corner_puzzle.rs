//! The corner puzzle's prices.

use super::one_phase::{is_enough, position};
use super::worked::Worked;
use crate::tools::common::random::Random;
use crate::tools::parts::prover::{helpers::meter::Meter, rules::corner_puzzle::CornerPuzzle};

#[test]
fn the_worked_position_has_its_price() {
	let worked = Worked::under("The corner puzzle");
	let mut puzzle = CornerPuzzle::new(3, 3, Meter::default());
	let price = puzzle.of_floor(&worked.warehouse, &worked.floors[0], [false; 2], 9);
	assert!(price == worked.price && worked.is_exact(), "{price}");
}

#[test]
fn corner_puzzles_have_their_prices() {
	for (places, price) in [
		(&[(0, 1), (0, 2), (1, 1)][..], 0),
		// The blocker slides inward for nothing, or has to be carried off the edge.
		(&[(1, 3), (0, 3), (1, 2)], 0),
		(&[(0, 4), (0, 3)], 1),
		(&[(0, 2), (0, 1)], 2),
		(&[(1, 1), (0, 1), (1, 0)], 3),
	] {
		assert_eq!(
			CornerPuzzle::new(6, 6, Meter::default()).price(places.iter().copied(), 9),
			price,
			"{places:?}"
		);
	}
}

#[test]
fn the_puzzle_never_passes_the_exhaustive_price() {
	let mut random = Random(42);
	let mut tight = 0;
	for _ in 0..300 {
		let mut places: Vec<(usize, usize)> = (1..12).map(|nth| (nth / 4, nth % 4)).collect();
		random.shuffle(&mut places);
		let places = &places[..3 + random.below(3)];
		let price = CornerPuzzle::new(4, 4, Meter::default()).price(places.iter().copied(), 9);
		let [forklift, _] = position(4, 4, places);
		assert!(price == 0 || !is_enough(&forklift, price - 1), "under {price}: {places:?}");
		tight += (price > 0 && is_enough(&forklift, price)) as usize;
	}
	assert!(tight > 60, "{tight}");
}
