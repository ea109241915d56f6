//! `gen`: prints random cases.

use crate::input::{MAX_CASES, MAX_MIB, MAX_SIDE};
use crate::tools::common::arguments::{Arguments, Command};
use crate::tools::common::{failure::Failure, output::print};
use crate::tools::parts::generator::{draw, to_text, CASES_PER_FILE};

pub const COMMAND: Command = Command {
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
	run,
};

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
