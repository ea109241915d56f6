//! The corner of the warehouse as a bit board, on which the puzzles are played.

use crate::tools::parts::prover::{Price, WRONG_REACH};

/// A set of squares: bit `row * SIDE + col`.
pub type Board = u128;
pub type Square = u8;

pub const SIDE: usize = 11;
pub const ENTRANCE: Square = 0;
const HAS_EAST: Board = rectangle(SIDE, SIDE - 1);
const HAS_WEST: Board = HAS_EAST << 1;

pub const fn square(row: usize, col: usize) -> Square {
	(row * SIDE + col) as Square
}

/// The row and the column.
pub fn place(square: Square) -> (usize, usize) {
	(square as usize / SIDE, square as usize % SIDE)
}

pub const fn rectangle(rows: usize, cols: usize) -> Board {
	match rows {
		0 => 0,
		_ => rectangle(rows - 1, cols) << SIDE | ((1 << cols) - 1),
	}
}

pub fn of(squares: impl Iterator<Item = Square>) -> Board {
	squares.fold(0, |board, square| board | 1 << square)
}

pub fn has(board: Board, square: Square) -> bool {
	board >> square & 1 != 0
}

pub fn squares(mut board: Board) -> impl Iterator<Item = Square> {
	std::iter::from_fn(move || {
		let square = (board != 0).then(|| board.trailing_zeros() as Square)?;
		board &= board - 1;
		Some(square)
	})
}

pub fn inward(board: Board) -> Board {
	board >> SIDE | (board & HAS_WEST) >> 1
}

fn outward(board: Board) -> Board {
	board << SIDE | (board & HAS_EAST) << 1
}

pub fn around(board: Board) -> Board {
	inward(board) | outward(board)
}

/// Grows `start` by `step` through the `open` squares, as far as that goes.
pub fn flood(start: Board, open: Board, step: impl Fn(Board) -> Board) -> Board {
	let mut reached = start;
	loop {
		let grown = reached | step(reached) & open;
		if grown == reached {
			return reached;
		}
		reached = grown;
	}
}

/// Names a puzzle of at most 13 `shipments`, with the forklift in `region`.
pub fn key(shipments: &[Square], region: Board, budget: Price) -> u128 {
	let header = [1, budget as u8, region.trailing_zeros() as u8];
	header.iter().chain(shipments).fold(0, |key, &byte| key << 8 | byte as u128)
}

/// A shipment's way from its lift until the forklift is rid of it.
#[derive(Clone, Copy)]
pub struct Carry {
	pub is_wrong_lift: bool,
	/// Where the forklift ends, and where it sets down. `None` hands out.
	pub stand: Square,
	pub parking: Option<Square>,
	/// What remains of the budget.
	pub left: Price,
}

/// Shows each carry of the shipment on `origin` that the budget allows, until `visit` says `true`.
/// The forklift is in `region`, and `open` has the empty squares.
pub fn any_carry(
	origin: Square, region: Board, open: Board, budget: Price, mut visit: impl FnMut(Carry) -> bool,
) -> bool {
	let open = open | 1 << origin;
	for (side, price) in [(inward(1 << origin), 0), (outward(1 << origin), WRONG_REACH)] {
		let (mut stands, mut tried): (Board, Board) = (side & region, 0);
		for left in (0..=budget - price).rev() {
			stands = flood(stands, open, inward);
			for stand in squares(stands & !tried) {
				let carry = Carry { is_wrong_lift: price > 0, stand, parking: None, left };
				if stand == ENTRANCE && visit(carry) {
					return true;
				}
				let sides = [(inward(1 << stand), left), (outward(1 << stand), left - WRONG_REACH)];
				for (side, left) in sides.into_iter().filter(|&(_, left)| left >= 0) {
					if squares(side & open)
						.any(|it| visit(Carry { parking: Some(it), left, ..carry }))
					{
						return true;
					}
				}
			}
			tried = stands;
			stands |= outward(stands) & open;
		}
	}
	false
}
