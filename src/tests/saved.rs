//! Reading saved runs that people have edited, case by case.

use crate::input::Case;
use crate::tools::parts::campaign::solution::Standing;
use crate::tools::parts::generator::draw;
use crate::tools::parts::saved::baseline::{self, Baseline};
use crate::tools::parts::saved::{bare, doubt::name_lines, fingerprint, Row};
use crate::tools::parts::saved::{format::Format, update::update};

fn cases() -> Vec<Case> {
	draw(7, 3, Some(2), Some(3))
}

/// The `text` with the fingerprints of the three cases for `@0` to `@2`, and `separator` for `|`.
fn sheet(text: &str, separator: &str) -> Vec<u8> {
	let fill =
		|text: String, (index, case)| text.replace(&format!("@{index}"), &fingerprint::of(case));
	cases().iter().enumerate().fold(text.replace('|', separator), fill).into()
}

fn read(bytes: &[u8]) -> Result<Baseline, String> {
	baseline::read(bytes, &fingerprint::index([("a.in", &cases()[..])]))
}

fn doubts(read: &Baseline) -> Vec<String> {
	read.doubts.iter().map(|it| format!("{}: {}", name_lines(&it.lines), it.cause)).collect()
}

/// Asserts what is read of each case under every separator, with 0 for nothing, and the doubts.
fn reads(text: &str, lengths: [usize; 3], wanted: &[&str]) {
	for separator in ["\t", ";", ","] {
		let read = read(&sheet(text, separator)).unwrap();
		let found: Vec<usize> = read.cases.iter().map(|it| it.length.unwrap_or(0)).collect();
		assert_eq!(doubts(&read), wanted, "{text}");
		assert_eq!(found, lengths, "{text}");
	}
}

const HIDDEN: &str = "it looks like a case's row, but its fingerprint and its length are not \
	alone in their columns, or quotes have joined it to another row";
const UNCLEAR: &str = "a stray quote leaves its cells unclear";

/// The first case's, in a file with this `name`.
fn result(name: &str, length: usize, standing: Option<Standing>) -> Row {
	let (file, input, length) = (name.into(), fingerprint::of(&cases()[0]), Ok(length));
	Row { file, case: 1, rows: 2, cols: 3, input, length, seconds: 0.5, standing }
}

/// Updates with a plan of 46 characters for the first case, from a file with this `name`.
fn updated(bytes: &[u8], name: &str) -> Result<Vec<u8>, String> {
	updated_with(bytes, name, None)
}

fn updated_with(bytes: &[u8], name: &str, standing: Option<Standing>) -> Result<Vec<u8>, String> {
	let (cases, row) = (&cases()[..1], result(name, 46, standing));
	update(bytes, Format::TSV, &fingerprint::index([(name, cases)]), &[&row])
		.map(|update| update.bytes)
}

