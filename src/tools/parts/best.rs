//! Keeps a campaign's best plans in a file, which is complete and legal at every moment.

use crate::tools::common::{output, progress, streams::say};
use std::{fs, path::Path, sync::Arc, time::Duration};

/// The pause after a write is this many times as long as the write, within these limits. The upper
/// one is how soon a disk is found to be quick again.
const PAUSE_FACTOR: u32 = 20;
const MIN_PAUSE: Duration = Duration::from_millis(500);
const MAX_PAUSE: Duration = Duration::from_secs(8);
/// In bytes a second. A large file takes a processor's time, whatever the disk does, and at this
/// rate that is about a twentieth of one.
const MAX_RATE: f64 = 20e6;

/// When the next write may come. Times count from the start of the run.
///
/// The search goes on during a write, on threads of its own. So a slow disk costs it nothing, as
/// long as no write but the last one goes on beyond the run's end.
pub struct Pace {
	next: Duration,
	/// The last pause that the disk has asked for, and how long the next write should take.
	pause: Duration,
	expected: Duration,
	end: Duration,
}

impl Pace {
	/// For a run that will `end` at this time.
	pub fn new(end: Duration) -> Self {
		Pace { next: Duration::ZERO, pause: MIN_PAUSE, expected: Duration::ZERO, end }
	}

	pub fn allows(&self, now: Duration) -> bool {
		now >= self.next && now + self.expected < self.end
	}

	/// Notes a write of so many `bytes`. The pause at most doubles, so a few stalls delay little,
	/// and one quick write ends it. The time of a write that has failed says nothing of the disk.
	pub fn note(&mut self, start: Duration, end: Duration, bytes: usize, has_failed: bool) {
		let took = if has_failed { Duration::ZERO } else { end - start };
		self.pause = (PAUSE_FACTOR * took).clamp(MIN_PAUSE, MAX_PAUSE.min(2 * self.pause));
		self.expected = took.min(self.pause);
		self.next = end + self.pause.max(Duration::from_secs_f64(bytes as f64 / MAX_RATE));
	}
}

pub struct BestFile<'a> {
	path: &'a Path,
	plans: Vec<Option<Arc<str>>>,
	/// Whether the file lacks a gain, and whether a write has failed.
	is_stale: bool,
	has_failed: bool,
	/// The time since the run's start.
	clock: &'a dyn Fn() -> Duration,
	pace: Pace,
}

impl<'a> BestFile<'a> {
	/// For so many `cases`, in a run that takes so long. Nothing is written until each has a plan.
	pub fn new(
		path: &'a Path, cases: usize, clock: &'a dyn Fn() -> Duration, length: Duration,
	) -> Self {
		let (plans, pace) = (vec![None; cases], Pace::new(length));
		BestFile { path, plans, is_stale: false, has_failed: false, clock, pace }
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
		let now = (self.clock)();
		if let Some(text) = (self.is_stale && self.pace.allows(now)).then(|| self.text()).flatten()
		{
			let written = self.write(&text);
			self.pace.note(now, (self.clock)(), text.len(), written.is_err());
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
