//! Puts a run's results into a saved run, and leaves all else in it as it stands.

use super::baseline::{self, Baseline, Pairing};
use super::{block::Block, doubt, fingerprint::Index, is_blank, sheet::Sheet, utf16};
use super::{bound_cell, format::Format, results::Saved, Row, BOUND, COLUMNS, RESULTS};
use std::{borrow::Cow, collections::BTreeSet};

/// A saved run's new content, and what has become of its rows.
pub struct Update {
	pub bytes: Vec<u8>,
	pub replaced: usize,
	pub added: usize,
	pub kept: usize,
}

/// As `baseline::read`, but fails on all that is known to stop an update.
pub fn check(bytes: &[u8], index: &Index) -> Result<Baseline, String> {
	// A file that is still blank reads alike in any format.
	open(&text(bytes, Format::TSV)?, index).map(|(_, baseline)| baseline)
}

/// Updates a file's `bytes` with `rows`, which has one for each case in the `index`. No saved bound
/// is lowered. Fails unless the new content reads back as the run.
pub fn update(
	bytes: &[u8], format: Format, index: &Index, rows: &[&Row],
) -> Result<Update, String> {
	let update = rewrite(bytes, format, index, rows)?;
	let failure = "its new content would not read back";
	let written = check(&update.bytes, index).map_err(|cause| format!("{failure}: {cause}"))?;
	let is_right = |(saved, row): (&Saved, &&Row)| saved.length == row.length.clone().ok();
	written.cases.iter().zip(rows).all(is_right).then_some(update).ok_or_else(|| failure.into())
}

/// The text of a file that can be written back. A blank one gets a header in this `format`.
fn text(bytes: &[u8], format: Format) -> Result<Cow<'_, [u8]>, String> {
	let mut text = utf16::unpack(bytes)?;
	if utf16::pack(&text, bytes) != bytes {
		return Err(utf16::MIXED.into());
	}
	if is_blank(bytes) {
		text.to_mut().extend(format.text(&[]).bytes());
	}
	Ok(text)
}

/// The sheet, and what it says. Fails on any doubt.
fn open<'a>(text: &'a [u8], index: &Index) -> Result<(Sheet<'a>, Baseline), String> {
	let sheet = Sheet::read(text)?;
	let baseline = baseline::compare(&sheet, index);
	doubt::refusal(&baseline.doubts).map_or(Ok(()), Err)?;
	let written: BTreeSet<usize> =
		baseline.pairings.iter().map(|pairing| pairing.at.block).collect();
	for block in written.into_iter().chain([sheet.fullest()]) {
		sheet.blocks[block].header.check(&[&COLUMNS[..], &[BOUND]].concat())?;
	}
	Ok((sheet, baseline))
}

fn rewrite(bytes: &[u8], format: Format, index: &Index, rows: &[&Row]) -> Result<Update, String> {
	let text = text(bytes, format)?;
	let (mut sheet, mut baseline) = open(&text, index)?;
	let marks: Vec<&str> = sheet.blocks.iter().map(Block::decimal_mark).collect();
	let (line_break, replaced) = (sheet.line_break(), baseline.pairings.len());
	let found: BTreeSet<usize> = baseline.pairings.iter().map(|pairing| pairing.nth).collect();
	let (added, fullest) = (rows.len() - found.len(), sheet.fullest());
	for nth in (0..rows.len()).filter(|nth| !found.contains(nth)) {
		sheet.blocks[fullest].add_row(line_break, rows[nth], marks[fullest]);
	}
	if added > 0 {
		// If the run has a file twice, a new row's name can claim the place of an older row.
		baseline = baseline::compare(&sheet, index);
	}
	for Pairing { at, nth } in baseline.pairings {
		let row = rows[nth];
		let cells =
			COLUMNS.into_iter().zip(row.cells()).filter(|(title, _)| RESULTS.contains(title));
		let bound = row.standing.map(|_| bound_cell(row.bound().max(baseline.cases[nth].bound)));
		for (title, cell) in cells.chain(bound.map(|cell| (BOUND, cell))) {
			sheet.blocks[at.block].set(at.row, title, &cell, marks[at.block]);
		}
	}
	let bytes = utf16::pack(&sheet.text(), bytes).into_owned();
	Ok(Update { bytes, replaced, added, kept: baseline.others })
}
