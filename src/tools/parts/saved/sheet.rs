//! A table, however a spreadsheet has written it.

/// The header is the first line that has these titles.
const NEEDED: [&str; 2] = ["input", "length"];

/// A row's line number, and its cells in lower case.
pub type Record<const N: usize> = (usize, [String; N]);

/// A text whose columns are parted by tabs, semicolons or commas.
pub struct Sheet {
	/// Each line's cells, as they are written.
	lines: Vec<Vec<String>>,
	/// The header's place among them, and its titles in lower case.
	header: usize,
	titles: Vec<String>,
	separator: char,
}

impl Sheet {
	pub fn find(text: &str) -> Result<Sheet, String> {
		let as_header = |(header, line): (usize, &str)| {
			['\t', ';', ','].into_iter().find_map(|separator| {
				let titles: Vec<String> =
					split(line, separator).iter().map(|it| value(it)).collect();
				let is_header = NEEDED.iter().all(|needed| titles.iter().any(|it| it == needed));
				is_header.then_some((header, titles, separator))
			})
		};
		let (header, titles, separator) = (text.lines().enumerate().find_map(as_header))
			.ok_or("no columns \"input\" and \"length\": this is not a file from --save")?;
		let lines = text.lines().map(|line| split(line, separator)).collect();
		Ok(Sheet { lines, header, titles, separator })
	}

	fn column(&self, title: &str) -> Option<usize> {
		self.titles.iter().position(|other| other == title)
	}

	/// The cells under `titles`, in each line below the header. One that is missing reads as empty.
	pub fn records<const N: usize>(&self, titles: [&str; N]) -> Vec<Record<N>> {
		let columns = titles.map(|title| self.column(title));
		let record = |(number, cells): (usize, &Vec<String>)| {
			let read = |column: Option<usize>| Some(value(cells.get(column?)?));
			(number, columns.map(|column| read(column).unwrap_or_default()))
		};
		(1..).zip(&self.lines).skip(self.header + 1).map(record).collect()
	}

	/// Adds an empty line, and returns its number.
	pub fn add_line(&mut self) -> usize {
		self.lines.push(Vec::new());
		self.lines.len()
	}

	/// Writes one cell in the sheet's own spelling. A new column goes beyond all that is there.
	pub fn set(&mut self, line: usize, title: &str, text: &str) {
		let column = self.column(title).unwrap_or_else(|| {
			let width = self.lines[self.header..].iter().map(Vec::len).max().unwrap_or(0);
			for titles in [&mut self.titles, &mut self.lines[self.header]] {
				titles.resize(width, String::new());
				titles.push(title.into());
			}
			width
		});
		let cells = &mut self.lines[line - 1];
		cells.resize(cells.len().max(column + 1), String::new());
		cells[column] = match self.separator {
			'\t' => text.into(),
			// Semicolons part the columns where a comma is the decimal mark.
			';' if text.parse::<f64>().is_ok() => text.replace('.', ","),
			mark if text.contains([mark, '"']) => format!("\"{}\"", text.replace('"', "\"\"")),
			_ => text.into(),
		};
	}

	/// The text, with each row that has cells as wide as the header.
	pub fn text(self) -> String {
		let mut text = String::new();
		for (index, mut cells) in self.lines.into_iter().enumerate() {
			if index > self.header && cells.len() > 1 {
				cells.resize(cells.len().max(self.titles.len()), String::new());
			}
			text += &(cells.join(&self.separator.to_string()) + "\n");
		}
		text
	}
}

/// No cell holds a tab, so between tabs even a quote that never closes swallows nothing.
fn split(line: &str, separator: char) -> Vec<String> {
	let is_open =
		|cell: &str| cell.trim_start().starts_with('"') && cell.matches('"').count() % 2 == 1;
	let mut cells: Vec<String> = Vec::new();
	for piece in line.split(separator) {
		match cells.last_mut() {
			Some(cell) if separator != '\t' && is_open(cell) => {
				*cell += &format!("{separator}{piece}")
			}
			_ => cells.push(piece.to_string()),
		}
	}
	cells
}

fn value(cell: &str) -> String {
	cell.trim().trim_matches('"').trim().to_lowercase()
}
