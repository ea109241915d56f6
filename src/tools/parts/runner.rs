//! Runs another solver through the shell, within limits on its time and its output.

#[cfg_attr(unix, path = "runner/unix.rs")]
#[cfg_attr(windows, path = "runner/windows.rs")]
mod family;
#[cfg(unix)]
pub mod guard;
#[cfg(unix)]
mod session;

use super::{generator, referee};
use crate::input::{self, Case};
use crate::tools::common::{files::MAX_PLANS_MIB, interrupt};
use family::Family;
use std::io::{Read, Write};
use std::process::ExitStatus;
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// How many of the last bytes of a solver's standard error are kept.
const ERRORS_KEPT: usize = 1 << 20;
const POLL: Duration = Duration::from_millis(1);
/// How long a stream may take to close once the solver has exited or is ended.
const GRACE: Duration = Duration::from_millis(500);
const LINES_SHOWN: usize = 5;
const LINE_WIDTH: usize = 200;

/// What a solver did with one file.
#[derive(Default)]
pub struct Run {
	pub output: Vec<u8>,
	pub errors: Vec<u8>,
	/// Why its output does not count.
	pub failure: Option<String>,
	pub seconds: f64,
}

impl Run {
	pub fn failed(cause: String) -> Run {
		Run { failure: Some(cause), ..Run::default() }
	}

	/// The end of its standard error, in a form that is safe to print.
	pub fn last_words(&self) -> Vec<String> {
		let text = String::from_utf8_lossy(&self.errors);
		let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
		let tame =
			|line: &&str| line.replace(char::is_control, " ").chars().take(LINE_WIDTH).collect();
		lines[lines.len().saturating_sub(LINES_SHOWN)..].iter().map(tame).collect()
	}
}

/// A stream that a thread reads to its end, so that its writer never has to wait.
struct Drain {
	bytes: Arc<Mutex<Vec<u8>>>,
	reader: JoinHandle<()>,
}

impl Drain {
	/// Keeps at least the last `kept` bytes, and at most twice as many.
	fn new(mut stream: impl Read + Send + 'static, kept: usize) -> Drain {
		let bytes = Arc::new(Mutex::new(Vec::new()));
		let shared = Arc::clone(&bytes);
		let reader = thread::spawn(move || {
			let mut chunk = vec![0; 1 << 16];
			while let Ok(count @ 1..) = stream.read(&mut chunk) {
				let mut bytes = shared.lock().expect("no panic");
				bytes.extend_from_slice(&chunk[..count]);
				if bytes.len() > 2 * kept {
					let surplus = bytes.len() - kept;
					bytes.drain(..surplus);
				}
			}
		});
		Drain { bytes, reader }
	}

	fn len(&self) -> usize {
		self.bytes.lock().expect("no panic").len()
	}

	fn lines(&self) -> usize {
		referee::plans(&input::decode(&self.bytes.lock().expect("no panic"))).len()
	}

	fn finish(self) -> Vec<u8> {
		let start = Instant::now();
		while !self.reader.is_finished() && start.elapsed() < GRACE {
			thread::sleep(POLL);
		}
		std::mem::take(&mut self.bytes.lock().expect("no panic"))
	}
}

/// Four bytes for each character that the plans could need: the judge's limit, or on a large grid
/// ten times a perfect plan.
fn output_limit(cases: &[Case]) -> usize {
	let length =
		|&Case { rows, cols, .. }: &Case| referee::MAX_LENGTH.max(20 * rows * cols * (rows + cols));
	cases.iter().fold(0, |bytes, case| (bytes + 4 * length(case)).min(MAX_PLANS_MIB << 20))
}

/// Feeds the cases to `command`. When this returns, its `Family` has ended.
pub fn run(command: &str, cases: &[Case], timeout: f64) -> Run {
	let (text, limit) = (generator::to_text(cases), output_limit(cases));
	let start = Instant::now();
	let mut family = match Family::start(command) {
		Ok(family) => family,
		Err(error) => return Run::failed(format!("cannot start the solver: {error}")),
	};
	let head = &mut family.head;
	let mut stdin = head.stdin.take().expect("a pipe");
	// A solver need not read all its input, so a failed write is not an error.
	thread::spawn(move || stdin.write_all(text.as_bytes()));
	let output = Drain::new(head.stdout.take().expect("a pipe").take(limit as u64 + 1), limit);
	let errors = Drain::new(head.stderr.take().expect("a pipe"), ERRORS_KEPT);
	// When the shell had exited with no plan left to wait for. A child may still hold the pipe.
	let mut end: Option<Duration> = None;
	let failure = loop {
		let is_closed = output.reader.is_finished();
		let status = family.status();
		let is_done =
			|status: ExitStatus| is_closed || !status.success() || output.lines() >= cases.len();
		end = end.or_else(|| status.filter(|&status| is_done(status)).map(|_| start.elapsed()));
		let is_over = end.map_or(false, |end| is_closed || start.elapsed() > end + GRACE);
		break match status {
			_ if output.len() > limit => Some(format!(
				"the solver's output is over {limit} bytes, more than these cases can need"
			)),
			Some(status) if is_over && status.success() => None,
			Some(status) if is_over => Some(format!("the solver failed ({status})")),
			_ if end.is_none() && start.elapsed().as_secs_f64() > timeout => {
				Some(format!("the solver timed out after {timeout} s"))
			}
			_ if interrupt::received().is_some() => Some("the solver was interrupted".into()),
			_ => {
				thread::sleep(POLL);
				continue;
			}
		};
	};
	let seconds = end.unwrap_or_else(|| start.elapsed()).as_secs_f64();
	drop(family);
	Run { output: output.finish(), errors: errors.finish(), failure, seconds }
}
