//! The titles of a sheet's columns.

use super::table::{self, first_line, pieces, value, TextRow, SEPARATORS};
use super::{is_fingerprint, is_ours};

/// A header is a row that has these titles.
const NEEDED: [&str; 2] = ["input", "length"];

pub struct Header<'a> {
	pub row: TextRow<'a>,
	/// The number of its first line, from 1.
	pub line: usize,
	pub separator: u8,
	/// In lower case.
	titles: Vec<String>,
}

/// Whether these `values` have the titles that make a header.
pub fn are_titles(values: impl Iterator<Item = String>) -> bool {
	let found: Vec<String> = values.filter(|value| NEEDED.contains(&value.as_str())).collect();
	NEEDED.iter().all(|needed| found.iter().any(|title| title == needed))
}

impl<'a> Header<'a> {
	/// The header with which `text` starts, if any. A title may have several lines, unless that
	/// would take in a saved row, or a header that only starts below: then its quote is stray.
	pub fn first(text: &'a [u8], line: usize) -> Option<Self> {
		let read = |text: &'a [u8], separator: u8| {
			let row = TextRow::first(text, separator);
			let titles: Vec<String> = row.cells.iter().map(|cell| value(cell)).collect();
			are_titles(titles.iter().cloned()).then_some(Header { row, line, separator, titles })
		};
		SEPARATORS.into_iter().find_map(|separator| {
			let line_alone = read(first_line(text), separator);
			let whole = read(text, separator).filter(|header| {
				let is_below = |piece: &str| line_alone.is_none() && header.lacks(piece);
				!header.enclosed().any(|piece| is_fingerprint(&piece) || is_below(&piece))
			});
			whole.or(line_alone)
		})
	}

	/// What its cells would say if its quotes meant nothing.
	fn enclosed(&self) -> impl Iterator<Item = String> + '_ {
		pieces(self.row.text, std::slice::from_ref(&self.separator))
	}

	/// Whether `title` is one of ours, and has no column.
	fn lacks(&self, title: &str) -> bool {
		is_ours(title) && self.column(title).is_none()
	}

	/// Fails if it is not certain which column has one of the `titles`, or that none has.
	pub fn check(&self, titles: &[&str]) -> Result<(), String> {
		let line = self.line;
		for title in titles {
			if self.titles.iter().filter(|other| other == title).count() > 1 {
				return Err(format!("line {line}: two columns have the title {title:?}"));
			}
			if self.lacks(title) && self.enclosed().any(|piece| piece == *title) {
				return Err(format!("line {line}: a quote takes in the title {title:?}"));
			}
		}
		Ok(())
	}

	pub fn titles(&self) -> &[String] {
		&self.titles
	}

	pub fn width(&self) -> usize {
		self.titles.len()
	}

	pub fn column(&self, title: &str) -> Option<usize> {
		self.titles.iter().position(|other| other == title)
	}

	/// How many of the `titles` have a column.
	pub fn count(&self, titles: &[&str]) -> usize {
		titles.iter().filter_map(|title| self.column(title)).count()
	}

	/// A `row`'s cell under `title`, as it is written. One that is missing is empty.
	pub fn cell<'row>(&self, row: &'row TextRow, title: &str) -> &'row [u8] {
		self.column(title).and_then(|column| row.cells.get(column)).map_or(&[], |cell| cell)
	}

	/// What that cell says.
	pub fn value(&self, row: &TextRow, title: &str) -> String {
		value(self.cell(row, title))
	}

	/// Gives `title` a `column` beyond all that it has.
	pub fn add(&mut self, title: &str, column: usize) {
		self.titles.resize(column, String::new());
		self.titles.push(title.into());
		self.row.cells.resize(column, Default::default());
		self.row.cells.push(table::cell(title, self.separator).into());
	}
}
