//! Reading saved runs that people have edited, case by case.

use crate::input::Case;
use crate::tools::parts::generator::draw;
use crate::tools::parts::saved::baseline::{self, Baseline};
use crate::tools::parts::saved::{fingerprint, update::update, Input, Row};

fn cases() -> Vec<Case> {
	draw(7, 3, Some(2), Some(3))
}

/// The `text` with the fingerprints of the three cases for `@0` to `@2`, and `separator` for `|`.
fn sheet(text: &str, separator: &str) -> Vec<u8> {
	let fill = |text: String, (index, case)| text.replace(&format!("@{index}"), &fingerprint(case));
	cases().iter().enumerate().fold(text.replace('|', separator), fill).into()
}

fn read(bytes: &[u8]) -> Result<Baseline, String> {
	baseline::read(bytes, &[Input { name: "a.in", cases: &cases() }])
}

/// Asserts what is read of each case under every separator, with 0 for nothing, and the doubts.
fn reads(text: &str, lengths: [usize; 3], doubts: &[&str]) {
	for separator in ["\t", ";", ","] {
		let read = read(&sheet(text, separator)).unwrap();
		let found: Vec<usize> = read.cases[0].iter().map(|it| it.length.unwrap_or(0)).collect();
		assert_eq!(
			(&found[..], &read.doubts),
			(&lengths[..], &doubts.iter().map(|it| it.to_string()).collect()),
			"{text}"
		);
	}
}

/// Updates with a plan of 46 characters for the first case, from a file with this `name`.
fn updated(bytes: &[u8], name: &str) -> Result<Vec<u8>, String> {
	let cases = &cases()[..1];
	let (file, input, length) = (name.into(), fingerprint(&cases[0]), Ok(46));
	let row = Row { file, case: 1, rows: 2, cols: 3, input, length, seconds: 0.5, standing: None };
	update(bytes, &[Input { name, cases }], &[&row]).map(|update| update.bytes)
}

#[test]
fn a_quote_that_never_closes_is_a_doubt_in_a_saved_row_and_swallows_no_other() {
	for later in ["", "\"quoted\"", "\"\"", "a \"word\" or two"] {
		let text =
			format!("input|note|length\n@0|\"two\nlines\"|50\n@1|\"open|50\n@2|{later}|50\n");
		reads(&text, [50, 0, 50], &["line 4 is not compared: a quote never closes"]);
	}
}

#[test]
fn a_quote_that_affects_no_saved_row_is_no_doubt() {
	for text in [
		"input|length\n@0|50\n@1|50\n@2|50\n\"to do: more\n",
		"input|length\n@0|50\n\"to do: this|that\n@1|50\n@2|50\n",
		"\"Runs of May\ninput|length|note\n@0|50|\n@1|50|7\"\n@2|50|\n",
		"\"Runs of May\nnote\"|input|length\n|@0|50\n|@1|50\n|@2|50\n",
		"input|length|\"note\n@0|50|\n@1|50|7\"\n@2|50|\n",
	] {
		reads(text, [50; 3], &[]);
	}
}

#[test]
fn two_stray_quotes_put_the_rows_between_them_in_doubt() {
	let doubt =
		"lines 2 to 3 are not compared: a quote in the first of them takes in the row of a case";
	for text in [
		"input|length|note\n@0|50|\"\n@1|50|\"\n@2|50|\n",
		"note|input|length\n\"|@0|50\n\"|@1|50\n|@2|50\n",
		"input|note|length\n@0|\"|50\n@1|\"|50\n@2||50\n",
		"a|input|length|b\n|@0|50|\"\n\"|@1|50|\n|@2|50|\n",
		// The second row is no case of the run, or has its fingerprint as a number.
		"input|length|note\n@0|50|\"\n0123456789abcdef|50|\"\n@2|50|\n",
		"input|length|note\n@0|50|\"\n7.9E+14|50|\"\n@2|50|\n",
		// The rows in doubt may disagree with these.
		"input|length|note\n@0|50|\"\n@1|50|\"\n@2|50|\n@0|54|\n@1|54|\n",
	] {
		reads(text, [0, 0, 50], &[doubt]);
	}
}

