//! Tells whether a plain save would drop more of a file than the results that it replaces.

use super::fingerprint::{Index, Place};
use super::results::{self, is_result};
use super::{block::Block, is_blank, sheet::Sheet, table::TextRow, utf16, Row, BOUND, COLUMNS};

/// What the file has that the `rows` of the cases in the `index` cannot replace, if anything.
pub fn surplus(bytes: &[u8], index: &Index, rows: &[&Row]) -> Option<&'static str> {
	let text = utf16::unpack(bytes).unwrap_or_default();
	let sheet = Sheet::read(&text).ok().filter(|sheet| sheet.title.is_empty());
	match sheet.as_ref().map(|sheet| &sheet.blocks[..]) {
		Some([block]) if is_bare(block) => {
			has_higher_bound(block, index, rows).then_some("has bounds that this run lacks")
		}
		_ => (!is_blank(bytes)).then_some("holds more than --save writes"),
	}
}

/// Whether a saved bound is above the run's for its case. One of 0 takes no work to prove again.
fn has_higher_bound(block: &Block, index: &Index, rows: &[&Row]) -> bool {
	let highest = |places: &Vec<Place>| places.iter().filter_map(|it| rows[it.nth].bound()).max();
	let bounds: Vec<Option<i32>> = index.places.iter().map(highest).collect();
	block.saved_rows().any(|row| {
		let new = row.input.and_then(|input| bounds[*index.known.get(&input)?]);
		results::bound(&block.header.value(row, BOUND)) > new.max(Some(0))
	})
}

/// Whether it has only a header and rows as `--save` writes them.
fn is_bare(Block { header, rows }: &Block) -> bool {
	let titles: Vec<&str> = header.titles.iter().map(String::as_str).collect();
	let is_saved = |row: &TextRow| {
		let mut numbers = titles.iter().filter(|title| !["file", "input"].contains(title));
		row.input.is_some()
			&& !header.value(row, "length").is_empty()
			&& row.breaks() == 0
			&& row.cells.len() <= titles.len()
			&& numbers.all(|title| is_result(&header.value(row, title)))
	};
	titles.strip_suffix(&[BOUND]).unwrap_or(&titles) == COLUMNS
		&& rows.iter().all(|row| row.text.is_empty() || is_saved(row))
}
