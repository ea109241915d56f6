//! Signals to the solver, with and without `--prove`.
#![cfg(all(feature = "tools", target_os = "linux"))]

mod common;

use common::*;
use std::process::Child;
use std::{fs, thread, time::Duration};

/// Solves `cases.in` with a limit that no test reaches, and returns once Ctrl-C would be caught.
fn start(folder: &Folder, flags: &[&str]) -> Child {
	let mut command = folder.command(&["cases.in", "--time-limit", "1000000"]);
	let child = command.args(flags).spawn().unwrap();
	eventually("the handlers", || {
		let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
		let caught = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
		// SIGTERM's comes last.
		u64::from_str_radix(caught.trim(), 16).unwrap() >> 14 & 1 == 1
	});
	child
}

/// A file of `count` cases that are never proved, nor perfect.
fn sorted(count: usize, side: usize) -> String {
	let order: Vec<String> = (1..side * side).map(|number| number.to_string()).collect();
	format!("{count}\n{}", format!("{side} {side}\n{}\n", order.join(" ")).repeat(count))
}

#[test]
fn a_signal_leaves_a_legal_plan_for_every_case() {
	let folder = Folder::new("interrupt");
	folder.write("cases.in", sorted(12, 16));
	for flags in [&[][..], &["--prove"], &["--prove", "--jobs", "1"]] {
		for (name, wanted) in [("INT", 130), ("TERM", 143)] {
			let child = start(&folder, flags);
			signal(&child, name);
			let Outcome { code, stdout, stderr } = Outcome::of(child);
			assert_eq!(code, wanted, "{flags:?}: {stderr}");
			assert!(stderr.ends_with("interrupted: every case has its best plan so far\n"));
			assert_eq!(stderr.contains("\n0 of 12 proved shortest\n"), !flags.is_empty());
			folder.write("plans.out", stdout);
			assert_eq!(folder.ok("check cases.in plans.out").lines().count(), 13);
		}
	}
}

#[test]
fn a_signal_keeps_what_the_search_has_found() {
	let folder = Folder::new("interrupt-best");
	// The example's plan waits behind a case that stays open, and only a search makes it so short.
	folder.write("cases.in", format!("2{}{}", &sorted(1, 16)[1..], &EXAMPLE[1..]));
	let mut wait = Duration::from_millis(100);
	eventually("a proof before the signal", || {
		let child = start(&folder, &["--prove"]);
		thread::sleep(wait);
		wait *= 2;
		signal(&child, "INT");
		let Outcome { stdout, stderr, .. } = Outcome::of(child);
		stderr.contains("1 of 2 proved") && stdout.lines().nth(1).unwrap().len() == 50
	});
}

#[test]
fn a_second_signal_ends_the_run_at_once() {
	let folder = Folder::new("interrupt-twice");
	// The safety net alone needs minutes for these.
	folder.write("cases.in", sorted(400, 64));
	let mut child = start(&folder, &["--prove", "--jobs", "1"]);
	eventually("the end", || {
		signal(&child, "INT");
		thread::sleep(Duration::from_millis(100));
		child.try_wait().unwrap().is_some()
	});
	let Outcome { code, stdout, stderr } = Outcome::of(child);
	assert_eq!((code, stdout.as_str(), stderr.as_str()), (130, "", ""));
}

#[test]
fn a_reader_that_has_stalled_does_not_hold_up_a_signal() {
	let folder = Folder::new("interrupt-stalled");
	// These plans are more than a pipe holds.
	folder.write("cases.in", sorted(12, 16));
	let mut child = start(&folder, &[]);
	signal(&child, "TERM");
	assert_eq!(child.wait().unwrap().code(), Some(143));
	assert_eq!(Outcome::of(child).stderr, "interrupted: nobody has read the last plans\n");
}
