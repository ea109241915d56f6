//! The corner puzzle: what the assigned shipments near the entrance must still cost in one phase.
//!
//! Take any retrieval, delete all but some shipments, and let empty driving be free. What remains
//! retrieves those shipments in order, and pays just what was paid for handling them. So the
//! optimum of this small puzzle is a lower bound on that. It is solved exactly, on bit boards.

use crate::tools::parts::prover::helpers::bitboard::{
	self, around, flood, has, inward, rectangle, Board, Square, ENTRANCE, SIDE,
};
use crate::tools::parts::prover::{helpers::memo::Memo, helpers::meter::Meter, sides, Price};
use crate::warehouse::{Due, Warehouse, EMPTY};

/// The highest price that a puzzle is tried at. The next one stands for all above it.
const MAX_PRICE: Price = 4;
/// Shipments start in this many rows and columns. The board has room beyond them for every outward
/// step that can be paid, and for driving round.
const WINDOW: usize = SIDE - MAX_PRICE as usize - 1;
/// A puzzle keeps at most this many shipments, which fit in its key.
const MAX_SHIPMENTS: usize = 12;
/// A blocked shipment counts if the rectangle from the entrance to it has at most this many cells.
const MAX_AREA: usize = 16;
/// The most answers that are remembered, at about 40 bytes each.
const MAX_KNOWN: usize = 400_000;
/// The work of one position.
const POSITION_WORK: u64 = 40;

pub struct CornerPuzzle {
	grid: Board,
	known: Memo<u128, bool>,
	meter: Meter,
}

/// Whether the shipment on `square` can be lifted and carried to the entrance for nothing.
fn is_free(square: Square, open: Board) -> bool {
	square != ENTRANCE && has(flood(1 << square, open, inward), ENTRANCE)
}

impl CornerPuzzle {
	pub fn new(rows: usize, cols: usize, meter: Meter) -> CornerPuzzle {
		let grid = rectangle(rows.min(SIDE), cols.min(SIDE));
		CornerPuzzle { grid, known: Memo::new(MAX_KNOWN), meter }
	}

	/// The `price` of the assigned shipments in the window of one phase's `floor`, without those of
	/// the north or of the west edge if so asked.
	pub fn of_floor(
		&mut self, warehouse: &Warehouse, floor: &[Due], [no_north, no_west]: [bool; 2],
		enough: Price,
	) -> Price {
		let Warehouse { stride, entrance, .. } = *warehouse;
		let [cols, rows] = sides(warehouse);
		let mut assigned = Vec::new();
		for row in no_north as usize..rows.min(WINDOW) {
			for col in no_west as usize..cols.min(WINDOW) {
				let due = floor[entrance + row * stride + col];
				if due > EMPTY {
					assigned.push((due, (row, col)));
				}
			}
		}
		assigned.sort_unstable();
		self.price(assigned.into_iter().map(|(_, place)| place), enough)
	}

	/// A lower bound on the price of retrieving shipments from these rows and columns of the
	/// window, in this order, with the forklift at the entrance. It is sought up to `enough`.
	pub fn price(&mut self, places: impl Iterator<Item = (usize, usize)>, enough: Price) -> Price {
		let mut shipments: Vec<Square> =
			places.map(|(row, col)| bitboard::square(row, col)).collect();
		// Only the blocked shipments, and those that could be in their way, are worth keeping.
		let all = bitboard::of(shipments.iter().copied());
		let mut open = self.grid & !all;
		let mut involved: Board = 0;
		for &square in &shipments {
			let (row, col) = bitboard::place(square);
			if (row + 1) * (col + 1) <= MAX_AREA && !is_free(square, open) {
				let wider = involved | rectangle(row + 1, col + 1) & all;
				if wider.count_ones() as usize <= MAX_SHIPMENTS {
					involved = wider;
				}
			}
			open |= 1 << square;
		}
		shipments.retain(|&square| has(involved, square));
		let end = enough.min(MAX_PRICE + 1);
		(0..end).find(|&price| self.is_solvable(&mut shipments, ENTRANCE, price)).unwrap_or(end)
	}

	/// Each call goes down by a shipment, a price or a move inward, so the recursion is shallow.
	fn is_solvable(&mut self, mut shipments: &mut [Square], at: Square, budget: Price) -> bool {
		self.meter.add(POSITION_WORK);
		let mut open = self.grid & !bitboard::of(shipments.iter().copied());
		let mut region = flood(1 << at, open, around);
		// Handing out a shipment for nothing, at once, is never a mistake.
		while has(region, ENTRANCE) && shipments.first().map_or(false, |&due| is_free(due, open)) {
			open |= 1 << shipments[0];
			region = flood(region, open, around);
			shipments = &mut shipments[1..];
		}
		if shipments.is_empty() || self.meter.is_spent() {
			return true;
		}
		let key = bitboard::key(shipments, region, budget);
		if let Some(answer) = self.known.get(&key) {
			return answer;
		}
		let answer = (0..shipments.len()).any(|index| {
			let origin = shipments[index];
			bitboard::any_carry(origin, region, open, budget, |carry| match carry.parking {
				None => index == 0 && self.is_solvable(&mut shipments[1..], ENTRANCE, carry.left),
				Some(parking) => {
					shipments[index] = parking;
					let is_solved = self.is_solvable(shipments, carry.stand, carry.left);
					shipments[index] = origin;
					is_solved
				}
			})
		});
		if !self.meter.is_spent() {
			self.known.insert(key, answer);
		}
		answer
	}
}
