//! `--prove` from given plans.
#![cfg(feature = "tools")]

mod common;

use common::*;

#[test]
fn each_case_gets_the_shortest_of_the_given_plans() {
	let folder = Folder::new("from");
	folder.write("cases.in", folder.ok("gen --seed 5 --cases 3"));
	let good = folder.ok("cases.in --effort 1");
	for (name, spoilt) in [("a.out", 0), ("b.out", 1)] {
		let line =
			|(index, plan)| format!("{}{plan}\r\n\r\n", if index == spoilt { "EW" } else { "" });
		folder.write(name, good.lines().enumerate().map(line).collect::<String>());
	}
	let before = folder.read("a.out");
	let Outcome { code, stdout, stderr } =
		folder.run("--prove cases.in --effort 0 --from a.out --from=b.out");
	assert_eq!((code, stdout, folder.read("a.out")), (0, good, before));
	assert!(
		stderr.contains("\n0 of 3 given plans shortened\n") && !stderr.contains("seed"),
		"{stderr}"
	);
}

#[test]
fn the_tally_counts_the_plans_that_were_shortened() {
	let folder = Folder::new("from-tally");
	folder.write("two.in", format!("2{0}{0}", &EXAMPLE[1..]));
	let Outcome { code, stdout, stderr } = folder.feed(
		&["--prove", "two.in", "--effort", "1", "--from", "-"],
		&format!("{ANSWER}EW{ANSWER}"),
	);
	assert_eq!((code, &*stderr), (0, "1 of 2 given plans shortened\n2 of 2 proved shortest\n"));
	assert!(stdout.starts_with(ANSWER) && stdout.len() == 2 * ANSWER.len());
}

#[test]
fn a_run_on_the_clock_that_goes_on_names_a_new_seed() {
	let folder = Folder::new("from-seed");
	let note = |flags: &str| {
		let said = folder.run(&format!("--prove example.in {flags}")).stderr;
		said.strip_prefix("note: going on from the given plans with --seed ").map(String::from)
	};
	let [first, second] = [0; 2].map(|_| note("--from example.out").unwrap());
	assert_ne!(first, second);
	assert_eq!([note("--from example.out --seed 0"), note("--best fresh.out")], [None, None]);
}

#[test]
fn fixed_work_from_the_same_plans_repeats_for_any_jobs() {
	let folder = Folder::new("from-effort");
	folder.write("cases.in", folder.ok("gen --seed 3 --cases 3"));
	folder.write("plans.out", folder.ok("cases.in --effort 0"));
	let run =
		|jobs| folder.run(&format!("--prove cases.in --from plans.out --effort 2 --jobs {jobs}"));
	let (alone, crowd) = (run(1), run(5));
	assert!(alone.stderr.contains("3 of 3 given plans shortened"), "{alone:?}");
	assert_eq!((alone.stdout, alone.stderr), (crowd.stdout, crowd.stderr));
}

#[test]
fn plans_that_do_not_fit_get_the_verdict_of_check_and_stay() {
	let folder = Folder::new("from-illegal");
	for text in ["PUEE\n", "notes\n", &ANSWER.repeat(2)] {
		folder.write("bad.out", text);
		let checked = format!(
			"{}; this is in bad.out, which may belong to other cases or be cut short, and is left \
			 as it is\n",
			folder.run("check example.in bad.out").stderr.trim_end()
		);
		for flag in ["--from", "--best"] {
			let Outcome { code, stdout, stderr } =
				folder.run(&format!("--prove example.in {flag} bad.out"));
			assert_eq!(
				(code, &*stdout, &stderr, &*folder.read("bad.out")),
				(1, "", &checked, text)
			);
		}
		let among = folder.run("--prove example.in --from example.out --from bad.out");
		assert_eq!(among.stderr, checked);
	}
	folder.write("empty.out", "");
	assert_eq!(folder.run("--prove example.in --from empty.out").code, 1);
	folder.refuses("--prove example.in --from missing.out", "cannot open missing.out");
	folder.refuses("example.in --from example.out", "--from needs --prove");
	folder.refuses("--prove --from -", "only one of the files");
	folder.refuses("fit --from nothing --from nothing", "--from is given twice");
}

#[test]
fn the_nets_plan_replaces_a_longer_one_and_no_file_gets_the_credit() {
	let folder = Folder::new("from-net");
	let net = folder.ok("example.in --effort 0");
	folder.write("long.out", format!("EW{net}"));
	let Outcome { stdout, stderr, .. } =
		folder.run("--prove example.in --effort 0 --from long.out --from long.out");
	assert_eq!(stdout, net);
	assert!(stderr.contains("\n0 of 1 plans from long.out\n1 of 1 given plans short"), "{stderr}");
}

#[test]
fn a_run_without_work_says_that_it_tried_no_proof() {
	let folder = Folder::new("from-untried");
	folder.write("open.in", sorted(1, 6));
	let has_note = |flags: &str| {
		let said = folder.run(&format!("--prove open.in {flags}")).stderr;
		said.contains("\nnote: no proof was tried")
	};
	assert_eq!(["--effort 0", "--time-limit 0", "--effort 1"].map(has_note), [true, true, false]);
	// This order has no bound to speak of.
	folder.write("open.in", "1\n3 3\n2 3 4 5 6 7 8 1\n");
	assert!(!has_note("--effort 0"));
}

#[test]
fn a_second_file_after_one_from_is_named() {
	let folder = Folder::new("from-stray");
	folder.write("b.out", ANSWER);
	folder.write("empty.out", "");
	for (words, stray) in [
		("--from example.out b.out example.in", "b.out"),
		("example.in --from example.out b.out", "b.out"),
		("--from example.out b.out", "b.out"),
		("example.in --from example.out empty.out", "empty.out"),
		("--from example.out missing.out example.in", "missing.out"),
	] {
		let cause = format!("{stray:?} is a file too many: --from takes one, so repeat it");
		folder.refuses(&format!("--prove {words}"), &cause);
	}
	folder.refuses("--prove example.out --from example.in", "example.out: line 1");
	assert_eq!(folder.run("--prove --from example.out example.in").code, 0);
}

/// A library that is loaded first stands for plans that take an hour to referee.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[test]
fn the_time_limit_counts_from_the_plans_arrival_and_not_from_their_verdict() {
	let folder = Folder::new("from-slow");
	folder.write("long.out", format!("EW{ANSWER}"));
	let system = folder.preload(include_str!("common/arrival.c"));
	for (limit, is_up) in [(3000, true), (4000, false)] {
		let words = format!("--prove example.in --from long.out --time-limit {limit}");
		let output = folder.shell(&format!("{system} \"$0\" {words}"));
		let said = String::from_utf8_lossy(&output.stderr);
		assert!(output.status.success(), "{said}");
		assert_eq!(said.contains("1 of 1 proved shortest"), !is_up, "{said}");
	}
}
