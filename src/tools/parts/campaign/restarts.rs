//! When a search starts afresh. On most cases its passes gain less as they grow wide and heavy
//! with blame, but the hardest need such passes. So most starts are short, and some are long.

use super::tuning::LONGEST_START;

/// How far one kind of pass has come.
#[derive(Clone, Copy, Default)]
pub struct Age {
	/// How often it has started afresh, and its passes since then.
	pub restarts: usize,
	pub passes: usize,
}

impl Age {
	/// Counts a pass, and tells whether the next starts afresh. A start has `unit` passes or more.
	pub fn count(&mut self, unit: usize) -> bool {
		self.passes += 1;
		let is_over = self.passes >= unit * length(self.restarts).min(LONGEST_START);
		if is_over {
			*self = Age { restarts: self.restarts + 1, passes: 0 };
		}
		is_over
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
