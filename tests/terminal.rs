//! The commands as they run from a terminal.
#![cfg(all(feature = "tools", target_os = "linux"))]

mod common;

use common::*;
use std::io::{Read, Write};
use std::os::unix::prelude::*;
use std::process::{Command, ExitStatus};
use std::{ffi::CStr, fs::File, os::raw::c_char, os::raw::c_ulong, thread, time::Duration};

const NO_CONTROL: i32 = 0o400;
const SET_WINDOW_SIZE: c_ulong = 0x5414;
const CTRL_C: &[u8] = b"\x03";

extern "C" {
	fn unlockpt(screen: i32) -> i32;
	fn ptsname_r(screen: i32, name: *mut c_char, size: usize) -> i32;
	fn ioctl(descriptor: i32, request: c_ulong, ...) -> i32;
	fn login_tty(terminal: i32) -> i32;
}

/// A command in a terminal of its own.
struct Terminal {
	screen: File,
	child: Running,
}

impl Terminal {
	fn start(mut command: Command, columns: u16) -> Terminal {
		let mut options = File::options();
		options.read(true).write(true).custom_flags(NO_CONTROL);
		let (screen, mut name) = (options.open("/dev/ptmx").unwrap(), [0; 64]);
		// SAFETY: the descriptor is open, the name has its size, and the window its four fields.
		let name = unsafe {
			assert_eq!(unlockpt(screen.as_raw_fd()), 0);
			assert_eq!(ptsname_r(screen.as_raw_fd(), name.as_mut_ptr(), name.len()), 0);
			assert_eq!(ioctl(screen.as_raw_fd(), SET_WINDOW_SIZE, &[24, columns, 0, 0]), 0);
			CStr::from_ptr(name.as_ptr())
		};
		let terminal = options.open(name.to_str().unwrap()).unwrap();
		// SAFETY: `login_tty` makes only system calls.
		unsafe {
			command.pre_exec(move || {
				assert_eq!(login_tty(terminal.as_raw_fd()), 0);
				Ok(())
			})
		};
		Terminal { screen, child: command.spawn().unwrap().into() }
	}

	/// How the command has ended, and all that it has shown.
	fn finish(mut self) -> (ExitStatus, String) {
		let mut shown = Vec::new();
		// A terminal that nobody holds any more ends with an error.
		self.screen.read_to_end(&mut shown).unwrap_err();
		(self.child.wait().unwrap(), String::from_utf8(shown).unwrap())
	}
}

fn run(folder: &Folder, columns: u16, arguments: &[&str]) -> (i32, String) {
	let (status, shown) = Terminal::start(folder.command(arguments), columns).finish();
	(status.code().unwrap(), shown)
}

/// Runs a `bash` script, in which `$0` is the binary.
fn script(folder: &Folder, script: &str) -> Terminal {
	Terminal::start(folder.program("bash", &["-c", script, BINARY]), 80)
}

/// Runs the binary with these words in a loop, and returns once the first run catches
/// signals. The file `after` shows that the loop has gone on.
fn in_a_loop(folder: &Folder, words: &str) -> Terminal {
	let run = format!("(echo $BASHPID >pid.new; mv pid.new pid; exec \"$0\" {words})");
	let terminal = script(folder, &format!("for i in 1 2; do {run}; echo $? >after; break; done"));
	eventually("the handlers", || {
		folder.0.join("pid").exists() && catches(folder.read("pid").trim().parse().unwrap())
	});
	terminal
}

#[test]
fn a_typed_ctrl_c_ends_a_loop_wherever_the_streams_go() {
	for (flag, target) in [("", "plans.out"), ("--prove", "plans.out"), ("", "/dev/full")] {
		let folder = Folder::new("terminal-loop");
		folder.write("cases.in", sorted(5, 12));
		let words = format!("{flag} --time-limit 1000000 <cases.in >{target} 2>said");
		let mut terminal = in_a_loop(&folder, &words);
		terminal.screen.write_all(CTRL_C).unwrap();
		assert_eq!(terminal.finish().0.signal(), Some(2), "{words}");
		assert!(!folder.0.join("after").exists(), "{words}");
		assert!(target == "/dev/full" || folder.run("check cases.in plans.out").code == 0);
	}
}

#[test]
fn a_second_ctrl_c_ends_a_loop_too() {
	let folder = Folder::new("terminal-twice");
	// The safety net alone needs minutes for these.
	folder.write("cases.in", sorted(400, 64));
	let mut terminal = in_a_loop(&folder, "--prove cases.in --jobs 1 >plans.out");
	eventually("the end", || {
		let _ = terminal.screen.write_all(CTRL_C);
		thread::sleep(Duration::from_millis(100));
		terminal.child.try_wait().unwrap().is_some()
	});
	assert_eq!(terminal.finish().0.signal(), Some(2));
	assert!(!folder.0.join("after").exists() && folder.read("plans.out").is_empty());
}

#[test]
fn a_sent_interrupt_and_bench_keep_their_exit_code() {
	let folder = Folder::new("terminal-sent");
	folder.write("cases.in", sorted(1, 12));
	let start = |arguments: &[&str]| {
		let Terminal { screen, child } = Terminal::start(folder.command(arguments), 80);
		Terminal { screen, child: catching(child) }
	};
	let solver = start(&["cases.in", "--time-limit", "1000000"]);
	signal(&solver.child, "INT");
	let mut bench = start(&["bench", "cases.in", "--time-limit", "1000000"]);
	bench.screen.write_all(CTRL_C).unwrap();
	assert_eq!([solver, bench].map(|terminal| terminal.finish().0.code()), [Some(130); 2]);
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
	folder.write("open.in", sorted(1, 20));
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

#[test]
fn no_command_shows_its_progress_in_the_background() {
	let folder = Folder::new("terminal-background");
	for words in ["example.in", "--prove example.in", "bench example.in", "bound example.in"] {
		let has_progress = |end: &str| {
			let line = format!("set -m; \"$0\" {words} --effort 1 >out {end}");
			let (status, shown) = script(&folder, &line).finish();
			assert!(status.success(), "{shown}");
			shown.replace("\r\n", "").contains('\r')
		};
		assert_eq!([has_progress("; true"), has_progress("& wait $!")], [true, false], "{words}");
	}
}

#[test]
fn the_best_file_is_kept_up_while_the_terminal_is_held() {
	let folder = Folder::new("terminal-held");
	folder.write("cases.in", format!("2{}{}", &EXAMPLE[1..], &sorted(1, 20)[1..]));
	let run = "exec \"$0\" --prove cases.in --time-limit 1000000 --best best.out";
	let mut terminal = script(&folder, &format!("read; {run}"));
	// Ctrl-S, and then the line that starts the run.
	terminal.screen.write_all(b"\x13\n").unwrap();
	eventually("a gain", || {
		let text = std::fs::read_to_string(folder.0.join("best.out")).unwrap_or_default();
		text.find('\n') == Some(50)
	});
	terminal.screen.write_all(CTRL_C).unwrap();
	assert_eq!(terminal.finish().0.signal(), Some(2));
}
