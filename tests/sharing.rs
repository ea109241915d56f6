//! Runs that share one file of `--best`. A library that is loaded first stands for the disk.
#![cfg(all(feature = "tools", target_os = "linux", target_env = "gnu"))]

mod common;

use common::*;
use std::fs;

/// An open case, and the example twice. Returns the safety net's plan for the first.
fn prepare(name: &str) -> (Folder, String) {
	let folder = Folder::new(name);
	folder.write("open.in", sorted(1, 20));
	folder.write("cases.in", format!("3{}{}", &sorted(1, 20)[1..], EXAMPLE[1..].repeat(2)));
	let net = folder.ok("open.in --effort 0");
	(folder, net)
}

/// Starts a run that keeps `best.out`, and has no time to change the plans that it starts `from`.
fn merge(folder: &Folder, disk: &str, from: &str) -> Running {
	let words = format!("--prove cases.in --time-limit 0 --best best.out --from {from}");
	let script = format!("exec env {disk} \"$0\" {words}");
	folder.start(&script)
}

/// Writes `a.out` and `b.out`, each with a longer plan for another case, and returns their best.
fn rivals(folder: &Folder, net: &str) -> String {
	folder.write("a.out", format!("{net}{ANSWER}EW{ANSWER}"));
	folder.write("b.out", format!("{net}EWEW{ANSWER}{ANSWER}"));
	format!("{net}{ANSWER}{ANSWER}")
}

/// Starts a run that only a signal ends, and returns once it has written `best.out`.
fn search(folder: &Folder, input: &str) -> Running {
	let script = format!("exec \"$0\" --prove {input} --time-limit 1e6 --best best.out 2>said");
	let child = folder.start(&script);
	eventually("the first write", || folder.0.join("best.out").exists());
	child
}

/// Replaces `best.out` whole, in a turn at the lock.
fn put(folder: &Folder, text: &str) {
	folder.write("new", text);
	let mut holder = hold(folder, "");
	fs::rename(folder.0.join("new"), folder.0.join("best.out")).unwrap();
	holder.kill().unwrap();
	holder.wait().unwrap();
}

/// Starts a run that stalls in its write of another file, and so holds the folder's lock.
fn hold(folder: &Folder, source: &str) -> Running {
	let disk = folder.preload(&format!("{}{source}", include_str!("common/slow.c")));
	folder.write("stalled", "");
	let script = format!("exec env {disk} \"$0\" --prove example.in --effort 0 --best other.out");
	let child = folder.start(&script);
	eventually("the write", || folder.0.join("syncing").exists());
	child
}

fn tries(folder: &Folder) -> usize {
	fs::read(folder.0.join("tries")).map_or(0, |tries| tries.len())
}

#[test]
fn runs_that_one_signal_ends_wait_for_their_turns_and_keep_each_shorter_plan() {
	let (folder, net) = prepare("sharing-signal");
	let best = rivals(&folder, &net);
	let mut holder = hold(&folder, &locks("EWOULDBLOCK", false));
	let runs = ["a.out", "b.out"].map(|it| merge(&folder, "LD_PRELOAD=$PWD/system.so", it));
	let runs = runs.map(catching);
	runs.iter().for_each(|run| signal(run, "INT"));
	let before = tries(&folder);
	eventually("more tries", || tries(&folder) > before + 50);
	assert!(!folder.0.join("best.out").exists());
	fs::remove_file(folder.0.join("stalled")).unwrap();
	assert_eq!(runs.map(|run| Outcome::of(run).code), [130; 2]);
	assert!(holder.wait().unwrap().success());
	assert_eq!(folder.read("best.out"), best);
}

#[test]
fn without_a_lock_a_write_arrives_and_loses_none_that_has_overtaken_it() {
	for (error, wanted_tries) in [("ENOLCK", 2), ("EIO", 6000)] {
		let (folder, net) = prepare("sharing-unlocked");
		let best = rivals(&folder, &net);
		// Only the first sync is slow.
		let slow = include_str!("common/slow.c").replace("int fsync", "int slow");
		let once = "int fsync(int file) { return access(\"syncing\", F_OK) ? slow(file) : 0; }";
		let disk = folder.preload(&format!("{slow}{once}\n{}", locks(error, true)));
		["hurried", "stalled"].iter().for_each(|name| folder.write(name, ""));
		let first = merge(&folder, disk, "a.out");
		eventually("the write", || folder.0.join("syncing").exists());
		assert_eq!(Outcome::of(merge(&folder, disk, "b.out")).code, 0);
		assert_eq!(folder.read("best.out"), folder.read("b.out"));
		fs::remove_file(folder.0.join("stalled")).unwrap();
		assert_eq!(Outcome::of(first).code, 0);
		assert_eq!((folder.read("best.out"), tries(&folder)), (best, wanted_tries), "{error}");
	}
}

