//! Updates of saved runs, on random sheets: ordinary ones, and careless ones.

use super::pick;
use crate::input::Case;
use crate::tools::common::random::Random;
use crate::tools::parts::campaign::solution::Standing;
use crate::tools::parts::generator::draw;
use crate::tools::parts::saved::{baseline, fingerprint, format::Format, update::update, Row};

const OWNED: [&str; 10] =
	["file", "case", "rows", "cols", "input", "length", "excess", "score", "seconds", "bound"];
const ENCODINGS: [fn(&str) -> Vec<u8>; 5] = [
	|text| text.into(),
	|text| format!("\u{FEFF}{text}").into(),
	|text| text.chars().map(|letter| letter as u8).collect(),
	|text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
	|text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
];
const MARKERS: [&str; 4] = ["<<<<<<< HEAD", "||||||| base", "=======", ">>>>>>> theirs"];
/// A case whose plain hash looks like a number, and that hash.
const NUMERIC: ([usize; 5], &str) = ([2, 5, 4, 1, 3], "6217229476286856");
/// Stands in a note for the fingerprint of a case of the run.
const MENTION: &str = "@";

/// A line as its writer means it.
#[derive(Clone)]
struct Line {
	cells: Vec<String>,
	/// The case whose row it is, and the length that it has.
	saved: Option<(usize, usize)>,
}

/// A sheet with the first four of six cases. The run has the last four.
struct Sheet {
	cases: Vec<Case>,
	separator: &'static str,
	decimal_mark: &'static str,
	/// Each column's place among `OWNED`. Those beyond it hold notes.
	columns: Vec<usize>,
	lines: Vec<Line>,
	/// What its notes are made of.
	pieces: &'static [&'static str],
}

