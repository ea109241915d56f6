//! Saved runs: a row for each case, in a TSV file.

pub mod baseline;
mod sheet;

use super::{generator, referee};
use crate::input::Case;
use std::path::Path;

const HEADER: &str = "file\tcase\trows\tcols\tinput\tlength\texcess\tscore\tseconds";
const FINGERPRINT_DIGITS: usize = 16;

/// The outcome of one case.
pub struct Row {
	pub file: String,
	/// Its number in the file, from 1.
	pub case: usize,
	pub rows: usize,
	pub cols: usize,
	/// The case's `fingerprint`.
	pub input: String,
	/// The plan's length, or why it does not count.
	pub length: Result<usize, String>,
	/// The time for the whole file.
	pub seconds: f64,
}

impl Row {
	pub fn score(&self) -> Option<f64> {
		self.length.as_ref().ok().map(|&length| referee::score(self.rows, self.cols, length))
	}

	pub fn name(&self) -> String {
		format!("{} case {} ({}x{})", self.file, self.case, self.rows, self.cols)
	}
}

/// Names a case by its content, whatever its file is called: FNV-1a over its clean text.
pub fn fingerprint(case: &Case) -> String {
	let step = |hash: u64, byte: u8| (hash ^ byte as u64).wrapping_mul(0x0100_0000_01B3);
	let text = generator::to_text(std::slice::from_ref(case));
	format!("{:0FINGERPRINT_DIGITS$x}", text.bytes().fold(0xCBF2_9CE4_8422_2325, step))
}

/// A file's name, with `./` before it if a spreadsheet could read a formula, a quote or a number.
fn as_text(name: &str) -> String {
	let is_word = name.starts_with(|first: char| first.is_alphanumeric() || "._".contains(first))
		&& name.contains(|letter: char| letter.is_alphabetic() && !"eE".contains(letter));
	let is_safe = is_word || name == "-" || name.starts_with("./") || Path::new(name).has_root();
	format!("{}{}", if is_safe { "" } else { "./" }, name.replace(char::is_control, " "))
}

pub fn to_tsv(rows: &[&Row]) -> String {
	let mut text = format!("{HEADER}\n");
	for Row { file, case, rows, cols, input, length, seconds } in rows {
		let outcome = match *length {
			Ok(length) => format!(
				"{length}\t{}\t{:.6}",
				referee::excess(*rows, *cols, length),
				referee::score(*rows, *cols, length)
			),
			Err(_) => "illegal\tillegal\tillegal".to_string(),
		};
		let file = as_text(file);
		text += &format!("{file}\t{case}\t{rows}\t{cols}\t{input}\t{outcome}\t{seconds:.3}\n");
	}
	text
}
