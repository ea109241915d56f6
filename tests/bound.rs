//! `bound`, end to end.
#![cfg(feature = "tools")]

mod common;

use common::*;

#[test]
fn the_statements_answer_is_proved_optimal() {
	let folder = Folder::new("bound");
	assert_eq!(folder.ok("bound example.in"), "case 1: 2x3 bound 4\nmean 21.000\n");
	let report = folder.ok("bound example.in example.out");
	assert!(report.starts_with("case 1: 2x3 bound 4 excess 4 optimal\nmean 21.000\n"), "{report}");
	folder.write("longer.out", format!("EW{ANSWER}"));
	let report = folder.ok("bound example.in longer.out");
	assert!(report.contains("bound 4 excess 6\n") && !report.contains("optimal"), "{report}");
}

#[test]
fn an_order_that_ends_in_1_has_no_bound() {
	let folder = Folder::new("no-bound");
	folder.write("one.in", "1\n2 2\n3 2 1\n");
	assert_eq!(
		folder.ok("bound one.in"),
		"case 1: 2x2 no bound (the order ends in 1)\nmean none\n"
	);
	folder.write("both.in", format!("2\n2 2\n3 2 1{}", &EXAMPLE[1..]));
	let report = folder.ok("bound both.in");
	assert!(report.ends_with("mean 21.000 over the 1 of 2 cases with a bound\n"), "{report}");
}

#[test]
fn bad_plans_and_bad_usage_are_refused() {
	let folder = Folder::new("bound-usage");
	let outcome = folder.feed(&["bound", "example.in", "-"], "PP");
	assert_eq!((outcome.code, outcome.stdout.as_str()), (1, ""));
	assert!(outcome
		.stderr
		.starts_with("illegal: case 1, character 2: P while carrying a shipment;"));
	folder.refuses("bound", "INPUT is missing");
	folder.refuses("bound example.in example.out more", "unexpected argument");
	folder.refuses("bound example.in --effort -1", "--effort must be a number");
}

#[test]
fn the_largest_grid_gets_the_same_bound_every_time() {
	let folder = Folder::new("bound-large");
	folder.write("large.in", folder.ok("gen --seed 1 --cases 1 --rows 64 --cols 64"));
	let report = folder.ok("bound large.in --effort 1");
	assert!(report.starts_with("case 1: 64x64 bound "), "{report}");
	assert_eq!(report, folder.ok("bound large.in --effort 1"));
}
