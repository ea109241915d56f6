//! Saved runs: a row for each case, in a TSV file.

use super::{generator, referee};
use crate::input::Case;
use std::collections::HashMap;
use std::path::Path;

const HEADER: &str = "file\tcase\trows\tcols\tinput\tlength\texcess\tscore\tseconds";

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
	format!("{:016x}", text.bytes().fold(0xCBF2_9CE4_8422_2325, step))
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

/// The lengths in a saved run, one for each of the fingerprints `inputs`; `None` was illegal.
/// Columns are found by name. The run must cover these cases and no others.
pub fn saved_lengths(text: &str, inputs: &[String]) -> Result<Vec<Option<usize>>, String> {
	let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
	let header = lines.next().map_or("", |(_, line)| line);
	let column = |name: &str| -> Result<usize, String> {
		let missing = || format!("no column {name:?}: this is not a file from --save");
		header.split('\t').position(|title| title.trim() == name).ok_or_else(missing)
	};
	let (input, length) = (column("input")?, column("length")?);
	let mut places: HashMap<&str, Vec<usize>> = HashMap::new();
	for (index, input) in inputs.iter().enumerate().rev() {
		places.entry(input).or_default().push(index);
	}
	let mut lengths = vec![None; inputs.len()];
	for (number, line) in lines {
		let field = |column: usize| line.split('\t').nth(column).unwrap_or("").trim();
		let index = places.get_mut(field(input)).and_then(Vec::pop);
		let index = index.ok_or_else(|| format!("line {number} belongs to other inputs"))?;
		lengths[index] = match field(length) {
			"illegal" => None,
			text => {
				Some(text.parse().map_err(|_| format!("line {number}: {text:?} is not a length"))?)
			}
		};
	}
	match places.values().map(Vec::len).sum::<usize>() {
		0 => Ok(lengths),
		missing => Err(format!("it has no row for {missing} of these {} cases", inputs.len())),
	}
}
