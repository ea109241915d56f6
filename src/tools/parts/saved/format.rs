//! Writes a new saved run, in the format that its file's name asks for.

use super::{bound_cell, table, Row, BOUND, COLUMNS};
use std::{iter, path::Path};

#[derive(Clone, Copy)]
pub struct Format {
	pub extension: &'static str,
	separator: char,
}

impl Format {
	pub const TSV: Format = Format { extension: "tsv", separator: '\t' };
	pub const CSV: Format = Format { extension: "csv", separator: ',' };

	/// Commas for a name that ends in `.csv`, in any letter case, and else tabs.
	pub fn of(path: &Path) -> Format {
		match path.to_string_lossy().to_ascii_lowercase().ends_with(".csv") {
			true => Format::CSV,
			false => Format::TSV,
		}
	}

	/// A header, and the `rows`.
	pub fn text(self, rows: &[&Row]) -> String {
		let has_bounds = rows.iter().any(|row| row.standing.is_some());
		let line = |cells: [String; COLUMNS.len()], bound: String| {
			let cells = cells.into_iter().chain(has_bounds.then_some(bound));
			let cells: Vec<String> =
				cells.map(|it| table::cell(&it, self.separator as u8)).collect();
			cells.join(&self.separator.to_string()) + "\n"
		};
		let lines = rows.iter().map(|row| line(row.cells(), bound_cell(row.bound())));
		iter::once(line(COLUMNS.map(String::from), BOUND.into())).chain(lines).collect()
	}
}