#[test]
fn a_quote_that_never_closes_is_a_doubt_in_a_saved_row_and_swallows_no_other() {
	for later in ["", "\"quoted\"", "\"\"", "a \"word\" or two"] {
		let text =
			format!("input|note|length\n@0|\"two\nlines\"|50\n@1|\"open|50\n@2|{later}|50\n");
		reads(&text, [50, 0, 50], &[&format!("line 4: {UNCLEAR}")]);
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
	let doubt = &format!("lines 2 and 3: {HIDDEN}");
	for text in [
		"input|length|note\n@0|50|\"\n@1|50|\"\n@2|50|\n",
		"note|input|length\n\"|@0|50\n\"|@1|50\n|@2|50\n",
		"input|note|length\n@0|\"|50\n@1|\"|50\n@2||50\n",
		"a|input|length|b\n|@0|50|\"\n\"|@1|50|\n|@2|50|\n",
		// The second row is no case of the run.
		"input|length|note\n@0|50|\"\n0123456789abcdef|50|\"\n@2|50|\n",
		// The rows in doubt may disagree with these.
		"input|length|note\n@0|50|\"\n@1|50|\"\n@2|50|\n@0|54|\n@1|54|\n",
	] {
		reads(text, [0, 0, 50], &[doubt]);
	}
}

#[test]
fn a_row_whose_cells_may_have_moved_is_in_doubt() {
	for (row, cause) in [
		("|@0|50|\"|\"|0.5|4", UNCLEAR),
		("a|b|@0|50|||0.5|4", HIDDEN),
		("a.in @0 50 0.5", HIDDEN),
		("|@0|50|||0.5|4a.in|@1|54|||0.5", HIDDEN),
		("|@0|50|||0.5|4file|input|length", "\"4file\" is not a bound"),
	] {
		let text = format!("file|input|length|a|b|seconds|bound\n{row}\n|@2|50\n|@0|50\n");
		reads(&text, [0, 0, 50], &[&format!("line 2: {cause}")]);
	}
	for text in
		["input|length|\"a|b\"|score\n@0|50|1|2|21", "input|length|\"note|bound\"\n@0|50||4"]
	{
		reads(text, [0; 3], &[&format!("line 2: {UNCLEAR}")]);
	}
	reads("file|input|length|note\n\"a|b.in\"|@0|50\n", [50, 0, 0], &[]);
}

#[test]
fn a_row_above_every_header_is_told_so() {
	let doubt = "line 1: it looks like a case's row, but no header stands above it";
	reads("@0|54\ninput|length\n@0|50\n@1|50\n", [0, 50, 0], &[doubt]);
	reads(&format!("a.in|{NEW_ROW}{HEADER}"), [0; 3], &[doubt]);
}

#[test]
fn a_row_counts_only_if_it_agrees_with_itself() {
	let text = |cells: &str| format!("input|rows|length|excess|score|seconds|bound\n@0|{cells}\n");
	for (cells, cause) in [
		("2|fifty|4|21|1|4", "\"fifty\" is not a length for 2x3 cells"),
		("2|4|||1|", "\"4\" is not a length for 2x3 cells"),
		("2|1.05E+3||||", "\"1.05e+3\" is not a length for 2x3 cells"),
		("2|500|4|21|1|4", "the length \"500\" does not fit the excess \"4\""),
		("2|illegal|4|21|1|4", "the length \"illegal\" does not fit the excess \"4\""),
		("2|50|4|21|1|6", "the bound 6 is above the excess 4"),
		("2|50||21|1|6", "the bound 6 is above the excess 4"),
		("2|50|4|21|1|4.5", "\"4.5\" is not a bound"),
		("2|50|4|21|1|-2", "\"-2\" is not a bound"),
		("2?|50|4|21|1|4", "\"2?\" under \"rows\" is not a number"),
		("2|50|4|good|1|4", "\"good\" under \"score\" is not a number"),
	] {
		reads(&text(cells), [0; 3], &[&format!("line 2: {cause}")]);
	}
	for note in ["  # slow", " # 123", " 123", " (2)", "!", " \u{43C}\u{438}\u{43D}", "e", " s"] {
		let doubt = format!("line 2: \"0.500{note}\" under \"seconds\" is not a number");
		reads(&text(&format!("2|50|4|21|0.500{note}|4")), [0; 3], &[&doubt]);
	}
	for (cells, length) in [
		("|50||||", 50),
		(" 2.00 | 46.00 | -   | 20.00 | -   | -   ", 46),
		("2.0|5.0E+01|4.000|2100%|$.5|4.000", 50),
		("2|1.050|1.004|271.000.000|5E-01|none", 1050),
		("2|42|\u{2212}4|19|1 \u{20AC}|none", 42),
		("2|illegal|illegal|illegal|1|6", 0),
	] {
		reads(&text(cells), [length, 0, 0], &[]);
	}
}

#[test]
fn text_without_a_fingerprint_of_the_run_is_no_doubt_and_stays() {
	let other = "b.in|1|2|3|0123456789abcdef|50|4|21.0|0.1";
	for text in [
		format!("#|{other}"),
		format!("{other}  # slow"),
		format!("{other}|\"open"),
		other.replace("50", "500"),
		other.replace("0123456789abcdef", "7.9E+14"),
		"mean|||||||\"0,0512540540521983\"".into(),
		"||||total|4446".into(),
		"input|length|length\nmine|50|54".into(),
	] {
		let with = |row: &str| sheet(&format!("{other}\n{HEADER}a.in|{row}{text}\n"), ",");
		let old = NEW_ROW.replace("46|0", "50|4");
		assert_eq!(updated(&with(&old), "a.in"), Ok(with(NEW_ROW)), "{text}");
	}
}

#[test]
fn no_fingerprint_looks_like_a_number_and_the_plain_hash_is_known_exactly() {
	let all: Vec<String> = draw(1, 5000, Some(4), Some(4)).iter().map(fingerprint::of).collect();
	assert!(all.iter().all(|it| it.len() == 16 && it.parse::<f64>().is_err()));
	for (arrivals, plain) in
		[([2, 5, 7, 3, 4, 6, 1], "8773045472990084"), ([4, 3, 7, 2, 5, 1, 6], "1841521e72699554")]
	{
		let cases = [Case { rows: 2, cols: 4, arrivals: arrivals.into() }];
		let new = fingerprint::of(&cases[0]);
		assert_eq!(new, format!("f{}", &plain[1..]));
		let length = |input: &str| {
			let text = format!("input,length\n{input},90");
			let read = baseline::read(text.as_bytes(), &fingerprint::index([("a.in", &cases[..])]));
			read.map(|it| (it.cases[0].length, it.doubts.len())).unwrap()
		};
		for known in [&new, plain, &plain.to_uppercase()] {
			assert_eq!(length(known), (Some(90), 0), "{known}");
		}
		for unknown in [&format!("9{}", &plain[1..]), "8773045472990080", "8.77305E+15", "inf"] {
			assert_eq!(length(unknown), (None, 0), "{unknown}");
		}
	}
}

#[test]
fn a_whole_number_where_the_bound_would_stand_is_told() {
	let untitled = |header: &str, cell: &str| {
		let text = format!("input|length{header}\n@0|50\n@1|50|{cell}\n");
		read(&sheet(&text, ",")).unwrap().untitled
	};
	assert_eq!([untitled("", "4"), untitled("||note", "0")], [[3], [3]]);
	for (header, cell) in [("", "slow"), ("", "0.5"), ("|rank", "4"), ("|bound", "4|2")] {
		assert_eq!(untitled(header, cell), [], "{header}, {cell}");
	}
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
	for footer in ["hardest||||@0", "|||hardest:|@0", "hardest||||@0|||21.5"] {
		reads(&format!("{rows}{footer}\n"), [46, 0, 0], &[]);
	}
	reads(&format!("{rows}a.in|1|2|3||@0|50|4|21.0\n"), [0; 3], &[&format!("line 3: {HIDDEN}")]);
}

#[test]
fn a_row_whose_results_were_emptied_is_in_doubt() {
	let doubt = "line 2: its cell under \"length\" is empty";
	for row in [
		"a.in|1|2|3|@0|||||4",
		"a.in|1|||@0",
		"||2||@0",
		"|||3|@0",
		"||||@0|||||4",
		"|1|2|3|@0||50|4",
	] {
		let text = HEADER.replace('\n', "|bound\n") + row;
		reads(&text, [0; 3], &[doubt]);
		assert_eq!(updated(&sheet(&text, ","), "a.in").unwrap_err(), doubt);
	}
}

#[test]
fn a_title_of_several_lines_is_no_part_of_the_header() {
	let text = sheet("\"May\n\"\n\"|a\"|input|length\n|@0|50\n", ";");
	assert_eq!(read(&text).unwrap().cases[0].length, Some(50));
}

#[test]
fn a_row_that_was_added_in_utf_16_is_in_doubt() {
	let row = sheet(&format!("a.in|{NEW_ROW}"), "\t");
	let wide = row.iter().flat_map(|&byte| [byte, 0]).collect();
	let read = read(&[sheet(HEADER, "\t"), row, wide].concat()).unwrap();
	assert_eq!(doubts(&read), [format!("line 3: {HIDDEN}")]);
	assert_eq!(read.cases[0].length, None);
}

#[test]
fn a_title_of_ours_may_stand_only_once() {
	let doubt = "line 3: two columns have the title \"length\" on line 2";
	reads("May\ninput|length|Length\n@0|50|54\n", [0; 3], &[doubt]);
	let scores = sheet("input|length|score|score\n@0|50|1|2\n", ",");
	assert!(read(&scores).is_ok());
	assert_eq!(
		updated(&scores, "a.in").unwrap_err(),
		"two columns have the title \"score\" on line 1"
	);
}

#[test]
fn each_row_is_read_by_the_header_above_it() {
	let text = "input\tlength\n@0\t50\n\u{FEFF}length;bound;input\n54;4;@1\n58;;@2\n";
	reads(text, [50, 54, 58], &[]);
	assert_eq!(read(&sheet(text, "")).unwrap().cases[1].bound, Some(4));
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
fn new_rows_go_into_the_fullest_table_and_leave_a_smaller_one_in_doubt() {
	let table = "input|length|who\n@2|54|me\n";
	for (rows, below) in [("||||@1|50\n", table), ("", "input|length\n")] {
		let with = |new: &str| sheet(&format!("{HEADER}{rows}{new}{below}"), ",");
		assert_eq!(updated(&with(""), "a.in"), Ok(with(&format!("a.in|{NEW_ROW}"))));
	}
}

#[test]
fn an_update_adds_no_column_of_results() {
	let with = |first: &str| sheet(&format!("input|length\n{first}input|length\n@1|50\n"), ",");
	assert_eq!(updated(&with("@0|50\n"), "a.in"), Ok(with("@0|46\n")));
	assert_eq!(updated(&with(""), "a.in"), Ok([with(""), sheet("@0|46\n", ",")].concat()));
}

#[test]
fn a_new_column_of_bounds_leaves_another_cases_row_as_certain_as_it_was() {
	for (text, length) in [
		("input|length|note|more\n@1|50|\"a|b\"\n", Some(50)),
		("input|length|a|b|seconds\n@1|50|\"|\"|0.5\n", None),
		("input|length|\"a|b\"|score\n@1|50|1|2|21\n", None),
	] {
		let (before, standing) = (sheet(text, ","), Standing { excess: 0, bound: Some(0) });
		let after = updated_with(&before, "a.in", Some(standing)).unwrap();
		let [before, after] = [before, after].map(|it| read(&it).unwrap());
		assert_eq!([before.cases[1].length, after.cases[1].length], [length; 2], "{text}");
		assert_eq!((doubts(&before), after.cases[0].bound), (doubts(&after), Some(0)), "{text}");
	}
}

#[test]
fn a_smaller_table_beside_the_saved_rows_is_in_doubt() {
	let (rows, table) = (format!("{HEADER}||||@1|50\n"), "input|length|who\n@0|54|me\n");
	let cause = "its header has fewer columns of a saved run than another has";
	for (text, line) in [(format!("{rows}{table}"), 4), (format!("{table}{rows}"), 2)] {
		reads(&text, [0, 50, 0], &[&format!("line {line}: {cause}")]);
		assert!(updated(&sheet(&text, ","), "a.in").is_err());
	}
}

#[test]
fn a_run_that_is_cut_to_its_names_and_lengths_is_still_fuller_than_a_table_without_names() {
	let with = |new: &str, own: &str| {
		sheet(
			&format!("file|case|input|length\nb.in|1|@1|50\n{new}input|length|who\n{own}|54|me\n"),
			",",
		)
	};
	assert_eq!(updated(&with("", "@2"), "a.in"), Ok(with("a.in|1|@0|46\n", "@2")));
	assert!(updated(&with("a.in|1|@0|50\n", "@0"), "a.in").unwrap_err().contains("fewer columns"));
}

#[test]
fn rows_that_no_name_tells_apart_must_agree_on_the_length() {
	let doubt = "lines 2 and 5: they disagree on a.in case 1";
	for [first, second] in [["50|", "54|"], ["illegal|", "50|"], ["50|2", "54|2"]] {
		let text = format!("input|length|bound\n@0|{first}\n@1|50|\n@1|50|4\n@0|{second}\n");
		reads(&text, [0, 50, 0], &[doubt]);
		let Baseline { cases, others, .. } = read(&sheet(&text, ",")).unwrap();
		assert_eq!((cases[0].bound, cases[1].bound, others), (None, Some(4), 0));
	}
	let doubt = "lines 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 and 3 more: they disagree on \
		a.in case 1";
	reads(&format!("input|length\n@0|54\n{}", "@0|50\n".repeat(12)), [0; 3], &[doubt]);
}

#[test]
fn a_cases_bound_is_the_highest_in_its_rows_whatever_their_names() {
	for rows in [
		"a.in|1|@0|50|2\na.in|1|@0|50|4",
		"a.in|1|@0|50|\nb.in|1|@0|54|4",
		"b.in|1|@0|54|4\na.in|1|@0|50|2",
		"x.in|1|@0|50|4\ny.in|1|@0|50|0",
	] {
		let text = format!("file|case|input|length|bound\n{rows}\n");
		let Baseline { cases, others, doubts, .. } = read(&sheet(&text, ",")).unwrap();
		let found = (cases[0].length, cases[0].bound, others, doubts.len());
		assert_eq!(found, (Some(50), Some(4), 0, 0), "{rows}");
	}
}

#[test]
fn rows_under_other_names_pair_in_the_order_of_the_run_and_not_of_its_names() {
	let files = &cases()[..1];
	let files = fingerprint::index(["c.in", "a.in", "b.in"].map(|name| (name, files)));
	let lengths = |text: &str| {
		let read = baseline::read(&sheet(text, ","), &files).unwrap();
		[0, 1, 2].map(|file| read.cases[file].length)
	};
	assert_eq!(lengths("input|length\n@0|50\n@0|54\n@0|58"), [Some(50), Some(54), Some(58)]);
	assert_eq!(lengths("input|length\n@0|50\n@0|54"), [Some(50), Some(54), None]);
}

#[test]
fn a_case_that_the_run_has_twice_pairs_by_name_and_else_in_order() {
	let cases = &cases()[..1];
	let files = fingerprint::index(["a.in", "b.in"].map(|name| (name, cases)));
	for (rows, wanted) in [
		("b.in|1|@0|50\na.in|1|@0|54", [Some(54), Some(50)]),
		("./b.in|1|@0|50\n./a.in|1|@0|54", [Some(54), Some(50)]),
		("y.in|1|@0|50\nx.in|1|@0|54", [Some(50), Some(54)]),
		("x.in|1|@0|50\na.in|1|@0|54", [Some(54), Some(50)]),
		("b.in|1|@0|50", [Some(50), Some(50)]),
		("x.in|1|@0|50", [Some(50), Some(50)]),
		("x.in|1|@0|50\ny.in|1|@0|54\nz.in|1|@0|50", [Some(50), Some(54)]),
		("x.in|1|@0|58\nb.in|1|@0|50\nb.in|2|@0|58\na.in|1|@0|54", [Some(54), Some(50)]),
		("x.in|1|@0|58\nb.in|1|@0|50\nb.in|2|@0|58", [Some(58), Some(50)]),
	] {
		let bytes = sheet(&format!("file|case|input|length\n{rows}\n"), ",");
		let read = baseline::read(&bytes, &files).unwrap();
		assert_eq!([0, 1].map(|file| read.cases[file].length), wanted, "{rows}");
		assert!(read.doubts.is_empty());
	}
}

#[test]
fn any_bytes_may_stand_between_the_groups_of_a_number() {
	let length = |cell: &[u8]| {
		read(&[&sheet("input|length\n@0|", ";"), cell].concat()).unwrap().cases[0].length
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
fn an_update_replaces_the_results_in_every_row_of_its_case() {
	let rows =
		|ends: [&str; 2]| sheet(&format!("{HEADER}a.in|1{}b.in|7{}", ends[0], ends[1]), "\t");
	let (old, new) = ("|2|3|@0|50|4|21.0|0.1\n", &NEW_ROW[1..]);
	assert_eq!(updated(&rows([old, old]), "a.in"), Ok(rows([new, new])));
	assert_eq!(updated(&rows([old, new]), "./a.in"), Ok(rows([new, new])));
	assert_eq!(updated(&rows([old, old]), "c.in"), Ok(rows([new, new])));
	assert!(updated(&rows([old, new]), "c.in").unwrap_err().contains("they disagree"));
}

#[test]
fn a_name_and_a_number_stay_with_their_notes() {
	let row = |end: &str| sheet(&format!("{HEADER}\"b.in # two\nlines\"|7 or 8{end}"), ",");
	assert_eq!(updated(&row("|2|3|@0|50|4|21.0|0.1\n"), "a.in"), Ok(row(&NEW_ROW[1..])));
}

#[test]
fn an_update_that_would_not_read_back_is_not_made() {
	// The new name would close the quote. The second row would then pass for the notes of another.
	let noted = HEADER.replace('\n', &"|note".repeat(9));
	for text in [format!("{HEADER}May|\"to do\n"), format!("{noted}\n||||@1|50||||\"to do\n")] {
		assert!(updated(&sheet(&text, "\t"), "a.in").is_ok());
		assert!(updated(&sheet(&text, "\t"), "a\"").unwrap_err().contains("would not read back"));
	}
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
		assert!(read.doubts.is_empty() && read.cases[..2].iter().all(|it| it.length == Some(46)));
	}
}

#[test]
fn a_plain_save_needs_a_copy_unless_some_place_of_the_case_has_as_high_a_bound() {
	let cases = &cases()[..1];
	let index = fingerprint::index(["a.in", "b.in"].map(|name| (name, cases)));
	let bytes = sheet(&(HEADER.replace('\n', "|bound\n") + "x.in|1|2|3|@0|50|4|21|0.1|2\n"), ",");
	for (bounds, has_copy) in [
		([None, None], true),
		([Some(0), Some(0)], true),
		([Some(0), Some(2)], false),
		([Some(4), Some(0)], false),
	] {
		let rows = bounds.map(|bound| result("a.in", 50, Some(Standing { excess: 4, bound })));
		let surplus = bare::surplus(&bytes, &index, &Vec::from_iter(&rows));
		assert_eq!(surplus.is_some(), has_copy, "{bounds:?}");
	}
}
