//! Updates of saved runs, on random sheets.

use crate::input::Case;
use crate::tools::common::random::Random;
use crate::tools::parts::campaign::solution::Standing;
use crate::tools::parts::generator::draw;
use crate::tools::parts::saved::{baseline, fingerprint, update::update, Row};

const OWNED: [&str; 10] =
	["file", "case", "rows", "cols", "input", "length", "excess", "score", "seconds", "bound"];

fn pick<T: Copy>(items: &[T], random: &mut Random) -> T {
	items[random.below(items.len())]
}

/// A cell as a spreadsheet or a person writes it.
fn note(separator: &str, random: &mut Random) -> String {
	let pieces = ["a", " ", "\u{E9}", "\"", "\"", ",", ";", "\t", "\n", "\r\n", "\r", "1.5"];
	let text: String = (0..random.below(6)).map(|_| pick(&pieces, random)).collect();
	let needs_quotes = text.trim_start().starts_with('"')
		|| text.contains(['\r', '\n'])
		|| text.contains(separator);
	match needs_quotes || random.below(3) == 0 {
		true => format!("\"{}\"", text.replace('"', "\"\"")),
		false => text,
	}
}

/// A perfect plan for a 2x3 case, with its proof.
fn result(case: &Case) -> Row {
	let (input, standing) = (fingerprint(case), Some(Standing { excess: 0, bound: Some(0) }));
	Row {
		file: "new".into(),
		case: 1,
		rows: 2,
		cols: 3,
		input,
		length: Ok(46),
		seconds: 0.5,
		standing,
	}
}

/// The owned cells of a case, before or after the update.
fn owned(case: &Case, is_new: bool, mark: &str, separator: &str) -> [String; 10] {
	let [file, length, excess, score] =
		if is_new { ["new", "46", "0", "20.000000"] } else { ["old", "50", "4", "21.000000"] };
	let input = fingerprint(case);
	let cells = [file, "1", "2", "3", &input, length, excess, score, "0.500", "0"];
	cells.map(|cell| match cell.replace('.', mark) {
		cell if cell.contains(separator) => format!("\"{cell}\""),
		cell => cell,
	})
}

#[test]
fn an_update_leaves_each_cell_that_it_does_not_own_byte_for_byte() {
	let encodings: [fn(&str) -> Vec<u8>; 5] = [
		|text| text.into(),
		|text| format!("\u{FEFF}{text}").into(),
		|text| text.chars().map(|letter| letter as u8).collect(),
		|text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
		|text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
	];
	let cases = draw(7, 6, Some(2), Some(3));
	// The sheet has the first four cases, and the run the last four.
	let (run, rows) = (&cases[2..], cases[2..].iter().map(result).collect::<Vec<Row>>());
	for seed in 0..3000 {
		let random = &mut Random(seed);
		let (separator, mark) = (pick(&["\t", ";", ","], random), pick(&[".", ","], random));
		let (end, encode) = (pick(&["\n", "\r\n", "\r"], random), pick(&encodings, random));
		// Those beyond the owned columns hold notes.
		let mut columns: Vec<usize> = (0..OWNED.len() + random.below(4)).collect();
		random.shuffle(&mut columns);
		let line = |owned: &[String; 10], notes: &[String]| {
			let cells = [&owned[..], notes].concat();
			let cells: Vec<&str> = columns.iter().map(|&column| &*cells[column]).collect();
			cells.join(separator) + end
		};
		let notes = |random: &mut Random| [0; 3].map(|_| note(separator, random));
		let title = (note(separator, random) + end).repeat(random.below(2));
		let mut before = title + &line(&OWNED.map(String::from), &notes(random));
		let mut after = before.clone();
		for (index, case) in cases[..4].iter().enumerate() {
			let (gap, notes) = (end.repeat(random.below(2)), notes(random));
			before += &(gap.clone() + &line(&owned(case, false, mark, separator), &notes));
			after += &(gap + &line(&owned(case, index >= 2, mark, separator), &notes));
		}
		for case in &cases[4..] {
			after += &line(&owned(case, true, mark, separator), &[""; 3].map(String::from));
		}
		let tail = pick(&["", end, "\x1A"], random);
		let updated = update(&encode(&(before.clone() + tail)), &[run], &Vec::from_iter(&rows));
		let updated = updated.unwrap_or_else(|cause| panic!("seed {seed}: {cause}: {before:?}"));
		assert!(updated.bytes == encode(&(after + tail)), "seed {seed}: {before:?}");
		assert_eq!([updated.replaced, updated.added, updated.kept], [2; 3], "seed {seed}");
	}
}

#[test]
fn a_quote_that_never_closes_is_a_doubt_and_swallows_no_row() {
	let cases = draw(7, 3, Some(2), Some(3));
	for separator in ["\t", ";", ","] {
		for later in ["", "\"quoted\"", "\"\"", "a \"word\" or two"] {
			let mut text = String::from("input|note|length\n");
			for (case, note) in cases.iter().zip(["\"two\nlines\"", "\"open", later]) {
				text += &format!("{}|{note}|50\n", fingerprint(case));
			}
			let read = baseline::read(text.replace('|', separator).as_bytes(), &[&cases]).unwrap();
			let lengths: Vec<_> = read.cases[0].iter().map(|saved| saved.length).collect();
			assert_eq!(lengths, [Some(50), None, Some(50)], "{text}");
			assert_eq!(read.doubts, ["line 4 is not compared: a quote never closes"]);
		}
	}
}

#[test]
fn two_stray_quotes_do_not_hide_the_rows_between_them_in_silence() {
	let cases = draw(7, 3, Some(2), Some(3));
	let [first, second, third] = [0, 1, 2].map(|index| fingerprint(&cases[index]));
	let doubts = |text: &str| baseline::read(text.as_bytes(), &[&cases]).unwrap().doubts;
	let text = format!("input,length,note\n{first},50,\"\n{second},50,\n{third},50,\"\n");
	assert_eq!(doubts(&text), ["a quote from line 2 on takes in the row of a case"]);
	// A note may quote the rows of cases that have their own.
	assert!(doubts(&format!("{text}{second},50\n{third},50\n")).is_empty());
}

#[test]
fn a_quote_in_a_name_that_the_first_format_saved_opens_nothing() {
	let cases = draw(7, 2, Some(2), Some(3));
	for names in [["\"", "\""], ["\"a", "b\""], ["\"a", "\"a"]] {
		let mut text = OWNED[..9].join("\t");
		for (case, name) in cases.iter().zip(names) {
			text += &format!("\n{name}\t{}", owned(case, false, ".", "\t")[1..9].join("\t"));
		}
		let read = baseline::read(text.as_bytes(), &[&cases]).unwrap();
		assert!(read.doubts.is_empty() && read.cases[0].iter().all(|it| it.length == Some(50)));
	}
}
