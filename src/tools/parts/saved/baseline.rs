//! Finds, in a saved run, the rows of the cases at hand.

use super::sheet::{Record, Sheet};
use super::{fingerprint, is_fingerprint, numbers, BOUND, NO_BOUND};
use crate::input::Case;
use crate::tools::common::encoding::Encoding;
use std::collections::HashMap;

/// What a saved run says of one case.
#[derive(Clone, Copy, Default)]
pub struct Saved {
	/// Its place among the sheet's rows.
	pub row: Option<usize>,
	/// `None` was illegal, or has no row.
	pub length: Option<usize>,
	pub bound: Option<i32>,
}

pub struct Baseline {
	/// By input file and case.
	pub cases: Vec<Vec<Saved>>,
	/// How many rows belong to other cases.
	pub others: usize,
	/// Why each row or bound that stays in doubt is not compared.
	pub doubts: Vec<String>,
}

impl Baseline {
	/// Whether it has a row for any of the cases.
	pub fn is_related(&self) -> bool {
		self.cases.iter().flatten().any(|saved| saved.row.is_some())
	}
}

/// A case's file and its place there, both from 0.
type Place = (usize, usize);

/// Reads what a saved run says of the cases of the `files`.
pub fn read(bytes: &[u8], files: &[&[Case]]) -> Result<Baseline, String> {
	compare(&Sheet::find(&Encoding::of(bytes).decode(bytes))?, files)
}

pub(super) fn compare(sheet: &Sheet, files: &[&[Case]]) -> Result<Baseline, String> {
	let records = sheet.records(["input", "length", "case", "rows", "cols", BOUND]);
	// By fingerprint, the places that have no row yet, the first one last.
	let mut places: HashMap<String, Vec<Place>> = HashMap::new();
	for (file, cases) in files.iter().enumerate().rev() {
		for (index, case) in cases.iter().enumerate().rev() {
			places.entry(fingerprint(case)).or_default().push((file, index));
		}
	}
	let numeric = places.iter().filter(|(input, _)| input.parse::<f64>().is_ok());
	let numeric: Vec<(String, Place)> = numeric.map(|(input, at)| (input.clone(), at[0])).collect();
	let cases = files.iter().map(|cases| vec![Saved::default(); cases.len()]).collect();
	let mut baseline = Baseline { cases, others: 0, doubts: Vec::new() };
	for Record { row, line, has_open_quote, cells } in records {
		let [mut input, length, case, rows, cols, bound] = cells;
		if has_open_quote {
			baseline.doubts.push(format!("line {line} is not compared: a quote never closes"));
			continue;
		}
		if input.is_empty() || input == "input" {
			continue;
		}
		if !places.contains_key(&input) {
			// A spreadsheet may have made it a number. The size, and then the case, tell which.
			let is = |cell: &str, value: usize| {
				numbers::whole_numbers(cell).next() == Some(value as u64)
			};
			let mut fits: Vec<&(String, Place)> = numeric.iter().collect();
			fits.retain(|(exact, (file, index))| {
				let case = &files[*file][*index];
				is(&rows, case.rows) && is(&cols, case.cols) && numbers::shows_number(&input, exact)
			});
			let count = fits.len();
			fits.retain(|(_, (_, index))| count == 1 || is(&case, index + 1));
			if let [(exact, _)] = fits[..] {
				input = exact.clone();
			} else if count > 0 || !is_fingerprint(&input) {
				baseline.doubts.push(format!(
					"line {line} is not compared: its fingerprint {input:?} fits no single case, \
					 and may have been turned into a number by a spreadsheet"
				));
				continue;
			}
		}
		if let Some((file, index)) = places.get_mut(&input).and_then(Vec::pop) {
			let length = parse_length(&length, &files[file][index]);
			let length = length.map_err(|cause| format!("line {line}: {cause}"))?;
			let bound = parse_bound(&bound).unwrap_or_else(|cause| {
				baseline.doubts.push(format!("line {line}: {cause}, and is not used"));
				None
			});
			baseline.cases[file][index] = Saved { row: Some(row), length, bound };
		} else {
			baseline.others += 1;
		}
	}
	// Two stray quotes, such as ditto marks, make one cell of all the rows between them.
	for (line, word) in sheet.enclosed_words() {
		if places.get(word).map_or(false, |left| !left.is_empty()) {
			baseline.doubts.push(format!("a quote from line {line} on takes in the row of a case"));
		}
	}
	baseline.doubts.dedup();
	Ok(baseline)
}

/// Where `cell` has two readings, the lower counts: it is a bound either way.
fn parse_bound(cell: &str) -> Result<Option<i32>, String> {
	match numbers::whole_numbers(cell).next().and_then(|bound| i32::try_from(bound).ok()) {
		None if !["", NO_BOUND].contains(&cell) => Err(format!("{cell:?} is not a bound")),
		bound => Ok(bound),
	}
}

/// Where `cell` has two readings, the lower counts unless it is far below a perfect plan.
fn parse_length(cell: &str, &Case { rows, cols, .. }: &Case) -> Result<Option<usize>, String> {
	let half_perfect = (rows * cols * (rows + cols - 1)) as u64;
	match numbers::whole_numbers(cell).min_by_key(|&length| length < half_perfect) {
		None if cell != "illegal" => Err(format!("{cell:?} is not a length")),
		length => Ok(length.map(|length| length as usize)),
	}
}
