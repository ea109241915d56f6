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
	let mut text = utf16::unpack(bytes)?;
	if utf16::pack(&text, bytes) != bytes {
		return Err(utf16::MIXED.into());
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
		let is_shared = targets.len() > 1;
		for (block, place) in targets {
			let target = Target { place, decimal_mark: marks[block], is_shared };
			write(&mut sheet.blocks[block], target, row, saved)?;
		}
	}
	let bytes = utf16::pack(&sheet.text(), bytes).into_owned();
	Ok(Update { bytes, replaced: baseline.rows.len(), added, kept: baseline.others })
}

/// A row of a block that is to take a result.
struct Target<'a> {
	place: usize,
	decimal_mark: &'a str,
	/// Whether other rows take the same result.
	is_shared: bool,
}

/// Writes `row` at the `target`. A name stays, with its case's number, if it is in a code page that
/// we could not spell again, or if it tells equal rows apart. Fails on a name with a line break or
/// a tab, which may have taken in a note.
fn write(block: &mut Block, target: Target, row: &Row, saved: &Saved) -> Result<(), String> {
	let Target { place, decimal_mark, is_shared } = target;
	let name = block.header.cell(&block.rows[place], "file");
	if name.iter().any(u8::is_ascii_control) {
		return Err(format!("the row of {} has more than a name under \"file\"", row.name()));
	}
	let keeps_name = is_shared || str::from_utf8(name).is_err();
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
