//! Signals to the solver, with and without `--prove`.
#![cfg(all(feature = "tools", target_os = "linux"))]

mod common;

use common::*;
use std::io::{Read, Write};
use std::os::unix::{io::OwnedFd, net::UnixStream};
use std::{fs, thread, time::Duration};

/// Solves `cases.in` with a limit that no test reaches, and returns once Ctrl-C would be caught.
fn start(folder: &Folder, flags: &[&str]) -> Running {
	let mut command = folder.command(&["cases.in", "--time-limit", "1000000"]);
	catching(command.args(flags).spawn().unwrap())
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

/// Our end of a stream that takes no more, and the program's.
fn full_stream() -> (UnixStream, OwnedFd) {
	let (ours, mut theirs) = UnixStream::pair().unwrap();
	theirs.set_nonblocking(true).unwrap();
	while theirs.write(&[b' '; 512]).is_ok() {}
	theirs.set_nonblocking(false).unwrap();
	(ours, theirs.into())
}

#[test]
fn a_stalled_standard_error_holds_up_neither_the_plans_nor_the_end() {
	let folder = Folder::new("interrupt-messages");
	// This plan is long enough for a note, which comes before it.
	folder.write("cases.in", sorted(1, 51));
	let (_unread, stream) = full_stream();
	let mut alone = folder.command(&["cases.in", "--time-limit", "1000000"]);
	alone.stderr(stream.try_clone().unwrap());
	alone.stdout(fs::File::create(folder.0.join("plans.out")).unwrap());
	let mut both = folder.command(&["--prove", "cases.in", "--time-limit", "1000000"]);
	both.stdout(stream.try_clone().unwrap()).stderr(stream.try_clone().unwrap());
	let mut bench = folder.command(&["bench", "cases.in", "--time-limit", "1000000"]);
	bench.stdout(stream.try_clone().unwrap()).stderr(stream);
	let children = [alone, both, bench].map(|mut command| catching(command.spawn().unwrap()));
	children.iter().for_each(|child| signal(child, "TERM"));
	for mut child in children {
		eventually("the end", || child.try_wait().unwrap().is_some());
		assert_eq!(child.wait().unwrap().code(), Some(143));
	}
	assert_eq!(folder.run("check cases.in plans.out").code, 0);
}

#[test]
fn a_slow_reader_gets_all_after_a_signal() {
	let folder = Folder::new("interrupt-slow");
	folder.write("cases.in", sorted(2, 40));
	let mut child = start(&folder, &[]);
	signal(&child, "TERM");
	// For longer than the wait for a stalled reader, and within the first plan.
	let (mut stdout, mut plans) = (child.stdout.take().unwrap(), vec![0; 20 * 4096]);
	for piece in plans.chunks_mut(4096) {
		stdout.read_exact(piece).unwrap();
		thread::sleep(Duration::from_millis(200));
	}
	stdout.read_to_end(&mut plans).unwrap();
	assert_eq!(Outcome::of(child).stderr, "interrupted: every case has its best plan so far\n");
	folder.write("plans.out", plans);
	folder.ok("check cases.in plans.out");
}

#[cfg(target_env = "gnu")]
#[test]
fn all_writes_to_a_pipe_share_one_thread_and_a_file_needs_none() {
	let folder = Folder::new("interrupt-threads");
	folder.write("cases.in", sorted(100, 2));
	let system = folder.allow_threads(99);
	for (target, threads) in [("| cat >plans.out", 1), (">plans.out", 0)] {
		folder.write("threads", "");
		folder.shell(&format!("{system} \"$0\" cases.in --effort 0 {target}"));
		assert_eq!(folder.read("plans.out").lines().count(), 100);
		assert_eq!(folder.read("threads").len(), threads, "{target}");
	}
}

#[cfg(target_env = "gnu")]
#[test]
fn a_signal_does_not_vanish_while_the_handlers_are_installed() {
	let folder = Folder::new("interrupt-early");
	let system = folder.preload(include_str!("common/signals.c"));
	let output = folder.shell(&format!("{system} \"$0\" example.in --effort 1 >plans.out"));
	assert_eq!(output.status.code(), Some(143), "{output:?}");
	folder.ok("check example.in plans.out");
}
