//! Reads the certain rows of a sheet, and sorts them by case.

use super::sheet::{Doubt, Sheet};
use super::{fingerprint, is_fingerprint, numbers, Input, BOUND, COLUMNS, ILLEGAL, NO_BOUND};
use crate::input::Case;
use std::collections::HashMap;

/// The columns on which a verdict rests.
const READ: [&str; 3] = ["input", "length", BOUND];
const SMALLER_HEADER: &str = "its header has fewer columns of a saved run than another has";

/// A case's file and its place there, both from 0.
pub type Place = (usize, usize);

/// A saved row of a case of the run.
pub struct Record {
	/// Its block, its place there, and its first line.
	pub block: usize,
	pub row: usize,
	pub line: usize,
	/// What it says under `file` and `case`.
	pub name: [String; 2],
	/// `None` was illegal.
	pub length: Option<usize>,
	pub bound: Option<i32>,
}

/// All that the run and the sheet have of one case.
#[derive(Default)]
pub struct Entry {
	pub places: Vec<Place>,
	pub records: Vec<Record>,
	/// Whether one more of its rows cannot be read. That may say anything.
	pub is_in_doubt: bool,
}

pub struct Records {
	/// By fingerprint.
	pub entries: HashMap<String, Entry>,
	/// How many rows belong to other cases.
	pub others: usize,
	/// Each with its first line.
	pub doubts: Vec<(usize, String)>,
}

/// Fails if a header is in doubt.
pub fn read(sheet: &Sheet, files: &[Input]) -> Result<Records, String> {
	let mut entries: HashMap<String, Entry> = HashMap::new();
	for (file, Input { cases, .. }) in files.iter().enumerate() {
		for (index, case) in cases.iter().enumerate() {
			entries.entry(fingerprint(case)).or_default().places.push((file, index));
		}
	}
	let case_at = |(file, index): Place| &files[file].cases[index];
	let numeric = entries.iter().filter(|(input, _)| input.parse::<f64>().is_ok());
	let numeric: Vec<Numeric> = numeric
		.map(|(input, Entry { places, .. })| (input.clone(), case_at(places[0]), places[0].1 + 1))
		.collect();
	let (mut others, mut doubts): (usize, Vec<Doubt>) = (0, sheet.doubts.clone());
	let blocks = || sheet.blocks.iter().enumerate().filter(|(_, it)| !it.saved.is_empty());
	let fullest = blocks().map(|(_, it)| it.header.count(&COLUMNS)).max();
	for (block, it) in blocks() {
		it.header.check(&READ)?;
		let may_be_notes = Some(it.header.count(&COLUMNS)) < fullest;
		for &(row, line) in &it.saved {
			let cell = |title: &str| it.header.value(&it.rows[row], title);
			let input = match cell("input") {
				input if entries.contains_key(&input) => Ok(input),
				input => restore(input, &cell, &numeric),
			};
			let found = input.as_ref().map_err(String::clone).and_then(|input| {
				match entries.get_mut(input) {
					_ if may_be_notes => Err(SMALLER_HEADER.into()),
					None => Ok(None),
					Some(entry) => {
						let length = parse_length(&cell("length"), case_at(entry.places[0]))?;
						Ok(Some((entry, length)))
					}
				}
			});
			match found {
				Err(cause) => doubts.push(Doubt::new(line, 0, Vec::from_iter(input), &cause)),
				Ok(None) => others += 1,
				Ok(Some((entry, length))) => {
					let bound = parse_bound(&cell(BOUND)).unwrap_or_else(|cause| {
						let text = format!("line {line}: {cause}, and is not used");
						doubts.push(Doubt { line, text, inputs: Vec::new() });
						None
					});
					let name = ["file", "case"].map(cell);
					// Most cases have one row, and a first push would make room for four.
					entry.records.reserve_exact(entry.records.is_empty() as usize);
					entry.records.push(Record { block, row, line, name, length, bound });
				}
			}
		}
	}
	for input in doubts.iter().flat_map(|doubt| &doubt.inputs) {
		entries.get_mut(input).into_iter().for_each(|entry| entry.is_in_doubt = true);
	}
	let doubts = doubts.into_iter().map(|Doubt { line, text, .. }| (line, text)).collect();
	Ok(Records { entries, others, doubts })
}

/// A fingerprint of the run that looks like a number, its case, and that one's number in its file.
type Numeric<'a> = (String, &'a Case, usize);

/// The fingerprint that `input` stands for. A spreadsheet may have made a number of one of the
/// `numeric` ones. The row's other `cell`s tell which: its size, and then its case.
fn restore(
	input: String, cell: &dyn Fn(&str) -> String, numeric: &[Numeric],
) -> Result<String, String> {
	let is = |cell: &str, value: usize| numbers::whole_numbers(cell).next() == Some(value as u64);
	let mut fits: Vec<&Numeric> = Vec::new();
	if numbers::number(&input).is_some() {
		let [rows, cols] = ["rows", "cols"].map(cell);
		fits.extend(numeric.iter().filter(|(exact, case, _)| {
			is(&rows, case.rows) && is(&cols, case.cols) && numbers::shows_number(&input, exact)
		}));
	}
	let count = fits.len();
	fits.retain(|(_, _, number)| count == 1 || is(&cell("case"), *number));
	match fits[..] {
		[(exact, ..)] => Ok(exact.clone()),
		_ if count == 0 && is_fingerprint(&input) => Ok(input),
		_ => Err(format!(
			"its fingerprint {input:?} fits no single case, and may have been turned into a \
			 number by a spreadsheet"
		)),
	}
}

/// Where `cell` has two readings, the lower counts: it is a bound either way.
fn parse_bound(cell: &str) -> Result<Option<i32>, String> {
	match numbers::whole_numbers(cell).next().and_then(|bound| i32::try_from(bound).ok()) {
		None if !["", NO_BOUND].contains(&cell) => Err(format!("{cell:?} is not a bound")),
		bound => Ok(bound),
	}
}

/// No plan is under half a perfect one. So where `cell` has two readings, that tells which counts.
fn parse_length(cell: &str, &Case { rows, cols, .. }: &Case) -> Result<Option<usize>, String> {
	let half_perfect = (rows * cols * (rows + cols - 1)) as u64;
	match numbers::whole_numbers(cell).find(|&length| length >= half_perfect) {
		None if cell != ILLEGAL => Err(format!("{cell:?} is not a length for {rows}x{cols} cells")),
		length => Ok(length.map(|length| length as usize)),
	}
}
