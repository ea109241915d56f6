//! No command loses a file.
#![cfg(feature = "tools")]

mod common;

use common::*;
use std::fs::{self, File};

#[test]
fn no_command_writes_over_what_it_reads() {
	let folder = Folder::new("sources");
	fs::create_dir(folder.0.join("sub")).unwrap();
	fs::hard_link(folder.0.join("example.in"), folder.0.join("hard")).unwrap();
	folder.write("replay.html", ANSWER);
	let absolute = folder.0.join("example.in").display().to_string();
	let mut spellings = vec!["example.in", "./example.in", "sub/../example.in", "hard", &absolute];
	#[cfg(unix)]
	{
		std::os::unix::fs::symlink("example.in", folder.0.join("soft")).unwrap();
		spellings.push("soft");
	}
	let names = folder.names();
	for path in spellings {
		for command in [
			&["bench", "example.in", "--save"][..],
			&["bench", ".", "--save"],
			&["view", "example.in", "example.out", "-o"],
		] {
			let outcome = folder.feed(&[command, &[path]].concat(), "");
			assert!(outcome.code == 2 && outcome.stderr.contains("will not write"), "{outcome:?}");
			assert_eq!(outcome.stdout, "");
		}
	}
	folder.refuses("view example.in example.out -o example.out", "it is read as example.out");
	folder.refuses("view example.in replay.html", "will not write replay.html");
	folder.refuses("bench example.in --keep .", "will not write");
	let mut redirected = folder.command(&["bench", "-", "--save", "example.in"]);
	let outcome = Outcome::of(redirected.stdin(File::open(&absolute).unwrap()).spawn().unwrap());
	assert!(outcome.code == 2 && outcome.stderr.contains("standard input"), "{outcome:?}");
	assert_eq!([folder.read("example.in"), folder.read("example.out")], [EXAMPLE, ANSWER]);
	assert_eq!(folder.names(), names);
}

#[test]
fn only_a_sound_run_replaces_a_baseline() {
	let folder = Folder::new("baseline");
	folder.ok("bench --seeds 1..1 --effort 0 --save base.tsv");
	let first = folder.read("base.tsv");
	for (against, beside) in
		[("--against base.tsv", "base.illegal.tsv"), ("", "base.illegal-2.tsv")]
	{
		let outcome =
			folder.run(&format!("bench --seeds 1..1 --solver ./typo --save base.tsv {against}"));
		assert!(outcome.code == 1 && outcome.stderr.contains(beside), "{outcome:?}");
		assert_eq!(folder.read("base.tsv"), first);
		assert_eq!(folder.read(beside).matches("illegal\tillegal\tillegal").count(), 5);
	}
	// With nothing to lose, the name that was asked for is used.
	folder.run("bench --seeds 1..1 --solver ./typo --save new.tsv");
	assert_eq!(folder.read("new.tsv").lines().count(), 6);
	let update = folder.run("bench --seeds 1..1 --effort 1 --against base.tsv --save base.tsv");
	assert!(update.code == 0 && update.stdout.contains("wins 5"), "{update:?}");
	assert!(folder.ok("bench --seeds 1..1 --effort 1 --against base.tsv").contains("ties 5"));
}

#[cfg(unix)]
#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
	use std::os::unix::fs::{symlink, PermissionsExt};
	let folder = Folder::new("whole");
	folder.write("page.html", "earlier");
	fs::set_permissions(folder.0.join("page.html"), fs::Permissions::from_mode(0o600)).unwrap();
	symlink("page.html", folder.0.join("link.html")).unwrap();
	let names = folder.names();
	// A limit on the size of files stands for a full disk.
	let script = "trap '' XFSZ; ulimit -f 1; \"$0\" view example.in example.out -o link.html";
	let output = folder.shell(script);
	assert_eq!((output.status.code(), folder.read("page.html").as_str()), (Some(2), "earlier"));
	assert_eq!(folder.names(), names);

	assert_eq!(folder.run("view example.in example.out -o link.html").code, 0);
	assert!(folder.read("page.html").ends_with("</html>\n"));
	assert_eq!(
		fs::metadata(folder.0.join("page.html")).unwrap().permissions().mode() & 0o777,
		0o600
	);
	assert!(folder.ok("bench example.in --effort 0 --save /dev/stdout").contains("file\tcase\t"));
}

#[test]
fn keep_holds_each_files_cases_plans_and_errors() {
	let folder = Folder::new("keep");
	fs::create_dir(folder.0.join("more")).unwrap();
	folder.write("more/example.in", "1\n2 2\n1 3 2\n");
	let report = folder.ok("bench more example.in --seeds 7..7 --effort 1 --keep kept");
	for stem in ["example", "example-2", "seed-7"] {
		folder.ok(&format!("check kept/{stem}.in kept/{stem}.out"));
		assert_eq!(folder.read(&format!("kept/{stem}.err")), "");
	}
	assert_eq!(folder.read("kept/seed-7.in"), folder.ok("gen --seed 7"));
	// The worst case is the statement's example, which scores 21.
	let command = report.lines().last().unwrap().replace('\\', "/");
	assert!(
		command.starts_with("warehouseman view kept/example-2.in kept/example-2.out --case 1"),
		"{report}"
	);
	assert_eq!(folder.run(command.strip_prefix("warehouseman").unwrap()).code, 0);
}

