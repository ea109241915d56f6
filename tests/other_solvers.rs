//! `bench --solver` with shell scripts: failures, time-outs and signals.
#![cfg(all(feature = "tools", unix))]

mod common;

use common::*;
use std::process::{Child, Command};
use std::{fs, thread, time::Duration};

/// Notes its process number, and then sleeps for far longer than any test.
const SLOW: &str = "echo $$ >pid.new; mv pid.new pid; exec sleep 600";

fn bench(folder: &Folder, solver: &str, flags: &str) -> Outcome {
	Outcome::of(start(folder, solver, flags))
}

fn start(folder: &Folder, solver: &str, flags: &str) -> Child {
	let mut command = folder.command(&["bench", "--solver", solver]);
	command.args(flags.split(' ')).spawn().unwrap()
}

/// Waits for the process of `SLOW` to be gone, or to be a zombie that only waits for its parent.
fn assert_ended(folder: &Folder) {
	let id = folder.read("pid");
	let script = format!("kill -0 {0} && ! grep -q ') Z' /proc/{0}/stat", id.trim());
	let is_alive = || Command::new("sh").args(["-c", &script]).output().unwrap().status.success();
	eventually("the solver's end", || !is_alive());
	fs::remove_file(folder.0.join("pid")).unwrap();
}

#[test]
fn bench_measures_other_programs() {
	let folder = Folder::new("other");
	folder.write("two.in", format!("2{0}{0}", &EXAMPLE[1..]));
	// Scores of 21 and 22 have a standard error of a half.
	let good =
		bench(&folder, "cat example.out; printf EWEW; cat example.out", "two.in --timeout 60");
	assert!(good.code == 0 && good.stdout.contains("mean     21.500 +- 0.500"), "{good:?}");
	for (solver, timeout, illegal, cause) in [
		("cat example.out; echo PP", "60", 1, "case 2 (2x3): character 2: P while carrying"),
		("exit 3", "60", 2, "the solver failed"),
		("sleep 600; true", "0.1", 2, "timed out"),
		("yes", "60", 2, "the solver's output is over 4000000 bytes"),
	] {
		let outcome = bench(&folder, solver, &format!("two.in --timeout {timeout}"));
		assert!(outcome.code == 1 && outcome.stderr.contains(cause), "{outcome:?}");
		assert!(outcome.stdout.contains(&format!("illegal  {illegal}")), "{outcome:?}");
	}
	folder.refuses("bench two.in --solver cat --effort 1", "--effort does not apply");
	folder.refuses("bench two.in --solver cat --time-limit 10", "whose limit is --timeout");
	folder.refuses("bench two.in --timeout 10", "our own solver takes --time-limit");
}

#[test]
fn a_crash_is_told_once_for_its_file_and_under_no_empty_table() {
	let folder = Folder::new("crash");
	let Outcome { code, stdout, stderr } = bench(&folder, "echo oh >&2; exit 3", "--seeds 1..2");
	let told = |seed| format!("  seed {seed}: the solver failed (exit status: 3)\n    | oh\n");
	assert_eq!((code, stderr), (1, format!("illegal: 10 of 10 plans\n{}{}", told(1), told(2))));
	assert!(stdout.starts_with("cases    10\nillegal  10\nmean     none\nslowest "), "{stdout}");
	assert_eq!(stdout.lines().count(), 4, "{stdout}");
}

#[test]
fn a_failure_comes_with_the_solvers_first_and_last_words() {
	let folder = Folder::new("last-words");
	assert!(bench(&folder, "./typo", "example.in").stderr.contains("./typo"));
	// Far more than a pipe holds, and an escape code at the end.
	let noisy = "seq 900000 >&2; printf '\\033[2Jgave up\\n' >&2; echo PP";
	let outcome = bench(&folder, noisy, "example.in --timeout 60 --keep kept");
	let shown: Vec<&str> = outcome.stderr.lines().skip(2).collect();
	let lines = ["1", "2", "3", "4", "5", "...", "899997", "899998", "899999", "900000", "gave up"];
	assert_eq!(shown, lines.map(|line| format!("    | {line}")));
	assert!(outcome.stdout.ends_with(
		"first illegal case\nwarehouseman view kept/example.in kept/example.out --case 1\n"
	));
	assert_eq!(folder.read("kept/example.out"), "PP\n");
	let kept = folder.read("kept/example.err");
	assert!(kept.starts_with("1\n2\n") && kept.ends_with("900000\n\x1B[2Jgave up\n"));
	assert!(kept.len() < 4 << 20 && kept.matches("\n...\n").count() == 1);
}

