//! Chooses by name among the rows of one case. A solver may give a case another length in each file
//! that has it.

use super::{as_text, doubt::Doubt, fingerprint::Place, records::Record, table::value};
use std::collections::BTreeMap;

/// Rows and places of one case that go together, in order. Further rows start the places anew.
#[derive(Default)]
pub struct Group<'a> {
	pub records: Vec<&'a Record<'a>>,
	pub places: Vec<Place<'a>>,
}

/// A group for each file's name and number among the `places`, and then one for what is left.
pub fn pair_by_name<'a>(records: &'a [Record], places: &[Place<'a>]) -> Vec<Group<'a>> {
	let undotted = |name: String| name.trim_start_matches("./").to_string();
	let mut named: BTreeMap<[String; 2], Group> = BTreeMap::new();
	for &place @ Place { name: (file, number), .. } in places {
		let name = [value(as_text(file).as_bytes()), number.to_string()].map(undotted);
		named.entry(name).or_default().places.push(place);
	}
	let mut left = Group::default();
	for record in records {
		let name = ["file", "case"].map(|it| undotted(record.header.value(record.row, it)));
		named.get_mut(&name).unwrap_or(&mut left).records.push(record);
	}
	for Group { records, places } in named.values() {
		left.places.extend(places.iter().skip(records.len()));
	}
	left.places.sort_by_key(|place| place.nth);
	named.into_values().chain([left]).collect()
}

impl Group<'_> {
	/// The doubt, if two rows give one place different lengths.
	pub fn disagreement(&self) -> Option<Doubt> {
		let repeats = self.records.iter().zip(self.records.iter().skip(self.places.len()));
		let mut placed = repeats.zip(self.places.iter().cycle());
		let (_, Place { name: (file, number), .. }) =
			placed.find(|((first, second), _)| first.saved.length != second.saved.length)?;
		let lines = self.records.iter().map(|record| record.row.line).collect();
		let cause = format!("they disagree on {file} case {number}");
		Some(Doubt { lines, cases: Vec::new(), cause })
	}
}