#[test]
fn a_row_whose_cells_may_have_moved_is_in_doubt() {
	let (joined, outside) =
		("a quote may take in several cells", "a fingerprint stands outside the column \"input\"");
	for (row, cause) in [
		("|@0|50|\"|\"|0.5|4", joined),
		("|@0|50|||0.5|\"4|a note\"", joined),
		("a|b|@0|50|||0.5|4", "it does not fit the header above it"),
		("a.in @0 50 0.5", "it does not fit the header above it"),
		("|@0|50|||0.5|4a.in|@1|54", outside),
		("|@0|50|||0.5|4file|input|length", "a header follows on the same line"),
		("|@0|fifty|||0.5|4", "\"fifty\" is not a length for 2x3 cells"),
		("|@0|4|||0.5|4", "\"4\" is not a length for 2x3 cells"),
	] {
		let text = format!("file|input|length|a|b|seconds|bound\n{row}\n|@2|50\n|@0|50\n");
		reads(&text, [0, 0, 50], &[&format!("line 2 is not compared: {cause}")]);
	}
	let doubt = "line 2 is not compared: a quote may take in several cells";
	reads("input|\"a|b\"|length\n@0|1|2|50\n", [0; 3], &[doubt]);
	let doubt = "line 1 is not compared: it stands above the header";
	reads("@0|54\ninput|length\n@0|50\n@1|50\n", [0, 50, 0], &[doubt]);
}

#[test]
fn a_note_may_have_a_fingerprint_and_a_title_of_ours() {
	let text = "input|seeds\ninput|length|key|note\n@0|50|@0|see @1\n@1|50|input|length\nsee @2\n";
	reads(text, [50, 50, 0], &[]);
}

#[test]
fn a_fingerprint_in_a_title_or_a_footer_is_a_note() {
	let rows = format!("{HEADER}a.in|{NEW_ROW}");
	reads(&format!("commit|0123456789abcdef\n{rows}hardest:|@0|21.5\n"), [46, 0, 0], &[]);
	reads(&format!("{rows}hardest||||@0\n"), [46, 0, 0], &[]);
	let doubt = "line 3 is not compared: it does not fit the header above it";
	reads(&format!("{rows}a.in|1|2|3|@0||50|4|21.0\n"), [0; 3], &[doubt]);
}

#[test]
fn a_row_that_was_added_in_utf_16_is_in_doubt() {
	let row = sheet(&format!("a.in|{NEW_ROW}"), "\t");
	let wide = row.iter().flat_map(|&byte| [byte, 0]).collect();
	let read = read(&[sheet(HEADER, "\t"), row, wide].concat()).unwrap();
	assert_eq!(read.doubts, ["line 3 is not compared: it does not fit the header above it"]);
	assert_eq!(read.cases[0][0].length, None);
}

#[test]
fn a_header_in_doubt_is_refused_with_its_line() {
	for (header, cause) in [
		("input|length|Length", "two columns have the title \"length\""),
		("input|length|\"note|bound\"", "a quote takes in the title \"bound\""),
		("\"file|input\"|length", "a quote takes in the titles of the columns"),
	] {
		let refusal = read(&sheet(&format!("May\n{header}\n@0|50|4\n"), ",")).err();
		assert_eq!(refusal, Some(format!("line 2: {cause}")));
	}
	let scores = sheet("input|length|score|score\n@0|50|1|2\n", ",");
	assert!(read(&scores).is_ok());
	assert_eq!(
		updated(&scores, "a.in").unwrap_err(),
		"line 1: two columns have the title \"score\""
	);
}

#[test]
fn each_row_is_read_by_the_header_above_it() {
	let text = "input\tlength\n@0\t50\n\u{FEFF}length;bound;input\n54;4;@1\n58;;@2\n";
	reads(text, [50, 54, 58], &[]);
	assert_eq!(read(&sheet(text, "")).unwrap().cases[0][1].bound, Some(4));
}

const HEADER: &str = "file|case|rows|cols|input|length|excess|score|seconds\n";
const NEW_ROW: &str = "1|2|3|@0|46|0|20.000000|0.500\n";

#[test]
fn new_rows_do_not_go_below_a_note_that_looks_like_a_header() {
	let (rows, note) = (format!("{HEADER}||||@1|50\n"), "input, length\n");
	let wanted = sheet(&format!("{rows}a.in|{NEW_ROW}{note}"), "\t");
	assert_eq!(updated(&sheet(&(rows + note), "\t"), "a.in"), Ok(wanted));
}

#[test]
fn a_smaller_table_beside_the_saved_rows_is_in_doubt() {
	let (rows, table) = (format!("{HEADER}||||@1|50\n"), "input|length|who\n@0|54|me\n");
	let cause = "is not compared: its header has fewer columns of a saved run than another has";
	for (text, line) in [(format!("{rows}{table}"), 4), (format!("{table}{rows}"), 2)] {
		reads(&text, [0, 50, 0], &[&format!("line {line} {cause}")]);
		assert!(updated(&sheet(&text, ","), "a.in").is_err());
	}
}

#[test]
fn surplus_rows_must_agree() {
	let doubt = "lines 2 and 5 are not compared: they disagree on a.in case 1";
	for [first, second] in [["50|", "54|"], ["illegal|", "50|"], ["50|2", "50|4"]] {
		let text = format!("input|length|bound\n@0|{first}\n@1|50|\n@1|50|4\n@0|{second}\n");
		reads(&text, [0, 50, 0], &[doubt]);
		let Baseline { cases, others, .. } = read(&sheet(&text, ",")).unwrap();
		assert_eq!((cases[0][0].bound, cases[0][1].bound, others), (None, Some(4), 0));
	}
	let doubt =
		"lines 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 and 3 more are not compared: they disagree on \
		a.in case 1";
	reads(&format!("input|length\n@0|54\n{}", "@0|50\n".repeat(12)), [0; 3], &[doubt]);
}

