//! What ends a search: the clock or a fixed amount of work, and in either case a signal.

use crate::tools::common::interrupt;
use std::time::Instant;

#[derive(Clone, Copy)]
pub enum Limit {
	Time {
		start: Instant,
		deadline: Instant,
		/// Whether the user has asked for this much time.
		is_chosen: bool,
	},
	/// In the beam's own count, which is the same on any machine.
	Work(u64),
}

impl Limit {
	/// Whether a pass must be cut off. Fixed work never does that: it is counted between passes.
	pub fn cuts_off(self) -> bool {
		let is_late = matches!(self, Limit::Time { deadline, .. } if Instant::now() >= deadline);
		is_late || interrupt::received().is_some()
	}

	/// Whether a search goes on to this limit however long it has gained nothing.
	pub fn is_to_be_used_up(self) -> bool {
		matches!(self, Limit::Time { is_chosen: true, .. })
	}

	/// The work that is left after `done`. On the clock it is a guess, from the pace so far,
	/// and has no end before there is one.
	pub fn work_left(self, done: u64) -> u64 {
		match self {
			Limit::Work(all) => all.saturating_sub(done),
			Limit::Time { .. } if done == 0 => u64::MAX,
			Limit::Time { start, deadline, .. } => {
				let time_left = deadline.saturating_duration_since(Instant::now());
				let pace = done as f64 / start.elapsed().as_secs_f64();
				((pace * time_left.as_secs_f64()) as u64).max(1)
			}
		}
	}
}