impl Sheet {
	fn new(pieces: &'static [&'static str], random: &mut Random) -> Sheet {
		let mut columns: Vec<usize> = (0..OWNED.len() + random.below(4)).collect();
		if random.below(2) == 0 {
			random.shuffle(&mut columns);
		}
		let (separator, decimal_mark) =
			(pick(&["\t", ";", ","], random), pick(&[".", ","], random));
		let mut cases = draw(7, 6, Some(2), Some(3));
		cases[pick(&[0, 2], random)].arrivals = NUMERIC.0.into();
		let mut sheet =
			Sheet { cases, separator, decimal_mark, columns, lines: Vec::new(), pieces };
		sheet.add_remarks(random);
		sheet.lines.push(sheet.line(OWNED.map(String::from), None, random));
		for case in 0..4 {
			sheet.add_remarks(random);
			sheet.lines.push(sheet.row(case, 50, random));
		}
		if random.below(4) == 0 {
			let footer = ["", "", "", "", "total", "200", "", "0.0512540540521983", "", ""];
			sheet.lines.push(sheet.line(footer.map(|cell| sheet.spelt(cell)), None, random));
		}
		sheet
	}

	/// Perhaps an empty line, or one with a note.
	fn add_remarks(&mut self, random: &mut Random) {
		for _ in 0..random.below(2) {
			self.lines.push(Line { cells: vec![self.note(random)], saved: None });
		}
	}

	/// A cell as a spreadsheet or a person writes it.
	fn note(&self, random: &mut Random) -> String {
		self.noted("", random)
	}

	/// A cell with a note after its `start`.
	fn noted(&self, start: &str, random: &mut Random) -> String {
		let note: String = (0..random.below(6)).map(|_| pick(self.pieces, random)).collect();
		let mention = format!("({})", fingerprint::of(&self.cases[2 + random.below(4)]));
		let text = start.to_string() + &note.replace(MENTION, &mention);
		let needs_quotes = text.trim_start().starts_with('"')
			|| text.contains(['\r', '\n'])
			|| text.contains(self.separator);
		match needs_quotes || random.below(3) == 0 {
			true => format!("\"{}\"", text.replace('"', "\"\"")),
			false => text,
		}
	}

	fn line(
		&self, owned: [String; 10], saved: Option<(usize, usize)>, random: &mut Random,
	) -> Line {
		let cell =
			|&column: &usize| owned.get(column).cloned().unwrap_or_else(|| self.note(random));
		Line { cells: self.columns.iter().map(cell).collect(), saved }
	}

	/// A saved row. Its name may have a note, and in a row of another case any cell may.
	fn row(&self, case: usize, length: usize, random: &mut Random) -> Line {
		let mut owned = self.owned(case, length);
		if self.cases[case].arrivals == NUMERIC.0 && random.below(2) == 0 {
			owned[4] = NUMERIC.1.into();
		}
		let column = random.below(if case < 2 { 20 } else { 6 });
		if column < 2 || case < 2 && [2, 3, 5, 6, 7, 8, 9].contains(&column) {
			owned[column] = self.noted(&format!("{} #", owned[column].replace('"', "")), random);
		}
		self.line(owned, Some((case, length)), random)
	}

	/// The owned cells of a case. The run's plans have the length 48.
	fn owned(&self, case: usize, length: usize) -> [String; 10] {
		let (file, bound) = if length == 48 { ("new", "2") } else { ("old", "0") };
		let (input, excess) = (fingerprint::of(&self.cases[case]), length - 46);
		let score = format!("{:.6}", 20.0 + excess as f64 / 4.0);
		let [length, excess] = [length, excess].map(|it| it.to_string());
		[file, "1", "2", "3", &input, &length, &excess, &score, "0.500", bound]
			.map(|it| self.spelt(it))
	}

	fn spelt(&self, cell: &str) -> String {
		match cell.replace('.', self.decimal_mark) {
			cell if cell.contains(self.separator) => format!("\"{cell}\""),
			cell => cell,
		}
	}

	/// Makes one slip: a conflict marker, a repeated header or row, a note or a digit after a
	/// result, or a stray quote.
	fn slip(&mut self, random: &mut Random) {
		let below = self.lines.iter().position(|line| line.cells.len() > 1).unwrap() + 1;
		let at = below + random.below(self.lines.len() + 1 - below);
		let remark = |text: &str| Line { cells: vec![text.into()], saved: None };
		match random.below(9) {
			0 => self.lines.insert(at, remark(pick(&MARKERS, random))),
			1 => self.lines.insert(at, self.lines[below - 1].clone()),
			2 => self.lines.insert(at, self.row(random.below(4), pick(&[50, 54], random), random)),
			3 => self.lines.insert(random.below(at + 1), remark(pick(&["\"to do", "7\""], random))),
			4 => {
				let (column, tail) =
					pick(&[(5, "0"), (5, " #"), (7, " # 2"), (8, " # \u{E9}"), (9, "#")], random);
				let column = self.columns.iter().position(|&it| it == column).unwrap();
				let line = self.lines.get_mut(at).filter(|line| line.saved.is_some());
				line.into_iter().for_each(|line| line.cells[column] += tail);
			}
			_ => {
				let line = random.below(self.lines.len());
				let cells = &mut self.lines[line].cells;
				let column =
					if random.below(2) == 0 { cells.len() - 1 } else { random.below(cells.len()) };
				let cell = &mut cells[column];
				// A quote beside others would only make another well-formed cell.
				if !cell.contains('"') {
					let places: Vec<usize> =
						cell.char_indices().map(|it| it.0).chain([cell.len()]).collect();
					cell.insert(pick(&[0, cell.len(), pick(&places, random)], random), '"');
				}
			}
		}
	}

	/// The lines after a right update. New rows go before a last header that has no rows, if the
	/// update `sees` it: stray quotes can make a note of it.
	fn updated(&self, sees: bool) -> Vec<Line> {
		// A row that is there keeps its name, and no row loses a note.
		let renewed = |mut line: Line, case: usize| {
			let first = if line.saved.is_some() { 2 } else { 0 };
			for (cell, &column) in line.cells.iter_mut().zip(&self.columns) {
				if (first..OWNED.len()).contains(&column) && !cell.contains('#') {
					*cell = self.owned(case, 48)[column].clone();
				}
			}
			line
		};
		let mut lines = self.lines.clone();
		for line in &mut lines {
			if let Some((case @ 2.., _)) = line.saved {
				*line = renewed(line.clone(), case);
			}
		}
		let last = lines.iter().rposition(|line| line.saved.is_some()).unwrap();
		let is_header = |line: &Line| line.cells.iter().any(|it| it.replace('"', "") == "input");
		let end = (last + 1..lines.len())
			.find(|&at| sees && is_header(&lines[at]))
			.unwrap_or(lines.len());
		let empty = Line { cells: vec![String::new(); self.columns.len()], saved: None };
		lines.splice(end..end, [4, 5].map(|case| renewed(empty.clone(), case)));
		lines
	}

	/// The lengths that the rows of a case have, each once.
	fn lengths(&self, case: usize) -> Vec<usize> {
		let has = |&length: &usize| self.lines.iter().any(|it| it.saved == Some((case, length)));
		[50, 54].into_iter().filter(has).collect()
	}

	/// Asserts that an update is exactly right or is refused, and that no wrong length is read.
	/// Returns how many rows it says that it has kept, or the cause of a refusal.
	fn try_update(&self, random: &mut Random) -> Result<usize, String> {
		let (end, encode) = (pick(&["\n", "\r\n", "\r"], random), pick(&ENCODINGS, random));
		let tail = pick(&["", end, "\x1A"], random);
		let text = |lines: &[Line]| -> String {
			lines.iter().map(|line| line.cells.join(self.separator) + end).collect::<String>()
				+ tail
		};
		let (before, after) = (text(&self.lines), text(&self.updated(true)));
		let run = fingerprint::index([("new", &self.cases[2..])]);
		let read = baseline::read(&encode(&before), &run)
			.map_err(|cause| format!("{cause}: {before:?}"))?;
		for (case, saved) in (2..).zip(&read.cases) {
			let is_right = saved.length.into_iter().eq(self.lengths(case));
			assert!(is_right || saved.length.is_none() && !read.doubts.is_empty(), "{before:?}");
			assert!(saved.bound <= Some(0), "{before:?}");
		}
		let rows: Vec<Row> = self.cases[2..].iter().map(result).collect();
		let updated = update(&encode(&before), Format::TSV, &run, &Vec::from_iter(&rows));
		let updated = updated.map_err(|cause| format!("{cause}: {before:?}"))?;
		let found = crate::input::decode(&updated.bytes);
		let has_quotes =
			self.lines.iter().any(|line| line.cells.concat().matches('"').count() % 2 == 1);
		let is_exact = |sees| updated.bytes == encode(&text(&self.updated(sees)));
		assert!(
			is_exact(true) || has_quotes && is_exact(false),
			"{before:?} gives\n{found:?}, not\n{after:?}"
		);
		let replaced = self.lines.iter().filter(|it| matches!(it.saved, Some((2.., _)))).count();
		assert_eq!([updated.replaced, updated.added], [replaced, 2]);
		Ok(updated.kept)
	}
}

