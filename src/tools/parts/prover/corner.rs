//! What the assigned shipments near the entrance must still cost in one phase.
//!
//! Take any retrieval, delete all but some shipments, and let empty driving be free. What remains
//! retrieves those shipments in order, and pays just what was paid for handling them. So the
//! optimum of this small puzzle is a lower bound on that. It is solved exactly, on bit boards.

use super::{Price, WRONG_REACH};
use std::collections::HashMap;

/// A set of squares: bit `row * BOARD + col`.
type Board = u128;
type Square = u8;

/// The highest price that a puzzle is tried at. The next one stands for all above it.
const MAX_PRICE: Price = 4;
/// Shipments start in this many rows and columns.
pub const WINDOW: usize = 6;
/// Room for the window, for every outward step that can be paid, and for driving round.
const BOARD: usize = WINDOW + MAX_PRICE as usize + 1;
/// A puzzle keeps at most this many shipments, which fit in its key.
const MAX_SHIPMENTS: usize = 12;
/// A blocked shipment counts if the rectangle from the entrance to it has at most this many cells.
const MAX_AREA: usize = 16;
/// The most answers that are remembered, at about 100 bytes each.
const MAX_KNOWN: usize = 3_000_000;
const ENTRANCE: Square = 0;

pub struct Corner {
	grid: Board,
	/// The grid without its first column, and without the board's last.
	has_west: Board,
	has_east: Board,
	known: HashMap<u128, bool>,
	/// Positions looked at so far, and the count at which every puzzle passes as solved.
	pub work: u64,
	pub max_work: u64,
}

fn board(squares: &[Square]) -> Board {
	squares.iter().fold(0, |board, square| board | 1 << square)
}

fn squares(mut board: Board) -> impl Iterator<Item = Square> {
	std::iter::from_fn(move || {
		let square = (board != 0).then(|| board.trailing_zeros() as Square)?;
		board &= board - 1;
		Some(square)
	})
}

fn rectangle(rows: usize, cols: usize) -> Board {
	(0..rows).fold(0, |board, row| board | ((1 << cols) - 1) << (row * BOARD))
}

/// Grows `start` by `step` through the `open` squares, as far as that goes.
fn flood(start: Board, open: Board, step: impl Fn(Board) -> Board) -> Board {
	let mut reached = start;
	loop {
		let grown = reached | step(reached) & open;
		if grown == reached {
			return reached;
		}
		reached = grown;
	}
}

impl Corner {
	pub fn new(rows: usize, cols: usize) -> Corner {
		let has_east = rectangle(BOARD, BOARD - 1);
		let grid = rectangle(rows.min(BOARD), cols.min(BOARD));
		Corner {
			grid,
			has_west: has_east << 1,
			has_east,
			known: HashMap::new(),
			work: 0,
			max_work: u64::MAX,
		}
	}

	fn inward(&self, board: Board) -> Board {
		board >> BOARD | (board & self.has_west) >> 1
	}

	fn outward(&self, board: Board) -> Board {
		(board << BOARD | (board & self.has_east) << 1) & self.grid
	}

	/// Whether the shipment on `square` can be lifted and carried to the entrance for nothing.
	fn is_free(&self, square: Square, open: Board) -> bool {
		square != ENTRANCE
			&& flood(1 << square, open, |board| self.inward(board)) & 1 << ENTRANCE != 0
	}

	/// A lower bound on the price of retrieving shipments from these rows and columns of the
	/// window, in this order, with the forklift at the entrance. It is sought up to `enough`.
	pub fn price(&mut self, places: impl Iterator<Item = (usize, usize)>, enough: Price) -> Price {
		let mut shipments: Vec<Square> =
			places.map(|(row, col)| (row * BOARD + col) as Square).collect();
		// Only the blocked shipments, and those that could be in their way, are worth keeping.
		let mut open = self.grid & !board(&shipments);
		let mut involved: Board = 0;
		let all = !open;
		for &square in &shipments {
			let (rows, cols) = (square as usize / BOARD + 1, square as usize % BOARD + 1);
			if rows * cols <= MAX_AREA && !self.is_free(square, open) {
				let wider = involved | rectangle(rows, cols) & all;
				if wider.count_ones() as usize <= MAX_SHIPMENTS {
					involved = wider;
				}
			}
			open |= 1 << square;
		}
		shipments.retain(|square| involved >> square & 1 != 0);
		let end = enough.min(MAX_PRICE + 1);
		(0..end).find(|&price| self.is_solvable(&mut shipments, ENTRANCE, price)).unwrap_or(end)
	}

	/// Each call goes down by a shipment, a price or a move inward, so the recursion is shallow.
	fn is_solvable(&mut self, mut shipments: &mut [Square], at: Square, budget: Price) -> bool {
		self.work += 1;
		let mut open = self.grid & !board(shipments);
		let around = |board| self.inward(board) | self.outward(board);
		let mut region = flood(1 << at, open, around);
		// Handing out a shipment for nothing, at once, is never a mistake.
		while region & 1 << ENTRANCE != 0
			&& shipments.first().map_or(false, |&due| self.is_free(due, open))
		{
			open |= 1 << shipments[0];
			region = flood(region, open, around);
			shipments = &mut shipments[1..];
		}
		if shipments.is_empty() || self.work > self.max_work {
			return true;
		}
		let header = [1, budget as u8, region.trailing_zeros() as u8];
		let key = header.iter().chain(&*shipments).fold(0, |key, &byte| key << 8 | byte as u128);
		if let Some(&answer) = self.known.get(&key) {
			return answer;
		}
		let answer = (0..shipments.len()).any(|index| {
			let square = shipments[index];
			let sides = [(self.inward(1 << square), 0), (self.outward(1 << square), WRONG_REACH)];
			sides.into_iter().any(|(stands, price)| {
				self.carry(shipments, index, stands & region, open | 1 << square, budget - price)
			})
		});
		if self.known.len() < MAX_KNOWN {
			self.known.insert(key, answer);
		}
		answer
	}

	/// Tries all that can follow the lift of shipment `index` from one of the `stands`.
	fn carry(
		&mut self, shipments: &mut [Square], index: usize, mut stands: Board, open: Board,
		budget: Price,
	) -> bool {
		let mut tried: Board = 0;
		for left in (0..=budget).rev() {
			stands = flood(stands, open, |board| self.inward(board));
			for stand in squares(stands & !tried) {
				if index == 0
					&& stand == ENTRANCE
					&& self.is_solvable(&mut shipments[1..], stand, left)
				{
					return true;
				}
				let sides = [
					(self.inward(1 << stand), left),
					(self.outward(1 << stand), left - WRONG_REACH),
				];
				for (parkings, left) in sides.into_iter().filter(|&(_, left)| left >= 0) {
					for parking in squares(parkings & open) {
						let origin = std::mem::replace(&mut shipments[index], parking);
						let is_solved = self.is_solvable(shipments, stand, left);
						shipments[index] = origin;
						if is_solved {
							return true;
						}
					}
				}
			}
			tried = stands;
			stands |= self.outward(stands) & open;
		}
		false
	}
}
