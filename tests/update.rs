//! `bench` with one file for `--against` and `--save`.
#![cfg(all(feature = "tools", unix))]

mod common;

use common::*;

const HEADER: &str = "file\tcase\trows\tcols\tinput\tlength\texcess\tscore\tseconds";
/// The statement's example, with a plan of 54 characters.
const OLD_ROW: &str = "old.in\t1\t2\t3\tc38b88ecbe8693ee\t54\t8\t22.000000\t0.016";
const OTHER_ROW: &str = "Other.in\t1\t2\t2\t0123456789abcdef\t22\t0\t20.000000\t0.001";
const UPDATE: &str = "bench example.in --effort 1 --against b.tsv --save b.tsv";

/// The cells of one column of `b.tsv`, without its title.
fn column(folder: &Folder, index: usize) -> Vec<String> {
	let cell = |line: &str| line.split('\t').nth(index).unwrap().to_string();
	folder.read("b.tsv").lines().skip(1).map(cell).collect()
}

#[test]
fn an_update_keeps_the_other_rows_and_every_bound() {
	let folder = Folder::new("update");
	folder.ok("bench --prove --seeds 1..4 --effort 1 --save b.tsv");
	let (before, bounds) = (folder.read("b.tsv"), column(&folder, 9));
	let Outcome { code, stderr, .. } =
		folder.run("bench --seeds 4..5 --effort 0 --against b.tsv --save b.tsv");
	assert_eq!((code, &*stderr), (0, "note: b.tsv is updated: 5 replaced, 5 added, 15 kept\n"));
	assert!(folder.read("b.tsv").lines().take(16).eq(before.lines().take(16)));
	assert_eq!(column(&folder, 9), [bounds, vec![String::new(); 5]].concat());
	let report = folder.ok("bench --seeds 4..5 --effort 0 --against b.tsv");
	assert!(report.contains("ties 10, not compared 0\n") && report.contains(" of 5\n"), "{report}");
}

#[test]
fn a_bound_is_added_or_raised_but_never_lowered() {
	let folder = Folder::new("update-bounds");
	folder.write("b.tsv", format!("{HEADER}\n{OLD_ROW}\n{OTHER_ROW}\n"));
	for (effort, bound) in [(0, "0"), (1, "4"), (0, "4")] {
		let line =
			format!("bench example.in --prove --effort {effort} --against b.tsv --save b.tsv");
		assert_eq!(folder.run(&line).code, 0);
		assert_eq!(column(&folder, 9), [bound, ""]);
	}
	assert!(folder.read("b.tsv").starts_with(&format!("{HEADER}\tbound\n")));
}

#[test]
fn the_file_is_known_under_any_name() {
	let folder = Folder::new("update-names");
	for (against, save) in [
		("b.tsv", "./b.tsv"),
		("soft", "$PWD/b.tsv"),
		("b.tsv", "soft"),
		("hard", "b.tsv"),
		("- <b.tsv", "b.tsv"),
		("/dev/stdin <b.tsv", "b.tsv"),
	] {
		folder.write("b.tsv", format!("{HEADER}\n{OLD_ROW}\n{OTHER_ROW}\n"));
		let bench = format!("\"$0\" bench example.in --effort 1 --against {against} --save {save}");
		assert!(folder
			.shell(&format!("ln -sf b.tsv soft; ln -f b.tsv hard; {bench}"))
			.status
			.success());
		assert_eq!(column(&folder, 5), ["50", "22"], "{against}, {save}");
	}
}

#[test]
fn a_spreadsheets_title_notes_and_spelling_stay() {
	let folder = Folder::new("update-sheet");
	let kept = "\"a;b\";0123456789ABCDEF;\"1.022\";;;;;;;;no title";
	let titles = "File;Input;Length;Note;Case;Rows;Cols;Excess;Score;Seconds";
	folder.write("b.tsv", format!("My run\n{titles}\n{kept}\n\nx;c38b88ecbe8693ee;54;Mine\n"));
	folder.write("x;\"y.in", "1\n2 2\n1 3 2\n");
	assert_eq!(folder.run(&format!("{UPDATE} x;\"y.in --prove")).code, 0);
	let text = folder.read("b.tsv");
	let row = "x;c38b88ecbe8693ee;50;Mine;;2;3;4;21,000000;";
	assert!(text.starts_with(&format!("My run\n{titles};;bound\n{kept};\n\n{row}")), "{text}");
	assert!(text.contains(";;4\n\"x;\"\"y.in\";"), "{text}");
}

#[test]
fn an_update_that_meets_a_doubt_is_refused_before_any_work() {
	let folder = Folder::new("update-refused");
	folder.write("b.tsv", "");
	let names = folder.names();
	for (titles, rows) in [
		("", format!("{OLD_ROW}  # slow")),
		("\tbound", format!("{OLD_ROW}\tfour")),
		("\tbound", format!("{OLD_ROW}\t10")),
		("", format!("{OLD_ROW}\t\"a note")),
		("", format!("{OLD_ROW}\t\"\n{OTHER_ROW}\t\"")),
		("", format!("{OLD_ROW}\n{}", OLD_ROW.replace("54\t8", "58\t12"))),
		("\tscore", OTHER_ROW.into()),
	] {
		let text = format!("{HEADER}{titles}\n{rows}\n");
		folder.write("b.tsv", &text);
		folder.refuses(UPDATE, "b.tsv cannot be updated: ");
		assert_eq!((folder.read("b.tsv"), &folder.names()), (text, &names));
	}
}

