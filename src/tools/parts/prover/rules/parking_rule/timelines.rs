//! When each edge can be open, while a few *tracked* shipments near the entrance are retrieved.
//!
//! This is the corner puzzle of one phase again, but it asks more than the price. A shipment that
//! stands or is parked on an edge shuts in those that the edge keeps behind it. The tracked
//! shipments' dues cut the phase into *spells*, and a timeline says what is open in each.

use crate::tools::parts::prover::helpers::bitboard::{
	self, around, flood, has, rectangle, square, Board, Carry, Square, ENTRANCE,
};
use crate::tools::parts::prover::{helpers::memo::Memo, helpers::meter::Meter, Price};
use std::rc::Rc;

/// Shipments are tracked in this many rows and columns, if the rectangle from the entrance to them
/// has at most `MAX_AREA` cells. That is the *zone*.
const ZONE_SIDE: usize = 4;
const MAX_AREA: usize = 12;
/// The board has two more, so that a forklift on its rim can set down outside the zone for free.
const BOARD_SIDE: usize = ZONE_SIDE + 2;
pub const MAX_TRACKED: usize = 6;
/// The most answers that are remembered, at about 100 bytes each.
const MAX_KNOWN: usize = 400_000;
/// The work of one position.
const POSITION_WORK: u64 = 12;

/// By edge: its squares, and its first and second one.
const EDGES: [Board; 2] = [rectangle(1, BOARD_SIDE) - 1, rectangle(BOARD_SIDE, 1) - 1];
const FIRSTS: [Square; 2] = [square(0, 1), square(1, 0)];
const SECONDS: [Square; 2] = [square(0, 2), square(2, 0)];
/// In place of a square: the shipment was set down outside the zone, and only its due remains.
const GONE: Square = 127;
/// Added to a square on an edge, if a kept shipment may be in front of it. Then it shuts nothing
/// in.
const LEAKY: Square = 128;

/// What is open in each spell, the first one lowest. A bit that is set never makes a game dearer.
#[derive(Clone, Copy, PartialEq)]
pub struct Timeline(u32);

const SPELL_BITS: usize = 4;
/// By edge: it is open at some moment of the spell; it is, no later than the other edge is.
const OPEN: [u32; 2] = [1, 2];
const OPEN_FIRST: [u32; 2] = [4, 8];

impl Timeline {
	pub const ALL_OPEN: Timeline = Timeline(u32::MAX);

	pub fn covers(self, other: Timeline) -> bool {
		other.0 & !self.0 == 0
	}

	fn has(self, spell: usize, bit: u32) -> bool {
		self.0 >> (SPELL_BITS * spell) & bit != 0
	}

	pub fn is_open(self, spell: usize, edge: usize) -> bool {
		self.has(spell, OPEN[edge])
	}

	/// The edge that shuts for the rest of `spell` before the other one opens, if there is one.
	pub fn first_of_two(self, spell: usize) -> Option<usize> {
		let is_first = |edge: usize| self.has(spell, OPEN_FIRST[edge]);
		(0..2).find(|&edge| is_first(edge) && !is_first(1 - edge))
	}

	/// This timeline, after one more spell in which nothing is open.
	fn delayed(self) -> Timeline {
		Timeline(self.0 << SPELL_BITS)
	}

	/// This timeline, after a moment at which these edges are open.
	fn after(self, is_open: [bool; 2]) -> Timeline {
		let mut bits = self.0;
		for edge in (0..2).filter(|&edge| is_open[edge]) {
			let has_other = is_open[1 - edge] || self.is_open(0, 1 - edge);
			bits |= OPEN[edge] | (OPEN_FIRST[edge] * has_other as u32);
		}
		Timeline(bits)
	}
}

pub struct Timelines {
	grid: Board,
	zone: Board,
	/// The zone's rows and columns, the nearest first.
	pub places: Vec<(usize, usize)>,
	known: Memo<u128, Rc<[Timeline]>>,
	meter: Meter,
}

fn occupied(shipments: impl Iterator<Item = Square>) -> Board {
	bitboard::of(shipments.filter(|&square| square != GONE).map(|square| square & !LEAKY))
}

impl Timelines {
	pub fn new(rows: usize, cols: usize, meter: Meter) -> Timelines {
		let area = |&(row, col): &(usize, usize)| (row + 1) * (col + 1);
		let near = bitboard::squares(rectangle(rows.min(ZONE_SIDE), cols.min(ZONE_SIDE)));
		let mut places: Vec<(usize, usize)> = near.map(bitboard::place).collect();
		places.retain(|place| area(place) <= MAX_AREA);
		places.sort_by_key(area);
		let zone = bitboard::of(places.iter().map(|&(row, col)| square(row, col)));
		let grid = rectangle(rows.min(BOARD_SIDE), cols.min(BOARD_SIDE));
		Timelines { grid, zone, places, known: Memo::new(MAX_KNOWN), meter }
	}

