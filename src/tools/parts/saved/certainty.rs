//! Tells saved rows from notes, and says when it cannot.
//!
//! A sheet that was edited by hand has no one reading: two ditto marks look like a note of several
//! lines. But a saved row is known by its fingerprint under any reading. So a row is certain only
//! if it has no fingerprint where another row's could be, and no quote can have moved its cells.

use super::header::{are_titles, Header};
use super::table::{pieces, value, words, TextRow, BREAKS};
use super::{is_fingerprint, is_ours, numbers, COLUMNS, ILLEGAL};
use std::{cmp::Ordering, slice};

/// A spreadsheet makes a number of a fingerprint that has only digits. Nearly all pass this.
const LEAST_NUMERIC_FINGERPRINT: f64 = 1e13;
/// A line with a fingerprint and so many numbers is no mere note. A saved row has seven or more.
const NUMBERS_OF_A_ROW: usize = 4;

/// Whether `line` has a fingerprint and a row's numbers, in any order and with any separator. It
/// needs fewer if the `header` has lost most of our columns.
pub fn resembles_row(header: &Header, line: &[u8]) -> bool {
	let least = (header.count(&COLUMNS) - header.count(&["file", "input"])).min(NUMBERS_OF_A_ROW);
	let words = words(line);
	let is_number = |word: &&String| !is_fingerprint(word) && numbers::number(word).is_some();
	let numbers = words.iter().filter(|word| *word == ILLEGAL || is_number(word));
	words.iter().any(|word| is_fingerprint(word)) && numbers.count() >= least
}

/// Whether the row is a case's. Its fingerprint may have been turned into a number, or its length
/// spoilt, but not both.
pub fn is_saved(header: &Header, row: &TextRow) -> bool {
	let [input, length] = ["input", "length"].map(|title| header.value(row, title));
	let is_length = || length == ILLEGAL || numbers::whole_numbers(&length).count() > 0;
	!input.is_empty() && !length.is_empty() && (is_fingerprint(&input) || is_length())
}

/// Why the row is in doubt, if it is.
pub fn doubt(header: &Header, row: &TextRow, is_saved: bool) -> Option<&'static str> {
	if !is_saved && row.breaks() == 0 {
		return resembles_row(header, row.text).then_some("it does not fit the header above it");
	}
	if has_other_fingerprint(header, row, is_saved) {
		return Some(match row.breaks() {
			0 => "a fingerprint stands outside the column \"input\"",
			_ => "a quote in the first of them takes in the row of a case",
		});
	}
	match () {
		_ if !is_saved => None,
		_ if row.has_open_quote => Some("a quote never closes"),
		_ if may_have_moved(header, row) => Some("a quote may take in several cells"),
		_ if row.cells.len() > header.width()
			&& are_titles(row.cells.iter().map(|it| value(it))) =>
		{
			Some("a header follows on the same line")
		}
		_ => None,
	}
}

/// Whether it has a fingerprint beside its own. A saved row of one line may have any under a title.
fn has_other_fingerprint(header: &Header, row: &TextRow, is_saved: bool) -> bool {
	let (own, has_breaks) = (header.column("input").filter(|_| is_saved), row.breaks() > 0);
	let is_in_place = !has_breaks && is_fingerprint(&header.value(row, "input"));
	let cells = row.cells.iter().enumerate().skip(if is_in_place { header.width() } else { 0 });
	let others = cells.filter(|&(column, _)| Some(column) != own);
	let is_large = |piece: &str| {
		numbers::number(piece).map_or(false, |number| number >= LEAST_NUMERIC_FINGERPRINT)
	};
	others
		.flat_map(|(_, cell)| pieces(cell, slice::from_ref(&header.separator)))
		.any(|piece| is_fingerprint(&piece) || has_breaks && is_large(&piece))
}

/// Whether two stray quotes may have made one cell of several, at the cost of one of ours. Up to
/// the fingerprint they have not, since that is in its place.
fn may_have_moved(header: &Header, row: &TextRow) -> bool {
	let (titles, separator) = (header.titles(), header.separator);
	let first = header.column("input").unwrap_or(0);
	let last = titles.iter().rposition(|title| is_ours(title)).unwrap_or(0);
	let is_joined = |row: &TextRow| {
		row.cells.iter().take(last + 1).skip(first).any(|cell| cell.contains(&separator))
	};
	let is_uneven = match row.cells.len().cmp(&header.width()) {
		Ordering::Less => is_joined(row),
		Ordering::Equal => false,
		// A note without a title makes a row wider too.
		Ordering::Greater => is_joined(&header.row) || is_joined(row) && row.breaks() > 0,
	};
	// Of our own cells, a number may hold a comma. No verdict rests on the name.
	let is_mixed = |title: &str, cell: &[u8]| match title {
		"file" => false,
		_ if cell.iter().any(|byte| BREAKS.contains(byte)) => true,
		_ => cell.contains(&separator) && (separator != b',' || !numbers::is_numeric(&value(cell))),
	};
	let mut cells = titles.iter().zip(&row.cells);
	is_uneven || cells.any(|(title, cell)| is_mixed(title, cell) && is_ours(title))
}
