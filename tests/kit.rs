//! `gen`, `bench`, `view` and `fit`, end to end.
#![cfg(feature = "tools")]

mod common;

use common::*;
use std::fs;

#[test]
fn every_command_has_help_and_refuses_unknown_flags() {
	let folder = Folder::new("help");
	for command in ["", "gen", "check", "bench", "view", "fit"] {
		let help = folder.ok(&format!("{command} --help"));
		assert!(help.contains(&format!("Usage: warehouseman {command}")) && help.contains("Example:"), "{help}");
		folder.refuses(&format!("{command} --what"), "unknown flag --what");
	}
	assert_eq!(folder.ok("--version"), format!("warehouseman {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn a_seed_always_gives_the_same_file() {
	let folder = Folder::new("gen");
	assert_eq!(folder.ok("gen --seed 1 --cases 2 --rows 2 --cols 4"), "2\n2 4\n5 3 7 6 1 2 4\n2 4\n6 7 5 3 4 1 2\n");
	assert_eq!(
		folder.ok("gen --seed 1").lines().skip(1).step_by(2).collect::<Vec<_>>(),
		["11 10", "11 8", "12 18", "17 9", "16 11"]
	);
	folder.refuses("gen", "--seed is missing");
	folder.refuses("gen --seed 1 --rows 65", "--rows must be a number from 2 to 64");
}

#[test]
fn gen_draws_as_the_judge_does() {
	let folder = Folder::new("draw");
	let text = folder.ok("gen --seed 2 --cases 3000");
	let mut sizes: Vec<&str> = text.lines().skip(1).step_by(2).collect();
	assert!(sizes.iter().flat_map(|size| size.split(' ')).all(|side| (6..=20).contains(&side.parse().unwrap())));
	sizes.sort_unstable();
	sizes.dedup();
	assert_eq!(sizes.len(), 225);
	assert!(text.lines().all(|line| !line.ends_with(" 1")));
}

#[test]
fn bench_saves_and_compares_runs() {
	let folder = Folder::new("bench");
	let report = folder.ok("bench --seeds 1..2 --effort 0 --save net.tsv");
	assert!(report.starts_with("cases    10\nillegal  0\nmean "), "{report}");
	assert_eq!(fs::read_to_string(folder.0.join("net.tsv")).unwrap().lines().count(), 11);
	// A case is known by its content, not by its file's name.
	folder.write("one.in", folder.ok("gen --seed 1"));
	let same = folder.ok("bench one.in --seeds 2..2 --effort 0 --jobs 1 --against net.tsv");
	assert!(same.contains("difference  0.000 +- 0.000") && same.contains("wins 0, losses 0, ties 10"), "{same}");
	let better = folder.ok("bench --seeds 1..2 --effort 1 --against net.tsv");
	assert!(better.contains("difference  -") && better.contains("wins 10, losses 0"), "{better}");
	folder.refuses("bench --seeds 2..3 --against net.tsv", "line 2 belongs to other inputs");
	folder.refuses("bench --seeds 1..3 --against net.tsv", "no row for 5 of these 15 cases");
	folder.refuses("bench --seeds 1..2 --against example.in", "not a file from --save");
	folder.refuses("bench --seeds 2..1", "--seeds must be a range");
	folder.refuses("bench . --save nowhere/run.tsv", "cannot write");
	folder.refuses("bench", "nothing to measure");
}

#[test]
fn a_run_saved_in_the_first_format_still_opens() {
	let folder = Folder::new("stored");
	let header = "file\tcase\trows\tcols\tinput\tlength\texcess\tscore\tseconds";
	folder.write("first.tsv", format!("{header}\nold.in\t1\t2\t3\tc38b88ecbe8693ee\t54\t8\t22.000000\t0.016\n"));
	let report = folder.ok("bench . --effort 1 --against first.tsv");
	assert!(report.contains("difference  -1.000") && report.contains("wins 1, losses 0"), "{report}");
}

#[cfg(unix)]
#[test]
fn bench_measures_other_programs() {
	let folder = Folder::new("other");
	folder.write("two.in", format!("2{0}{0}", &EXAMPLE[1..]));
	let bench =
		|solver: &str, timeout: &str| folder.feed(&["bench", "two.in", "--solver", solver, "--timeout", timeout], "");
	// Scores of 21 and 22 have a standard error of a half.
	let good = bench("cat example.out; printf EWEW; cat example.out", "60");
	assert!(good.code == 0 && good.stdout.contains("mean     21.500 +- 0.500"), "{good:?}");
	for (solver, timeout, illegal, cause) in [
		("cat example.out; echo PP", "60", 1, "case 2 (2x3): character 2: P while carrying"),
		("exit 3", "60", 2, "the solver failed"),
		("sleep 600; true", "0.1", 2, "timed out"),
	] {
		let outcome = bench(solver, timeout);
		assert!(outcome.code == 1 && outcome.stderr.contains(cause), "{outcome:?}");
		assert!(outcome.stdout.contains(&format!("illegal  {illegal}")), "{outcome:?}");
	}
	folder.refuses("bench two.in --solver cat --effort 1", "--effort does not apply");
}

#[test]
fn view_writes_one_page_in_which_plans_stay_text() {
	let folder = Folder::new("view");
	assert_eq!(folder.run("view example.in example.out").code, 0);
	let page = fs::read_to_string(folder.0.join("replay.html")).unwrap();
	assert!(page.contains(ANSWER.trim()) && !page.contains("http:") && !page.contains("https:"));
	let odd = folder.feed(&["view", "example.in", "-", "-o", "-"], "PUE</script><b>/*SCRIPT*/");
	assert!(odd.code == 1 && odd.stderr.contains("character 4"), "{}", odd.stderr);
	assert_eq!(odd.stdout.matches('<').count(), page.matches('<').count());
	folder.refuses("view example.in missing.out", "cannot open missing.out");
}

#[test]
fn fit_prints_a_table_like_the_one_in_the_source() {
	let outcome = Folder::new("fit").run("fit --rounds 2 --cases 1");
	let numbers = |text: &str| -> Vec<i32> {
		let digits: Vec<i32> = text.bytes().filter(u8::is_ascii_graphic).map(i32::from).collect();
		digits.chunks(2).map(|pair| 90 * pair[0] + pair[1]).collect()
	};
	let source = include_str!("../src/main.rs").split("WEIGHTS: &str = r").nth(1).unwrap().split('"').nth(1).unwrap();
	let (fitted, built_in) = (numbers(&outcome.stdout), numbers(source));
	assert_eq!((outcome.code, fitted.len()), (0, built_in.len()));
	// Two short rounds move the weights, but not far.
	let moved = fitted.iter().zip(&built_in).map(|(a, b)| (a - b).abs()).max().unwrap();
	assert!((1..50).contains(&moved), "{moved}");
}
