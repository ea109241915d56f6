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
