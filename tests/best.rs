//! `--prove --best`: the best plans, in a file.
#![cfg(all(feature = "tools", unix))]

mod common;

use common::*;
use std::{fs, os::unix::fs::MetadataExt};

/// Starts a run that only a signal ends: the example waits behind a case that stays open.
fn start(folder: &Folder, variables: &str) -> Running {
	folder.write("cases.in", format!("2{}{}", &sorted(1, 20)[1..], &EXAMPLE[1..]));
	let words = "--prove cases.in --time-limit 1000000 --jobs 1 --best best.out";
	let script = format!("exec env TMPDIR=. {variables} \"$0\" {words} 2>said");
	folder.start(&script)
}

fn lengths(folder: &Folder, name: &str) -> Vec<usize> {
	fs::read_to_string(folder.0.join(name)).unwrap_or_default().lines().map(str::len).collect()
}

#[test]
fn the_plans_go_to_the_file_and_an_empty_one_is_a_fresh_start() {
	let folder = Folder::new("best");
	folder.write("cases.in", folder.ok("gen --seed 3 --cases 3"));
	let printed = folder.run("--prove cases.in --effort 1");
	folder.write("empty.out", "");
	folder.write("blank.out", "\u{FEFF}\r\n");
	for name in ["missing.out", "empty.out", "blank.out"] {
		let Outcome { code, stdout, stderr } =
			folder.run(&format!("--prove cases.in --effort 1 --best {name}"));
		assert_eq!((code, &*stdout, &stderr), (0, "", &printed.stderr));
		assert_eq!(folder.read(name), printed.stdout);
	}
	// The net's plans are longer, and so are these.
	folder.write(
		"longer.out",
		printed.stdout.lines().map(|it| format!("EW{it}\n")).collect::<String>(),
	);
	let number = || fs::metadata(folder.0.join("empty.out")).unwrap().ino();
	let before = number();
	let again = folder.run("--prove cases.in --effort 0 --best empty.out --from longer.out");
	assert!(again.code == 0 && again.stderr.contains("0 of 3 given plans shortened"), "{again:?}");
	// With no gain, the file is not even written.
	assert_eq!((folder.read("empty.out"), number()), (printed.stdout, before));
}

#[test]
fn a_kill_leaves_the_gains_and_the_next_run_goes_on() {
	let folder = Folder::new("best-kill");
	let mut child = start(&folder, "");
	let mut seen = vec![usize::MAX; 2];
	let net = folder.ok("cases.in --effort 0").lines().next().unwrap().len();
	eventually("both gains", || {
		let now = lengths(&folder, "best.out");
		if !now.is_empty() {
			assert!(now.len() == 2 && now[0] <= seen[0] && now[1] <= seen[1], "{now:?}");
			seen = now;
		}
		seen[0] < net && seen[1] == 50
	});
	child.kill().unwrap();
	child.wait().unwrap();
	folder.ok("check cases.in best.out");
	let left = folder.read("best.out");
	assert_eq!(folder.run("--prove cases.in --time-limit 0 --best best.out").code, 0);
	assert_eq!(folder.read("best.out"), left);
}

