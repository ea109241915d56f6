use crate::estimate::{unpack, Network};
use crate::forklift::Forklift;
use crate::input::Case;
use crate::lanes::{splat, Lanes, BATCH};
use crate::moves::{Account, Move, State};
use crate::rating::{rate, rate_in};
use crate::survey::{survey, INPUTS};
use crate::tools::common::random::Random;
use crate::tools::parts::generator;
use crate::tools::parts::learner::packing::pack;
use crate::tuning::{CRAMP, GUESSES, WEIGHTS};
use crate::warehouse::{is_unassigned, Cell, Due, Warehouse, WALL};
use std::array::from_fn;
use std::collections::VecDeque;

/// The cells in which a forklift can stand at `time`, driving outward.
fn plain_search(warehouse: &Warehouse, floor: &[Due], time: Due) -> Vec<bool> {
	let mut reached = vec![false; floor.len()];
	let mut queue = VecDeque::from([warehouse.entrance]);
	while let Some(cell) = queue.pop_front() {
		if !reached[cell] && floor[cell] <= time {
			reached[cell] = true;
			queue.extend([cell + 1, cell + warehouse.stride]);
		}
	}
	reached
}

/// The first input after those of the turn. Each guess has four from there: the wait first, the cramp last.
const FIRST_WAIT: usize = 5;

#[test]
fn misses_match_a_plain_search_on_random_layouts() {
	let mut random = Random(14);
	for _ in 0..20 {
		let (rows, cols) = (2 + random.below(6), 2 + random.below(6));
		let warehouse = &Warehouse::new(&generator::case(&mut random, Some(rows), Some(cols)));
		let cells: Vec<Cell> =
			(0..warehouse.full.len()).filter(|&cell| is_unassigned(warehouse.full[cell])).collect();
		let mut floors: Vec<Lanes<()>> = warehouse.full.iter().map(|&due| splat(due)).collect();
		for &cell in &cells {
			floors[cell].0 = from_fn(|_| from_fn(|_| random.below(rows * cols) as Due));
		}
		let (inputs, _) = survey(warehouse, &floors, [0; 2]);
		for (phase, lane) in (0..2 * BATCH).map(|index| (index / BATCH, index % BATCH)) {
			let floor: Vec<Due> = floors.iter().map(|it| it.0[phase][lane]).collect();
			let is_missed = |&&cell: &&Cell| {
				let reached = plain_search(warehouse, &floor, floor[cell] - 1);
				floor[cell] > 0 && !reached[cell - 1] && !reached[cell - warehouse.stride]
			};
			let places = cells.iter().filter(is_missed).map(|&cell| warehouse.places[cell]);
			let cramp: i16 = places.filter_map(|[row, col]| CRAMP.checked_div(row * col)).sum();
			for guess in 0..GUESSES {
				let measured = inputs[FIRST_WAIT + 4 * guess + 3][phase * BATCH + lane];
				assert_eq!(measured, 2.0 * cramp as f32 / CRAMP as f32);
			}
		}
	}
}

#[test]
fn the_shortest_wait_in_a_full_warehouse_is_a_trip_for_each_cell_in_the_way() {
	for side in [2, 6, 20] {
		let warehouse = Warehouse::new(&generator::case(&mut Random(0), Some(side), Some(side)));
		let floors: Vec<Lanes<()>> = warehouse.full.iter().map(|&due| splat(due)).collect();
		let (inputs, _) = survey(&warehouse, &floors, [0; 2]);
		let count = warehouse.count as f32;
		let mean = (side * side * (side - 1)) as f32 / count - 1.0;
		let root = inputs[FIRST_WAIT + 4 * (GUESSES - 1)][0];
		let measured = root * root * warehouse.lap;
		assert!((measured - mean).abs() < 0.02 * mean, "{measured} for {mean}");
	}
}

/// Fixed work gives the same plans everywhere only if this holds to the bit.
#[test]
fn a_move_gets_one_rating_in_any_batch_and_on_any_processor() {
	let network = unpack(WEIGHTS);
	let ratings = |moves: &[Move]| -> Vec<(i32, u32)> {
		moves.iter().map(|it| (it.account.debt, it.account.estimate.to_bits())).collect()
	};
	for case in generator::draw(16, 4, None, Some(9)) {
		let warehouse = Warehouse::new(&case);
		let mut beam = super::beam(&warehouse, 3);
		let mut states = vec![State::new(Forklift::pair(warehouse.clone()), Account::default(), 0)];
		for turn in &warehouse.turns {
			let mut moves: Vec<Move> = states.iter().flat_map(|state| state.trips(turn)).collect();
			let mut alone = moves.clone();
			moves.chunks_mut(BATCH).for_each(|batch| rate(batch, turn.after, &network));
			alone.chunks_mut(1).for_each(|batch| rate_in::<()>(batch, turn.after, &network));
			assert_eq!(ratings(&moves), ratings(&alone));
			states = beam.advance(states, turn);
		}
	}
}

#[test]
fn a_chain_is_the_longest_that_rises_in_both_phases() {
	// Reversed, the arrivals are 2 4 1 5 3 7 6: the longest rising chain has four, 2 4 5 7.
	let warehouse = Warehouse::new(&Case { rows: 2, cols: 4, arrivals: vec![6, 7, 3, 5, 1, 4, 2] });
	for (first, second, chain) in
		[(0, 0, 4), (1, 0, 3), (0, 4, 2), (6, 6, 0), (WALL, 0, 0), (0, WALL, 0)]
	{
		assert_eq!(warehouse.chain(first, second), chain);
	}
}

#[test]
fn packed_weights_give_the_same_units() {
	let mut random = Random(15);
	let network: Network = from_fn(|_| from_fn(|_| 6.0 * random.fraction() - 3.0));
	for (unit, unpacked) in network.iter().zip(unpack(&pack(&network))) {
		assert_eq!(unit[INPUTS].signum(), unpacked[INPUTS].signum());
		for input in 0..INPUTS {
			let exact = unit[input] * unit[INPUTS];
			let error = exact - unpacked[input] * unpacked[INPUTS];
			assert!(error.abs() < 0.07 * exact.abs().sqrt() + 0.002, "{error} on {exact}");
		}
	}
}