#[test]
fn a_target_that_cannot_work_is_refused_before_any_work() {
	let folder = Folder::new("targets");
	let long = "n".repeat(300);
	fs::create_dir(folder.0.join("empty")).unwrap();
	let names = folder.names();
	for target in [
		&["--save", ""][..],
		&["--save", "missing/"],
		&["--save", "missing/."],
		&["--save", &long],
		&["--keep", "new", "--save", "new/example.out"],
		&["--keep", "new/sub", "--save", "./new/sub/../sub/example.err"],
		&["--keep", "new", "--save", ""],
		&["--keep", "new/../empty", "--save", ""],
	] {
		let command = ["bench", "example.in", "--solver", "echo >worked"];
		let outcome = folder.feed(&[&command, target].concat(), "");
		assert!(outcome.code == 2 && outcome.stderr.contains(" write "), "{target:?}: {outcome:?}");
		assert_eq!(folder.names(), names, "{target:?}");
	}
	folder.ok("bench example.in --effort 0 --keep newer --save newer/run.tsv");
	assert_eq!(folder.read("newer/run.tsv").lines().count(), 2);
}

#[test]
fn a_dash_saves_the_rows_alone_to_standard_output() {
	let folder = Folder::new("dash");
	let names = folder.names();
	let outcome = folder.run("bench example.in --effort 1 --save -");
	assert!(outcome.code == 0 && outcome.stderr.starts_with("cases    1\n"), "{outcome:?}");
	assert!(outcome.stdout.starts_with("file\tcase\t") && outcome.stdout.lines().count() == 2);
	assert_eq!(folder.names(), names);
}

#[cfg(target_os = "linux")]
#[test]
fn odd_targets_are_written_as_they_are_meant() {
	use std::os::unix::fs::MetadataExt;
	let folder = Folder::new("odd-targets");
	let shell = |script: &str| {
		let output = folder.shell(script);
		assert!(output.status.success(), "{script}: {output:?}");
	};
	let save = "exec \"$0\" bench example.in --effort 0 --save";
	// A long name, and a draft that a killed run with the same process number has left.
	let long = "n".repeat(250);
	shell(&format!("touch .warehouseman-$$.tmp; {save} {long}"));
	assert_eq!(folder.read(&long).lines().count(), 2);
	for descriptor in ["/proc/self/fd/1", "/dev/stdout", "/dev/fd/1", "link", "/dev/fd/7 7>&1"] {
		let between = format!("echo before; ({save} {descriptor}); echo after");
		shell(&format!("ln -sf /dev/stdout link; {{ {between}; }} >log"));
		let log = folder.read("log");
		assert!(log.starts_with("before\ncases") && log.contains("\nfile\tcase\t"), "{log}");
		assert!(log.ends_with("\nafter\n"), "{log}");
	}
	// Reading goes on from where the stream stands, too.
	folder.write("titled.in", format!("title\n{EXAMPLE}"));
	shell("{ read title; \"$0\" check /dev/stdin example.out; } <titled.in");
	// Root may give a file to anyone, and others to their last group.
	shell("touch theirs; chown 12:34 theirs || chgrp $(id -G | sed 's/.* //') theirs");
	let owners = || fs::metadata(folder.0.join("theirs")).map(|it| (it.uid(), it.gid())).unwrap();
	let before = owners();
	shell(&format!("{save} theirs"));
	assert_eq!((owners(), folder.read("theirs").lines().count()), (before, 2));
}

#[cfg(unix)]
#[test]
fn rows_that_cannot_be_saved_end_up_elsewhere() {
	let folder = Folder::new("rescue");
	let row = "example.in\t1\t2\t3\tc38b88ecbe8693ee\t50\t";
	let start = |solver: &str, target: &str, temporary: &str| {
		let solver = format!("{solver}; cat example.out");
		let mut command =
			folder.command(&["bench", "example.in", "--solver", &solver, "--save", target]);
		command
			.env("TMPDIR", folder.0.join(temporary))
			.stdout(File::create(folder.0.join("report")).unwrap())
			.spawn()
			.unwrap()
	};
	let rescued = |outcome: &Outcome| {
		let (_, rest) = outcome.stderr.split_once("the run is saved as ").unwrap();
		folder.read(rest.lines().next().unwrap())
	};
	fs::create_dir(folder.0.join("gone")).unwrap();
	let outcome = Outcome::of(start("rmdir gone", "gone/run.tsv", ""));
	assert!(outcome.code == 2 && rescued(&outcome).contains(row), "{outcome:?}");

	fs::create_dir(folder.0.join("gone")).unwrap();
	let outcome = Outcome::of(start("rmdir gone", "gone/run.tsv", "gone"));
	assert!(outcome.code == 2 && outcome.stderr.contains(row), "{outcome:?}");

	let child = start("mkfifo unread", "unread", "");
	eventually("the report", || !folder.read("report").is_empty());
	signal(&child, "INT");
	let outcome = Outcome::of(child);
	assert!(outcome.code == 130 && rescued(&outcome).contains(row), "{outcome:?}");
}

/// A library that is loaded first stands for the file system.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[test]
fn a_save_needs_no_sync_but_heeds_one_that_fails() {
	let folder = Folder::new("no-sync");
	for (call, error, code) in [
		("fsync", "ENOTSUP", 0),
		("fsync", "ENOTTY", 0),
		("fsync", "EINVAL", 0),
		("fchmod", "ENOTSUP", 0),
		("fchmod", "EPERM", 0),
		("fchmod", "EACCES", 0),
		("fchmod", "EIO", 2),
		("fsync", "EACCES", 2),
		("fsync", "EIO", 2),
	] {
		let source = format!("#include <errno.h>\nint {call}() {{ errno = {error}; return -1; }}");
		let drive = folder.preload(&source);
		folder.write("page.html", "earlier");
		let output =
			folder.shell(&format!("{drive} \"$0\" view example.in example.out -o page.html"));
		assert_eq!(output.status.code(), Some(code), "{call}, {error}: {output:?}");
		assert_eq!(folder.read("page.html") == "earlier", code != 0, "{call}, {error}");
	}
}
