//! The true optimum for tiny grids, by a search over every state that the rules allow.

use super::{example, lengths, orders::every_order};
use crate::input::Case;
use std::collections::HashSet;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Position {
	floor: [u8; 9],
	at: u8,
	load: u8,
	taken: u8,
	handed: u8,
}

/// The positions one instruction on, each with that instruction's length.
fn successors(case: &Case, now: Position) -> Vec<(usize, Position)> {
	let (at, all_taken) = (now.at as usize, now.taken as usize == case.arrivals.len());
	let mut next = Vec::new();
	if at == 0 && now.load == 0 && !all_taken {
		next.push((
			1,
			Position { load: case.arrivals[now.taken as usize] as u8, taken: now.taken + 1, ..now },
		));
	}
	if at == 0 && all_taken && now.load == now.handed + 1 {
		next.push((1, Position { load: 0, handed: now.load, ..now }));
	}
	let apart = |cell: usize| {
		(cell / case.cols).abs_diff(at / case.cols) + (cell % case.cols).abs_diff(at % case.cols)
	};
	for cell in (0..case.rows * case.cols).filter(|&cell| apart(cell) == 1) {
		if now.floor[cell] == 0 {
			next.push((1, Position { at: cell as u8, ..now }));
		}
		if (now.floor[cell] == 0) != (now.load == 0) {
			let mut after = now;
			std::mem::swap(&mut after.floor[cell], &mut after.load);
			next.push((2, after));
		}
	}
	next
}

pub fn optimum(case: &Case) -> usize {
	let mut by_length = vec![Vec::new(); 200];
	let mut seen = HashSet::new();
	by_length[0].push(Position::default());
	for length in 0.. {
		while let Some(now) = by_length[length].pop() {
			if now.handed as usize == case.arrivals.len() {
				return length;
			}
			if seen.insert(now) {
				successors(case, now)
					.into_iter()
					.for_each(|(more, next)| by_length[length + more].push(next));
			}
		}
	}
	unreachable!()
}

#[test]
fn the_example_gets_its_optimum() {
	assert_eq!(optimum(&example()), 50);
	assert_eq!(lengths(&[example()], 1), [50]);
}

#[test]
fn tiny_grids_get_their_optimum() {
	for (rows, cols, known) in
		[(2, 2, vec![(22, 4)]), (2, 3, vec![(46, 85), (50, 11)]), (3, 2, vec![(46, 85), (50, 11)])]
	{
		let mut cases = every_order(rows, cols);
		cases.retain(|case| case.arrivals.last() != Some(&1));
		let optima: Vec<usize> = cases.iter().map(optimum).collect();
		for (length, count) in known {
			assert_eq!(optima.iter().filter(|&&optimum| optimum == length).count(), count);
		}
		assert_eq!(lengths(&cases, 1), optima, "{rows}x{cols}");
	}
}
