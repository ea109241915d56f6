//! Orders to test on.

use crate::input::Case;
use crate::tools::common::random::Random;

pub const KINDS: usize = 9;

/// One of the `KINDS` of structured order.
pub fn structured(kind: usize, rows: usize, cols: usize, random: &mut Random) -> Case {
	let count = rows * cols - 1;
	let mut arrivals: Vec<usize> = (1..=count).collect();
	match kind {
		0 => {}
		1 => arrivals.reverse(),
		// Nearly sorted; in batches; low half first; odd then even; from both ends.
		2 => arrivals.sort_by_cached_key(|shipment| shipment + random.below(8)),
		3 => arrivals.chunks_mut(cols).for_each(|batch| random.shuffle(batch)),
		4 => arrivals.chunks_mut(count / 2 + 1).for_each(|half| random.shuffle(half)),
		5 => arrivals.sort_by_key(|shipment| 1 - shipment % 2),
		6 => arrivals.sort_by_key(|&shipment| shipment.min(count + 1 - shipment)),
		// Ascending but for a last arrival of 1; random between 1 and the highest.
		7 => arrivals.rotate_left(1),
		_ => random.shuffle(&mut arrivals[1..count - 1]),
	}
	Case { rows, cols, arrivals }
}

pub fn every_order(rows: usize, cols: usize) -> Vec<Case> {
	let mut orders: Vec<Vec<usize>> = vec![vec![]];
	for shipment in 1..rows * cols {
		let longer = |order: Vec<usize>| {
			(0..shipment).map(move |at| [&order[..at], &[shipment], &order[at..]].concat())
		};
		orders = orders.into_iter().flat_map(longer).collect();
	}
	orders.into_iter().map(|arrivals| Case { rows, cols, arrivals }).collect()
}

pub fn judge_sizes() -> impl Iterator<Item = (usize, usize)> {
	(6..=20).flat_map(|rows| (6..=20).map(move |cols| (rows, cols)))
}
