//! Where the given plans are from, and what has become of them.

use crate::tools::parts::campaign::solution::Solution;

#[derive(Default)]
pub struct Origins {
	/// The names of the files of plans.
	pub files: Vec<String>,
	/// By case: its plan's place among the `files`, and its excess.
	pub cases: Vec<(usize, i32)>,
}

impl Origins {
	/// Lines for the tally: how many of the `solutions` each file has supplied, if there are
	/// several, and how many are shorter than any that was given.
	pub fn text(&self, solutions: &[Solution]) -> String {
		let mut kept = vec![0; self.files.len()];
		for (solution, &(file, excess)) in solutions.iter().zip(&self.cases) {
			kept[file] += (solution.standing.excess == excess) as usize;
		}
		let (all, mut text) = (self.cases.len(), String::new());
		for (name, count) in self.files.iter().zip(&kept).filter(|_| self.files.len() > 1) {
			text += &format!("{count} of {all} plans from {name}\n");
		}
		if all > 0 {
			let shortened = all - kept.iter().sum::<usize>();
			text += &format!("{shortened} of {all} given plans shortened\n");
		}
		text
	}
}
