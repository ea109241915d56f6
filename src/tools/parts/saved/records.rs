//! Finds the rows of the run's cases in a sheet, and says which of them are in doubt. Text without
//! one of the run's fingerprints is never a doubt.

use super::fingerprint::{self, Index};
use super::results::{self, Saved};
use super::sheet::{Position, Sheet};
use super::table::{first_line, words, TextRow};
use super::{doubt::Doubt, header::Header, numbers, BOUND, ILLEGAL, RESULTS};

/// A guess, for a sheet with a footer such as "hardest: FINGERPRINT, 21.5". Text with fewer numbers
/// than this is a note, and no row that has slipped out of its columns.
const NUMBERS_OF_A_ROW: usize = 6;
const HIDDEN: &str = "it looks like a case's row, but its fingerprint and its length are not \
	alone in their columns, or quotes have joined it to another row";
const HEADLESS: &str = "it looks like a case's row, but no header stands above it";

/// A certain row of a case of the run.
pub struct Record<'a> {
	/// Its distinct case in the `Index`.
	pub case: usize,
	pub at: Position,
	pub header: &'a Header<'a>,
	pub row: &'a TextRow<'a>,
	pub saved: Saved,
}

/// The certain rows and the doubts, in the order of the lines. Takes O(bytes).
pub fn read<'a>(sheet: &'a Sheet, index: &Index) -> (Vec<Record<'a>>, Vec<Doubt>) {
	let above = sheet.title.iter().filter_map(|row| hidden(&sheet.blocks[0].header, row, index));
	let mut doubts: Vec<Doubt> = above.map(|it| Doubt { cause: HEADLESS.into(), ..it }).collect();
	let mut records: Vec<Record> = Vec::new();
	let most = sheet.blocks[sheet.fullest()].header.fullness();
	for (nth, block) in sheet.blocks.iter().enumerate() {
		let header = &block.header;
		let usable = match header.fullness() < most {
			// A guess, for a sheet with a small table of another solver's lengths beside ours.
			true => Err("its header has fewer columns of a saved run than another has".into()),
			false => header.check(&["input", "length", BOUND]),
		};
		for (place, row) in block.rows.iter().enumerate() {
			if let Some(doubt) = hidden(header, row, index) {
				doubts.push(doubt);
			} else if let Some(&case) = row.input.and_then(|input| index.known.get(&input)) {
				let read = |()| results::read(header, row, index.places[case][0].case);
				let at = Position { block: nth, row: place };
				match usable.clone().and_then(read) {
					Ok(saved) => records.push(Record { case, at, header, row, saved }),
					Err(cause) => doubts.push(Doubt::of_row(row, vec![case], cause)),
				}
			}
		}
	}
	(records, doubts)
}

/// The doubt, if `row` may hide a saved row, and has a fingerprint of the run. Any other line can
/// hide one anywhere, but a saved row only in cells that have several lines or no title.
fn hidden(header: &Header, row: &TextRow, index: &Index) -> Option<Doubt> {
	let spare = row.cells.iter().enumerate().filter(|(column, cell)| {
		row.input.is_none() || header.is_untitled(*column) || first_line(cell) != &cell[..]
	});
	let is_number = |word: &String| word == ILLEGAL || numbers::is_number(word);
	let numbers = spare.flat_map(|(_, cell)| words(cell)).filter(is_number);
	let least = NUMBERS_OF_A_ROW.min(header.count(&RESULTS) - 1);
	numbers.filter(|word| fingerprint::parse(word).is_none()).nth(least - 1)?;
	let all: Vec<u64> = words(row.text).iter().filter_map(|it| fingerprint::parse(it)).collect();
	let cases: Vec<usize> = all.iter().filter_map(|it| index.known.get(it).copied()).collect();
	let has_another = all.len() > row.input.iter().count();
	(has_another && !cases.is_empty()).then(|| Doubt::of_row(row, cases, HIDDEN.into()))
}
