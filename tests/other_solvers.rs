//! `bench --solver` with shell scripts: failures, time-outs and signals.
#![cfg(all(feature = "tools", unix))]

mod common;

use common::{solver::*, *};
use std::{thread, time::Duration};

#[test]
fn bench_measures_other_programs() {
	let folder = Folder::new("other");
	folder.write("two.in", format!("2{0}{0}", &EXAMPLE[1..]));
	// The scores are 21 and 22. They are of one case, which has no standard error.
	let good =
		bench(&folder, "cat example.out; printf EWEW; cat example.out", "two.in --timeout 60");
	assert!(good.code == 0 && good.stdout.contains("mean     21.500\n"), "{good:?}");
	for (solver, timeout, illegal, cause) in [
		("cat example.out; echo PP", "60", 1, "case 2 (2x3): character 2: P while carrying"),
		("exit 3", "60", 2, "the solver failed"),
		("sleep 600; true", "0.1", 2, "timed out"),
		("yes", "60", 2, "the solver's output is over 4000000 bytes"),
	] {
		let outcome = bench(&folder, solver, &format!("two.in --timeout {timeout}"));
		assert!(outcome.code == 1 && outcome.stderr.contains(cause), "{outcome:?}");
		assert!(outcome.stdout.contains(&format!("illegal  {illegal}")), "{outcome:?}");
	}
	folder.refuses("bench two.in --solver cat --effort 1", "--effort does not apply");
	folder.refuses("bench two.in --solver cat --time-limit 10", "whose limit is --timeout");
	folder.refuses("bench two.in --timeout 10", "our own solver takes --time-limit");
}

#[test]
fn a_crash_is_told_once_for_its_file_and_under_no_empty_table() {
	let folder = Folder::new("crash");
	let Outcome { code, stdout, stderr } = bench(&folder, "echo oh >&2; exit 3", "--seeds 1..2");
	let told = |seed| format!("  seed {seed}: the solver failed (exit status: 3)\n    | oh\n");
	assert_eq!((code, stderr), (1, format!("illegal: 10 of 10 plans\n{}{}", told(1), told(2))));
	assert!(stdout.starts_with("cases    10\nillegal  10\nmean     none\nslowest "), "{stdout}");
	assert_eq!(stdout.lines().count(), 4, "{stdout}");
}

#[test]
fn a_failure_comes_with_the_solvers_first_and_last_words() {
	let folder = Folder::new("last-words");
	assert!(bench(&folder, "./typo", "example.in").stderr.contains("./typo"));
	// Far more than a pipe holds, and an escape code at the end.
	let noisy = "seq 900000 >&2; printf '\\033[2Jgave up\\n' >&2; echo PP";
	let outcome = bench(&folder, noisy, "example.in --timeout 60 --keep kept");
	let shown: Vec<&str> = outcome.stderr.lines().skip(2).collect();
	let lines = ["1", "2", "3", "4", "5", "...", "899997", "899998", "899999", "900000", "gave up"];
	assert_eq!(shown, lines.map(|line| format!("    | {line}")));
	assert!(outcome.stdout.ends_with(
		"first illegal case\nwarehouseman view kept/example.in kept/example.out --case 1\n"
	));
	assert_eq!(folder.read("kept/example.out"), "PP\n");
	let kept = folder.read("kept/example.err");
	assert!(kept.starts_with("1\n2\n") && kept.ends_with("900000\n\x1B[2Jgave up\n"));
	assert!(kept.len() < 4 << 20 && kept.matches("\n...\n").count() == 1);
}

#[test]
fn a_solvers_standard_error_is_shown_as_plain_text() {
	let folder = Folder::new("colours");
	for (written, shown) in [
		("\x1B[1;31mbad\x1B[0m", "bad"),
		("\x1B[38:5:9mbad\x1B(B\x1B[m\x1B[K\n\x1B[0m\n", "bad"),
		("\x1B]0;title\x07\x1B]8;;file:///a\x1B\\a.rs\x1B]8;;\x1B\\:3", "a.rs:3"),
		("a\tb\u{9B}c\u{202E}\u{E9} [1m\x1B", "a b c \u{E9} [1m"),
	] {
		folder.write("said", written);
		let outcome = bench(&folder, "cat said >&2; exit 1", "example.in --timeout 60");
		assert_eq!(outcome.stderr.lines().skip(2).collect::<Vec<_>>(), [format!("    | {shown}")]);
	}
}

#[test]
fn a_signal_ends_the_solver_and_keeps_the_finished_files() {
	let folder = Folder::new("signals");
	folder.write("slow.sh", SLOW);
	let flags = "example.in example.in --jobs 1 --timeout 600 --save run.tsv";
	let solver = "if [ -f once ]; then rm once; sh slow.sh & else touch once; cat example.out; fi";
	let interrupt = |name: &str, flags: &str| {
		let child = start(&folder, solver, flags);
		eventually("the second file", || folder.0.join("pid").exists());
		signal(&child, name);
		let outcome = Outcome::of(child);
		assert_ended(&folder);
		assert!(
			outcome.stdout.starts_with("cases    1\nillegal  0\nmean     21.000"),
			"{outcome:?}"
		);
		assert!(outcome.stderr.contains("1 of 2 files"), "{outcome:?}");
		outcome
	};
	assert_eq!(interrupt("INT", flags).code, 130);
	assert_eq!(folder.read("run.tsv").lines().count(), 2);

	assert_eq!(bench(&folder, "cat example.out", flags).code, 0);
	let complete = folder.read("run.tsv");
	let outcome = interrupt("TERM", &format!("{flags} --against run.tsv"));
	assert!(outcome.code == 143 && outcome.stdout.contains("ties 1"), "{outcome:?}");
	assert_eq!(folder.read("run.tsv"), complete);
	assert_eq!(folder.read("run.partial.tsv").lines().count(), 2);
}