#[test]
fn a_case_that_the_run_has_twice_pairs_by_name_and_else_in_order() {
	let cases = &cases()[..1];
	let files = ["a.in", "b.in"].map(|name| Input { name, cases });
	for (rows, wanted) in [
		("b.in|1|@0|50\na.in|1|@0|54", [Some(54), Some(50)]),
		("y.in|1|@0|50\nx.in|1|@0|54", [Some(50), Some(54)]),
		("x.in|1|@0|50\na.in|1|@0|54", [Some(54), Some(50)]),
		("b.in|1|@0|50", [None, Some(50)]),
	] {
		let bytes = sheet(&format!("file|case|input|length\n{rows}\n"), ",");
		let read = baseline::read(&bytes, &files).unwrap();
		assert_eq!([0, 1].map(|file| read.cases[file][0].length), wanted, "{rows}");
		assert!(read.doubts.is_empty());
	}
}

#[test]
fn any_bytes_may_stand_between_the_groups_of_a_number() {
	let length = |cell: &[u8]| {
		read(&[&sheet("input|length\n@0|", ";"), cell].concat()).unwrap().cases[0][0].length
	};
	let marks: [&[u8]; 9] =
		[b" ", b"'", b"?", b"\xA0", b"\x92", b"\xFF", b"\xA1\xA1", b"\xC2\xA0", b"\xE2\x80\xAF"];
	for mark in marks {
		assert_eq!(length(&[b"12", mark, b"346"].concat()), Some(12_346), "{mark:?}");
	}
	for cell in ["12e346", "-346", "1234 346", "12 34", "346 "] {
		assert_eq!(length(cell.as_bytes()), cell.ends_with(' ').then_some(346), "{cell}");
	}
}

#[test]
fn a_name_in_a_code_page_stays() {
	let (name, in_1251) = ("\u{442}\u{435}\u{441}\u{442}.in", b"\xF2\xE5\xF1\xF2.in");
	let named = |row: &str| [&sheet(HEADER, ";")[..], in_1251, &sheet(row, ";")].concat();
	let (old, new) = ("|7|2|3|@0|50|4|21.000000|0.100\n", format!("|7{}", &NEW_ROW[1..]));
	assert_eq!(updated(&named(old), name), Ok(named(&new)));
	let other = old.replace("@0", "@1");
	assert_eq!(updated(&named(&other), name), Ok(named(&format!("{other}{name}|{NEW_ROW}"))));
}

#[test]
fn equal_rows_keep_their_names() {
	let old = format!("{HEADER}a.in|1|2|3|@0|50|4|21.0|0.1\nb.in|7|2|3|@0|50|4|21.0|0.1\n");
	let new = format!("{HEADER}a.in|{NEW_ROW}b.in|7{}", &NEW_ROW[1..]);
	assert_eq!(updated(&sheet(&old, "\t"), "a.in"), Ok(sheet(&new, "\t")));
}

#[test]
fn a_name_of_two_lines_is_read_but_not_written_over() {
	let text = format!("{HEADER}\"two\nlines\"|{NEW_ROW}");
	reads(&text, [46, 0, 0], &[]);
	assert!(updated(&sheet(&text, ","), "a.in").unwrap_err().contains("more than a name"));
}

#[test]
fn a_file_that_is_not_utf_16_throughout_is_not_updated_and_hides_no_row() {
	let text = String::from_utf8(sheet(&format!("\u{FEFF}{HEADER}"), "\t")).unwrap();
	let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
	assert!(updated(&bytes, "a.in").is_ok());
	for tail in [&b"x"[..], b"\x00\xD8"] {
		assert!(updated(&[&bytes, tail].concat(), "a.in").unwrap_err().contains("UTF-16"));
	}
	let joined = [bytes, sheet(&format!("a.in|{NEW_ROW}"), "\t")].concat();
	assert_eq!(read(&joined).err().unwrap(), "it starts as UTF-16, but is not that throughout");
}

#[test]
fn a_quote_in_a_name_that_the_first_format_saved_opens_nothing() {
	for [first, second] in [["\"", "\""], ["\"a", "b\""], ["\"a", "\"a"]] {
		let text = format!("{HEADER}{first}|{NEW_ROW}{second}|{}", NEW_ROW.replace("@0", "@1"));
		let read = read(&sheet(&text, "\t")).unwrap();
		assert!(
			read.doubts.is_empty() && read.cases[0][..2].iter().all(|it| it.length == Some(46))
		);
	}
}
