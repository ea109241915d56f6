//! Streams that do not wait, or that nobody reads.
#![cfg(all(feature = "tools", unix))]

mod common;

use common::*;
use std::io::{Read, Write};
use std::os::unix::{io::OwnedFd, net::UnixStream};
use std::{thread, time::Duration};

/// Our end, and a non-blocking one for the program.
fn stream() -> (UnixStream, OwnedFd) {
	let (ours, theirs) = UnixStream::pair().unwrap();
	theirs.set_nonblocking(true).unwrap();
	(ours, theirs.into())
}

fn be_late() {
	thread::sleep(Duration::from_millis(400));
}

#[test]
fn a_late_writer_is_waited_for() {
	let folder = Folder::new("late-writer");
	for (arguments, text) in [
		(&["--effort", "0"][..], EXAMPLE),
		(&["check", "example.in", "-"], ANSWER),
		(&["check", "/dev/stdin", "example.out"], EXAMPLE),
	] {
		let (mut ours, theirs) = stream();
		let child = folder.command(arguments).stdin(theirs).spawn().unwrap();
		be_late();
		ours.write_all(text.as_bytes()).unwrap();
		drop(ours);
		let outcome = Outcome::of(child);
		assert!(outcome.code == 0 && !outcome.stdout.is_empty(), "{outcome:?}");
	}
}

#[test]
fn a_late_reader_gets_everything() {
	let folder = Folder::new("late-reader");
	let arguments = "gen --seed 1 --cases 3000";
	let (mut ours, theirs) = stream();
	let words: Vec<&str> = arguments.split(' ').collect();
	let child = folder.command(&words).stdout(theirs).spawn().unwrap();
	be_late();
	let mut text = String::new();
	ours.read_to_string(&mut text).unwrap();
	assert_eq!(Outcome::of(child).code, 0);
	assert!(text.len() > 1 << 20 && text == folder.ok(arguments));
}

#[test]
fn a_page_that_nobody_reads_is_no_error_under_any_name() {
	let folder = Folder::new("unread-page");
	folder.write("illegal.out", "PP");
	for target in ["-", "/dev/stdout", "/dev/fd/1"] {
		for (plans, code) in [("example.out", 0), ("illegal.out", 1)] {
			// Only on Linux would a writer notice that the other end is shut down.
			let (_ours, theirs) = UnixStream::pair().unwrap();
			theirs.shutdown(std::net::Shutdown::Write).unwrap();
			let theirs = OwnedFd::from(theirs);
			let mut command = folder.command(&["view", "example.in", plans, "-o", target]);
			let outcome = Outcome::of(command.stdout(theirs).spawn().unwrap());
			assert_eq!((outcome.code, outcome.stderr.lines().count()), (code, code as usize));
		}
	}
}

#[test]
fn a_stream_that_cannot_be_written_is_refused_before_any_work() {
	let folder = Folder::new("read-only");
	folder.write("file", "kept");
	let bench = "\"$0\" bench example.in --solver 'echo >worked' --save";
	for target in ["/dev/fd/3 3<file", "/dev/stdin </dev/null", "- 1<file", "/dev/stdout 1<file"] {
		let output = folder.shell(&format!("{bench} {target}"));
		let said = String::from_utf8_lossy(&output.stderr);
		assert!(output.status.code() == Some(2) && said.contains("only for reading"), "{said}");
		assert!(!folder.0.join("worked").exists() && folder.read("file") == "kept", "{target}");
	}
}
