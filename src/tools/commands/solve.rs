//! The default command: the solver, with flags.

use super::options::settings;
use crate::input::Case;
use crate::tools::common::arguments::{Arguments, Command};
use crate::tools::common::streams::{say, tell};
use crate::tools::common::{failure::Failure, progress};
use crate::tools::common::{files::read_cases, output::print};
use crate::tools::parts::planner::{plans, solutions, Settings};
use crate::tools::parts::{campaign::tally::Tally, referee};
use std::time::Instant;

pub const COMMAND: Command = Command {
	name: "",
	help: "\
Plans forklift instructions for CodeChef's WAREHOUS, one line for each case.

Usage: warehouseman [--prove] [INPUT] [--time-limit SECONDS | --effort N] [--seed N]
       warehouseman SUBCOMMAND ...

  INPUT                 the cases (default: standard input)
  --prove               search with the prover's help, end each case once its plan is
                        proved shortest, and name the others on standard error; this
                        is not the solver that you paste into the judge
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
	match arguments.text("--prove") {
		Some(_) => prove(&cases, settings, start),
		None => solve(&cases, settings, start),
	}
}

fn print_plan(number: usize, plan: &str) -> Result<(), Failure> {
	progress::show("");
	referee::note_length(number, plan.len());
	print(&format!("{plan}\n"))
}

fn solve(cases: &[Case], settings: Settings, start: Instant) -> Result<(), Failure> {
	let counter = |done: usize| progress::show(&format!("solved {done} of {} cases", cases.len()));
	counter(0);
	for (number, plan) in (1..).zip(plans(cases, settings, start)) {
		print_plan(number, &plan)?;
		counter(number);
	}
	progress::show("");
	Ok(())
}

fn prove(cases: &[Case], settings: Settings, start: Instant) -> Result<(), Failure> {
	let counter =
		|proved: usize| progress::show(&format!("proved {proved} of {} cases", cases.len()));
	counter(0);
	let mut tally = Tally::default();
	for (index, solution) in solutions(cases, settings, start, counter).enumerate() {
		print_plan(index + 1, &solution.plan)?;
		tally.add(&cases[index], &solution);
	}
	tell(&tally.text());
	Ok(())
}
