//! Saved runs: a row for each case, in a TSV file.

pub mod baseline;
mod sheet;

use super::{campaign::solution::Standing, generator, referee};
use crate::input::Case;
use std::path::Path;

const HEADER: &str = "file\tcase\trows\tcols\tinput\tlength\texcess\tscore\tseconds";
/// Stands for the bound of an order that ends in 1.
const NO_BOUND: &str = "none";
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
	/// With its bound, if the prover took part.
	pub standing: Option<Standing>,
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
	let has_bounds = rows.iter().any(|row| row.standing.is_some());
	let mut text = format!("{HEADER}{}\n", if has_bounds { "\tbound" } else { "" });
	for Row { file, case, rows, cols, input, length, seconds, standing } in rows {
		let outcome = match *length {
			Ok(length) => format!(
				"{length}\t{}\t{:.6}",
				referee::excess(*rows, *cols, length),
				referee::score(*rows, *cols, length)
			),
			Err(_) => "illegal\tillegal\tillegal".to_string(),
		};
		let file = as_text(file);
		text += &format!("{file}\t{case}\t{rows}\t{cols}\t{input}\t{outcome}\t{seconds:.3}");
		match standing.and_then(|standing| standing.bound) {
			Some(bound) => text += &format!("\t{bound}\n"),
			None if has_bounds => text += &format!("\t{NO_BOUND}\n"),
			None => text.push('\n'),
		}
	}
	text
}
