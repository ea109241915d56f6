//! Runs the binary as a user does, in a folder of its own.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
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

	pub fn feed(&self, arguments: &[&str], input: &str) -> Outcome {
		let mut command = Command::new(BINARY);
		command
			.args(arguments)
			.current_dir(&self.0)
			.stdin(Stdio::piped())
			.stdout(Stdio::piped())
			.stderr(Stdio::piped());
		let mut child = command.spawn().unwrap();
		let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_string());
		thread::spawn(move || stdin.write_all(input.as_bytes()));
		let output = child.wait_with_output().unwrap();
		let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
		Outcome { code: output.status.code().unwrap(), stdout, stderr }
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
