//! A saved run as a table with titles, however a spreadsheet has written it.

use super::table::{self, value, TextRow, BREAKS};

const SEPARATORS: [char; 3] = ['\t', ';', ','];
/// The header is the first row that has these titles.
const NEEDED: [&str; 2] = ["input", "length"];
/// The columns whose numbers have a decimal mark.
const FRACTIONS: [&str; 2] = ["score", "seconds"];

/// Some of a row's cells, in lower case.
pub struct Record<const N: usize> {
	/// Its place among the sheet's rows, and the number of its first line.
	pub row: usize,
	pub line: usize,
	pub has_open_quote: bool,
	pub cells: [String; N],
}

pub struct Sheet<'a> {
	rows: Vec<TextRow<'a>>,
	/// What follows the last row: line breaks, and perhaps a Ctrl-Z.
	end: &'a str,
	/// The header's place among the rows, and its titles in lower case.
	header: usize,
	titles: Vec<String>,
	separator: char,
	decimal_mark: &'static str,
}

impl<'a> Sheet<'a> {
	pub fn find(text: &'a str) -> Result<Self, String> {
		let (body, end) = text.split_at(text.trim_end_matches(['\r', '\n', '\x1A']).len());
		let header_under = |separator: char| {
			table::rows(body, separator).enumerate().find_map(|(header, row)| {
				let titles: Vec<String> = row.cells.iter().map(|cell| value(cell)).collect();
				let is_header = NEEDED.iter().all(|needed| titles.iter().any(|it| it == needed));
				is_header.then_some((row.line, header, titles, separator))
			})
		};
		let (_, header, titles, separator) =
			(SEPARATORS.into_iter().filter_map(header_under).min_by_key(|&(line, ..)| line))
				.ok_or("no columns \"input\" and \"length\": this is not a file from --save")?;
		let rows = table::rows(body, separator).collect();
		let mut sheet = Sheet { rows, end, header, titles, separator, decimal_mark: "." };
		sheet.decimal_mark = sheet.usual_mark();
		Ok(sheet)
	}

	/// The decimal mark that most of the fractions have. Failing that, semicolons suggest a comma.
	fn usual_mark(&self) -> &'static str {
		let cells: Vec<String> = self.records(FRACTIONS).flat_map(|record| record.cells).collect();
		let count = |mark: &str| {
			let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
			let parts = cells.iter().filter_map(|cell| cell.split_once(mark));
			parts.filter(|(whole, fraction)| is_digits(whole) && is_digits(fraction)).count()
		};
		let (points, commas) = (count("."), count(","));
		match commas > points || commas == points && self.separator == ';' {
			true => ",",
			false => ".",
		}
	}

	fn column(&self, title: &str) -> Option<usize> {
		self.titles.iter().position(|other| other == title)
	}

	/// The cells under `titles`, in each row below the header. One that is missing reads as empty.
	pub fn records<const N: usize>(
		&self, titles: [&str; N],
	) -> impl Iterator<Item = Record<N>> + '_ {
		let columns = titles.map(|title| self.column(title));
		(self.header + 1..self.rows.len()).map(move |row| {
			let TextRow { line, has_open_quote, ref cells, .. } = self.rows[row];
			let read = |column: Option<usize>| Some(value(cells.get(column?)?));
			let cells = columns.map(|column| read(column).unwrap_or_default());
			Record { row, line, has_open_quote, cells }
		})
	}

	/// The words that follow a line break within a row, each with that row's first line.
	pub fn enclosed_words(&self) -> impl Iterator<Item = (usize, &str)> {
		self.rows.iter().flat_map(|row| {
			let later = row.cells.iter().filter_map(|cell| Some(cell.split_once(BREAKS)?.1));
			let words = later.flat_map(|text| text.split(|letter: char| !letter.is_alphanumeric()));
			words.map(move |word| (row.line, word))
		})
	}

	/// The line break after the header.
	fn line_break(&self) -> &'static str {
		let after = self.rows.get(self.header + 1).map_or(self.end, |row| row.start);
		table::line_break(after).unwrap_or("\n")
	}

	/// Adds an empty row, and returns its place.
	pub fn add_row(&mut self) -> usize {
		self.rows.push(TextRow { start: self.line_break(), ..TextRow::default() });
		self.rows.len() - 1
	}

	/// Writes one cell in the sheet's own spelling. A new column goes beyond all that is there.
	pub fn set(&mut self, row: usize, title: &str, text: &str) {
		let column = self.column(title).unwrap_or_else(|| {
			let widths = self.rows[self.header..].iter().map(|row| row.cells.len());
			let width = widths.max().unwrap_or(0);
			for titles in [&mut self.titles, &mut self.rows[self.header].cells] {
				titles.resize(width, String::new());
				titles.push(title.into());
			}
			width
		});
		let mark = if FRACTIONS.contains(&title) { self.decimal_mark } else { "." };
		let cells = &mut self.rows[row].cells;
		cells.resize(cells.len().max(column + 1), String::new());
		cells[column] = table::cell(&text.replace('.', mark), self.separator);
	}

	/// The text, with each row that has cells as wide as the header, and with its last line ended.
	pub fn text(self) -> String {
		let last_break = if self.end.contains(BREAKS) { "" } else { self.line_break() };
		let mut text = String::new();
		for (index, TextRow { start, mut cells, .. }) in self.rows.into_iter().enumerate() {
			if index > self.header && cells.len() > 1 {
				cells.resize(cells.len().max(self.titles.len()), String::new());
			}
			text.extend([start, &cells.join(&self.separator.to_string())]);
		}
		text + last_break + self.end
	}
}
