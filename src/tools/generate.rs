//! `gen`: cases drawn as the judge draws them.

use super::{print, Arguments, Command, Failure};
use crate::input::{Case, MAX_CASES, MAX_MIB, MAX_SIDE};

pub(super) const COMMAND: Command = Command {
	name: "gen",
	help: "\
Prints an input file drawn as the judge draws them: sides uniform in 6..20, and a
uniform order whose last arrival is not 1. A seed gives the same file on any machine.

Usage: warehouseman gen --seed N [--cases T] [--rows R] [--cols C]

  --cases T           how many cases (default: 5)
  --rows R, --cols C  fix a side, from 2 to 64

Example:
  warehouseman gen --seed 1 --rows 6 --cols 20 > long.in
",
	flags: &["--seed", "--cases", "--rows", "--cols"],
	run,
};

pub const CASES_PER_FILE: usize = 5;

/// SplitMix64. It is the generator's own, so that no change to the search can alter a seed's file.
pub struct Random(pub u64);

impl Random {
	pub fn bits(&mut self) -> u64 {
		self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
		let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
		let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
		mixed ^ mixed >> 31
	}

	pub fn below(&mut self, limit: usize) -> usize {
		(self.bits() % limit as u64) as usize
	}

	/// Uniform in 0..1.
	pub fn fraction(&mut self) -> f32 {
		(self.bits() >> 40) as f32 / (1 << 24) as f32
	}

	pub fn shuffle<T>(&mut self, items: &mut [T]) {
		for index in 1..items.len() {
			items.swap(index, self.below(index + 1));
		}
	}

	/// A judge's case, but for the sides that are given.
	pub fn case(&mut self, rows: Option<usize>, cols: Option<usize>) -> Case {
		let [rows, cols] = [rows, cols].map(|side| side.unwrap_or_else(|| 6 + self.below(15)));
		let mut arrivals: Vec<usize> = (1..rows * cols).collect();
		loop {
			self.shuffle(&mut arrivals);
			if arrivals.last() != Some(&1) {
				return Case { rows, cols, arrivals };
			}
		}
	}
}

pub fn draw(seed: u64, count: usize, rows: Option<usize>, cols: Option<usize>) -> Vec<Case> {
	let mut random = Random(seed);
	(0..count).map(|_| random.case(rows, cols)).collect()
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

fn run(arguments: &Arguments) -> Result<(), Failure> {
	arguments.exactly([])?;
	let seed = arguments
		.number("--seed", 0..=u64::MAX)?
		.ok_or_else(|| arguments.misuse("--seed is missing"))?;
	let count = arguments.number("--cases", 1..=MAX_CASES)?.unwrap_or(CASES_PER_FILE);
	let side = |flag: &str| arguments.number(flag, 2..=MAX_SIDE);
	let text = to_text(&draw(seed, count, side("--rows")?, side("--cols")?));
	if text.len() > MAX_MIB << 20 {
		return Err(format!("these cases would be over the input limit of {MAX_MIB} MiB").into());
	}
	print(&text)
}
