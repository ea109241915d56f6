//! The corner puzzle's prices.

use crate::tools::parts::prover::{helpers::meter::Meter, rules::corner_puzzle::CornerPuzzle};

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