#[test]
fn ctrl_c_does_not_wait_for_our_own_search() {
	let folder = Folder::new("own-signal");
	folder.write("easy.in", "1\n2 2\n3 2 1\n");
	let arguments =
		"bench easy.in --seeds 1..50 --jobs 1 --time-limit 600 --keep kept --save part.tsv";
	let child =
		Running::from(folder.command(&arguments.split(' ').collect::<Vec<_>>()).spawn().unwrap());
	eventually("the first file", || folder.0.join("kept/easy.err").exists());
	signal(&child, "INT");
	let outcome = Outcome::of(child);
	assert!(outcome.code == 130 && outcome.stdout.starts_with("cases    1\n"), "{outcome:?}");
	assert!(folder.read("part.tsv").contains("\neasy.in\t1\t2\t2\t"));
}

#[test]
fn a_paused_file_is_run_again() {
	let folder = Folder::new("pause");
	folder.write("slow.sh", SLOW);
	let solver = "if [ -f pid ]; then cat example.out; else sh slow.sh; fi";
	let child = start(&folder, solver, "example.in --timeout 2");
	eventually("the solver", || folder.0.join("pid").exists());
	signal(&child, "STOP");
	thread::sleep(Duration::from_secs(1));
	signal(&child, "CONT");
	let outcome = Outcome::of(child);
	assert!(outcome.code == 0 && outcome.stdout.contains("mean     21.000"), "{outcome:?}");
	assert_eq!(outcome.stderr, "note: example.in was paused, and is run again\n");
}

#[test]
fn a_solver_that_has_exited_with_its_plans_has_finished() {
	let folder = Folder::new("held-pipe");
	for solver in [
		"sleep 600 & cat example.out",
		"sleep 600 & printf %s $(cat example.out)",
		"(sleep 1; cat example.out) &",
	] {
		let outcome = bench(&folder, solver, "example.in --timeout 60");
		assert!(outcome.code == 0 && outcome.stdout.contains("mean     21.000"), "{outcome:?}");
	}
	let outcome = bench(&folder, "sleep 600 & exit 3", "example.in --timeout 60");
	assert!(outcome.stderr.contains("the solver failed"), "{outcome:?}");
}

#[test]
fn a_signal_that_was_ignored_stays_ignored() {
	let folder = Folder::new("ignored");
	for name in ["INT", "HUP", "TERM"] {
		let solver = format!("kill -{name} $BENCH; sleep 0.1; cat example.out");
		let script = format!(
			"trap '' {name}; export BENCH=$$; exec \"$0\" bench example.in --solver '{solver}'"
		);
		assert_eq!(folder.shell(&script).status.code(), Some(0), "{name}");
	}
}

#[test]
fn a_launcher_that_ignores_its_childrens_exits_changes_no_verdict() {
	let folder = Folder::new("no-children");
	for (solver, code, said) in [("cat example.out", 0, ""), ("exit 3", 1, "(exit status: 3)")] {
		let script = "trap '' CHLD; exec \"$0\" bench example.in --timeout 20 --solver \"$1\"";
		let mut launcher = folder.program("bash", &["-c", script, BINARY, solver]);
		let outcome = Outcome::of(launcher.spawn().unwrap());
		assert!(outcome.code == code && outcome.stderr.contains(said), "{outcome:?}");
	}
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[test]
fn a_file_that_is_always_paused_gets_no_verdict() {
	let folder = Folder::new("always-paused");
	let system = folder.preload(include_str!("common/clock.c"));
	let solver = "[ -f once ] && touch jumping; touch once; cat example.out";
	let flags = "example.in example.in --jobs 1 --timeout 60 --save run.tsv";
	let output = folder.shell(&format!("{system} \"$0\" bench {flags} --solver '{solver}'"));
	let [report, said] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
	assert!(output.status.code() == Some(2) && report.starts_with("cases    1\nillegal  0\n"));
	assert!(said.contains("not at fault: example.in was paused 10 times"), "{said}");
	assert_eq!(folder.read("run.tsv").lines().count(), 2);
}

#[test]
fn the_hint_after_a_crash_names_the_case_that_was_not_finished() {
	let folder = Folder::new("crash-hint");
	folder.write("five.in", format!("5{}", EXAMPLE[1..].repeat(5)));
	for (plans, which, case) in
		[(0, "first illegal", 1), (3, "first illegal", 4), (5, "failed run's last", 5)]
	{
		folder.write("plans.out", ANSWER.repeat(plans));
		let outcome = bench(&folder, "cat plans.out; exit 3", "five.in --timeout 60 --keep runs");
		let hint = format!(
			"\nthe solver's messages are in runs/five.err\nto replay the {which} case\n\
			 warehouseman view runs/five.in runs/five.out --case {case}\n"
		);
		assert!(
			outcome.stdout.contains("illegal  5") && outcome.stdout.ends_with(&hint),
			"{outcome:?}"
		);
	}
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[test]
fn no_solver_gets_the_pipes_of_another() {
	let folder = Folder::new("leaked-pipes");
	let system = folder.preload(include_str!("common/pipes.c"));
	let counts = |jobs: usize| {
		folder.write("counts", "");
		let solver = "ls /proc/self/fd | wc -l >>counts; cat example.out";
		let flags = format!("{} --jobs {jobs} --timeout 60", "example.in ".repeat(24));
		folder.shell(&format!("{system} \"$0\" bench {flags} --solver '{solver}'"));
		folder.read("counts")
	};
	let alone = counts(1);
	assert_eq!((alone.lines().count(), &counts(8)), (24, &alone));
}
