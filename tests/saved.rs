//! Saved runs, and what a spreadsheet does to them.
#![cfg(feature = "tools")]

mod common;

use common::*;

#[cfg(unix)]
#[test]
fn file_names_stay_text() {
	let folder = Folder::new("names");
	let names = ["=1+1.in", "\"q.in", "+a.in", "@a.in", " =a.in", "007", "1e5", "1-2"];
	for (name, written) in names.map(|name| (name, "./")).into_iter().chain([("01.in", "")]) {
		folder.write(name, EXAMPLE);
		let rows = folder.feed(&["bench", name, "--effort", "0", "--save", "-"], "").stdout;
		assert!(rows.contains(&format!("\n{written}{name}\t1\t")), "{rows}");
	}
}

#[test]
fn a_run_saved_in_the_first_format_still_opens() {
	let folder = Folder::new("stored");
	let header = "file\tcase\trows\tcols\tinput\tlength\texcess\tscore\tseconds";
	folder.write(
		"first.tsv",
		format!("{header}\nold.in\t1\t2\t3\tc38b88ecbe8693ee\t54\t8\t22.000000\t0.016\n"),
	);
	let report = folder.ok("bench . --effort 1 --against first.tsv");
	assert!(
		report.contains("difference  -1.000") && report.contains("wins 1, losses 0"),
		"{report}"
	);
}

/// The fifth case of this seed has a plain hash that looks like a number.
const BENCH: &str = "bench --seeds 398..398 --effort 0";
const NUMERIC: &str = "0792895458403839";
const RESPELT: &str = "f792895458403839";

/// The table `text`, with each cell that is under `title` or in any column rewritten.
fn rewrite(text: &str, title: Option<&str>, cell: impl Fn(&str) -> String) -> String {
	let titles: Vec<&str> = text.lines().next().unwrap().split('\t').collect();
	let row = |line: &str| {
		let is_chosen = |it: &str, old: &str| title.map_or(true, |title| title == it && old != it);
		let cells = line.split('\t').zip(&titles);
		let cells = cells.map(|(old, it)| if is_chosen(it, old) { cell(old) } else { old.into() });
		cells.collect::<Vec<_>>().join("\t") + "\n"
	};
	text.lines().map(row).collect()
}

#[test]
fn a_saved_run_survives_a_spreadsheet() {
	let folder = Folder::new("spreadsheet");
	folder.ok(&format!("{BENCH} --save run.tsv"));
	let text = folder.read("run.tsv");
	assert!(text.contains(RESPELT));
	let quoted = |text: &str| rewrite(text, None, |cell| format!("\"{cell}\""));
	let grouped = |mark: &str, end: &str| {
		rewrite(&text, Some("length"), |cell| match cell.split_at(cell.len() - 3) {
			("", ones) => format!("{ones}{end}"),
			(thousands, ones) => format!("{thousands}{mark}{ones}{end}"),
		})
	};
	let mut variants = vec![
		quoted(&text),
		text.replace('\t', ","),
		text.replace('\t', ";").replace('.', ","),
		text.to_uppercase(),
		format!("My run, the input\t\t\n\t\t\n{}", text.replace('\n', "\r\n\t\t\t\r\n\r\n")),
		text.replace("seed 398", "\"q.in"),
		quoted(&grouped(",", "").replace("seed 398", "a,\"\"b\"\";")).replace('\t', ","),
	];
	let forms = [(",", ""), ("", ".0"), ("", ".000"), (".", ""), (".", ",00"), ("\u{A0}", "")];
	variants.extend(forms.map(|(mark, end)| grouped(mark, end)));
	variants.push(text.replace(RESPELT, NUMERIC));
	for variant in variants {
		folder.write("sheet.csv", &variant);
		let report = folder.ok(&format!("{BENCH} --against sheet.csv"));
		assert!(report.ends_with("ties 5, not compared 0\n"), "{variant}{report}");
	}
}

