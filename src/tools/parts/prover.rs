//! Proves how short a plan can be at best.

pub mod audit;
mod board;
mod chains;
pub mod corner;
pub mod edges;
pub mod memo;
pub mod meter;
pub mod outlook;
pub mod proof;
pub mod search;

use crate::forklift;
use crate::warehouse::Warehouse;

/// An excess, counted in wrong-way steps of two characters.
pub type Price = i32;
/// The price of lifting from the north or west, or of setting down to the south or east.
const WRONG_REACH: Price = forklift::WRONG_REACH / forklift::WRONG_STEP;
/// The work for each case at effort 1, in the search's own count.
pub const WORK_PER_EFFORT: u64 = 2_400_000;

/// The lengths of the north and of the west side, with the entrance.
pub fn sides(warehouse: &Warehouse) -> [usize; 2] {
	[0, 1].map(|edge| warehouse.edges[edge].len() + 1)
}
