//! Cases drawn as the judge draws them.

use crate::input::Case;
use crate::tools::common::random::Random;

pub const CASES_PER_FILE: usize = 5;

/// A judge's case, but for the sides that are given.
pub fn case(random: &mut Random, rows: Option<usize>, cols: Option<usize>) -> Case {
	let [rows, cols] = [rows, cols].map(|side| side.unwrap_or_else(|| 6 + random.below(15)));
	let mut arrivals: Vec<usize> = (1..rows * cols).collect();
	loop {
		random.shuffle(&mut arrivals);
		if arrivals.last() != Some(&1) {
			return Case { rows, cols, arrivals };
		}
	}
}

pub fn draw(seed: u64, count: usize, rows: Option<usize>, cols: Option<usize>) -> Vec<Case> {
	let mut random = Random(seed);
	(0..count).map(|_| case(&mut random, rows, cols)).collect()
}

/// The cases in the judge's input format.
pub fn to_text(cases: &[Case]) -> String {
	let mut text = format!("{}\n", cases.len());
	for case in cases {
		let arrivals: Vec<String> = case.arrivals.iter().map(usize::to_string).collect();
		text += &format!("{} {}\n{}\n", case.rows, case.cols, arrivals.join(" "));
	}
	text
}
