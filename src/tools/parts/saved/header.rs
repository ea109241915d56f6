//! The titles of a sheet's columns.

use super::numbers::{is_number, whole_numbers};
use super::table::{self, first_line, pieces, value, TextRow, SEPARATORS};
use super::{fingerprint, is_ours, BOUND, COLUMNS, RESULTS};
use std::borrow::Cow;

/// The columns whose numbers tell of the case, and not of a plan.
const OF_A_CASE: [&str; 4] = ["case", "rows", "cols", BOUND];

pub struct Header<'a> {
	pub row: TextRow<'a>,
	pub separator: u8,
	/// In lower case.
	pub titles: Vec<String>,
}

impl<'a> Header<'a> {
	/// The header with which `text` starts, if any: a row with the titles `input` and `length`. A
	/// title may have several lines, unless it would take in a row or a title of ours.
	pub fn first(text: &'a [u8]) -> Option<Self> {
		let read = |text: &'a [u8], separator: u8| {
			let row = TextRow::first(text, separator);
			let titles = row.cells.iter().map(|cell| value(cell)).collect();
			Some(Header { row, separator, titles }).filter(|it| it.count(&["input", "length"]) == 2)
		};
		let is_sound = |header: &Header| {
			let is_lost = |title: &str| is_ours(title) && header.column(title).is_none();
			!pieces(header.row.text).any(|it| is_lost(&it) || fingerprint::parse(&it).is_some())
		};
		SEPARATORS.into_iter().find_map(|separator| {
			read(text, separator).filter(is_sound).or_else(|| read(first_line(text), separator))
		})
	}

	/// Fails if two columns have one of the `titles`.
	pub fn check(&self, titles: &[&str]) -> Result<(), String> {
		let is_twice = |title: &&&str| self.titles.iter().filter(|it| it == *title).count() > 1;
		let cause =
			|title| format!("two columns have the title {title:?} on line {}", self.row.line);
		titles.iter().find(is_twice).map(cause).map_or(Ok(()), Err)
	}

	/// The row below it with which `text` starts. It is a saved one if it has a fingerprint, and a
	/// length or else a number that tells of its case. A footer may have a fingerprint and a score.
	pub fn first_row(&self, text: &'a [u8]) -> TextRow<'a> {
		let row = TextRow::first(text, self.separator);
		let input = fingerprint::parse(&self.value(&row, "input"));
		let has_number = |title: &&str| is_number(&self.value(&row, title));
		let is_saved = !self.value(&row, "length").is_empty() || OF_A_CASE.iter().any(has_number);
		TextRow { input: input.filter(|_| is_saved), ..row }
	}

	pub fn column(&self, title: &str) -> Option<usize> {
		self.titles.iter().position(|other| other == title)
	}

	/// How many of the `titles` have a column.
	pub fn count(&self, titles: &[&str]) -> usize {
		titles.iter().filter_map(|title| self.column(title)).count()
	}

	/// Ranks headers by their columns of results, and then by those of a row's name.
	pub fn fullness(&self) -> [usize; 2] {
		[self.count(&RESULTS), self.count(&COLUMNS)]
	}

	pub fn is_untitled(&self, column: usize) -> bool {
		self.titles.get(column).map_or(true, String::is_empty)
	}

	/// The column that follows all of ours.
	fn after_ours(&self) -> usize {
		self.titles.iter().rposition(|title| is_ours(title)).map_or(0, |last| last + 1)
	}

	/// Whether a stray quote may have moved a `row`'s cells. A guess, for a sheet with ditto marks:
	/// two make one cell of several. The row is then too narrow, or too wide if the header has it.
	pub fn is_unclear(&self, row: &TextRow) -> bool {
		let is_joined = |cell: &Cow<[u8]>| cell.contains(&self.separator);
		let (width, wanted) = (row.cells.len(), self.titles.len());
		// Up to the fingerprint no cell has moved, since that is in its place.
		let mut ours =
			row.cells.iter().take(self.after_ours()).skip(self.column("input").unwrap_or(0));
		row.has_open_quote
			|| width < wanted && ours.any(is_joined)
			|| width > wanted && (self.row.has_open_quote || self.row.cells.iter().any(is_joined))
	}

	/// What a `row`'s cell under `title` says. One that is missing is empty.
	pub fn value(&self, row: &TextRow, title: &str) -> String {
		self.column(title).and_then(|at| row.cells.get(at)).map_or(String::new(), |it| value(it))
	}

	/// Whether a `row` has a whole number where its bound would stand, if that had a title.
	pub fn has_untitled_bound(&self, row: &TextRow) -> bool {
		let column = self.after_ours();
		let cell = row.cells.get(column).filter(|_| self.is_untitled(column));
		self.column(BOUND).is_none()
			&& cell.map_or(false, |it| whole_numbers(&value(it)).count() > 0)
	}

	/// Gives `title` a `column` beyond all that it has.
	pub fn add(&mut self, title: &str, column: usize) {
		self.titles.resize(column, String::new());
		self.titles.push(title.into());
		self.row.cells.resize(column, Default::default());
		self.row.cells.push(table::cell(title, self.separator).into_bytes().into());
	}
}
