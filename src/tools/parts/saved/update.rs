//! Puts a run's rows into a saved run, and leaves all else in it as it stands.

use super::{baseline, sheet::Sheet, Row, BOUND, COLUMNS};
use crate::input::Case;

/// A saved run's new text, and what has become of its rows.
pub struct Update {
	pub text: String,
	pub replaced: usize,
	pub added: usize,
	pub kept: usize,
}

/// Updates `text` with `rows`, which has one for each case of the `files`. A saved bound is never
/// lowered. Fails, with the cause, if a row is in doubt: it may be one of those to replace.
pub fn update(text: &str, files: &[&[Case]], rows: &[&Row]) -> Result<Update, String> {
	let mut sheet = Sheet::find(text)?;
	let baseline = baseline::compare(&sheet, files)?;
	if !baseline.doubts.is_empty() {
		return Err("it has a row that is in doubt".into());
	}
	let mut replaced = 0;
	for (row, saved) in rows.iter().zip(baseline.cases.iter().flatten()) {
		replaced += saved.line.is_some() as usize;
		let line = saved.line.unwrap_or_else(|| sheet.add_line());
		COLUMNS.iter().zip(row.cells()).for_each(|(title, cell)| sheet.set(line, title, &cell));
		if row.standing.map_or(false, |standing| standing.bound >= saved.bound) {
			sheet.set(line, BOUND, &row.bound_cell());
		}
	}
	Ok(Update { text: sheet.text(), replaced, added: rows.len() - replaced, kept: baseline.others })
}