#[test]
fn a_solvers_standard_error_is_shown_as_plain_text() {
	let folder = Folder::new("colours");
	for (written, shown) in [
		("\x1B[1;31mbad\x1B[0m", "bad"),
		("\x1B[38:5:9mbad\x1B(B\x1B[m\x1B[K\n\x1B[0m\n", "bad"),
		("\x1B]0;title\x07\x1B]8;;file:///a\x1B\\a.rs\x1B]8;;\x1B\\:3", "a.rs:3"),
		("a\tb\u{9B}c\u{202E}\u{E9} [1m\x1B", "a b c \u{E9} [1m"),
	] {
		folder.write("said", written);
		let outcome = bench(&folder, "cat said >&2; exit 1", "example.in --timeout 60");
		assert_eq!(outcome.stderr.lines().skip(2).collect::<Vec<_>>(), [format!("    | {shown}")]);
	}
}

#[test]
fn nothing_that_a_solver_starts_outlives_the_bench() {
	let folder = Folder::new("orphans");
	folder.write("slow.sh", SLOW);
	let mut starts = vec!["sh slow.sh", "(sh slow.sh &)", "env -i /bin/sh slow.sh"];
	if cfg!(target_os = "linux") {
		starts.extend(["timeout 600 env -i sh slow.sh", "setsid sh slow.sh"]);
		starts.push("setsid env -i sh -c 'setsid sh slow.sh & wait'");
	}
	for start in starts {
		let solver =
			format!("{start} >/dev/null & until [ -f pid ]; do sleep 0.01; done; cat example.out");
		assert_eq!(bench(&folder, &solver, "example.in --timeout 60").code, 0, "{start}");
		assert_ended(&folder);
		// A kill leaves `bench` no time to clean up.
		let mut child = self::start(&folder, &format!("{start} & sleep 600"), "example.in");
		eventually("the solver", || folder.0.join("pid").exists());
		child.kill().unwrap();
		child.wait().unwrap();
		assert_ended(&folder);
	}
	// A time-out, with no helper program to be found.
	let mut command = folder.command(&["bench", "example.in", "--timeout", "1", "--solver"]);
	let solver = format!("export PATH='{}'; sh slow.sh &", std::env::var("PATH").unwrap());
	let outcome = Outcome::of(command.arg(solver).env("PATH", "").spawn().unwrap());
	assert!(outcome.code == 1 && outcome.stderr.contains("timed out"), "{outcome:?}");
	assert_ended(&folder);
}

#[cfg(target_os = "linux")]
#[test]
fn the_guard_survives_what_a_solver_does_around_it() {
	let folder = Folder::new("guard");
	folder.write("slow.sh", SLOW);
	let stray = "timeout 600 sh slow.sh & until [ -f pid ]; do sleep 0.01; done";
	for deed in ["kill 0", "kill -9 0", "kill -9 $PPID; sleep 600"] {
		let outcome = bench(&folder, &format!("{stray}; {deed}"), "example.in --timeout 60");
		assert!(outcome.stderr.contains("the solver failed (signal"), "{deed}: {outcome:?}");
		assert_ended(&folder);
	}
	// After these, only the guard can clean up.
	let solver = format!("trap '' TERM; kill 0 $PPID; {stray}; sleep 600");
	let mut child = start(&folder, &solver, "example.in --timeout 600");
	eventually("the solver", || folder.0.join("pid").exists());
	child.kill().unwrap();
	child.wait().unwrap();
	assert_ended(&folder);
}

