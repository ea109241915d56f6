//! How often the file of best plans is written.

use std::time::Duration;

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
