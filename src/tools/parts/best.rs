//! Keeps a campaign's best plans in a file, which is complete and legal at every moment.

use crate::tools::common::{output, progress, streams::say};
use std::time::{Duration, Instant};
use std::{fs, path::Path, sync::Arc};

/// Two writes are at least this far apart, and all take at most one in so many of the run's time.
const MIN_PAUSE: Duration = Duration::from_millis(500);
const TIME_SHARE: u32 = 20;

/// When the next write may come. Times count from the start of the run.
#[derive(Default)]
pub struct Pace {
	next: Duration,
	spent: Duration,
	/// How long the last write took.
	last: Duration,
}

impl Pace {
	pub fn allows(&self, now: Duration) -> bool {
		now >= self.next
	}

	/// Notes a write. The next waits until the run can afford it, and the one at its end too. Each
	/// counts as no longer than the one before it, so a single stall or pause delays nothing.
	pub fn note(&mut self, start: Duration, end: Duration) {
		let cost = self.last.min(end - start);
		(self.spent, self.last) = (self.spent + cost, end - start);
		self.next = (end + MIN_PAUSE).max(TIME_SHARE * (self.spent + 2 * cost));
	}
}

pub struct BestFile<'a> {
	path: &'a Path,
	plans: Vec<Option<Arc<str>>>,
	/// Whether the file lacks a gain, and whether a write has failed.
	is_stale: bool,
	has_failed: bool,
	start: Instant,
	pace: Pace,
}

impl<'a> BestFile<'a> {
	/// For so many `cases`, in a run from `start`. Nothing is written until each has a plan.
	pub fn new(path: &'a Path, cases: usize, start: Instant) -> Self {
		let (plans, pace) = (vec![None; cases], Pace::default());
		BestFile { path, plans, is_stale: false, has_failed: false, start, pace }
	}

	pub fn take_in(&mut self, gains: Vec<(usize, Arc<str>)>) {
		for (case, plan) in gains {
			(self.plans[case], self.is_stale) = (Some(plan), true);
		}
	}

	fn text(&self) -> Option<String> {
		let lines = self.plans.iter().flat_map(|plan| [plan.as_deref(), Some("\n")]);
		lines.collect::<Option<Vec<&str>>>().map(|pieces| pieces.concat())
	}

	/// Leaves a file that has this `text` already, since reading is far quicker than syncing.
	fn write(&self, text: &str) -> Result<(), String> {
		let is_as_long = fs::metadata(self.path).map_or(false, |it| it.len() == text.len() as u64);
		if is_as_long && fs::read(self.path).map_or(false, |bytes| bytes == text.as_bytes()) {
			return Ok(());
		}
		output::write(self.path, text.as_bytes())
	}

	/// Writes the gains, if the pace allows it. After a failure, a later call tries again.
	pub fn keep_up(&mut self) {
		let now = self.start.elapsed();
		if let Some(text) = (self.is_stale && self.pace.allows(now)).then(|| self.text()).flatten()
		{
			let written = self.write(&text);
			self.pace.note(now, self.start.elapsed());
			self.is_stale = written.is_err();
			if let (Err(error), false) = (written, self.has_failed) {
				self.has_failed = true;
				progress::show("");
				say("warning", &format!("{error}; the run goes on, and tries again"));
			}
		}
	}

	/// The last write. If it fails, the plans are not lost.
	pub fn finish(self) -> Result<(), String> {
		let text = self.text().expect("a plan for every case");
		self.write(&text)
			.map_err(|error| format!("{error}; the output {}", output::rescue(&text, "out")))
	}
}
