//! Pairs the cases at hand with their rows in a saved run.

use super::records::{self, Entry, Place, Record, Records};
use super::{as_text, sheet::Sheet, table::value, utf16, Input};
use std::collections::HashMap;

/// A doubt names at most so many lines.
const LINES_SHOWN: usize = 10;

/// What a saved run says of one case.
#[derive(Clone, Copy, Default)]
pub struct Saved {
	/// `None` was illegal, or has no row that is certain.
	pub length: Option<usize>,
	pub bound: Option<i32>,
}

pub struct Baseline {
	/// By input file and case.
	pub cases: Vec<Vec<Saved>>,
	/// Each row that is paired, by its block and its place there, with the place of its case.
	pub(super) rows: Vec<((usize, usize), Place)>,
	/// Whether a row of any of the cases can be read.
	pub is_related: bool,
	/// How many rows belong to other cases.
	pub others: usize,
	/// Why each row or bound that stays in doubt is not compared, in the order of the lines.
	pub doubts: Vec<String>,
}

/// Reads what a saved run says of the cases of the `files`.
pub fn read(bytes: &[u8], files: &[Input]) -> Result<Baseline, String> {
	compare(&Sheet::read(&utf16::unpack(bytes)?)?, files)
}

pub(super) fn compare(sheet: &Sheet, files: &[Input]) -> Result<Baseline, String> {
	let Records { entries, others, mut doubts } = records::read(sheet, files)?;
	let mut cases: Vec<Vec<Saved>> =
		files.iter().map(|file| vec![Saved::default(); file.cases.len()]).collect();
	let mut rows = Vec::new();
	let is_related = entries.values().any(|entry| !entry.records.is_empty());
	for entry @ Entry { places, records, .. } in entries.values().filter(|it| !it.is_in_doubt) {
		let pairs: Vec<(&Record, Place, Saved)> = if records.len() <= places.len() {
			let saved = |record: &Record| Saved { length: record.length, bound: record.bound };
			pair(entry, files).map(|(record, place)| (record, place, saved(record))).collect()
		} else if let Some(saved) = agreed(records) {
			records
				.iter()
				.zip(places.iter().cycle())
				.map(|(it, &place)| (it, place, saved))
				.collect()
		} else {
			doubts.push((records[0].line, disagreement(records, places[0], files)));
			Vec::new()
		};
		for (record, place @ (file, index), saved) in pairs {
			cases[file][index] = saved;
			rows.push(((record.block, record.row), place));
		}
	}
	doubts.sort();
	let doubts = doubts.into_iter().map(|(_, text)| text).collect();
	Ok(Baseline { cases, rows, is_related, others, doubts })
}

/// Gives each row a place of its own: one with its file's name and its number, or else the first
/// that is left. There must be enough. Takes O(places).
fn pair<'a>(
	Entry { places, records, .. }: &'a Entry, files: &[Input],
) -> impl Iterator<Item = (&'a Record, Place)> {
	let mut by_name: HashMap<[String; 2], Vec<usize>> = HashMap::new();
	for (nth, &(file, index)) in places.iter().enumerate().rev() {
		let name = [value(as_text(files[file].name).as_bytes()), (index + 1).to_string()];
		by_name.entry(name).or_default().push(nth);
	}
	let named: Vec<Option<usize>> =
		records.iter().map(|record| by_name.get_mut(&record.name)?.pop()).collect();
	let mut left: Vec<usize> = by_name.into_values().flatten().collect();
	left.sort_unstable();
	let mut left = left.into_iter();
	records
		.iter()
		.zip(named)
		.filter_map(move |(record, nth)| Some((record, places[nth.or_else(|| left.next())?])))
}

/// What all the rows say, unless they differ. One without a bound says nothing of that.
fn agreed(records: &[Record]) -> Option<Saved> {
	let (length, bound) = (records[0].length, records.iter().find_map(|record| record.bound));
	let agrees = |record: &Record| record.length == length && record.bound.or(bound) == bound;
	records.iter().all(agrees).then_some(Saved { length, bound })
}

fn disagreement(records: &[Record], (file, index): Place, files: &[Input]) -> String {
	let lines: Vec<String> = records.iter().map(|record| record.line.to_string()).collect();
	let (shown, last) = match lines.len() {
		count @ 0..=LINES_SHOWN => (count - 1, lines[count - 1].clone()),
		count => (LINES_SHOWN, format!("{} more", count - LINES_SHOWN)),
	};
	let (lines, case) =
		(lines[..shown].join(", "), format!("{} case {}", files[file].name, index + 1));
	format!("lines {lines} and {last} are not compared: they disagree on {case}")
}