#[test]
fn a_shells_idle_limit_does_not_end_a_solver() {
	let folder = Folder::new("idle-limit");
	let run = r#"TMOUT=1 "$0" bench example.in --timeout 60 --solver 'sleep 2; cat example.out'"#;
	// Only bash heeds the limit. Where we may, it takes the place of sh for this one run.
	let mount = r#"mount --bind "$(command -v bash)" /bin/sh"#;
	folder.write("as-bash.sh", format!("{mount} && {run}"));
	let script = format!(
		r#"if unshare -rm sh -c '{mount}'; then unshare -rm sh -c '. ./as-bash.sh' "$0"; else {run}; fi"#
	);
	let output = folder.shell(&script);
	assert!(output.status.success(), "{output:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_solver_under_timeout_ends_and_a_bystander_does_not() {
	let folder = Folder::new("bystander");
	folder.write("slow.sh", SLOW);
	let solver = "env -0 >environment; exec timeout 600 sh slow.sh";
	let child = start(&folder, solver, "example.in --timeout 600");
	eventually("the solver", || folder.0.join("pid").exists());
	// It looks like one of the solver's processes in all but its group.
	let environment = folder.read("environment");
	let variables = environment.split('\0').filter_map(|entry| entry.split_once('='));
	let mut bystander = Command::new("sleep").arg("600").envs(variables).spawn().unwrap();
	signal(&child, "TERM");
	assert_eq!(Outcome::of(child).code, 143);
	assert_ended(&folder);
	signal(&bystander, "TERM");
	let status = bystander.wait().unwrap();
	assert_eq!(std::os::unix::process::ExitStatusExt::signal(&status), Some(15));
}

#[test]
fn a_signal_ends_the_solver_and_keeps_the_finished_files() {
	let folder = Folder::new("signals");
	folder.write("slow.sh", SLOW);
	let flags = "example.in example.in --jobs 1 --timeout 600 --save run.tsv";
	let solver = "if [ -f once ]; then rm once; sh slow.sh & else touch once; cat example.out; fi";
	let interrupt = |name: &str, flags: &str| {
		let child = start(&folder, solver, flags);
		eventually("the second file", || folder.0.join("pid").exists());
		signal(&child, name);
		let outcome = Outcome::of(child);
		assert_ended(&folder);
		assert!(
			outcome.stdout.starts_with("cases    1\nillegal  0\nmean     21.000"),
			"{outcome:?}"
		);
		assert!(outcome.stderr.contains("1 of 2 files"), "{outcome:?}");
		outcome
	};
	assert_eq!(interrupt("INT", flags).code, 130);
	assert_eq!(folder.read("run.tsv").lines().count(), 2);

	assert_eq!(bench(&folder, "cat example.out", flags).code, 0);
	let complete = folder.read("run.tsv");
	let outcome = interrupt("TERM", &format!("{flags} --against run.tsv"));
	assert!(outcome.code == 143 && outcome.stdout.contains("ties 1"), "{outcome:?}");
	assert_eq!(folder.read("run.tsv"), complete);
	assert_eq!(folder.read("run.partial.tsv").lines().count(), 2);
}

#[test]
fn ctrl_c_does_not_wait_for_our_own_search() {
	let folder = Folder::new("own-signal");
	folder.write("easy.in", "1\n2 2\n3 2 1\n");
	let arguments =
		"bench easy.in --seeds 1..50 --jobs 1 --time-limit 600 --keep kept --save part.tsv";
	let child = folder.command(&arguments.split(' ').collect::<Vec<_>>()).spawn().unwrap();
	eventually("the first file", || folder.0.join("kept/easy.err").exists());
	signal(&child, "INT");
	let outcome = Outcome::of(child);
	assert!(outcome.code == 130 && outcome.stdout.starts_with("cases    1\n"), "{outcome:?}");
	assert!(folder.read("part.tsv").contains("\neasy.in\t1\t2\t2\t"));
}

#[test]
fn a_paused_file_is_run_again() {
	let folder = Folder::new("pause");
	folder.write("slow.sh", SLOW);
	let solver = "if [ -f pid ]; then cat example.out; else sh slow.sh; fi";
	let child = start(&folder, solver, "example.in --timeout 2");
	eventually("the solver", || folder.0.join("pid").exists());
	signal(&child, "STOP");
	thread::sleep(Duration::from_secs(1));
	signal(&child, "CONT");
	let outcome = Outcome::of(child);
	assert!(outcome.code == 0 && outcome.stdout.contains("mean     21.000"), "{outcome:?}");
	assert_eq!(outcome.stderr, "note: example.in was paused, and is run again\n");
}

#[test]
fn a_solver_that_has_exited_with_its_plans_has_finished() {
	let folder = Folder::new("held-pipe");
	for solver in [
		"sleep 600 & cat example.out",
		"sleep 600 & printf %s $(cat example.out)",
		"(sleep 1; cat example.out) &",
	] {
		let outcome = bench(&folder, solver, "example.in --timeout 60");
		assert!(outcome.code == 0 && outcome.stdout.contains("mean     21.000"), "{outcome:?}");
	}
	let outcome = bench(&folder, "sleep 600 & exit 3", "example.in --timeout 60");
	assert!(outcome.stderr.contains("the solver failed"), "{outcome:?}");
}

#[test]
fn a_signal_that_was_ignored_stays_ignored() {
	let folder = Folder::new("ignored");
	for name in ["INT", "HUP", "TERM"] {
		let solver = format!("kill -{name} $BENCH; sleep 0.1; cat example.out");
		let script = format!(
			"trap '' {name}; export BENCH=$$; exec \"$0\" bench example.in --solver '{solver}'"
		);
		assert_eq!(folder.shell(&script).status.code(), Some(0), "{name}");
	}
}

/// Whether this user may make namespaces. Where not, the tests that need them have nothing to try.
#[cfg(target_os = "linux")]
fn has_namespaces(folder: &Folder) -> bool {
	folder.shell("unshare -rmpf mount -t tmpfs none /proc").status.success()
}

#[cfg(target_os = "linux")]
#[test]
fn a_solver_that_proc_does_not_list_ends_all_the_same() {
	let folder = Folder::new("unlisted");
	folder.write("slow.sh", SLOW);
	// With a high number, only its group leads to it. Under `timeout` it has another group.
	let last = "/proc/sys/kernel/ns_last_pid";
	for (first, solver) in [(120_000, "sh slow.sh; true"), (20_000, "timeout 600 sh slow.sh; true")]
	{
		let bench = format!(r#""$0" bench example.in --timeout 1 --solver '{solver}'"#);
		// Our shell is the namespace's first process: it reaps, and its end would end them all.
		let wait = "for _ in $(seq 500); do kill -0 $(cat pid) || exit 0; sleep 0.01; done; exit 1";
		folder.write("inside.sh", format!("echo {first} >{last}; {bench}; {wait}"));
		if has_namespaces(&folder) {
			let output = folder.shell(r#"unshare -rpf sh -c '. ./inside.sh' "$0""#);
			assert!(String::from_utf8_lossy(&output.stderr).contains("timed out"), "{output:?}");
			assert!(output.status.success() && !folder.read("pid").is_empty(), "{output:?}");
		}
	}
}

#[test]
fn a_guard_that_is_stopped_holds_nothing_up() {
	let folder = Folder::new("stopped-guard");
	folder.write("slow.sh", SLOW);
	let good = bench(&folder, "kill -STOP $PPID; cat example.out", "example.in --timeout 60");
	assert_eq!(good.code, 0, "{good:?}");
	let solver = "sh slow.sh & while kill -STOP $PPID; do sleep 0.01; done";
	assert!(bench(&folder, solver, "example.in --timeout 1").stderr.contains("timed out"));
	assert_ended(&folder);
	let child = start(&folder, solver, "example.in --timeout 600");
	eventually("the solver", || folder.0.join("pid").exists());
	signal(&child, "TERM");
	assert_eq!(Outcome::of(child).code, 143);
	assert_ended(&folder);
}

#[cfg(target_os = "linux")]
#[test]
fn the_guard_starts_without_proc_and_under_valgrind() {
	let folder = Folder::new("guard-start");
	let bench = r#""$0" bench example.in --timeout 60 --solver "cat example.out""#;
	let mut scripts = Vec::new();
	if has_namespaces(&folder) {
		scripts.push(format!(r#"unshare -rm sh -c 'mount -t tmpfs none /proc && {bench}' "$0""#));
	}
	if folder.shell("command -v valgrind").status.success() {
		scripts.push(format!("valgrind -q --tool=none {bench}"));
	}
	for script in scripts {
		let output = folder.shell(&script);
		assert!(output.status.success() && output.stderr.is_empty(), "{script}: {output:?}");
	}
}

#[cfg(target_os = "linux")]
#[test]
fn a_solver_that_we_cannot_start_is_not_blamed() {
	let folder = Folder::new("no-start");
	let mut scripts = vec![r#"ulimit -n 6; "$0" bench example.in --solver true"#.to_string()];
	if has_namespaces(&folder) {
		// The first run takes the shell away from the second.
		let solver = "cat example.out; mount --bind /dev/null /bin/sh";
		let flags = "example.in example.in --jobs 1 --timeout 60 --save run.tsv";
		scripts.push(format!(r#"unshare -rm "$0" bench {flags} --solver '{solver}'"#));
	}
	for (finished, script) in scripts.iter().enumerate() {
		let output = folder.shell(script);
		let said = String::from_utf8_lossy(&output.stderr);
		assert_eq!(output.status.code(), Some(2), "{output:?}");
		assert!(
			said.starts_with("error: cannot start the solver, which is not at fault"),
			"{said}"
		);
		assert_eq!(output.stdout.is_empty(), finished == 0, "{output:?}");
		assert!(finished == 0 || folder.read("run.tsv").lines().count() == 2);
	}
}

#[cfg(target_os = "linux")]
#[test]
fn only_the_daemon_of_a_finished_run_lives_on_for_the_other_files() {
	let folder = Folder::new("daemon");
	folder.write("slow.sh", SLOW);
	for (start, end, illegal) in [
		("setsid", "cat example.out", 0),
		("setsid", "exit 1", 1),
		("setsid", "sleep 600", 2),
		("timeout 600", "cat example.out", 1),
	] {
		let first = format!(
			"{start} sh slow.sh >/dev/null 2>&1 & until [ -f pid ]; do sleep 0.01; done; {end}"
		);
		let solver =
			format!("if [ -f pid ]; then kill -0 $(cat pid) && cat example.out; else {first}; fi");
		let timeout = if end == "sleep 600" { 1 } else { 60 };
		let outcome =
			bench(&folder, &solver, &format!("example.in example.in --jobs 1 --timeout {timeout}"));
		assert!(outcome.stdout.contains(&format!("illegal  {illegal}\n")), "{first}: {outcome:?}");
		assert_ended(&folder);
	}
	// A kill of `bench` ends it too.
	let solver = "if [ -f pid ]; then touch second; sleep 600; else setsid sh slow.sh >/dev/null \
		2>&1 & until [ -f pid ]; do sleep 0.01; done; fi";
	let mut child = start(&folder, solver, "example.in example.in --jobs 1 --timeout 600");
	eventually("the second file", || folder.0.join("second").exists());
	child.kill().unwrap();
	child.wait().unwrap();
	assert_ended(&folder);
}

#[cfg(target_os = "linux")]
#[test]
fn a_daemon_from_every_file_does_not_use_up_our_descriptors() {
	let folder = Folder::new("daemons");
	let solver = r#"setsid sh -c "echo; exec sleep 600 >&-" 2>&- & cat example.out"#;
	let files = "example.in ".repeat(150);
	let script = format!(r#"ulimit -n 100; "$0" bench {files} --jobs 2 --solver '{solver}'"#);
	let output = folder.shell(&script);
	assert!(output.status.success(), "{output:?}");
}
