//! A system that refuses threads.
#![cfg(all(feature = "tools", target_os = "linux", target_env = "gnu"))]

mod common;

use common::*;

/// Runs the binary with these `words`, on a system that gives it only `count` threads.
fn run(folder: &Folder, count: usize, words: &str) -> Outcome {
	let script = format!("{} \"$0\" {words}", folder.allow_threads(count));
	Outcome::of(folder.start(&script))
}

#[test]
fn solving_and_fitting_give_the_same_with_any_threads_or_none() {
	let folder = Folder::new("threads-same");
	folder.write("cases.in", folder.ok("gen --seed 1 --rows 7 --cols 7"));
	for words in [
		"cases.in --effort 1",
		"--prove cases.in --effort 1 --jobs 3",
		"fit --rounds 1 --cases 1 --jobs 3",
	] {
		let wanted = folder.run(words).stdout;
		for count in [0, 2] {
			let Outcome { code, stdout, stderr } = run(&folder, count, words);
			assert!(code == 0 && stdout == wanted, "{words}, {count} threads: {stderr}");
		}
	}
}

#[test]
fn bench_goes_on_with_fewer_threads_or_says_why_not() {
	let folder = Folder::new("threads-bench");
	let mut saved = Vec::new();
	for flags in ["--effort 0 --jobs 2", "--jobs 1 --timeout 60 --solver 'cat example.out'"] {
		for count in 0..10 {
			folder.write("run.tsv", "");
			let words = format!("bench example.in example.in --save run.tsv {flags} >report");
			let Outcome { code, stderr, .. } = run(&folder, count, &words);
			let rows = folder.read("run.tsv").lines().skip(1).count();
			let is_told = stderr.starts_with("error: cannot start") && stderr.contains(" thread: ");
			assert!((code, rows) == (0, 2) || code == 2 && is_told, "{count} threads: {stderr}");
			saved.push(rows);
		}
	}
	// One thread watches the clock, one is a job, and each run of another solver needs three.
	assert_eq!(saved, [[0, 0, 2, 2, 2, 2, 2, 2, 2, 2], [0, 0, 0, 0, 0, 1, 1, 1, 2, 2]].concat());
}
