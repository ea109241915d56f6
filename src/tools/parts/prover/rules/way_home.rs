//! The way home: what a forklift in mid-trip must pay to get back to the entrance.
//!
//! It can dig outward anywhere, but go inward only through empty cells, unless it lifts to the
//! north or west.

use crate::tools::parts::prover::{Price, WRONG_REACH};
use crate::warehouse::{is_unassigned, Cell, Due, Warehouse, EMPTY, WALL};
use std::collections::VecDeque;

/// The price of getting from `at` back to the entrance. An edge that is `without` loses its
/// assigned shipments, and a `lacking` one its others. Takes O(N).
pub fn price(
	warehouse: &Warehouse, floor: &[Due], at: Cell, without: [bool; 2], lacking: [bool; 2],
) -> Price {
	let is_open = |cell: Cell| {
		let ignored = if is_unassigned(floor[cell]) { lacking } else { without };
		let [row, col] = warehouse.places[cell];
		let is_lost = row == 0 && col > 0 && ignored[0] || col == 0 && row > 0 && ignored[1];
		floor[cell] == EMPTY || is_lost
	};
	// Where an edge is paid for, a second lift may be the one that pays its anchor's extra.
	let max_lifts = if without == [false; 2] { Price::MAX } else { 1 };
	let mut is_reached = vec![false; floor.len()];
	let mut queue = VecDeque::from([(at, 0)]);
	loop {
		let (cell, lifts) = queue.pop_front().expect("a way");
		if cell == warehouse.entrance || lifts == max_lifts {
			return WRONG_REACH * lifts;
		}
		if floor[cell] == WALL || std::mem::replace(&mut is_reached[cell], true) {
			continue;
		}
		for next in warehouse.neighbours(cell).into_iter().rev() {
			if next > cell || is_open(next) {
				queue.push_front((next, lifts));
			} else {
				queue.push_back((next, lifts + 1));
			}
		}
	}
}
