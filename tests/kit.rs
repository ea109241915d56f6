//! Help, `gen`, `bench`, `view` and `fit`, end to end.
#![cfg(feature = "tools")]

mod common;

use common::*;
use std::fs;

#[test]
fn every_command_has_help_and_refuses_unknown_flags() {
	let folder = Folder::new("help");
	for command in ["", "gen", "check", "bound", "bench", "view", "fit"] {
		let help = folder.ok(&format!("{command} --help"));
		assert!(
			help.contains(&format!("Usage: warehouseman {command}")) && help.contains("Example:"),
			"{help}"
		);
		folder.refuses(&format!("{command} --what"), "unknown flag --what");
	}
	assert_eq!(folder.ok("--version"), format!("warehouseman {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn a_seed_always_gives_the_same_file() {
	let folder = Folder::new("gen");
	assert_eq!(
		folder.ok("gen --seed 1 --cases 2 --rows 2 --cols 4"),
		"2\n2 4\n5 3 7 6 1 2 4\n2 4\n6 7 5 3 4 1 2\n"
	);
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
	assert!(sizes
		.iter()
		.flat_map(|size| size.split(' '))
		.all(|side| (6..=20).contains(&side.parse().unwrap())));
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
	assert!(
		same.contains("difference  0.0000 +- 0.0000 ")
			&& same.contains("wins 0, losses 0, ties 10"),
		"{same}"
	);
	let better = folder.ok("bench --seeds 1..2 --effort 1 --against net.tsv");
	assert!(better.contains("difference  -") && better.contains("wins 10, losses 0"), "{better}");
	let overlap = folder.ok("bench --seeds 2..4 --effort 0 --against net.tsv");
	assert!(
		overlap.contains("ties 5, not compared 10\n") && overlap.ends_with("not compared: 5\n")
	);
	folder.refuses("bench --seeds 3..4 --against net.tsv", "no case in common");
	folder.refuses("bench --seeds 1..2 --against example.in", "not a file from --save");
	folder.refuses("bench --seeds 2..1", "--seeds must be a range");
	folder.refuses("bench . --save nowhere/run.tsv", "cannot write");
	folder.refuses("bench", "nothing to measure");
}

#[test]
fn a_folder_stands_for_its_inputs_in_any_letter_case_without_the_hidden_ones() {
	let folder = Folder::new("hidden");
	folder.write("._example.in", "\0\x05\x16\x07Mac OS X");
	folder.write(".old.in", EXAMPLE);
	folder.write("B.IN", EXAMPLE);
	assert!(folder.ok("bench . --effort 0").starts_with("cases    2\n"));
	assert!(folder.ok("bench .old.in --effort 0").starts_with("cases    1\n"));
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
fn fit_prints_weights_like_those_in_the_source() {
	let folder = Folder::new("fit");
	let source = include_str!("../src/main.rs").split("WEIGHTS: &str = r").nth(1).unwrap();
	let built_in = source.split('"').nth(1).unwrap().trim_start();
	let lengths = |text: &str| text.lines().map(str::len).collect::<Vec<_>>();
	let refitted = folder.ok("fit --rounds 1 --cases 1");
	let from_nothing = folder.ok("fit --rounds 1 --cases 1 --from nothing");
	for weights in [&refitted, &from_nothing] {
		assert_eq!(lengths(weights), lengths(built_in));
		assert!(weights != built_in && !weights.contains('"'));
	}
	assert_ne!(refitted, from_nothing);
	assert_eq!(from_nothing, folder.ok("fit --rounds 1 --cases 1 --from nothing"));
	folder.refuses("fit --from somewhere", "--from must be built-in or nothing");
}

#[test]
fn fit_shows_a_trial_score_as_it_goes() {
	let outcome = Folder::new("trial").run("fit --rounds 10 --cases 1");
	let score = outcome.stderr.strip_prefix("fit: round 10 of 10: a narrow beam scores ");
	let score: f64 = score.expect(&outcome.stderr).trim_end().parse().unwrap();
	assert!((20.0..30.0).contains(&score), "{score}");
}

#[test]
fn each_command_takes_its_own_flags_and_no_others() {
	let folder = Folder::new("flags");
	let solver = "--time-limit --effort --seed --jobs";
	let bench = format!("{solver} --seeds --save --keep --against --solver --timeout");
	let solver = format!("{solver} --best --from");
	let commands = [
		("", &*solver),
		("bench", &bench),
		("bound", "--effort"),
		("check", ""),
		("fit", "--from --rounds --cases --seed --jobs"),
		("gen", "--seed --cases --rows --cols"),
		("view", "-o --case"),
	];
	for (command, own) in commands {
		for flag in commands.iter().flat_map(|(_, flags)| flags.split_whitespace()) {
			let is_own = own.split(' ').any(|own| own == flag);
			let cause = if is_own { "needs a value" } else { "unknown flag" };
			folder.refuses(&format!("{command} {flag}"), cause);
			folder.refuses(&format!("{command} {flag}, 1"), "unknown flag");
		}
	}
}

#[test]
fn a_mistyped_subcommand_gets_the_nearest_one() {
	let folder = Folder::new("typo");
	for (typed, meant) in [
		("chek", "check"),
		("chek example.in example.out", "check"),
		("benhc --seeds 1..2", "bench"),
		("generate --seed 1", "gen"),
		("bounds example.in", "bound"),
		("VIEW", "view"),
		("hlep", "help"),
		("gne", "gen"),
		("chk", "check"),
	] {
		folder.refuses(typed, &format!("did you mean 'warehouseman {meant}'?"));
	}
	for typed in ["solve", "run", "solve example.in", "run --effort 1", "plan", "cases"] {
		folder.refuses(typed, "file; solving needs none, as in 'warehouseman cases.in'");
	}
	assert_eq!(folder.ok("help"), folder.ok("--help"));
	assert_eq!(folder.ok("help bench"), folder.ok("bench --help"));
	// A file of that name is still solved.
	for name in ["chek", "help"] {
		folder.write(name, EXAMPLE);
		assert_eq!(folder.ok(&format!("{name} --effort 1")).len(), 51);
	}
}
