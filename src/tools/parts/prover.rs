//! Proves how short a plan can be at best. The proofs are in `prover/README.md`.

pub mod audit;
pub mod helpers;
pub mod proof;
pub mod rules;
pub mod search;

use crate::forklift;
use crate::warehouse::{Cell, Due, Warehouse};

/// An excess, counted in wrong-way steps of two characters.
pub type Price = i32;
/// The price of lifting to the north or west, or of setting down to the south or east.
const WRONG_REACH: Price = forklift::WRONG_REACH / forklift::WRONG_STEP;
/// The work for each case at effort 1, in the search's own count.
pub const PROOF_WORK_PER_EFFORT: u64 = 2_400_000;
pub const DEFAULT_EFFORT: u64 = 10;

/// The lengths of the north and of the west side, with the entrance.
pub fn sides(warehouse: &Warehouse) -> [usize; 2] {
	[0, 1].map(|edge| warehouse.edges[edge].len() + 1)
}

/// How many cells at the far end of each edge are untouched in both phases.
fn vacant(warehouse: &Warehouse, floors: [&[Due]; 2]) -> [usize; 2] {
	let is_vacant = |&&cell: &&Cell| floors.iter().all(|floor| floor[cell] == warehouse.full[cell]);
	[0, 1].map(|edge| warehouse.edges[edge].iter().rev().take_while(is_vacant).count())
}
