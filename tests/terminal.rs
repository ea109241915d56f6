//! The commands as they run from a terminal.
#![cfg(all(feature = "tools", target_os = "linux"))]

mod common;

use common::*;
use std::os::unix::prelude::*;
use std::{fs::File, io::Read, ptr};

extern "C" {
	fn openpty(ours: *mut i32, theirs: *mut i32, _: *mut u8, _: *const u8, size: *const u16)
		-> i32;
	fn login_tty(terminal: i32) -> i32;
}

/// Runs a command in a terminal of its own. Returns its exit code, and all that it shows.
fn run(folder: &Folder, columns: u16, arguments: &[&str]) -> (i32, String) {
	let (mut ours, mut theirs, size) = (0, 0, [24, columns, 0, 0]);
	let mut command = folder.command(arguments);
	// SAFETY: the size has its four fields, the descriptors are new, and `login_tty` makes only
	// system calls.
	let [mut screen, terminal] = unsafe {
		assert_eq!(openpty(&mut ours, &mut theirs, ptr::null_mut(), ptr::null(), size.as_ptr()), 0);
		command.pre_exec(move || {
			assert_eq!(login_tty(theirs), 0);
			Ok(())
		});
		[ours, theirs].map(|descriptor| File::from_raw_fd(descriptor))
	};
	let mut child = command.spawn().unwrap();
	drop(terminal);
	let mut shown = Vec::new();
	// A terminal that nobody holds any more ends with an error.
	screen.read_to_end(&mut shown).unwrap_err();
	(child.wait().unwrap().code().unwrap(), String::from_utf8(shown).unwrap())
}

#[test]
fn a_solver_that_touches_the_terminal_is_not_stopped() {
	let folder = Folder::new("terminal-solver");
	for solver in ["stty sane </dev/tty; cat example.out", "bash --norc -ic 'cat example.out'"] {
		let (code, shown) =
			run(&folder, 80, &["bench", "example.in", "--timeout", "20", "--solver", solver]);
		assert!(code == 0 && shown.contains("mean     21.000"), "{solver}: {shown}");
	}
}

#[test]
fn progress_fits_a_narrow_terminal_and_leaves_nothing_behind() {
	let folder = Folder::new("terminal-width");
	for (columns, counter) in [(36, "0 of 2 files"), (10, "0 of 2 fi"), (0, "0 of 2 files")] {
		let (_, shown) = run(&folder, columns, &["bench", "--seeds", "1..2", "--effort", "0"]);
		let (progress, _) = shown.split_once("cases ").unwrap();
		let lines: Vec<&str> = progress.split('\r').collect();
		assert!(lines.contains(&counter), "{shown:?}");
		assert!(lines.iter().all(|line| line.len() <= counter.len()), "{shown:?}");
		assert!(progress.ends_with(&format!("\r{}\r", " ".repeat(counter.len()))), "{shown:?}");
	}
}

#[test]
fn prove_shows_its_progress_and_ends_with_the_tally() {
	let (code, shown) = run(&Folder::new("terminal-prove"), 80, &["--prove", "example.in"]);
	assert!(code == 0 && shown.contains("\rproved 0 of 1 cases\r"), "{shown:?}");
	assert!(shown.contains("D\r\n\r\rproved 1 of 1 cases, "), "{shown:?}");
	assert!(shown.ends_with(" \r1 of 1 proved shortest\r\n"), "{shown:?}");
}

#[test]
fn the_progress_of_prove_has_the_time_and_the_distance() {
	let folder = Folder::new("terminal-status");
	let order: Vec<String> = (1..400).map(|number| number.to_string()).collect();
	folder.write("open.in", format!("1\n20 20\n{}\n", order.join(" ")));
	let (_, shown) = run(&folder, 80, &["--prove", "open.in", "--time-limit", "2"]);
	let is_full = |line: &&str| {
		line.starts_with("proved 0 of 1 cases, ")
			&& line.contains(" of 2.0 s, ")
			&& line.trim_end().ends_with(" characters over the bounds")
	};
	let mut lines: Vec<&str> = shown.split('\r').filter(is_full).collect();
	lines.dedup();
	assert!(lines.len() >= 2, "{lines:?}");
}
