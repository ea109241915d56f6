//! Saved runs whose names end in `.csv`.
#![cfg(all(feature = "tools", unix))]

mod common;

use common::*;

const HEADER: &str = "file,case,rows,cols,input,length,excess,score,seconds";
const RESULTS: &str = ",1,2,3,c38b88ecbe8693ee,50,4,21.000000,";

#[test]
fn a_new_file_gets_commas_by_its_name_and_so_do_those_beside_it() {
	let folder = Folder::new("csv");
	for (flags, name, separator) in [
		("--save r.csv", "r.csv", ","),
		("--save upper.CSV", "upper.CSV", ","),
		("--against new.Csv --save new.Csv", "new.Csv", ","),
		("--save r.csv.txt", "r.csv.txt", "\t"),
		("--against csv --save csv", "csv", "\t"),
	] {
		assert_eq!(folder.run(&format!("bench example.in --effort 1 {flags}")).code, 0);
		let start = format!("{HEADER}\nexample.in{RESULTS}").replace(',', separator);
		assert!(folder.read(name).starts_with(&start), "{flags}");
	}
	assert_eq!(folder.run("bench example.in --solver true --save r.csv").code, 1);
	assert!(folder.read("r.illegal.csv").starts_with(&format!("{HEADER}\nexample.in,1,")));
	// Such a file is as bare as one with tabs, and needs no copy.
	folder.ok("bench example.in --prove --effort 1 --save r.csv");
	assert!(folder.read("r.csv").starts_with(&format!("{HEADER},bound\n")));
}

#[test]
fn rows_that_cannot_be_saved_are_rescued_with_commas() {
	let folder = Folder::new("csv-rescue");
	let bench = "bench example.in --solver 'rmdir gone; cat example.out' --save gone/r.csv";
	folder.shell(&format!("mkdir gone; TMPDIR=. \"$0\" {bench}; mv warehouseman-*.csv rescued"));
	assert!(folder.read("rescued").starts_with(&format!("{HEADER}\nexample.in{RESULTS}")));
}

#[test]
fn an_update_keeps_the_separator_that_it_finds() {
	let folder = Folder::new("csv-update");
	for (name, separator) in [("r.csv", "\t"), ("r.csv", ";"), ("r.tsv", ",")] {
		folder.write(name, HEADER.replace(',', separator));
		folder.run(&format!("bench example.in --effort 1 --against {name} --save {name}"));
		let start = format!("{HEADER}\nexample.in,1,2,3,").replace(',', separator);
		assert!(folder.read(name).starts_with(&start), "{name}");
	}
}

#[test]
fn a_name_stays_one_cell_of_text() {
	let folder = Folder::new("csv-names");
	for (name, cell) in [
		("a,=1.in", "\"a,=1.in\""),
		("a;=1.in", "\"a;=1.in\""),
		("\"a\".in", "\"./\"\"a\"\".in\""),
		("=1.in", "./=1.in"),
	] {
		folder.write(name, EXAMPLE);
		folder.ok(&format!("bench {name} --effort 1 --save r.csv"));
		assert!(folder.read("r.csv").starts_with(&format!("{HEADER}\n{cell}{RESULTS}")), "{name}");
	}
}

#[test]
fn a_stored_file_opens_and_its_quoted_names_choose() {
	let folder = Folder::new("csv-stored");
	folder.write("a,\"b.in", EXAMPLE);
	let longer = RESULTS.replace("50,4,21", "54,8,22");
	let rows = format!("other.in{RESULTS}0.016,4\n\"a,\"\"b.in\"{longer}0.016,2\n");
	folder.write("r.csv", format!("{HEADER},bound\n{rows}"));
	let report = folder.ok("bench a,\"b.in --effort 1 --against r.csv");
	assert!(report.contains("wins 1,") && report.contains("saved bounds  1 of 1\n"), "{report}");
}
