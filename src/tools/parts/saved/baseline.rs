//! What a saved run says of the cases at hand. A case is its fingerprint: names only choose among
//! its results.

use super::fingerprint::{Index, Place};
use super::names::{pair_by_name, Group};
use super::records::{self, Record};
use super::sheet::{Position, Sheet};
use super::{doubt::Doubt, results::Saved, utf16};
use std::collections::HashSet;

pub struct Baseline {
	/// For each case of the run.
	pub cases: Vec<Saved>,
	/// For each row of those cases, unless its case is in doubt.
	pub pairings: Vec<Pairing>,
	/// How many rows are for other cases.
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
		baseline.take_in(&records[from..to], places);
	}
	baseline.doubts.sort_by_key(|doubt| doubt.lines[0]);
	baseline
}

impl Baseline {
	/// Takes in all the rows of one case, which the run has at these `places`.
	fn take_in(&mut self, records: &[Record], places: &[Place]) {
		let groups = pair_by_name(records, places);
		if let Some(doubt) = groups.iter().find_map(Group::disagreement) {
			return self.doubts.push(doubt);
		}
		let first = records.first().and_then(|record| record.saved.length);
		let length = first.filter(|_| records.iter().all(|record| record.saved.length == first));
		let bound = records.iter().filter_map(|record| record.saved.bound).max();
		places.iter().for_each(|place| self.cases[place.nth] = Saved { length, bound });
		for group in &groups {
			for (record, place) in group.records.iter().zip(&group.places) {
				self.cases[place.nth].length = record.saved.length;
			}
			// Rows that no name has chosen get new results all the same.
			let sources = if group.places.is_empty() { places } else { &group.places };
			for (record, place) in group.records.iter().zip(sources.iter().cycle()) {
				self.pairings.push(Pairing { at: record.at, nth: place.nth });
			}
		}
	}
}
