//! Saved runs: a row for each case, in a TSV or CSV file.
//!
//! People edit these files, so three rules hold. A case is its `fingerprint`, and only the run's
//! own are looked for. A row counts only if its `results` agree with each other. A save replaces
//! results, and nothing else.

pub mod bare;
pub mod baseline;
mod block;
pub mod doubt;
pub mod fingerprint;
pub mod format;
mod header;
mod names;
mod numbers;
mod records;
pub mod results;
mod sheet;
mod table;
pub mod update;
mod utf16;

use super::{campaign::solution::Standing, referee};
use crate::input;
use std::path::Path;

const COLUMNS: [&str; 9] =
	["file", "case", "rows", "cols", "input", "length", "excess", "score", "seconds"];
/// Those that an update writes in a row that is there: all but the row's name.
const RESULTS: [&str; 7] = ["rows", "cols", "input", "length", "excess", "score", "seconds"];
/// A last column, once the prover has taken part.
const BOUND: &str = "bound";
/// Stands for the bound of an order that ends in 1.
const NO_BOUND: &str = "none";
/// Stands for the length, the excess and the score of a plan that does not count.
const ILLEGAL: &str = "illegal";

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

	/// In the order of `COLUMNS`.
	fn cells(&self) -> [String; COLUMNS.len()] {
		let [length, excess, score] = match self.length {
			Ok(length) => [
				length.to_string(),
				referee::excess(self.rows, self.cols, length).to_string(),
				format!("{:.6}", referee::score(self.rows, self.cols, length)),
			],
			Err(_) => [ILLEGAL; 3].map(String::from),
		};
		let [case, rows, cols] = [self.case, self.rows, self.cols].map(|it| it.to_string());
		let seconds = format!("{:.3}", self.seconds);
		[as_text(&self.file), case, rows, cols, self.input.clone(), length, excess, score, seconds]
	}

	fn bound(&self) -> Option<i32> {
		self.standing?.bound
	}
}

fn bound_cell(bound: Option<i32>) -> String {
	bound.map_or(NO_BOUND.into(), |bound| bound.to_string())
}

/// Whether a file has no text yet, not even a header.
fn is_blank(bytes: &[u8]) -> bool {
	input::decode(bytes).is_empty()
}

/// Whether `--save` writes a column with this `title`.
fn is_ours(title: &str) -> bool {
	COLUMNS.contains(&title) || title == BOUND
}

/// A file's name, with `./` before it if a spreadsheet could read a formula, a quote or a number.
fn as_text(name: &str) -> String {
	let is_word = name.starts_with(|first: char| first.is_alphanumeric() || "._".contains(first))
		&& name.contains(|letter: char| letter.is_alphabetic() && !"eE".contains(letter));
	let is_safe = is_word || name == "-" || name.starts_with("./") || Path::new(name).has_root();
	format!("{}{}", if is_safe { "" } else { "./" }, name.replace(char::is_control, " "))
}
