//! Updates that run side by side. A library that is loaded first stands for a slow disk.
#![cfg(all(feature = "tools", target_os = "linux", target_env = "gnu"))]

mod common;

use common::*;
use std::{fs, os::unix::fs::PermissionsExt};

const HEADER: &str = "file\tcase\trows\tcols\tinput\tlength\texcess\tscore\tseconds";
const OTHER_ROW: &str = "Other.in\t1\t2\t2\t0123456789abcdef\t22\t0\t20.000000\t0.001";
const UPDATE: &str = "bench example.in --effort 1 --against b.tsv --save b.tsv";
const LOCK: &str = ".warehouseman.lock";

/// A slow disk whose `flock` gives this `error` when it is busy, or `always`.
fn disk_with_locks(folder: &Folder, error: &str, always: bool) -> &'static str {
	folder.preload(&format!("{}{}", include_str!("common/slow.c"), locks(error, always)))
}

#[test]
fn updates_side_by_side_lose_no_row() {
	let folder = Folder::new("update-parallel");
	// As Linux's SMB client answers.
	let disk = disk_with_locks(&folder, "EACCES", false);
	let all = |seeds: &str| {
		let run = "\"$0\" bench --seeds $s..$s --effort 0 --against b.tsv --save b.tsv";
		folder.shell(&format!("for s in {seeds}; do {disk} {run} & done; wait"));
	};
	all("1 2 3 4");
	all("3 4 5 6");
	let report = folder.ok("bench --seeds 1..6 --effort 0 --against b.tsv");
	assert!(report.ends_with("ties 30, not compared 0\n"), "{report}");
	// With illegal plans, each goes beside the file under a name of its own.
	let run = "\"$0\" bench example.in --solver true --against b.tsv --save b.tsv";
	folder.shell(&format!("for s in 1 2 3; do {disk} {run} & done; wait"));
	let names = folder.names();
	assert_eq!(names[..4], ["b.illegal-2.tsv", "b.illegal-3.tsv", "b.illegal.tsv", "b.tsv"]);
}

#[test]
fn an_update_that_waits_heeds_a_signal_and_a_killed_one_stops_nobody() {
	let folder = Folder::new("update-killed");
	let disk = folder.preload(include_str!("common/slow.c"));
	folder.write("b.tsv", format!("{HEADER}\n{OTHER_ROW}\n"));
	folder.write("stalled", "");
	let mut holder = folder.start(&format!("umask 077; exec env {disk} \"$0\" {UPDATE}"));
	eventually("the write", || folder.0.join("syncing").exists());
	// Other users can open the lock file.
	assert_eq!(fs::metadata(folder.0.join(LOCK)).unwrap().permissions().mode() & 0o777, 0o666);
	folder.write("report", "");
	let waiter = folder.start(&format!("exec \"$0\" {UPDATE} >report"));
	eventually("the report", || !folder.read("report").is_empty());
	signal(&waiter, "TERM");
	let Outcome { code, stderr, .. } = Outcome::of(waiter);
	holder.kill().unwrap();
	holder.wait().unwrap();
	assert!(code == 143 && stderr.contains("cannot be updated: another run holds"), "{stderr}");
	assert!(folder.read("b.partial.tsv").contains("\tc38b88ecbe8693ee\t50\t"));
	assert!(folder.run(UPDATE).stderr.ends_with("0 replaced, 1 added, 1 kept\n"));
	assert!(!folder.0.join(LOCK).exists());
}

#[test]
fn a_plain_or_a_flawed_save_holds_the_lock_while_it_writes() {
	for (flags, length) in [("--effort 1", "50\t"), ("--solver true", "illegal\t")] {
		let folder = Folder::new("save-turn");
		let disk = disk_with_locks(&folder, "EWOULDBLOCK", false);
		folder.write("stalled", "");
		let save = format!("bench example.in {flags} --save b.tsv");
		let holder = folder.start(&format!("exec env {disk} \"$0\" {save}"));
		eventually("the write", || folder.0.join("syncing").exists());
		let update = UPDATE.replace("example.in --effort 1", "--seeds 1 --effort 0");
		let waiter = folder.start(&format!("exec env {disk} \"$0\" {update}"));
		// The holder's try, and two of the waiter's. An update with a turn has tried only once.
		eventually("the wait", || folder.read("tries").len() >= 3);
		fs::remove_file(folder.0.join("stalled")).unwrap();
		let [_, Outcome { stderr, .. }] = [holder, waiter].map(Outcome::of);
		assert!(stderr.ends_with("0 replaced, 5 added, 1 kept\n"), "{stderr}");
		assert!(folder.read("b.tsv").contains(&format!("\tc38b88ecbe8693ee\t{length}")));
	}
}