/// A plan of 48 characters, with a bound that no saved row has.
fn result(case: &Case) -> Row {
	let (input, standing) = (fingerprint::of(case), Some(Standing { excess: 2, bound: Some(2) }));
	let (file, length) = ("new".into(), Ok(48));
	Row { file, case: 1, rows: 2, cols: 3, input, length, seconds: 0.5, standing }
}

#[test]
fn an_ordinary_sheet_is_updated_and_keeps_every_other_byte() {
	let pieces =
		&["a", " ", "\u{E9}", "\"", "\"", ",", ";", "\t", "\n", "\r\n", "\r", "1.5", MENTION];
	for seed in 0..3000 {
		let random = &mut Random(seed);
		assert_eq!(Sheet::new(pieces, random).try_update(random), Ok(2), "seed {seed}");
	}
}

#[test]
fn a_careless_sheet_is_updated_exactly_or_not_at_all() {
	let mut outcomes = [0; 2];
	for seed in 0..10_000 {
		let random = &mut Random(seed);
		let mut sheet =
			Sheet::new(&["a", " ", "\u{E9}", "b,c", "d;e", "f\ng", "7\"", "1.5", MENTION], random);
		(0..1 + random.below(6)).for_each(|_| sheet.slip(random));
		outcomes[sheet.try_update(random).is_ok() as usize] += 1;
	}
	assert!(outcomes.iter().all(|&count| count > 2000), "refused, updated: {outcomes:?}");
}
