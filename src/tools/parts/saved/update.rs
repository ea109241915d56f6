//! Puts a run's rows into a saved run, and leaves all else in it as it stands.

use super::{baseline, is_blank, sheet::Sheet, to_tsv, Row, BOUND, COLUMNS};
use crate::input::Case;
use crate::tools::common::encoding::Encoding;

/// A saved run's new content, and what has become of its rows.
pub struct Update {
	pub bytes: Vec<u8>,
	pub replaced: usize,
	pub added: usize,
	pub kept: usize,
}

/// Updates a file's `bytes` with `rows`, which has one for each case of the `files`. No saved bound
/// is lowered. Fails, with the cause, if a row is in doubt: it may be one of those to replace.
pub fn update(bytes: &[u8], files: &[&[Case]], rows: &[&Row]) -> Result<Update, String> {
	let encoding = Encoding::of(bytes);
	let header = if is_blank(bytes) { to_tsv(&[]) } else { String::new() };
	let text = encoding.decode(bytes) + &header;
	let mut sheet = Sheet::find(&text)?;
	let baseline = baseline::compare(&sheet, files)?;
	if !baseline.doubts.is_empty() {
		return Err("it has a row that is in doubt".into());
	}
	let mut replaced = 0;
	for (row, saved) in rows.iter().zip(baseline.cases.iter().flatten()) {
		replaced += saved.row.is_some() as usize;
		let place = saved.row.unwrap_or_else(|| sheet.add_row());
		COLUMNS.iter().zip(row.cells()).for_each(|(title, cell)| sheet.set(place, title, &cell));
		if row.standing.map_or(false, |standing| standing.bound >= saved.bound) {
			sheet.set(place, BOUND, &row.bound_cell());
		}
	}
	let bytes = encoding.encode(&sheet.text());
	Ok(Update { bytes, replaced, added: rows.len() - replaced, kept: baseline.others })
}
