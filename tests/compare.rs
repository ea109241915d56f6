//! What the report of `bench` says of a comparison.
#![cfg(feature = "tools")]

mod common;

use common::*;

#[test]
fn one_seed_stands_for_its_file() {
	let folder = Folder::new("one-seed");
	folder.ok("bench --seeds 6..6 --effort 0 --save six.tsv");
	let report = folder.ok("bench --seeds 6 --effort 0 --against six.tsv");
	assert!(report.ends_with("ties 5, not compared 0\n"), "{report}");
	for seeds in ["6..", "..6", "six", "6,7"] {
		folder.refuses(&format!("bench --seeds {seeds}"), "or one seed");
	}
}

#[test]
fn repeats_of_a_case_count_once_in_every_standard_error() {
	let folder = Folder::new("repeats");
	// What follows each `+-` in a comparison of these inputs with their own proving run.
	let errors = |inputs: &str| -> Vec<String> {
		folder.ok(&format!("bench {inputs} --prove --effort 1 --save best.tsv"));
		let report = folder.ok(&format!("bench {inputs} --effort 0 --against best.tsv"));
		assert!(report.contains("not compared 0\n"), "{report}");
		let error = |rest: &str| rest.split_whitespace().next().unwrap().to_string();
		report.split("+- ").skip(1).map(error).collect()
	};
	folder.write("a.in", folder.ok("gen --seed 1 --rows 6 --cols 6"));
	let once = errors("a.in example.in");
	assert_eq!(once.len(), 4);
	assert_eq!(errors("a.in example.in example.in example.in"), once);
	assert!(errors("example.in example.in").is_empty());
}
