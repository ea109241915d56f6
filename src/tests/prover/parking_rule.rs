//! The parking rule never asks for more than a game pays for its shipments.

use super::one_phase::{is_enough, position};
use super::worked::Worked;
use crate::forklift::{Forklift, WRONG_STEP};
use crate::tools::common::random::Random;
use crate::tools::parts::prover::rules::corner_puzzle::CornerPuzzle;
use crate::tools::parts::prover::rules::parking_rule::timelines::{Timeline, Timelines};
use crate::tools::parts::prover::{helpers::meter::Meter, rules::parking_rule::ParkingRule, Price};
use crate::{plan::write, tests::games, warehouse::Warehouse};

#[test]
fn the_worked_position_has_its_price() {
	let worked = Worked::under("The parking rule");
	let Worked { warehouse, floors: [floor, done], .. } = &worked;
	let mut rule = ParkingRule::new(warehouse, Meter::default());
	let at = [warehouse.entrance; 2];
	let price = (0..).find(|&slack| rule.allows([floor, done], [0; 2], at, slack)).unwrap();
	assert!(price == worked.price && worked.is_exact(), "{price}");
	let mut puzzle = CornerPuzzle::new(5, 4, Meter::default());
	assert_eq!(puzzle.of_floor(warehouse, floor, [false; 2], 9), price - 1);
}

/// The first assigned shipments in this list are tracked, so those of an edge are its innermost.
#[test]
fn the_zone_lists_each_edge_from_the_entrance_outward() {
	for (rows, cols) in [(2, 2), (2, 9), (4, 3), (9, 9)] {
		let [Forklift { warehouse, .. }, _] = position(rows, cols, &[]);
		let rule = ParkingRule::new(&warehouse, Meter::default());
		for edge in &warehouse.edges {
			let listed: Vec<_> = rule.zone().filter(|cell| edge.contains(cell)).collect();
			assert_eq!(listed, edge[..edge.len().min(3)]);
		}
	}
}

#[test]
fn the_rule_holds_on_random_games() {
	let mut random = Random(40);
	let mut tight = 0;
	for round in 0..2400 {
		let (case, forklifts) = match round % 8 {
			0 => games::invent(2 + random.below(2), 2 + random.below(5), &mut random),
			_ => games::invent_swaps(2 + random.below(5), 2 + random.below(5), &mut random),
		};
		let warehouse = Warehouse::new(&case);
		let mut parking_rule = ParkingRule::new(&warehouse, Meter::default());
		for position in games::follow(&warehouse, &write(&case, forklifts).0).positions {
			let (floors, made) = (&position.floors, position.made);
			let mut at = [warehouse.entrance; 2];
			position.away.into_iter().for_each(|(phase, cell)| at[phase] = cell);
			let mut allows = |slack| parking_rule.allows([&floors[0], &floors[1]], made, at, slack);
			let paid = position.handling / WRONG_STEP;
			assert!(allows(paid), "{position:?}");
			tight += (paid > 0 && !allows(paid - 1)) as usize;
		}
	}
	assert!(tight > 2000, "{tight}");
}

/// A phase that has only the shipments in these `places` left, in this order, and the rule's price.
fn priced(rows: usize, cols: usize, places: &[(usize, usize)]) -> (Forklift, Price) {
	let [forklift, done] = position(rows, cols, places);
	let warehouse = forklift.warehouse.clone();
	let mut parking_rule = ParkingRule::new(&warehouse, Meter::default());
	let (floors, at) = ([&forklift.floor[..], &done.floor], [warehouse.entrance; 2]);
	let price = (0..).find(|&slack| parking_rule.allows(floors, [0; 2], at, slack)).unwrap();
	(forklift, price)
}

