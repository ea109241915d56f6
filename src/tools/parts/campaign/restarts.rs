//! When a search starts afresh. That keeps its passes narrow and its blame small, so a run of any
//! length can go on in bounded memory. Most starts are short, and some are long.
//!
//! No gain in score is confirmed. `samples/README.md` has the comparisons.

use super::tuning::LONGEST_START;
use crate::blame::Blames;

/// The passes of one kind at a seat: the plain ones, or the guided ones with one budget.
#[derive(Default)]
pub struct Series {
	/// How often it has started afresh.
	pub restarts: usize,
	/// Its passes since then, which is its *age*, and their blame.
	pub passes: usize,
	pub blames: Blames,
}

impl Series {
	/// Counts a pass. After the last one of a start, which has `unit` passes or more, the age and
	/// the blame are dropped.
	pub fn count(&mut self, unit: usize) {
		self.passes += 1;
		if self.passes >= unit * length(self.restarts).min(LONGEST_START) {
			*self = Series { restarts: self.restarts + 1, ..Series::default() };
		}
	}
}

/// Luby's sequence 1, 1, 2, 1, 1, 2, 4, 1, ..., which gives each length the same share of passes.
fn length(index: usize) -> usize {
	let size = (index + 2).next_power_of_two();
	match index + 2 == size {
		true => size / 2,
		false => length(index + 1 - size / 2),
	}
}
