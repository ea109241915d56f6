//! Runs the binary as a user does, in a folder of its own.
// Each test program uses a part of this.
#![allow(dead_code)]

mod running;
pub mod solver;

pub use running::Running;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

pub const BINARY: &str = env!("CARGO_BIN_EXE_warehouseman");
pub const EXAMPLE: &str = include_str!("../../samples/example.in");
pub const ANSWER: &str = include_str!("../../samples/example.out");

pub struct Folder(pub PathBuf);

#[derive(Debug)]
pub struct Outcome {
	pub code: i32,
	pub stdout: String,
	pub stderr: String,
}

impl Outcome {
	pub fn of(child: impl Into<Running>) -> Outcome {
		let output = child.into().finish();
		let text = |bytes| String::from_utf8(bytes).unwrap();
		let code = output.status.code().unwrap();
		Outcome { code, stdout: text(output.stdout), stderr: text(output.stderr) }
	}
}

/// Waits until `condition` holds. The limit only keeps a failure from hanging.
pub fn eventually(what: &str, mut condition: impl FnMut() -> bool) {
	let start = Instant::now();
	while !condition() {
		assert!(start.elapsed() < Duration::from_secs(60), "never: {what}");
		thread::sleep(Duration::from_millis(5));
	}
}

pub fn signal(child: &Child, name: &str) {
	let script = format!("kill -{name} {}", child.id());
	assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
}

/// Returns once the `child` has its handlers.
#[cfg(target_os = "linux")]
pub fn catching(child: impl Into<Running>) -> Running {
	let child = child.into();
	eventually("the handlers", || catches(child.id()));
	child
}

#[cfg(target_os = "linux")]
pub fn catches(process: u32) -> bool {
	let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap();
	let caught = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
	// SIGTERM's comes last.
	u64::from_str_radix(caught.trim(), 16).unwrap() >> 14 & 1 == 1
}

/// A file of `count` cases. With sides from 6, they are never proved, nor perfect.
pub fn sorted(count: usize, side: usize) -> String {
	let order: Vec<String> = (1..side * side).map(|number| number.to_string()).collect();
	format!("{count}\n{}", format!("{side} {side}\n{}\n", order.join(" ")).repeat(count))
}

/// C source for `Folder::preload`: a `flock` that gives this `error` when it is busy, or `always`.
pub fn locks(error: &str, always: bool) -> String {
	let locks = include_str!("locks.c");
	format!("#define REFUSAL {error}\n#define ALWAYS {}\n{locks}", always as u8)
}

impl Folder {
	/// A fresh folder that holds `example.in` and `example.out`.
	pub fn new(name: &str) -> Folder {
		let folder = Folder(PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name));
		let _ = fs::remove_dir_all(&folder.0);
		fs::create_dir_all(&folder.0).unwrap();
		folder.write("example.in", EXAMPLE);
		folder.write("example.out", ANSWER);
		folder
	}

	pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
		fs::write(self.0.join(name), content).unwrap();
	}

	pub fn read(&self, name: &str) -> String {
		fs::read_to_string(self.0.join(name)).unwrap()
	}

	/// The names in the folder, in order.
	pub fn names(&self) -> Vec<String> {
		let name = |entry: fs::DirEntry| entry.file_name().into_string().unwrap();
		let mut names: Vec<String> = fs::read_dir(&self.0).unwrap().flatten().map(name).collect();
		names.sort();
		names
	}

	pub fn command(&self, arguments: &[&str]) -> Command {
		self.program(BINARY, arguments)
	}

	pub fn program(&self, program: &str, arguments: &[&str]) -> Command {
		let mut command = Command::new(program);
		command.args(arguments).current_dir(&self.0);
		command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
		// Tests that run in the background inherit an ignored Ctrl-C, and under `nohup` a hang-up.
		#[cfg(unix)]
		// SAFETY: `signal` may be called between a fork and an exec.
		unsafe {
			extern "C" {
				fn signal(number: i32, handler: usize) -> usize;
			}
			let (hang_up, interrupt, default) = (1, 2, 0);
			std::os::unix::process::CommandExt::pre_exec(&mut command, move || {
				signal(hang_up, default);
				signal(interrupt, default);
				Ok(())
			});
		}
		command
	}

	/// Runs a shell script, in which `$0` is the binary.
	pub fn shell(&self, script: &str) -> Output {
		Command::new("sh").args(["-c", script, BINARY]).current_dir(&self.0).output().unwrap()
	}

	/// As `shell`, but does not wait.
	pub fn start(&self, script: &str) -> Running {
		self.program("sh", &["-c", script, BINARY]).spawn().unwrap().into()
	}

	/// Whether this machine can run the `script`. If not, the test skips the part that needs it, or
	/// fails where `WAREHOUSEMAN_SKIP_NOTHING` is set.
	pub fn can(&self, script: &str) -> bool {
		let output = self.shell(script);
		let may_skip = std::env::var_os("WAREHOUSEMAN_SKIP_NOTHING").is_none();
		assert!(output.status.success() || may_skip, "a part is skipped: {script}: {output:?}");
		output.status.success()
	}

	/// Builds a library from the C `source`. Returns the word that has a shell's command load it
	/// first, so that it stands for the system.
	pub fn preload(&self, source: &str) -> &'static str {
		self.write("system.c", source);
		let built = self.shell("cc -shared -fPIC system.c -o system.so -ldl");
		assert!(built.status.success(), "{built:?}");
		"LD_PRELOAD=$PWD/system.so"
	}

	/// As `preload`, for a system that gives only `count` threads. Each adds a byte to `threads`.
	pub fn allow_threads(&self, count: usize) -> &'static str {
		self.preload(&format!("#define ALLOWED {count}\n{}", include_str!("threads.c")))
	}

	pub fn feed(&self, arguments: &[&str], input: &str) -> Outcome {
		let mut child = self.command(arguments).spawn().unwrap();
		let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_string());
		thread::spawn(move || stdin.write_all(input.as_bytes()));
		Outcome::of(child)
	}

	/// Runs a command line that has no quoted words, with nothing on standard input.
	pub fn run(&self, line: &str) -> Outcome {
		self.feed(&line.split_whitespace().collect::<Vec<_>>(), "")
	}

	/// The output of a command that must succeed and say nothing else.
	pub fn ok(&self, line: &str) -> String {
		let outcome = self.run(line);
		assert_eq!((outcome.code, outcome.stderr.as_str()), (0, ""), "{line}");
		outcome.stdout
	}

	/// Asserts exit code 2, no output, and one line that holds `cause`.
	pub fn refuses(&self, line: &str, cause: &str) {
		let Outcome { code, stdout, stderr } = self.run(line);
		assert_eq!((code, stdout.as_str(), stderr.lines().count()), (2, "", 1), "{line}: {stderr}");
		assert!(stderr.contains(cause), "{line}: {stderr}");
	}
}
