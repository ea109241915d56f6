//! Puts a run's rows into a saved run, and leaves all else in it as it stands.

use super::baseline::{self, Saved};
use super::{block::Block, is_blank, sheet::Sheet, to_tsv, utf16, Input, Row, BOUND, COLUMNS};
use std::str;

/// A saved run's new content, and what has become of its rows.
pub struct Update {
	pub bytes: Vec<u8>,
	pub replaced: usize,
	pub added: usize,
	pub kept: usize,
}

/// Updates a file's `bytes` with `rows`, which has one for each case of the `files`. No saved bound
/// is lowered. Fails, with the cause, on any doubt: that may hide one of the rows to replace.
pub fn update(bytes: &[u8], files: &[Input], rows: &[&Row]) -> Result<Update, String> {
	let mut text = utf16::unpack(bytes);
	if utf16::pack(&text, bytes) != bytes {
		return Err("it starts as UTF-16, but is not that throughout".into());
	}
	if is_blank(bytes) {
		text.to_mut().extend(to_tsv(&[]).bytes());
	}
	let mut sheet = Sheet::read(&text)?;
	let baseline = baseline::compare(&sheet, files)?;
	if !baseline.doubts.is_empty() {
		return Err("it has a row that is in doubt".into());
	}
	// By file and case: the rows to write, each by its block and its place there.
	let mut targets: Vec<Vec<Vec<(usize, usize)>>> =
		files.iter().map(|file| vec![Vec::new(); file.cases.len()]).collect();
	for &(target, (file, index)) in &baseline.rows {
		targets[file][index].push(target);
	}
	// A note can look like a header, so new rows go below one that has saved rows.
	let last = sheet.blocks.iter().rposition(|block| !block.saved.is_empty());
	let (last, line_break) = (last.unwrap_or(sheet.blocks.len() - 1), sheet.line_break());
	for (index, block) in sheet.blocks.iter().enumerate() {
		if index == last || !block.saved.is_empty() {
			block.header.check(&[&COLUMNS[..], &[BOUND]].concat())?;
		}
	}
	let marks: Vec<&str> = sheet.blocks.iter().map(Block::decimal_mark).collect();
	let mut added = 0;
	let cases = baseline.cases.iter().flatten().zip(targets.into_iter().flatten());
	for (row, (saved, mut targets)) in rows.iter().zip(cases) {
		if targets.is_empty() {
			targets.push((last, sheet.blocks[last].add_row(line_break)));
			added += 1;
		}
		for (block, place) in targets {
			write(&mut sheet.blocks[block], place, row, saved, marks[block])?;
		}
	}
	let bytes = utf16::pack(&sheet.text(), bytes).into_owned();
	Ok(Update { bytes, replaced: baseline.rows.len(), added, kept: baseline.others })
}

/// Writes `row` at this `place`. A name in a code page stays, with its case's number: we could not
/// spell it again. Fails on a name with a line break or a tab, which may have taken in a note.
fn write(
	block: &mut Block, place: usize, row: &Row, saved: &Saved, decimal_mark: &str,
) -> Result<(), String> {
	let name = block.header.cell(&block.rows[place], "file");
	if name.iter().any(u8::is_ascii_control) {
		return Err(format!("the row of {} has more than a name under \"file\"", row.name()));
	}
	let keeps_name = str::from_utf8(name).is_err();
	for (title, cell) in COLUMNS.into_iter().zip(row.cells()) {
		if !(keeps_name && ["file", "case"].contains(&title)) {
			block.set(place, title, &cell, decimal_mark);
		}
	}
	if row.standing.map_or(false, |standing| standing.bound >= saved.bound) {
		block.set(place, BOUND, &row.bound_cell(), decimal_mark);
	}
	Ok(())
}
