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
		folder.write("best.tsv", "");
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

#[test]
fn the_mean_counts_every_repeat_of_a_case() {
	let folder = Folder::new("repeats-mean");
	folder.write("perfect.in", "1\n2 3\n5 4 3 1 2\n");
	let report = folder.ok("bench perfect.in example.in example.in example.in --effort 1");
	assert!(report.contains("mean     20.750 +- 0.500\n"), "{report}");
}

/// Benches eight 2x3 cases against a saved run. The first is the statement's example, which has an
/// excess of 4, and the others have perfect plans. Each plan gets so many needless `drives`.
fn against(name: &str, saved: [usize; 8], drives: [usize; 8], inputs: &str) -> String {
	let folder = Folder::new(name);
	let orders = ["31245", "54312", "54132", "53412", "45312", "54213", "45213", "53142"];
	let case = |order: &str| format!("2 3{}\n", order.replace("", " "));
	folder.write("a.in", format!("8\n{}", orders.map(case).concat()));
	let plans = folder.ok("a.in --effort 1");
	assert_eq!(plans.len(), 8 * 47 + 4);
	folder.ok("bench a.in --prove --effort 1 --save best.tsv");
	let solver = if cfg!(windows) { "type plans.out" } else { "cat plans.out" };
	let bench = |drives: [usize; 8], flags: &str| {
		let longer = plans.lines().zip(drives).map(|(plan, count)| "EW".repeat(count) + plan);
		folder.write("plans.out", longer.collect::<Vec<_>>().join("\n"));
		let words = ["bench", "--timeout", "60", "--against", "best.tsv", "--solver", solver];
		folder.feed(&[&words[..], &flags.split(' ').collect::<Vec<_>>()].concat(), "").stdout
	};
	bench(saved, &format!("{inputs} --save best.tsv"));
	let report = bench(drives, &format!("{inputs} --keep runs")).replace('\\', "/");
	report.split_once("worst cases").unwrap().1.split_once("\n\n").unwrap().1.to_string()
}

#[test]
fn the_largest_losses_and_the_furthest_cases_are_named_and_the_largest_is_replayed() {
	let report = against("losses", [0, 0, 9, 1, 0, 0, 0, 0], [0, 1, 8, 4, 0, 0, 0, 0], "a.in");
	let wanted = "\
largest losses
+1.500  a.in case 4 (2x3): length 54, saved 48
+0.500  a.in case 2 (2x3): length 48, saved 46

furthest from the saved bounds
+4.000  a.in case 3 (2x3): length 62, at least 46
+2.000  a.in case 4 (2x3): length 54, at least 46
+0.500  a.in case 2 (2x3): length 48, at least 46

difference  0.1875 +- 0.2100 (below 0: this run is better)
wins 1, losses 2, ties 5, not compared 0
proved shortest by the saved bounds  5 of 8
distance from the saved bounds       0.812 +- 0.517

to replay the largest loss
warehouseman view runs/a.in runs/a.out --case 4
";
	assert_eq!(report, wanted);
}

#[test]
fn a_list_names_five_cases_at_most_and_each_once() {
	let report = against("losses-few", [0; 8], [1, 2, 3, 4, 5, 6, 7, 8], "a.in a.in");
	let cases: Vec<&str> = report.lines().skip(1).take(6).filter_map(|it| it.get(18..19)).collect();
	assert_eq!(cases, ["8", "7", "6", "5", "4"], "{report}");
}

#[test]
fn without_a_loss_the_replay_is_of_the_furthest_case_or_else_the_worst() {
	let open = [0, 0, 1, 0, 0, 0, 0, 0];
	for (drives, which, case) in
		[(open, "case furthest from its bound", 3), ([0; 8], "worst case", 1)]
	{
		let report = against("no-loss", open, drives, "a.in");
		let end = format!("the {which}\nwarehouseman view runs/a.in runs/a.out --case {case}\n");
		assert!(report.ends_with(&end) && !report.contains("largest"), "{report}");
	}
}
