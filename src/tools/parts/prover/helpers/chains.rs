//! The longest chains of unassigned shipments that an edge can keep.

use super::{memo::Memo, meter::Meter};
use crate::tools::parts::prover::Price;
use crate::warehouse::{Due, Warehouse, WALL};

/// The most answers that are remembered, at about 150 bytes each.
const MAX_KNOWN: usize = 100_000;

/// In one phase, an edge can keep nothing that is due after the first trip, up to the second.
pub type Gap = (Due, Due);

/// Where a chain may run: for each phase, after one due and outside some gaps.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Range {
	pub after: [Due; 2],
	pub gaps: [Vec<Gap>; 2],
}

pub fn is_in(gaps: &[Gap], due: Due) -> bool {
	gaps.iter().any(|&(start, end)| start < due && due <= end)
}

pub struct Chains<'a> {
	warehouse: &'a Warehouse,
	/// Each shipment's dues, in the order of the first phase.
	dues: Vec<[Due; 2]>,
	known: Memo<Range, usize>,
	meter: Meter,
}

impl<'a> Chains<'a> {
	pub fn new(warehouse: &'a Warehouse, meter: Meter) -> Self {
		let mut dues = vec![[WALL; 2]; warehouse.count];
		for turn in &warehouse.turns {
			if let Some(other) = turn.other_due {
				let both = if turn.phase == 0 { [turn.due, other] } else { [other, turn.due] };
				dues[both[0] as usize - 1] = both;
			}
		}
		Chains { warehouse, dues, known: Memo::new(MAX_KNOWN), meter }
	}

	/// How many of an edge's `vacant` cells no chain in `range` can fill.
	pub fn lack(&mut self, vacant: usize, range: Range) -> Price {
		match vacant {
			0 => 0,
			_ => vacant.saturating_sub(self.longest(range)) as Price,
		}
	}

	/// The length of the longest chain in `range`. With gaps, a new range takes O(N log N).
	fn longest(&mut self, mut range: Range) -> usize {
		let after = range.after;
		for (gaps, after) in range.gaps.iter_mut().zip(after) {
			gaps.retain(|&(start, end)| start.max(after) < end);
		}
		if range.gaps.iter().all(Vec::is_empty) {
			return self.warehouse.chain(after[0], after[1]) as usize;
		}
		if let Some(length) = self.known.get(&range) {
			return length;
		}
		// Patience sorting: pile n has the earliest second due that ends a chain of n + 1.
		let mut piles: Vec<Due> = Vec::new();
		for &[first, second] in &self.dues[after[0] as usize..] {
			if second > after[1] && !is_in(&range.gaps[0], first) && !is_in(&range.gaps[1], second)
			{
				match piles.partition_point(|&top| top < second) {
					pile if pile < piles.len() => piles[pile] = second,
					_ => piles.push(second),
				}
			}
		}
		self.meter.add(self.dues.len() as u64);
		self.known.insert(range, piles.len());
		piles.len()
	}
}