/// Some shipments in the corner, and some further out on the edges, which the rule does not track.
#[test]
fn the_rule_never_passes_the_exhaustive_price_of_one_phase() {
	let mut random = Random(41);
	let (mut tight, mut loose) = (0, 0);
	for _ in 0..1500 {
		let (rows, cols) = [(5, 5), (3, 6), (6, 2)][random.below(3)];
		let is_taken = |place: &(usize, usize)| match *place {
			(0, 4..) | (4.., 0) => random.below(4) > 0,
			(row, col) => (1..=3).contains(&(row + col)) && random.below(3) == 0,
		};
		let grid = (0..rows * cols).map(|nth| (nth / cols, nth % cols));
		let mut places: Vec<(usize, usize)> = grid.filter(is_taken).collect();
		random.shuffle(&mut places);
		if let (forklift, price @ 1..=5) = priced(rows, cols, &places) {
			assert!(
				!is_enough(&forklift, price - 1),
				"{rows}x{cols} for under {price}: {places:?}"
			);
			*(if is_enough(&forklift, price) { &mut tight } else { &mut loose }) += 1;
		}
	}
	assert!(tight > 300 && tight > loose, "{tight} and {loose}");
}

/// The fourth shipment swaps once the first has left the north edge, just in time for the second.
#[test]
fn an_edge_may_shut_on_the_last_trip_of_a_spell() {
	let (forklift, price) = priced(6, 6, &[(0, 4), (2, 1), (4, 0), (1, 0), (1, 1)]);
	assert!(price == 2 && is_enough(&forklift, price), "{price}");
}

/// The rule does not follow the kept shipments, so it must allow that one has slid to the front.
#[test]
fn a_shipment_that_may_be_behind_a_kept_one_shuts_nothing_in() {
	// The last one pays a step, and is set down in the north edge's second cell.
	assert_eq!(priced(6, 6, &[(0, 4), (0, 5), (1, 1), (0, 3)]).1, 1);
	// A wrong-way lift from the north edge's first cell does the same for the west edge's second.
	assert_eq!(priced(6, 6, &[(0, 2), (0, 1), (5, 0), (2, 0), (1, 2)]).1, 2);
}

/// For each spell, `N` or `W` for an edge that is open alone, `NW` or `WN` for one after the other,
/// `both` or `none`.
fn describe(timeline: Timeline, spells: usize) -> String {
	let spell = |spell| match [0, 1].map(|edge| timeline.is_open(spell, edge)) {
		[true, true] => timeline.first_of_two(spell).map_or("both", |first| ["NW", "WN"][first]),
		[true, false] => "N",
		[false, true] => "W",
		[false, false] => "none",
	};
	(0..spells).map(spell).collect::<Vec<_>>().join(" ")
}

fn timelines(places: &[(usize, usize)], at: (usize, usize), budget: Price) -> Vec<String> {
	let all = Timelines::new(8, 8, Meter::default()).within(places, at, budget);
	let mut texts: Vec<String> = all.iter().map(|&it| describe(it, places.len())).collect();
	texts.sort();
	texts
}

#[test]
fn puzzles_have_their_timelines() {
	for (places, at, budget, expected) in [
		(&[(0, 1)][..], (0, 0), 1, &["W"][..]),
		// A swap opens its own edge, and shuts the other.
		(&[(0, 1)], (0, 0), 2, &["WN"]),
		(&[(0, 1)], (0, 0), 3, &["both"]),
		(&[(0, 2), (0, 1)], (0, 0), 1, &[]),
		// The forklift is shut out, until it lifts the first shipment from behind.
		(&[(1, 0), (0, 1)], (7, 7), 1, &[]),
		(&[(1, 0), (0, 1)], (7, 7), 2, &["none W"]),
		// The last shipment is in the way, and goes to the west edge's second cell.
		(&[(1, 3), (0, 1), (0, 2), (0, 3), (1, 2)], (0, 0), 0, &[]),
		(&[(1, 3), (0, 1), (0, 2), (0, 3), (1, 2)], (0, 0), 1, &["W none none none N"]),
	] {
		assert_eq!(timelines(places, at, budget), expected, "{places:?} for {budget}");
	}
}
