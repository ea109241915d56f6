//! `check`: referees a file of plans.

use super::options::read_pair;
use crate::input::Case;
use crate::tools::common::arguments::{Arguments, Command};
use crate::tools::common::{failure::Failure, output::print};
use crate::tools::parts::{answer, referee};

pub const COMMAND: Command = Command {
	name: "check",
	help: "\
Referees plans, and prints each case's size, length, excess and score, then the mean.
An illegal plan gets exit code 1, with the case, the character and the broken rule.

Usage: warehouseman check INPUT OUTPUT

Either file may be - for standard input.

Example:
  warehouseman cases.in | warehouseman check cases.in -
",
	run,
};

fn run(arguments: &Arguments) -> Result<(), Failure> {
	let (cases, text) = read_pair(arguments)?;
	let (mut report, mut total) = (String::new(), 0.0);
	let verdicts = answer::judge(&cases, &text);
	for ((number, verdict), &Case { rows, cols, .. }) in (1..).zip(verdicts).zip(&cases) {
		let length = verdict.length.map_err(|fault| {
			// The verdict counts for more than a closed pipe.
			let _ = print(&report);
			Failure::Illegal(format!("case {number}, {fault}"))
		})?;
		referee::note_length(number, length);
		let excess = referee::excess(rows, cols, length);
		let score = referee::score(rows, cols, length);
		report += &format!("case {number}: {rows}x{cols} length {length} excess {excess}");
		report += &format!(" score {}\n", referee::shown(score));
		total += score;
	}
	print(&format!("{report}mean {}\n", referee::shown(total / cases.len() as f64)))
}