#[test]
fn a_doubt_that_came_during_the_run_sends_it_beside_the_file() {
	let folder = Folder::new("update-late-doubt");
	folder.write("b.tsv", format!("{HEADER}\n{OLD_ROW}"));
	let flags = "example.in --timeout 60 --against b.tsv --save b.tsv";
	let Outcome { code, stderr, .. } =
		solver::bench(&folder, "echo ' # slow' >>b.tsv; cat example.out", flags);
	assert_eq!((code, folder.read("b.tsv")), (2, format!("{HEADER}\n{OLD_ROW} # slow\n")));
	assert!(stderr.contains("line 2: ") && stderr.contains("saved as b.partial.tsv"), "{stderr}");
	assert!(folder.read("b.partial.tsv").contains("\tc38b88ecbe8693ee\t50\t"));
}

#[test]
fn an_error_leaves_the_file_as_it_was() {
	// The run's plan is under the first bound.
	for (rows, end) in [(format!("{OLD_ROW}\t6"), ""), (format!("{OLD_ROW}\t4"), ">/dev/full")] {
		if !end.is_empty() && !cfg!(target_os = "linux") {
			// Only Linux is sure to have that device.
			continue;
		}
		let folder = Folder::new("update-doubt");
		let text = format!("{HEADER}\tbound\n{rows}\n");
		folder.write("b.tsv", &text);
		let output = folder.shell(&format!("\"$0\" {UPDATE} {end}"));
		assert_eq!((output.status.code(), folder.read("b.tsv")), (Some(2), text));
		assert!(String::from_utf8_lossy(&output.stderr).contains("saved as b.partial.tsv"));
		assert!(folder.read("b.partial.tsv").contains("\tc38b88ecbe8693ee\t50\t"));
	}
}

#[test]
fn a_row_that_came_during_the_run_stays() {
	let folder = Folder::new("update-meanwhile");
	folder.write("b.tsv", format!("{HEADER}\n{OLD_ROW}\n"));
	let solver = format!("echo '{OTHER_ROW}' >>b.tsv; cat example.out");
	let flags = "example.in --timeout 60 --against b.tsv --save b.tsv";
	assert_eq!(solver::bench(&folder, &solver, flags).code, 0);
	assert_eq!(column(&folder, 5), ["50", "22"]);
}

#[test]
fn the_files_encoding_and_line_ends_stay() {
	let folder = Folder::new("update-encoding");
	let encodings: [fn(&str) -> Vec<u8>; 4] = [
		|text| format!("\u{FEFF}{text}").into(),
		|text| text.chars().map(|letter| letter as u8).collect(),
		|text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
		|text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
	];
	for (encode, end) in encodings.into_iter().flat_map(|it| [(it, "\n"), (it, "\r\n")]) {
		let kept = format!("\u{CE}\u{F2}\u{F7}{end}{HEADER}{end}{OTHER_ROW}{end}");
		folder.write("b.tsv", encode(&format!("{kept}{OLD_ROW}{end}")));
		assert_eq!(folder.run(UPDATE).code, 0);
		let bytes = std::fs::read(folder.0.join("b.tsv")).unwrap();
		assert!(
			bytes.starts_with(&encode(&format!("{kept}old.in\t1\t2\t3\tc38b88ecbe8693ee\t50\t"))),
			"{bytes:?}"
		);
	}
}

#[test]
fn a_first_update_and_one_of_new_cases_save_their_rows() {
	let folder = Folder::new("update-new");
	let notes = |kept: usize| {
		format!(
			"note: b.tsv has none of these cases yet, so nothing is compared\n\
			 note: b.tsv is updated: 0 replaced, 1 added, {kept} kept\n"
		)
	};
	let alone = "bench example.in --effort 1 --against b.tsv";
	folder.refuses(alone, "cannot open b.tsv");
	assert_eq!((folder.run(UPDATE).stderr, column(&folder, 5)), (notes(0), vec!["50".into()]));
	folder.write("b.tsv", "");
	assert_eq!(folder.run(UPDATE).stderr, notes(0));
	assert!(folder.read("b.tsv").starts_with(&format!("{HEADER}\nexample.in\t1\t")));

	folder.write("b.tsv", format!("{HEADER}\n{OTHER_ROW}\n"));
	folder.refuses(alone, "no case in common");
	let Outcome { code, stderr, .. } = folder.run(UPDATE);
	assert_eq!((code, stderr), (0, notes(1)));
	assert_eq!(column(&folder, 5), ["22", "50"]);
	folder.write("b.tsv", "my notes");
	folder.refuses(UPDATE, "not a file from --save");
}

#[test]
fn a_case_has_one_length_and_one_bound_under_all_its_names() {
	let folder = Folder::new("update-copies");
	let cases = folder.ok("gen --seed 1 --rows 6 --cols 6");
	["a.in", "b.in", "c.in"].iter().for_each(|name| folder.write(name, &cases));
	folder.ok("bench a.in b.in --effort 0 --save b.tsv");
	for flags in ["b.in --prove", "b.in"] {
		let said = folder.run(&format!("bench {flags} --effort 1 --against b.tsv --save b.tsv"));
		assert_eq!(said.stderr, "note: b.tsv is updated: 10 replaced, 0 added, 0 kept\n");
	}
	for name in ["a.in", "b.in", "c.in"] {
		let report = folder.ok(&format!("bench {name} --effort 1 --against b.tsv"));
		assert!(report.contains("wins 0, losses 0, ties 5, not compared 0\n"), "{report}");
		assert!(report.contains(" of 5\n") && !report.contains("other cases"), "{report}");
	}
}