#[test]
fn a_row_in_doubt_is_named_and_not_compared() {
	let folder = Folder::new("doubt");
	folder.ok(&format!("{BENCH} --save run.tsv"));
	let text = folder.read("run.tsv");
	let length = text.lines().last().unwrap().split('\t').nth(5).unwrap();
	for (variant, cause) in [
		(text.replace(length, &format!("{length}0")), "does not fit the excess"),
		(format!("{}  # slow\n", text.trim_end()), "# slow\" under \"seconds\" is not a number"),
	] {
		folder.write("sheet.tsv", variant);
		let Outcome { code, stdout, stderr } = folder.run(&format!("{BENCH} --against sheet.tsv"));
		assert!(code == 0 && stdout.ends_with("ties 4, not compared 1\n"), "{stdout}");
		assert!(stderr.contains("line 6 is not compared") && stderr.contains(cause), "{stderr}");
	}
	folder.write("sheet.tsv", rewrite(&text, Some("length"), |cell| format!("{cell}.5")));
	folder.refuses(&format!("{BENCH} --against sheet.tsv"), "in doubt on lines 3, 4, 5 and 6");
}

#[test]
fn a_stored_hash_is_replaced_in_place_and_a_rounded_one_stays() {
	let folder = Folder::new("respelt");
	folder.ok(&format!("{BENCH} --save run.tsv"));
	let text = folder.read("run.tsv");
	for (input, counts, last) in [
		(NUMERIC, "5 replaced, 0 added", &[RESPELT][..]),
		("7.92895E+14", "4 replaced, 1 added", &["7.92895E+14", RESPELT]),
	] {
		folder.write("run.tsv", text.replace(RESPELT, input));
		let Outcome { code, stderr, .. } =
			folder.run(&format!("{BENCH} --against run.tsv --save run.tsv"));
		assert_eq!((code, stderr), (0, format!("note: run.tsv is updated: {counts}, 0 kept\n")));
		let updated = folder.read("run.tsv");
		let inputs = updated.lines().skip(5).map(|line| line.split('\t').nth(4).unwrap());
		assert_eq!(inputs.collect::<Vec<_>>(), last);
	}
}

#[test]
fn two_cases_whose_hashes_are_both_infinite_stay_apart() {
	let folder = Folder::new("infinite");
	folder.ok("bench --seeds 4847 --effort 0 --save r.tsv");
	let stored = folder.read("r.tsv").replace("f7e1862754673971", "77e1862754673971");
	assert!(stored.contains("77e1862754673971"));
	folder.write("r.tsv", &stored);
	let said = folder.run("bench --seeds 7534 --effort 0 --against r.tsv --save r.tsv").stderr;
	assert!(said.ends_with("0 replaced, 5 added, 5 kept\n"), "{said}");
	assert!(folder.read("r.tsv").starts_with(&stored));
}

#[test]
fn a_workbook_gets_the_hint_to_save_it_as_text() {
	let folder = Folder::new("workbook");
	folder.write("run.xlsx", b"PK\x03\x04\x14\0\x08\x08\xED\x9A\n\"\xC7");
	for save in ["", "--save run.xlsx"] {
		folder.refuses(
			&format!("bench example.in --against run.xlsx {save}"),
			"as text, such as CSV",
		);
	}
}

/// Saves a proving run of the example, a perfect case, and an order that ends in 1.
fn save_bounds(folder: &Folder) -> String {
	folder.write("three.in", format!("3{}2 3\n5 4 3 1 2\n2 2\n3 2 1\n", &EXAMPLE[1..]));
	folder.ok("bench three.in --prove --effort 1 --save best.tsv");
	folder.read("best.tsv")
}

#[test]
fn only_a_proving_run_saves_its_bounds() {
	let folder = Folder::new("bounds");
	let last = |text: &str| -> Vec<String> {
		text.lines().map(|line| line.rsplit('\t').next().unwrap().to_string()).collect()
	};
	assert_eq!(last(&save_bounds(&folder)), ["bound", "4", "0", "none"]);
	folder.ok("bench three.in --effort 1 --save plain.tsv");
	assert_eq!(last(&folder.read("plain.tsv"))[0], "seconds");
	assert!(!folder.ok("bench three.in --effort 1 --against plain.tsv").contains("bounds"));
}

