//! What one row says of its case. It counts only if it agrees with itself.

use super::numbers::{is_number, whole_numbers};
use super::{header::Header, table::TextRow, BOUND, ILLEGAL, NO_BOUND};
use crate::{input::Case, tools::parts::referee};

#[derive(Clone, Copy, Default)]
pub struct Saved {
	/// `None` was illegal, or has no row that is certain.
	pub length: Option<usize>,
	pub bound: Option<i32>,
}

/// Whether a `cell` of results holds nothing but what `--save` may write there.
pub fn is_result(cell: &str) -> bool {
	["", ILLEGAL, NO_BOUND].contains(&cell) || is_number(cell)
}

/// The bound in a `cell`. Of two readings, the lower is a bound either way.
pub fn bound(cell: &str) -> Option<i32> {
	whole_numbers(cell).next().filter(|&bound| bound >= 0)
}

/// Fails with the cause of a doubt. Any cell but the length may be empty or missing.
pub fn read(header: &Header, row: &TextRow, case: &Case) -> Result<Saved, String> {
	let (&Case { rows, cols, .. }, cell) = (case, |title: &str| header.value(row, title));
	if header.is_unclear(row) {
		return Err("a stray quote leaves its cells unclear".into());
	}
	for title in ["rows", "cols", "score", "seconds"] {
		if !is_result(&cell(title)) {
			return Err(format!("{:?} under {title:?} is not a number", cell(title)));
		}
	}
	let [length_cell, excess_cell, bound_cell] = ["length", "excess", BOUND].map(cell);
	// No plan is under half a perfect one. Of two readings, that tells which counts.
	let half_perfect = (rows * cols * (rows + cols - 1)) as i32;
	let length = whole_numbers(&length_cell).find(|&it| it >= half_perfect).map(|it| it as usize);
	let excess = length.map(|length| referee::excess(rows, cols, length) as i32);
	let fits = match excess {
		None if length_cell.is_empty() => return Err("its cell under \"length\" is empty".into()),
		None if length_cell != ILLEGAL => {
			return Err(format!("{length_cell:?} is not a length for {rows}x{cols} cells"))
		}
		None => excess_cell == ILLEGAL,
		Some(excess) => whole_numbers(&excess_cell).any(|reading| reading == excess),
	};
	if !fits && !excess_cell.is_empty() {
		return Err(format!("the length {length_cell:?} does not fit the excess {excess_cell:?}"));
	}
	let bound = bound(&bound_cell);
	match (bound, excess) {
		(None, _) if !["", NO_BOUND].contains(&&*bound_cell) => {
			Err(format!("{bound_cell:?} is not a bound"))
		}
		(Some(bound), Some(excess)) if bound > excess => {
			Err(format!("the bound {bound} is above the excess {excess}"))
		}
		_ => Ok(Saved { length, bound }),
	}
}
