//! Runs another solver through the shell, within limits on its time and its output.

pub mod daemons;
mod drain;
#[cfg_attr(unix, path = "runner/unix.rs")]
#[cfg_attr(windows, path = "runner/windows.rs")]
mod family;
#[cfg(unix)]
pub mod guard;
#[cfg(unix)]
mod session;

use super::{answer, generator, referee};
use crate::input::{self, Case};
use crate::tools::common::{files::MAX_PLANS_MIB, interrupt, text};
use drain::Drain;
use family::Family;
use std::io::{self, Read, Write};
use std::process::ExitStatus;
use std::thread;
use std::time::{Duration, Instant};

/// How many of the first and of the last bytes of a solver's standard error are kept.
const ERRORS_KEPT: usize = 1 << 20;
const POLL: Duration = Duration::from_millis(1);
/// How long a stream may take to close once the solver has exited or is ended.
const GRACE: Duration = Duration::from_millis(500);
/// How many of its first and of its last lines are shown, and how much of each.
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
	/// The start and the end of its standard error, in a form that is safe to print.
	pub fn excerpt(&self) -> Vec<String> {
		let errors = String::from_utf8_lossy(&self.errors);
		let lines = errors.lines().map(text::plain).filter(|line| !line.trim().is_empty());
		let mut lines: Vec<String> =
			lines.map(|line| line.chars().take(LINE_WIDTH).collect()).collect();
		if lines.len() > 2 * LINES_SHOWN + 1 {
			lines.splice(LINES_SHOWN..lines.len() - LINES_SHOWN, ["...".to_string()]);
		}
		lines
	}
}

/// All that a stream had when it closed, or when its time for that was over.
fn finish(stream: Drain) -> Vec<u8> {
	let start = Instant::now();
	while !stream.is_closed() && start.elapsed() < GRACE {
		thread::sleep(POLL);
	}
	std::mem::take(&mut stream.bytes())
}

/// Four bytes for each character that the plans could need: the judge's limit, or on a large grid
/// ten times a perfect plan.
fn output_limit(cases: &[Case]) -> usize {
	let length =
		|&Case { rows, cols, .. }: &Case| referee::MAX_LENGTH.max(20 * rows * cols * (rows + cols));
	cases.iter().fold(0, |bytes, case| (bytes + 4 * length(case)).min(MAX_PLANS_MIB << 20))
}

/// Feeds the cases to `command`. When this returns, its processes have ended, but for the daemons
/// of a run that has finished. An error is our own failure, and no verdict on the solver.
pub fn run(command: &str, cases: &[Case], timeout: f64) -> io::Result<Run> {
	let (text, limit) = (generator::to_text(cases), output_limit(cases));
	let mut family = Family::start(command)?;
	let start = Instant::now();
	let head = &mut family.head;
	let mut stdin = head.stdin.take().expect("a pipe");
	let no_thread = |error: io::Error| io::Error::new(error.kind(), format!("no thread: {error}"));
	// A solver need not read all its input, so a failed write is not an error.
	thread::Builder::new().spawn(move || stdin.write_all(text.as_bytes())).map_err(no_thread)?;
	let output = head.stdout.take().expect("a pipe").take(limit as u64 + 1);
	let output = Drain::new(output, limit).map_err(no_thread)?;
	let errors = Drain::new(head.stderr.take().expect("a pipe"), ERRORS_KEPT).map_err(no_thread)?;
	// When the shell had exited with no plan left to wait for. A child may still hold the pipe.
	let mut end: Option<Duration> = None;
	let failure = loop {
		let is_closed = output.is_closed();
		let status = family.status()?;
		let has_plans = || answer::lines(&input::decode(&output.bytes())).count() >= cases.len();
		let is_done = |status: ExitStatus| is_closed || !status.success() || has_plans();
		end = end.or_else(|| status.filter(|&status| is_done(status)).map(|_| start.elapsed()));
		let is_over = end.map_or(false, |end| is_closed || start.elapsed() > end + GRACE);
		break match status {
			_ if output.bytes().len() > limit => Some(format!(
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
	match end {
		Some(_) => family.finish().into_iter().for_each(daemons::keep),
		None => drop(family),
	}
	let (output, errors) = (finish(output), finish(errors));
	Ok(Run { output, errors, failure, seconds })
}
