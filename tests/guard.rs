//! The guard of `bench --solver`: what it ends and when, and where it has to work.
#![cfg(all(feature = "tools", unix))]

mod common;

use common::{solver::*, *};

fn has_namespaces(folder: &Folder) -> bool {
	folder.can("unshare -rmpf mount -t tmpfs none /proc")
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
	let script =
		if has_namespaces(&folder) { r#"unshare -rm sh -c '. ./as-bash.sh' "$0""# } else { run };
	let output = folder.shell(script);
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
	let mut bystander = Running::from(
		std::process::Command::new("sleep").arg("600").envs(variables).spawn().unwrap(),
	);
	signal(&child, "TERM");
	assert_eq!(Outcome::of(child).code, 143);
	assert_ended(&folder);
	signal(&bystander, "TERM");
	let status = bystander.wait().unwrap();
	assert_eq!(std::os::unix::process::ExitStatusExt::signal(&status), Some(15));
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
	if folder.can("command -v valgrind") {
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