/// A library that is loaded first stands for a disk that is full while the file `full` exists.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[test]
fn a_write_that_fails_is_told_once_and_tried_again_and_the_last_is_rescued() {
	let folder = Folder::new("best-failing");
	folder.write("full", "");
	let mut child = start(&folder, folder.preload(include_str!("common/disk.c")));
	eventually("three tries", || folder.read("full").len() >= 3);
	assert_eq!(folder.read("said").matches("warning: cannot write best.out").count(), 1);
	fs::remove_file(folder.0.join("full")).unwrap();
	eventually("a write", || lengths(&folder, "best.out").len() == 2);

	folder.write("full", "");
	fs::rename(folder.0.join("best.out"), folder.0.join("moved.out")).unwrap();
	signal(&child, "TERM");
	assert_eq!(child.wait().unwrap().code(), Some(2));
	let said = folder.read("said");
	let (_, rescued) = said.trim_end().split_once("; the output is saved as ").unwrap();
	assert!(said.contains(" of 2 proved shortest\n"), "{said}");
	for name in ["moved.out", rescued] {
		assert_eq!(folder.feed(&["check", "cases.in", name], "").code, 0);
	}
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[test]
fn once_the_time_is_up_only_the_last_write_is_tried() {
	let folder = Folder::new("best-late");
	folder.write("full", "");
	let disk = folder.preload(include_str!("common/disk.c"));
	let words = "--prove example.in --time-limit 0 --best best.out";
	let output = folder.shell(&format!("TMPDIR=. {disk} \"$0\" {words}"));
	let said = String::from_utf8_lossy(&output.stderr);
	assert!(said.contains("the output is saved as") && !said.contains("tries again"), "{said}");
}

#[test]
fn what_cannot_hold_the_plans_is_refused_before_any_work() {
	let folder = Folder::new("best-refused");
	let names = folder.names();
	for (flags, cause) in [
		("--best ./example.in", "will not write ./example.in: it is read as example.in"),
		("--best -", "is a stream"),
		("--best /dev/null", "is a stream"),
		("--best /dev/stdout", "is a stream"),
		("--best missing/best.out", "cannot write"),
		("--best .", "cannot write"),
		("--best a --best b", "--best is given twice"),
	] {
		folder.refuses(&format!("--prove example.in {flags}"), cause);
	}
	folder.refuses("example.in --best best.out", "--best needs --prove");
	let redirected = folder.shell("\"$0\" --prove --best example.in <example.in");
	assert_eq!((redirected.status.code(), &*folder.read("example.in")), (Some(2), EXAMPLE));
	assert_eq!(folder.names(), names);
}

#[test]
fn files_are_merged_into_one_of_them() {
	let folder = Folder::new("best-merge");
	folder.write("three.in", format!("3{}", EXAMPLE[1..].repeat(3)));
	for from in ["a.out", "./a.out", "- <a.out"] {
		folder.write("a.out", format!("{ANSWER}EW{ANSWER}{ANSWER}"));
		folder.write("b.out", format!("EW{ANSWER}{ANSWER}{ANSWER}"));
		let flags = format!("--effort 0 --from b.out --from {from} --best a.out");
		let output = folder.shell(&format!("\"$0\" --prove three.in {flags}"));
		let said = String::from_utf8_lossy(&output.stderr);
		assert_eq!((output.status.code(), folder.read("a.out")), (Some(0), ANSWER.repeat(3)));
		let end = "2 of 3 plans from a.out\n1 of 3 plans from b.out\n0 of 3 given plans shortened";
		assert!(said.contains(&format!("say nothing\n{end}\n")), "{said}");
	}
	folder.refuses("--prove three.in --from c.out --best c.out", "cannot open c.out");
}

#[test]
fn fixed_work_that_goes_on_says_how_to_vary_it() {
	let folder = Folder::new("best-again");
	let has_note = |flags: &str| {
		let said = folder.run(&format!("--prove example.in --best m.out {flags}")).stderr;
		said.starts_with("note: fixed work repeats its search") && said.contains("--seed")
	};
	let runs = ["--effort 2", "--effort 2", "--effort 2 --seed 1", "--effort 0"];
	assert_eq!(runs.map(has_note), [false, true, false, false]);
}

#[test]
fn the_manuals_steps_go_on_with_added_cases() {
	let folder = Folder::new("best-added");
	for (name, seed) in [("cases.in", 1), ("more.in", 2)] {
		folder.write(name, folder.ok(&format!("gen --seed {seed} --rows 6 --cols 6")));
	}
	folder.run("--prove cases.in --effort 1 --best best.out");
	let earlier = folder.read("best.out");
	let manual = include_str!("../src/tools/README.md");
	let steps = &manual[manual.find("{ echo 10;").unwrap()..].split("```").next().unwrap();
	let steps = steps.replace("warehouseman", "\"$0\"").replace("--prove", "--prove --effort 0");
	assert!(folder.shell(&format!("set -e; {steps}")).status.success());
	assert!(folder.read("best.out").starts_with(&earlier));
	folder.ok("check all.in best.out");
}