	/// One of these covers the timeline of any retrieval, within `budget`, of the shipments in
	/// these `places` of the zone, in this order. The forklift starts in `row` and `col`.
	pub fn within(
		&mut self, places: &[(usize, usize)], (row, col): (usize, usize), budget: Price,
	) -> Rc<[Timeline]> {
		let shipments: Vec<Square> = places.iter().map(|&(row, col)| square(row, col)).collect();
		self.solve(&shipments, square(row.min(BOARD_SIDE - 1), col.min(BOARD_SIDE - 1)), budget)
	}

	/// Each call goes down by a shipment, a price or a move inward, so the recursion is shallow.
	fn solve(&mut self, shipments: &[Square], at: Square, budget: Price) -> Rc<[Timeline]> {
		self.meter.add(POSITION_WORK);
		let open = self.grid & !occupied(shipments.iter().copied());
		if open == self.grid || self.meter.is_spent() {
			return Rc::new([Timeline::ALL_OPEN]);
		}
		let region = flood(1 << at, open, around);
		let key = bitboard::key(shipments, region, budget);
		if let Some(best) = self.known.get(&key) {
			return best;
		}
		let is_home = has(region, ENTRANCE);
		let shutting = occupied(shipments.iter().copied().filter(|square| square & LEAKY == 0));
		let is_open = EDGES.map(|edge| is_home && shutting & edge == 0);
		let mut best: Vec<Timeline> = Vec::new();
		// Says whether nothing better can come.
		let mut offer = |later: Timeline| {
			let timeline = later.after(is_open);
			if !best.iter().any(|known| known.covers(timeline)) {
				best.retain(|&known| !timeline.covers(known));
				best.push(timeline);
			}
			timeline == Timeline::ALL_OPEN
		};
		let _ = (0..shipments.len()).any(|index| match shipments[index] {
			GONE if index == 0 && is_home => self.hand_out(shipments, budget, &mut offer),
			GONE => false,
			_ => self.relocate(shipments, index, [region, open], budget, &mut offer),
		});
		let best: Rc<[Timeline]> = best.into();
		if !self.meter.is_spent() {
			self.known.insert(key, best.clone());
		}
		best
	}

	/// Offers what can follow each carry of shipment `index`.
	fn relocate(
		&mut self, shipments: &[Square], index: usize, [region, open]: [Board; 2], budget: Price,
		mut offer: impl FnMut(Timeline) -> bool,
	) -> bool {
		// After one kind of lift, set-downs outside the zone differ only in what they leave to
		// spend.
		let mut most_left: [Price; 2] = [-1; 2];
		bitboard::any_carry(shipments[index] & !LEAKY, region, open, budget, |carry| {
			if carry.parking.map_or(false, |square| !has(self.zone, square)) {
				let most = &mut most_left[carry.is_wrong_lift as usize];
				if carry.left <= *most {
					return false;
				}
				*most = carry.left;
			}
			let next = &mut [GONE; MAX_TRACKED][..shipments.len()];
			next.copy_from_slice(shipments);
			self.play(next, index, carry, open);
			match carry.parking {
				None => index == 0 && self.hand_out(next, carry.left, &mut offer),
				Some(_) => self.solve(next, carry.stand, carry.left).iter().any(|&it| offer(it)),
			}
		})
	}

	/// Offers what can follow once the first shipment is handed out.
	fn hand_out(
		&mut self, shipments: &[Square], budget: Price, mut offer: impl FnMut(Timeline) -> bool,
	) -> bool {
		self.solve(&shipments[1..], ENTRANCE, budget).iter().any(|later| offer(later.delayed()))
	}

	/// Carries shipment `index`, and marks those that a kept shipment may now be in front of.
	fn play(&self, shipments: &mut [Square], index: usize, carry: Carry, open: Board) {
		let origin = shipments[index];
		let parking = carry.parking.filter(|&square| has(self.zone, square));
		shipments[index] = parking.unwrap_or(GONE);
		for (edge, other) in [(0, 1), (1, 0)] {
			if let Some(parking) = parking.filter(|&square| has(EDGES[edge], square)) {
				// With both first cells full, nothing is handed out before a wrong-way lift of one.
				let is_sealed = !has(open, FIRSTS[other]) && origin != FIRSTS[other];
				let is_foremost = parking == FIRSTS[edge]
					|| parking == SECONDS[edge] && (carry.stand == FIRSTS[edge] || is_sealed);
				shipments[index] |= LEAKY * !is_foremost as Square;
			}
			if carry.is_wrong_lift && origin == FIRSTS[other] {
				let unsealed = shipments.iter_mut().filter(|square| **square == SECONDS[edge]);
				unsealed.for_each(|square| *square |= LEAKY);
			}
		}
	}
}
