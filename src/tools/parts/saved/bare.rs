//! Tells whether a file has anything in it that `--save` does not write.

use super::{is_fingerprint, BOUND, COLUMNS, ILLEGAL, NO_BOUND};
use crate::input;

/// Whether a file is blank, or has only a header and rows as `--save` writes them.
pub fn is_bare(bytes: &[u8]) -> bool {
	let text = input::decode(bytes);
	let mut lines = text.lines().filter(|line| !line.is_empty());
	let titles: Vec<&str> = lines.next().map_or(COLUMNS.into(), |line| line.split('\t').collect());
	let is_row = |line: &str| {
		let cells: Vec<&str> = line.split('\t').collect();
		(COLUMNS.len()..=titles.len()).contains(&cells.len())
			&& titles.iter().zip(cells).all(|(title, cell)| is_bare_cell(title, cell))
	};
	titles.strip_suffix(&[BOUND]).unwrap_or(&titles) == COLUMNS && lines.all(is_row)
}

fn is_bare_cell(title: &str, cell: &str) -> bool {
	match title {
		"file" => true,
		"input" => is_fingerprint(cell),
		_ => ["", ILLEGAL, NO_BOUND].contains(&cell) || cell.parse::<f64>().is_ok(),
	}
}
