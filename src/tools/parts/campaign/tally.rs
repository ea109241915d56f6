//! What a campaign has proved, as text.

use super::Solution;
use crate::input::Case;
use crate::tools::parts::prover::proof::describe;

#[derive(Default)]
pub struct Tally {
	cases: usize,
	pub proved: usize,
	/// A line for each of the other cases.
	open: String,
}

impl Tally {
	/// Counts the next case of a file.
	pub fn add(&mut self, &Case { rows, cols, .. }: &Case, solution: &Solution) {
		self.cases += 1;
		if solution.is_proved() {
			self.proved += 1;
		} else {
			let (number, excess, bound) = (self.cases, solution.excess, describe(solution.bound));
			self.open += &format!("case {number}: {rows}x{cols} excess {excess}, {bound}\n");
		}
	}

	pub fn text(&self) -> String {
		format!("{}{} of {} proved shortest\n", self.open, self.proved, self.cases)
	}
}
