//! `--prove`, end to end.
#![cfg(feature = "tools")]

mod common;

use common::*;

#[test]
fn a_proved_plan_ends_the_run_long_before_its_limit() {
	let folder = Folder::new("prove");
	for line in ["--prove example.in --time-limit 1000000", "example.in --prove"] {
		let Outcome { code, stdout, stderr } = folder.run(line);
		assert_eq!((code, stdout.len(), stderr.as_str()), (0, 51, "1 of 1 proved shortest\n"));
	}
	assert_eq!(folder.feed(&["--prove"], EXAMPLE).stderr, "1 of 1 proved shortest\n");
}

#[test]
fn an_open_case_uses_up_a_time_limit() {
	let folder = Folder::new("prove-limit");
	let start = std::time::Instant::now();
	// Without the flag, this one is given up within a fraction of that.
	let outcome = folder.feed(&["--prove", "--time-limit", "3"], "1\n3 3\n2 3 4 5 6 7 8 1\n");
	assert!(outcome.stderr.ends_with("0 of 1 proved shortest\n") && start.elapsed().as_secs() >= 3);
}

#[test]
fn each_open_case_is_named_with_its_excess_and_its_bound() {
	let folder = Folder::new("prove-open");
	folder.write("three.in", format!("3\n2 2\n3 2 1{}{}", &EXAMPLE[1..], &sorted(1, 8)[2..]));
	let Outcome { code, stdout, stderr } = folder.run("--prove three.in --effort 2");
	folder.write("three.out", stdout);
	let checked = folder.ok("bound three.in three.out --effort 0");
	let excess = checked.lines().nth(2).unwrap().rsplit(' ').next().unwrap();
	let lines: Vec<&str> = stderr.lines().collect();
	assert_eq!((code, lines.len()), (0, 3), "{stderr}");
	assert_eq!(lines[0], "case 1: 2x2 excess 0, no bound (the order ends in 1)");
	assert!(lines[1].starts_with(&format!("case 3: 8x8 excess {excess}, bound ")), "{stderr}");
	assert_eq!(lines[2], "1 of 3 proved shortest");
}

#[test]
fn fixed_work_repeats_and_a_seed_varies_it() {
	let folder = Folder::new("prove-effort");
	folder.write("seven.in", folder.ok("gen --seed 3 --cases 7"));
	let run = |flags: &str| {
		let outcome = folder.run(&format!("--prove seven.in {flags}"));
		assert!(outcome.stderr.ends_with(" of 7 proved shortest\n"), "{}", outcome.stderr);
		(outcome.stdout, outcome.stderr)
	};
	assert_eq!(run("--effort 2 --jobs 1"), run("--effort 2 --jobs 5"));
	assert_ne!(run("--effort 2").0, run("--effort 2 --seed 1").0);
	let net = folder.ok("seven.in --effort 0");
	assert!(run("--effort 0").0 == net && run("--time-limit 0").0 == net);
}

#[test]
fn bench_counts_the_proofs_and_saves_a_baseline() {
	let folder = Folder::new("prove-bench");
	let report =
		folder.ok("bench --prove example.in --seeds 1..1 --effort 20 --save best.tsv --keep runs");
	assert!(report.contains("\nproved   6 of 6 shortest\n"), "{report}");
	assert_eq!(folder.read("runs/example.err"), "1 of 1 proved shortest\n");
	let plain = folder.ok("bench example.in --seeds 1..1 --effort 0 --against best.tsv");
	assert!(plain.contains("wins 0, losses") && !plain.contains("\nproved   "), "{plain}");
	assert!(plain.contains("\nproved shortest by the saved bounds  1 of 6\n"), "{plain}");
}

#[test]
fn the_plain_solver_says_that_it_takes_no_jobs() {
	let folder = Folder::new("prove-jobs");
	let Outcome { code, stdout, stderr } = folder.run("example.in --effort 1 --jobs 4");
	assert_eq!((code, stdout), (0, folder.ok("example.in --effort 1")));
	assert!(stderr.starts_with("note: --jobs needs --prove"), "{stderr}");
	folder.refuses("--prove example.in --jobs 0", "--jobs must be a number from 1");
}

#[test]
fn misuse_is_refused() {
	let folder = Folder::new("prove-usage");
	folder.refuses("--prove=yes example.in", "--prove takes no value");
	folder.refuses("--prove --prove example.in", "--prove is given twice");
	folder.refuses("--prove missing.in", "cannot open missing.in");
	folder.refuses("bench example.in --prove --solver cat", "--prove does not apply to --solver");
	folder.refuses("bound example.in --prove", "unknown flag --prove");
	folder.refuses("prove example.in", "did you mean 'warehouseman --prove'?");
}
