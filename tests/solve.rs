//! The solver and `check`, end to end.
#![cfg(feature = "tools")]

mod common;

use common::*;
use std::io::Write;

#[test]
fn the_example_is_solved_from_standard_input() {
	let folder = Folder::new("example");
	let solved = folder.feed(&["--effort=1"], EXAMPLE);
	assert_eq!((solved.code, solved.stderr.as_str()), (0, ""));
	let checked = folder.feed(&["check", "example.in", "-"], &solved.stdout);
	assert_eq!(checked.stdout, "case 1: 2x3 length 50 excess 4 score 21.000\nmean 21.000\n");
}

#[test]
fn a_fixed_effort_is_repeatable_and_keeps_its_score() {
	let folder = Folder::new("effort");
	folder.write("cases.in", folder.ok("gen --seed 77 --cases 5"));
	let plans = folder.ok("cases.in --effort 1");
	assert_eq!(plans, folder.ok("--effort 1 --seed 0 cases.in"));
	assert_ne!(plans, folder.ok("cases.in --effort 1 --seed 1"));
	folder.write("plans.out", plans);
	let report = folder.ok("check cases.in plans.out");
	let mean: f64 = report.lines().last().unwrap().strip_prefix("mean ").unwrap().parse().unwrap();
	assert!(mean < 20.6, "{report}");
}

#[test]
fn no_time_is_the_same_as_no_effort() {
	let folder = Folder::new("no-time");
	folder.write("cases.in", folder.ok("gen --seed 3 --cases 7"));
	assert_eq!(folder.ok("cases.in --time-limit 0"), folder.ok("cases.in --effort 0"));
}

#[test]
fn an_illegal_plan_gets_exit_code_1_and_its_rule() {
	let outcome = Folder::new("illegal").feed(&["check", "example.in", "-"], "PUEE");
	assert_eq!(outcome.code, 1);
	assert_eq!(
		outcome.stderr,
		"illegal: case 1, character 4: the forklift drives into a shipment; \
		 the forklift is in row 1, column 1, and aims east at shipment 3\n"
	);
}

#[test]
fn check_reads_plans_as_powershell_writes_them() {
	let folder = Folder::new("powershell");
	let text = format!("\u{FEFF}{}", ANSWER.replace('\n', " \r\n\r\n"));
	folder.write("wide.out", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
	assert_eq!(folder.ok("check example.in wide.out"), folder.ok("check example.in example.out"));
}

#[test]
fn bad_usage_and_bad_input_get_exit_code_2() {
	let folder = Folder::new("usage");
	folder.write("late.in", "2\n2 2\n1 2 3\n2 2\n1 1 2\n");
	folder.refuses("late.in", "late.in: line 5, case 2: 1 arrives twice");
	folder.refuses("", "line 1, header: the input ends");
	folder.refuses("missing.in", "cannot open missing.in");
	folder.refuses("chek example.in example.out", "\"chek\" is no subcommand");
	folder.refuses("check example.in example.out extra", "unexpected argument \"extra\"");
	folder.refuses("--fast", "unknown flag --fast; see 'warehouseman --help'");
	folder.refuses("--seed", "--seed needs a value");
	folder.refuses("--seed 1 --seed 2", "--seed is given twice");
	folder.refuses("--time-limit NaN", "--time-limit must be a number");
	folder.refuses("--effort -1", "--effort must be a number");
	folder.refuses("--effort 1 --time-limit 1", "exclude each other");
	folder.refuses("check example.in", "OUTPUT is missing");
	folder.refuses("check - -", "only one of the files");
	folder.refuses("check late.in example.out", "line 5, case 2");
}

#[test]
fn text_after_the_last_case_gets_a_warning_and_the_plans() {
	let outcome = Folder::new("trailing").feed(&["--effort", "1"], &format!("{EXAMPLE}6\n"));
	assert_eq!((outcome.code, outcome.stdout.len()), (0, 51));
	assert_eq!(outcome.stderr, "warning: line 4: ignoring the text after the last case\n");
}

#[test]
fn a_plan_over_the_judges_limit_gets_a_note() {
	let folder = Folder::new("long");
	folder.write("large.in", folder.ok("gen --seed 1 --cases 1 --rows 51 --cols 51"));
	let solved = folder.run("large.in --effort 0");
	let checked = folder.feed(&["check", "large.in", "-"], &solved.stdout);
	for outcome in [solved, checked] {
		assert!(
			outcome.code == 0 && outcome.stderr.contains("limit of 500,000"),
			"{}",
			outcome.stderr
		);
	}
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
	let folder = Folder::new("pipe");
	folder.write("cases.in", folder.ok("gen --seed 1 --rows 20 --cols 20"));
	let mut child = folder.command(&["cases.in", "--effort", "0"]).spawn().unwrap();
	drop(child.stdout.take());
	let output = child.wait_with_output().unwrap();
	assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn a_pipe_that_stays_open_gets_its_answer() {
	let folder = Folder::new("open-pipe");
	for input in [EXAMPLE, EXAMPLE.trim_end()] {
		let mut child = folder.command(&["--effort", "1"]).spawn().unwrap();
		let mut stdin = child.stdin.take().unwrap();
		stdin.write_all(input.as_bytes()).unwrap();
		eventually("an exit", || child.try_wait().unwrap().is_some());
		let outcome = Outcome::of(child);
		assert_eq!((outcome.code, outcome.stdout.len()), (0, 51), "{input:?}");
	}
}

#[cfg(unix)]
#[test]
fn input_that_comes_after_the_time_limit_is_still_searched() {
	let folder = Folder::new("late");
	folder.write("cases.in", folder.ok("gen --seed 1 --cases 1 --rows 6 --cols 6"));
	let net = folder.ok("cases.in --effort 0");
	folder.write("net.out", &net);
	let runs = [
		("cases.in", ""),
		("cases.in", "--prove"),
		("net.out", "--prove cases.in --seed 0 --from -"),
		("net.out", "--prove cases.in --seed 0 --from net.out --from /dev/stdin"),
	];
	let children = runs.map(|(late, words)| {
		let script = format!("(sleep 2; cat {late}) | \"$0\" {words} --time-limit 1.5");
		folder.start(&script)
	});
	for (outcome, run) in children.map(Outcome::of).iter().zip(runs) {
		assert!(outcome.code == 0 && outcome.stdout.len() < net.len(), "{run:?}: {outcome:?}");
	}
}
