//! The default command: the solver, with flags.

use super::options::settings;
use crate::tools::common::arguments::{Arguments, Command};
use crate::tools::common::{failure::Failure, progress, streams::say};
use crate::tools::common::{files::read_cases, output::print};
use crate::tools::parts::{planner::plans, referee};
use std::time::Instant;

pub const COMMAND: Command = Command {
	name: "",
	help: "\
Plans forklift instructions for CodeChef's WAREHOUS, one line for each case.

Usage: warehouseman [INPUT] [--time-limit SECONDS | --effort N] [--seed N]
       warehouseman SUBCOMMAND ...

  INPUT                 the cases (default: standard input)
  --time-limit SECONDS  for the whole file (default: 0.9 for each case)
  --effort N            a fixed amount of work instead of the clock, for the same
                        output on any machine: 1 is quick, 0 does no search
  --seed N              varies the search (default: 0)
  --help, --version

Subcommands, each with its own --help:
  gen    print random cases, drawn as the judge draws them
  check  referee and score a file of plans
  bound  prove how short the plans can be at best
  bench  solve and referee many files, and compare runs
  view   write a page that replays the plans
  fit    fit the weights of the solver's estimate

Exit codes: 0 done, 1 an illegal plan, 2 bad usage or input.

Example:
  warehouseman gen --seed 1 > cases.in
  warehouseman cases.in > plans.out
  warehouseman check cases.in plans.out
",
	run,
};

fn run(arguments: &Arguments) -> Result<(), Failure> {
	let mut start = Instant::now();
	let settings = settings(arguments)?;
	let path = match &arguments.operands[..] {
		[] => "-",
		[path] => path,
		[first, ..] => {
			return Err(arguments
				.misuse(&format!("{first:?} is no subcommand, and the solver takes one file"))
				.into())
		}
	};
	let typed = path == "-" && progress::is_terminal(progress::STANDARD_INPUT);
	if typed {
		say("note", "waiting for cases on standard input: type them, or see 'warehouseman --help'");
	}
	let cases = read_cases(path)?;
	if typed {
		start = Instant::now();
	}
	let counter = |done: usize| progress::show(&format!("solved {done} of {} cases", cases.len()));
	counter(0);
	for (number, plan) in (1..).zip(plans(&cases, settings, start)) {
		progress::show("");
		referee::note_length(number, plan.len());
		print(&(plan + "\n"))?;
		counter(number);
	}
	progress::show("");
	Ok(())
}