#[test]
fn a_lock_that_cannot_be_taken_is_waited_for_once_and_left_alone() {
	for (error, words, beside, code) in [
		("EWOULDBLOCK", UPDATE, "b.partial.tsv", 2),
		("EIO", UPDATE, "b.partial.tsv", 2),
		("EAGAIN", "bench example.in --effort 1 --save b.tsv", "b.partial.tsv", 2),
		("EACCES", &UPDATE.replace("--effort 1", "--solver true"), "b.illegal.tsv", 1),
	] {
		let folder = Folder::new("lock-refused");
		let disk = disk_with_locks(&folder, error, true);
		["hurried", LOCK].iter().for_each(|name| folder.write(name, ""));
		let output = folder.shell(&format!("{disk} \"$0\" {words}"));
		assert_eq!(output.status.code(), Some(code), "{error}");
		assert_eq!(folder.read("tries").len(), 3000, "{error}");
		assert!(folder.0.join(LOCK).exists() && !folder.0.join("b.tsv").exists(), "{error}");
		assert!(folder.read(beside).contains("\tc38b88ecbe8693ee\t"), "{error}");
	}
}

#[test]
fn a_lock_file_that_cannot_be_opened_or_made_is_no_licence() {
	let folder = Folder::new("lock-closed");
	let closed = |condition: &str| {
		let open = "int open64(const char *path, int flags, int mode) {
			if (strstr(path, \".lock\") && CONDITION) { errno = EACCES; return -1; }
			return syscall(SYS_openat, AT_FDCWD, path, flags, mode);
		}";
		let (locks, open) = (locks("EAGAIN", false), open.replace("CONDITION", condition));
		folder.preload(&format!("#include <string.h>\n{locks}{open}"))
	};
	["hurried", LOCK].iter().for_each(|name| folder.write(name, ""));
	for condition in ["!(flags & O_CREAT)", "1"] {
		let output = folder.shell(&format!("{} \"$0\" {UPDATE}", closed(condition)));
		let said = String::from_utf8_lossy(&output.stderr);
		assert!(said.contains("cannot lock ") && said.contains("saved as b.partial"), "{said}");
		assert!(folder.0.join(LOCK).exists() && !folder.0.join("b.tsv").exists());
	}
}

#[test]
fn an_update_goes_on_where_the_system_has_no_locks() {
	for (error, is_anothers) in
		[("ENOLCK", false), ("ENOTSUP", false), ("524", false), ("ENOSYS", true)]
	{
		let folder = Folder::new("lock-none");
		if is_anothers {
			folder.write(LOCK, "");
		}
		folder.shell(&format!("{} \"$0\" {UPDATE}", disk_with_locks(&folder, error, true)));
		assert_eq!(folder.read("b.tsv").lines().count(), 2, "{error}");
		assert_eq!(folder.0.join(LOCK).exists(), is_anothers, "{error}");
	}
}

#[test]
fn a_lock_file_that_has_lost_its_name_gives_no_turn() {
	let folder = Folder::new("lock-replaced");
	// Just before the first try, its holder removes it, and a third run makes and locks another.
	let disk = folder.preload(&format!(
		"#define flock counted\n{}#undef flock
		int flock(int file, int operation) {{
			if (access(\"tries\", F_OK) != 0) {{
				unlink(\"{LOCK}\");
				counted(creat(\"{LOCK}\", 0666), operation);
			}}
			return counted(file, operation);
		}}",
		locks("EAGAIN", false)
	));
	folder.write("hurried", "");
	let output = folder.shell(&format!("{disk} \"$0\" {UPDATE}"));
	assert!(String::from_utf8_lossy(&output.stderr).contains("another run holds"), "{output:?}");
	assert!(!folder.0.join("b.tsv").exists());
}
