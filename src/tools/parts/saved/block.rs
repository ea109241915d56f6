//! A header and the rows below it, to be read and written by title.

use super::table::{self, TextRow};
use super::{fingerprint, header::Header, Row, BOUND, COLUMNS};

/// The columns whose numbers have a decimal mark.
const FRACTIONS: [&str; 2] = ["score", "seconds"];

pub struct Block<'a> {
	pub header: Header<'a>,
	pub rows: Vec<TextRow<'a>>,
}

impl<'a> Block<'a> {
	pub fn saved_rows(&self) -> impl Iterator<Item = &TextRow<'a>> {
		self.rows.iter().filter(|row| row.input.is_some())
	}

	/// The decimal mark that most of the fractions have. Failing that, semicolons suggest a comma.
	/// Takes O(rows).
	pub fn decimal_mark(&self) -> &'static str {
		let cells =
			self.saved_rows().flat_map(|row| FRACTIONS.map(|title| self.header.value(row, title)));
		let (mut points, mut commas) = (0, 0);
		for cell in cells {
			let marks = cell.trim_matches(|letter: char| letter.is_ascii_digit());
			points += (marks == ".") as usize;
			commas += (marks == ",") as usize;
		}
		match commas > points || commas == points && self.header.separator == b';' {
			true => ",",
			false => ".",
		}
	}

	/// Adds a `row`, without its bound, after this `line_break`.
	pub fn add_row(&mut self, line_break: &'a [u8], row: &Row, decimal_mark: &str) {
		let cells = vec![Default::default(); self.header.titles.len()];
		let input = fingerprint::parse(&row.input);
		self.rows.push(TextRow { start: line_break, cells, input, ..TextRow::default() });
		for (title, cell) in COLUMNS.into_iter().zip(row.cells()) {
			self.set(self.rows.len() - 1, title, &cell, decimal_mark);
		}
	}

	/// Writes one cell, with this `decimal_mark` if it is a fraction. Only a bound gets a column if
	/// it has none: somebody has deleted any other.
	pub fn set(&mut self, row: usize, title: &str, text: &str, decimal_mark: &str) {
		let column = match self.header.column(title) {
			Some(column) => column,
			None if title == BOUND => self.add_column(title),
			None => return,
		};
		let text = text.replace('.', if FRACTIONS.contains(&title) { decimal_mark } else { "." });
		let cells = &mut self.rows[row].cells;
		cells.resize(cells.len().max(column + 1), Default::default());
		cells[column] = table::cell(&text, self.header.separator).into_bytes().into();
	}

	/// A new column goes beyond all that is there. Saved rows and full ones grow to it, but an
	/// unclear one stays as much too narrow or too wide as it was. So each reads as before.
	fn add_column(&mut self, title: &str) -> usize {
		let width = self.header.titles.len();
		let column = self.rows.iter().map(|row| row.cells.len()).fold(width, usize::max);
		let grows = |row: &&mut TextRow| row.input.is_some() || row.cells.len() >= width;
		for row in self.rows.iter_mut().filter(grows) {
			let old = if self.header.is_unclear(row) { row.cells.len() } else { width };
			row.cells.resize(old + column + 1 - width, Default::default());
		}
		self.header.add(title, column);
		column
	}

	pub fn write_to(&self, text: &mut Vec<u8>) {
		for TextRow { start, cells, .. } in [&self.header.row].into_iter().chain(&self.rows) {
			text.extend([*start, &cells.join(&self.header.separator)].concat());
		}
	}
}