#[test]
fn a_lock_that_cannot_be_had_is_waited_for_once() {
	let folder = Folder::new("sharing-once");
	folder.write("hurried", "");
	let disk = folder.preload(&locks("EIO", true));
	folder.write("open.in", sorted(1, 20));
	let script = format!("exec env {disk} \"$0\" --prove open.in --time-limit 1e6 --best best.out");
	let child = folder.start(&script);
	eventually("the first write", || folder.0.join("best.out").exists());
	signal(&child, "INT");
	let Outcome { code, stderr, .. } = Outcome::of(child);
	assert_eq!((code, stderr.matches("note: waiting up to 30 s for ").count()), (130, 1));
	assert!((3001..6000).contains(&tries(&folder)), "{}", tries(&folder));
}

#[test]
fn a_long_run_keeps_a_shorter_plan_that_it_cannot_find_itself() {
	// The solver always fills the grid, and this plan need not.
	const SHORT: &str = "PEUSWPUSPDLSDELSWD\n";
	let (folder, net) = prepare("sharing-merge");
	folder.write("two.in", format!("2{}2 2\n3 2 1\n", &sorted(1, 20)[1..]));
	folder.write("great.out", format!("{net}{SHORT}"));
	let long = search(&folder, "two.in");
	assert!(!folder.read("best.out").ends_with(SHORT));
	assert_eq!(folder.run("--prove two.in --effort 0 --from great.out --best best.out").code, 0);
	eventually("a gain", || folder.read("best.out").find('\n') < net.find('\n'));
	signal(&long, "TERM");
	assert_eq!(Outcome::of(long).code, 143);
	assert!(folder.read("best.out").ends_with(SHORT));
	folder.ok("check two.in best.out");
}

#[test]
fn a_file_that_holds_something_else_stays_whole_and_the_plans_go_beside_it() {
	let (folder, _) = prepare("sharing-foreign");
	let long = search(&folder, "cases.in");
	// Not even its size tells.
	let foreign = folder.read("best.out").replace('P', "D");
	put(&folder, &foreign);
	signal(&long, "TERM");
	assert_eq!((Outcome::of(long).code, folder.read("best.out")), (2, foreign));
	let (said, end) = (folder.read("said"), "this run's plans are in best.aside.out\n");
	assert!(said.contains("error: best.out now holds something else") && said.ends_with(end));
	folder.ok("check cases.in best.aside.out");
}

#[test]
fn a_run_that_goes_aside_says_so_at_once() {
	let (folder, _) = prepare("sharing-warning");
	// The run has looked for its file by the time that it opens the pipe.
	let run = "exec \"$0\" --prove open.in --time-limit 1e6 --best best.out --from pipe 2>said";
	assert!(folder.shell("mkfifo pipe").status.success());
	let long = folder.start(run);
	folder.shell("{ echo notes >best.out; \"$0\" open.in --effort 0; } >pipe");
	eventually("the warning", || folder.read("said").contains("warning: best.out now holds"));
	signal(&long, "TERM");
	assert_eq!((Outcome::of(long).code, &*folder.read("best.out")), (2, "notes\n"));
}

#[test]
fn a_gain_that_comes_just_after_the_file_was_read_stays() {
	let (folder, net) = prepare("sharing-start");
	let best = rivals(&folder, &net);
	assert!(folder.shell("cp a.out best.out; mkfifo pipe").status.success());
	let run = merge(&folder, "", "pipe");
	folder.shell("{ cp b.out best.out; cat a.out; } >pipe");
	assert_eq!((Outcome::of(run).code, folder.read("best.out")), (0, best));
}

#[test]
fn a_file_that_cannot_be_read_again_is_written_all_the_same() {
	let folder = Folder::new("sharing-unread");
	let disk = folder.preload(
		"#include <errno.h>\n#include <fcntl.h>\n#include <string.h>\n#include <sys/syscall.h>
		#include <unistd.h>
		int open64(const char *path, int flags, int mode) {
			static int reads;
			if (!strcmp(path, \"best.out\") && (flags & O_ACCMODE) == O_RDONLY && reads++) {
				errno = EIO;
				return -1;
			}
			return syscall(SYS_openat, AT_FDCWD, path, flags, mode);
		}",
	);
	let run = "\"$0\" --prove example.in --time-limit 0 --best best.out --from example.out";
	// Only a file of the new size is read again, so the second differs in its line end alone.
	for text in [format!("EW{ANSWER}"), ANSWER.replace('\n', "\r")] {
		folder.write("best.out", text);
		let output = folder.shell(&format!("TMPDIR=. {disk} {run}"));
		let found = (output.status.code(), folder.read("best.out"));
		assert_eq!(found, (Some(0), ANSWER.into()), "{output:?}");
	}
}

#[test]
fn an_endless_run_ends_with_the_test_that_drops_it() {
	let (folder, _) = prepare("sharing-dropped");
	let long = search(&folder, "open.in");
	let process = std::path::PathBuf::from(format!("/proc/{}", long.id()));
	assert!(process.exists());
	drop(long);
	assert!(!process.exists());
}