#[test]
fn saved_bounds_survive_a_spreadsheet() {
	let folder = Folder::new("bounds-sheet");
	let header = "file\tcase\trows\tcols\tinput\tlength\texcess\tscore\tseconds\tbound";
	let stored = format!("{header}\nold.in\t1\t2\t3\tc38b88ecbe8693ee\t50\t4\t21\t0.016\t4\n");
	folder.write("stored.tsv", stored);
	let report = folder.ok("bench example.in --effort 1 --against stored.tsv");
	assert!(report.contains("saved bounds  1 of 1\n"), "{report}");

	let text = save_bounds(&folder);
	let decimal = |end: &str| {
		rewrite(&text, Some("bound"), |cell| cell.replace('0', &format!("0{end}")))
			.replace("\t4\n", &format!("\t4{end}\n"))
	};
	let mut variants = vec![text.replace('\t', ","), text.to_uppercase(), text.clone()];
	variants.push(rewrite(&text, None, |cell| format!("\"{cell}\"")));
	variants.extend([".0", ",00", ".000"].map(decimal));
	// The first plan is 4 too long, which is a whole point.
	let plans = folder.ok("three.in --effort 1");
	folder.write("plans.out", format!("EWEW{plans}"));
	let solver = if cfg!(windows) { "type plans.out" } else { "cat plans.out" };
	for variant in variants {
		folder.write("sheet.csv", &variant);
		let line = ["bench", "three.in", "--solver", solver, "--against", "sheet.csv"];
		let Outcome { code, stdout, stderr } = folder.feed(&line, "");
		assert_eq!((code, stderr.as_str()), (0, ""), "{variant}");
		let end = "bounds  1 of 2\ndistance from the saved bounds       0.500 +- 0.500\n";
		assert!(stdout.ends_with(end), "{variant}{stdout}");
	}
}

#[test]
fn a_bound_that_is_false_or_has_no_title_is_named() {
	let folder = Folder::new("bounds-false");
	let text = save_bounds(&folder);
	let against = |text: String| {
		folder.write("sheet.tsv", text);
		folder.run("bench three.in --effort 1 --against sheet.tsv")
	};
	let Outcome { code, stdout, stderr } = against(text.replace("\tbound", ""));
	assert!(code == 0 && stdout.ends_with("ties 3, not compared 0\n"), "{stdout}");
	assert!(stderr.starts_with("warning: sheet.tsv: lines 2 and 3: a number without a title"));
	// This row agrees with itself.
	let false_row = text.replace("\t50\t4\t", "\t54\t8\t").replace("\t4\n", "\t6\n");
	let Outcome { code, stdout, stderr } = against(false_row);
	assert!(code == 2 && stdout.contains("ties 2"), "{stdout}");
	assert!(stderr.starts_with("error: three.in case 1 (2x3): the prover is at fault"), "{stderr}");
}

#[test]
fn joined_runs_are_compared_only_where_they_agree() {
	let folder = Folder::new("joined");
	let [net, better] = [0, 1].map(|effort| {
		folder.ok(&format!("bench --seeds 1..3 --effort {effort} --save run.tsv"));
		folder.read("run.tsv")
	});
	let against = |first: &str, second: &str| {
		folder.write("both.tsv", format!("{first}{second}"));
		folder.run("bench --seeds 1..4 --effort 1 --against both.tsv")
	};
	folder.write("both.tsv", format!("{net}{better}"));
	folder.refuses("bench --seeds 1..3 --against both.tsv", "no row of these cases is certain");
	folder.ok("bench --seeds 4 --effort 1 --save run.tsv");
	let better = better + &folder.read("run.tsv");
	for (first, second, line) in [(&net, &better, 18), (&better, &net, 24)] {
		let Outcome { code, stdout, stderr } = against(first, second);
		assert!(code == 0 && stdout.ends_with("ties 5, not compared 15\n"), "{stdout}");
		let first = format!(
			"warning: both.tsv: lines 2 and {line} are not compared: they disagree on seed 1"
		);
		assert!(stderr.starts_with(&first) && stderr.lines().count() == 11, "{stderr}");
		assert!(stderr.ends_with("more doubts like these: 5\n"), "{stderr}");
	}
	let Outcome { stdout, stderr, .. } = against(&better, &better);
	assert!(stderr.is_empty() && stdout.ends_with("ties 20, not compared 0\n"), "{stdout}");
}

