//! `fit`: prints new weights for the estimate.

use crate::tools::common::arguments::{Arguments, Command};
use crate::tools::common::{failure::Failure, output::print, streams::say};
use crate::tools::parts::learner::{self, packing, Course};
use crate::{estimate, tuning::WEIGHTS};

pub const COMMAND: Command = Command {
	name: "fit",
	help: "\
Fits the solver's estimate on generated cases. Prints the text of WEIGHTS for
src/main.rs, and its progress on standard error. The same flags give the same weights.

Usage: warehouseman fit [--from START] [--rounds N] [--cases T] [--seed N] [--jobs N]

  --from START  built-in (the default) improves on the solver's weights; nothing does
                not use them
  --rounds N    rounds of playing and learning (default: 300)
  --cases T     cases that each job plays in a round (default: 16)
  --seed N      picks the cases (default: 0)
  --jobs N      threads that play (default: 1)

Example:
  warehouseman fit --from nothing --seed 1 > weights.txt
",
	run,
};

fn run(arguments: &Arguments) -> Result<(), Failure> {
	arguments.exactly([])?;
	let rounds = arguments.number("--rounds", 1..=1_000_000)?.unwrap_or(300usize);
	let cases = arguments.number("--cases", 1..=1000)?.unwrap_or(16);
	let jobs = arguments.number("--jobs", 1..=1024)?.unwrap_or(1);
	let seed = arguments.number("--seed", 0..=u64::MAX)?.unwrap_or(0);
	let start = match arguments.text("--from").unwrap_or("built-in") {
		"built-in" => Some(estimate::unpack(WEIGHTS)),
		"nothing" => None,
		start => return Err(format!("--from must be built-in or nothing, not {start:?}").into()),
	};
	let network = learner::fit(start, Course { rounds, cases, jobs, seed }, |round, score| {
		say("fit", &format!("round {round} of {rounds}: a narrow beam scores {score:.3}"))
	});
	print(&packing::pack(&network))
}
