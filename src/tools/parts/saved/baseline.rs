//! Pairs the cases at hand with their rows in a saved run.

use super::fingerprint::{Index, Place};
use super::records::{self, Record};
use super::sheet::{Position, Sheet};
use super::{as_text, doubt::Doubt, results::Saved, table::value, utf16};
use std::collections::{BTreeMap, HashSet};

pub struct Baseline {
	/// For each case of the run.
	pub cases: Vec<Saved>,
	pub pairings: Vec<Pairing>,
	/// How many rows are for other cases, or for other files with the same case.
	pub others: usize,
	/// In the order of the lines.
	pub doubts: Vec<Doubt>,
	/// The lines on which a whole number stands without a title, where the bound would.
	pub untitled: Vec<usize>,
}

/// A saved row, and the case of the run whose results an update puts there.
pub struct Pairing {
	pub at: Position,
	/// The case's place in the whole run, from 0.
	pub nth: usize,
}

/// Reads what a saved run says of the cases in the `index`.
pub fn read(bytes: &[u8], index: &Index) -> Result<Baseline, String> {
	Ok(compare(&Sheet::read(&utf16::unpack(bytes)?)?, index))
}

/// Takes O(n log n) for n rows and cases.
pub(super) fn compare(sheet: &Sheet, index: &Index) -> Baseline {
	let (mut records, doubts) = records::read(sheet, index);
	let untitled = records.iter().filter(|it| it.header.has_untitled_bound(it.row));
	let untitled = untitled.map(|record| record.row.line).collect();
	let inputs = sheet.blocks.iter().flat_map(|block| &block.rows).filter_map(|row| row.input);
	let others = inputs.filter(|input| !index.known.contains_key(input)).count();
	let in_doubt: HashSet<usize> = doubts.iter().flat_map(|doubt| doubt.cases.clone()).collect();
	let cases = vec![Saved::default(); index.places.iter().flatten().count()];
	let mut baseline = Baseline { cases, pairings: Vec::new(), others, doubts, untitled };
	records.sort_by_key(|record| record.case);
	for (case, places) in index.places.iter().enumerate().filter(|it| !in_doubt.contains(&it.0)) {
		let [from, to] = [case, case + 1].map(|end| records.partition_point(|it| it.case < end));
		baseline.pair_by_name(&records[from..to], places);
	}
	baseline.doubts.sort_by_key(|doubt| doubt.lines[0]);
	baseline
}

impl Baseline {
	/// Pairs the rows of one case with its `places`: first those with the same file's name and the
	/// same number, and then those that are left.
	fn pair_by_name(&mut self, records: &[Record], places: &[Place]) {
		let undotted = |name: String| name.trim_start_matches("./").to_string();
		let mut named: BTreeMap<[String; 2], (Vec<&Record>, Vec<Place>)> = BTreeMap::new();
		for &place @ Place { name: (file, number), .. } in places {
			let name = [value(as_text(file).as_bytes()), number.to_string()].map(undotted);
			named.entry(name).or_default().1.push(place);
		}
		let (mut unnamed, mut left) = (Vec::new(), Vec::new());
		for record in records {
			let name = ["file", "case"].map(|it| undotted(record.header.value(record.row, it)));
			named.get_mut(&name).map_or(&mut unnamed, |(records, _)| records).push(record);
		}
		for (records, places) in named.values() {
			self.pair(records, places);
			left.extend(places.iter().skip(records.len()));
		}
		left.sort_by_key(|place: &Place| place.nth);
		self.pair(&unnamed, &left);
	}

	/// Pairs `records` and `places` in order. If there are more rows than places, they must agree.
	fn pair(&mut self, records: &[&Record], places: &[Place]) {
		let shared = (records.len() > places.len()).then(|| agreed(records));
		match (places.first(), shared) {
			(None, _) => self.others += records.len(),
			(Some(Place { name: (file, number), .. }), Some(None)) => {
				let lines = records.iter().map(|record| record.row.line).collect();
				let cause = format!("they disagree on {file} case {number}");
				self.doubts.push(Doubt { lines, cases: Vec::new(), cause });
			}
			_ => {
				for (record, place) in records.iter().zip(places.iter().cycle()) {
					self.cases[place.nth] = shared.flatten().unwrap_or(record.saved);
					self.pairings.push(Pairing { at: record.at, nth: place.nth });
				}
			}
		}
	}
}

/// What all the rows say, unless they differ. One without a bound says nothing of that.
fn agreed(records: &[&Record]) -> Option<Saved> {
	let (length, bound) = (records[0].saved.length, records.iter().find_map(|it| it.saved.bound));
	let agrees = |saved: Saved| saved.length == length && saved.bound.or(bound) == bound;
	records.iter().all(|record| agrees(record.saved)).then_some(Saved { length, bound })
}