#[test]
fn a_plain_save_over_its_own_rows_leaves_no_other_file() {
	let folder = Folder::new("save-again");
	save_bounds(&folder);
	let names = folder.names();
	// The update leaves empty bounds.
	folder.run("bench --seeds 1 --effort 0 --against best.tsv --save best.tsv");
	// Each run drops only bounds of 0.
	for inputs in ["example.in --prove --effort 1", "three.in --prove --effort 1"] {
		folder.ok(&format!("bench {inputs} --save best.tsv"));
		folder.write("best.tsv", folder.read("best.tsv").replace('\n', "\r\n"));
	}
	folder.ok("bench three.in --prove --effort 0 --save plain.tsv");
	folder.ok("bench example.in --effort 0 --save plain.tsv");
	assert_eq!(folder.names().len(), names.len() + 1);
}

#[test]
fn a_plain_save_that_drops_or_lowers_a_bound_first_keeps_the_file() {
	for flags in [
		"three.in --effort 1",
		"three.in --prove --effort 0",
		"--seeds 1 --prove --effort 1",
		"unbounded.in --prove --effort 1",
	] {
		let folder = Folder::new("save-bounds");
		folder.write("unbounded.in", "1\n2 2\n3 2 1\n");
		let text = save_bounds(&folder);
		let Outcome { code, stderr, .. } = folder.run(&format!("bench {flags} --save best.tsv"));
		let note =
			"note: best.tsv has bounds that this run lacks, and is kept as best.earlier.tsv\n";
		assert_eq!((code, &*stderr), (0, note), "{flags}");
		assert_eq!(folder.read("best.earlier.tsv"), text);
	}
}

#[test]
fn a_plain_save_first_keeps_a_file_that_holds_more() {
	let folder = Folder::new("save-notes");
	let text = save_bounds(&folder);
	let edited = [
		format!("May\n{text}"),
		format!("{text}to do\n"),
		format!("{text}hardest\t1\t\t\tc38b88ecbe8693ee\n"),
		text.replace("\t4\n", "\t4\tmine\n"),
		text.replace("\t4\n", "\t4 at least\n"),
		text.replace("bound", "rank"),
		text.replace("three.in\t1\t", "three.in\t1 # hard\t"),
		text.replace("c38b88ecbe8693ee", "gone"),
		"no run at all".into(),
	];
	let copies = (1..).map(|nth| format!("day.earlier-{nth}.csv").replace("-1.", "."));
	for (earlier, copy) in edited.iter().zip(copies) {
		folder.write("day.csv", earlier);
		let Outcome { code, stderr, .. } = folder.run("bench example.in --effort 0 --save day.csv");
		let note = format!("note: day.csv holds more than --save writes, and is kept as {copy}\n");
		assert_eq!((code, stderr, &folder.read(&copy)), (0, note, earlier));
		assert_eq!(folder.read("day.csv").lines().count(), 2);
	}
}

#[cfg(unix)]
#[test]
fn the_copy_has_the_files_rights_and_without_one_nothing_is_replaced() {
	use std::os::unix::fs::PermissionsExt;
	let folder = Folder::new("save-copy");
	let save = "TMPDIR=. \"$0\" bench example.in --effort 0 --save";
	folder.shell(&format!("echo notes >day; chmod 640 day; {save} day"));
	let mode = folder.0.join("day.earlier").metadata().unwrap().permissions().mode();
	assert_eq!(mode & 0o777, 0o640);
	// The copy's name would be too long.
	let long = "n".repeat(250);
	let output = folder.shell(&format!("echo notes >{long}; {save} {long}"));
	assert_eq!((output.status.code(), &*folder.read(&long)), (Some(2), "notes\n"));
	assert!(String::from_utf8_lossy(&output.stderr).contains("; the run is saved as "));
}
