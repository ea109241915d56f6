//! Tells whether a plain save would drop more of a file than the results that it replaces.

use super::{block::Block, is_blank, numbers, results::is_result, sheet::Sheet, table::TextRow};
use super::{utf16, Row, BOUND, COLUMNS};

/// What the file has that the `rows` cannot replace, if anything.
pub fn surplus(bytes: &[u8], rows: &[&Row]) -> Option<&'static str> {
	let text = utf16::unpack(bytes).unwrap_or_default();
	let sheet = Sheet::read(&text).ok().filter(|sheet| sheet.title.is_empty());
	match sheet.as_ref().map(|sheet| &sheet.blocks[..]) {
		Some([block @ Block { header, rows: saved }]) if is_bare(block) => {
			let is_bound = |row| numbers::is_number(&header.value(row, BOUND));
			let has_none = rows.iter().all(|row| row.standing.and_then(|it| it.bound).is_none());
			(has_none && saved.iter().any(is_bound)).then_some("has bounds that this run lacks")
		}
		_ => (!is_blank(bytes)).then_some("holds more than --save writes"),
	}
}

/// Whether it has only a header and rows as `--save` writes them.
fn is_bare(Block { header, rows }: &Block) -> bool {
	let titles: Vec<&str> = header.titles.iter().map(String::as_str).collect();
	let is_saved = |row: &TextRow| {
		let mut numbers = titles.iter().filter(|title| !["file", "input"].contains(title));
		row.input.is_some()
			&& row.breaks() == 0
			&& row.cells.len() <= titles.len()
			&& numbers.all(|title| is_result(&header.value(row, title)))
	};
	titles.strip_suffix(&[BOUND]).unwrap_or(&titles) == COLUMNS
		&& rows.iter().all(|row| row.text.is_empty() || is_saved(row))
}
