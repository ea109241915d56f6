use super::orders::{every_order, judge_sizes, structured, KINDS};
use super::{lengths, mean_score, refereed};
use crate::forklift::Forklift;
use crate::input::Case;
use crate::safety_net;
use crate::tools::common::random::Random;
use crate::tools::parts::generator::{self, draw};
use crate::warehouse::{is_unassigned, Due, Turn, Warehouse, EMPTY};

#[test]
fn every_order_on_tiny_grids_is_legal_without_search() {
	for (rows, cols, orders) in [(2, 2, 6), (2, 3, 120), (3, 2, 120), (2, 4, 5040)] {
		assert_eq!(lengths(&every_order(rows, cols), 0).len(), orders);
	}
}

#[test]
fn every_judge_size_is_legal_without_search() {
	let mut random = Random(3);
	for (rows, cols) in judge_sizes() {
		let mut cases: Vec<Case> =
			(0..KINDS).map(|kind| structured(kind, rows, cols, &mut random)).collect();
		cases.push(generator::case(&mut random, Some(rows), Some(cols)));
		assert!(lengths(&cases, 0).iter().all(|&length| length < 100_000), "{rows}x{cols}");
	}
}

#[test]
fn the_extreme_sizes_are_legal_without_search() {
	let mut random = Random(4);
	let cases = [(2, 64), (64, 2), (64, 64)]
		.map(|(rows, cols)| generator::case(&mut random, Some(rows), Some(cols)));
	let score = mean_score(&cases, 0);
	assert!(score < 35.0, "{score}");
}

#[test]
fn the_largest_judge_size_scores_below_30_without_search() {
	let score = mean_score(&draw(5, 10, Some(20), Some(20)), 0);
	assert!(score < 30.0, "{score}");
}

#[test]
fn orders_in_batches_leave_the_net_room_to_park() {
	let mut cases = draw(7, 12, Some(18), Some(18));
	for (case, batches) in cases.iter_mut().zip([2, 3, 4].into_iter().cycle()) {
		case.arrivals.sort_by_key(|shipment| shipment * batches / (18 * 18));
	}
	let score = mean_score(&cases, 0);
	assert!(score < 35.0, "{score}");
}

/// Shipment 1 is at the far end of the north edge, and an empty way leads to it round the next row.
#[test]
fn the_net_goes_round_a_long_row_of_blockers() {
	let warehouse = Warehouse::new(&Case { rows: 3, cols: 12, arrivals: (1..36).collect() });
	let (entrance, stride) = (warehouse.entrance, warehouse.stride);
	let mut forklifts = Forklift::pair(warehouse.clone());
	let floor = &mut forklifts[1].floor;
	floor[entrance + 2 * stride..][..12].fill(EMPTY);
	(floor[entrance + stride], floor[entrance + stride + 11]) = (EMPTY, EMPTY);
	(1..).zip(warehouse.edges[0].iter().rev()).for_each(|(due, &cell)| floor[cell] = due);
	safety_net::play(&mut forklifts, &Turn { other_due: None, ..warehouse.turns[1] });
	let (wanted, door) = (entrance as u16 + 11, entrance as u16);
	assert_eq!(forklifts[1].log, [[wanted + stride as u16, wanted], [door, door]]);
}

/// The net also repairs the beam's layouts, so it has to cope with any. The worst has the first
/// due deepest.
#[test]
fn any_layout_can_be_emptied() {
	let mut random = Random(6);
	for (rows, cols) in [(2, 2), (2, 9), (9, 2), (5, 7), (20, 20)] {
		for shuffled in [false, true] {
			let case = structured(1, rows, cols, &mut random);
			let warehouse = Warehouse::new(&case);
			let mut floor = warehouse.full.clone();
			let mut cells: Vec<usize> =
				(0..floor.len()).filter(|&cell| is_unassigned(floor[cell])).collect();
			cells.sort_by_key(|&cell| -warehouse.depth(cell));
			if shuffled {
				random.shuffle(&mut cells);
			}
			(1..).zip(cells).for_each(|(due, cell): (Due, usize)| floor[cell] = due);
			let mut forklifts = Forklift::pair(warehouse.clone());
			forklifts.iter_mut().for_each(|forklift| forklift.floor = floor.clone());
			for turn in &warehouse.turns {
				safety_net::play(&mut forklifts, &Turn { other_due: None, ..*turn });
			}
			refereed(&case, &forklifts);
		}
	}
}
