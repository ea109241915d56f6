//! The default command: the solver, with flags.

mod origins;
mod plan_files;
mod printing;
mod proving;

use super::options::{cores, jobs, settings};
use crate::input::Case;
use crate::tools::common::arguments::{Arguments, Command};
use crate::tools::common::{failure::Failure, interrupt, progress, random, terminal};
use crate::tools::common::{files::read_cases, streams::say};
use crate::tools::parts::planner::{self, Settings};
use plan_files::PlanFiles;
use printing::print_plans;
use proving::prove;
use std::time::Instant;

pub const COMMAND: Command = Command {
	name: "",
	help: "\
Plans forklift instructions for CodeChef's WAREHOUS, one line for each case.
Ctrl-C prints the best plans so far, and a second one ends it at once.

Usage: warehouseman [--prove] [INPUT] [--time-limit SECONDS | --effort N] [flags]
       warehouseman --prove [INPUT] [--best FILE] [--from PLANS]... [flags]
       warehouseman SUBCOMMAND ...

  INPUT                 the cases (default: standard input)
  --prove               search with the prover's help, end each case once its plan is
                        proved shortest, and name the others on standard error; this
                        is not the solver that you paste into the judge
  --jobs N              threads for --prove (default: one for each core, at most 6)
  --best FILE           for --prove: keep the best plans in this file as they are found,
                        and not on standard output; a later run goes on from them,
                        and runs side by side may share it
  --from PLANS          for --prove: more plans to start from; repeat it for each file
  --time-limit SECONDS  for the whole file, from when all input has arrived (default:
                        0.9 for each case)
  --effort N            a fixed amount of work instead of the clock, for the same
                        output on any machine: 1 is quick, 0 does no search
  --seed N              varies the search (default: 0, but a new one for a run on the
                        clock that starts from plans)
  --help, --version

Subcommands, each with its own --help:
  gen    print random cases, drawn as the judge draws them
  check  referee and score a file of plans
  bound  prove how short the plans can be at best
  bench  solve and referee many files, and compare runs
  view   write a page that replays the plans
  fit    fit the weights of the solver's estimate

Exit codes: 0 done, 1 an illegal plan, 2 bad usage or input, 130 Ctrl-C.

Example:
  warehouseman gen --seed 1 > cases.in
  warehouseman cases.in > plans.out
  warehouseman check cases.in plans.out
",
	run,
};

/// Each worker has memos of its own, of up to about 150 MB. So many keep a run under 1 GB.
const MAX_DEFAULT_JOBS: usize = 6;

fn run(arguments: &Arguments) -> Result<(), Failure> {
	let mut settings = settings(arguments)?;
	plan_files::refuse_strays(arguments)?;
	let path = match &arguments.operands[..] {
		[] => "-",
		[path] => path,
		[first, ..] => {
			return Err(arguments
				.misuse(&format!("{first:?} is no subcommand, and the solver takes one file"))
				.into())
		}
	};
	let jobs = jobs(arguments)?;
	let plan_files = PlanFiles::new(arguments, path)?;
	if jobs.is_some() && arguments.text("--prove").is_none() {
		say("note", "--jobs needs --prove: the solver that you paste runs on one thread");
	}
	if path == "-" && terminal::is_terminal(terminal::STANDARD_INPUT) {
		say("note", "waiting for cases on standard input: type them, or see 'warehouseman --help'");
	}
	let cases = read_cases(path)?;
	let given = plan_files.read(&cases)?;
	let start = given.arrival.unwrap_or_else(Instant::now);
	// The usual seed would repeat the search that has made these plans.
	match (arguments.text("--seed"), settings.effort) {
		(None, None) if !given.plans.is_empty() => {
			settings.seed = random::new_seed();
			say("note", &format!("going on from the given plans with --seed {}", settings.seed));
		}
		(None, Some(1..)) if given.goes_on => say(
			"note",
			"fixed work repeats its search: for a new one, give each run another --seed",
		),
		_ => {}
	}
	interrupt::catch_once();
	let jobs = jobs.unwrap_or(cores().min(MAX_DEFAULT_JOBS));
	let outcome = match arguments.text("--prove") {
		Some(_) => prove(&cases, given, plan_files.best, settings, start, jobs),
		None => solve(&cases, settings, start),
	};
	progress::show("");
	match (interrupt::received(), outcome) {
		(Some(signal), Ok(())) => {
			Err(Failure::Interrupted(signal, "every case has its best plan so far".into()))
		}
		(Some(signal), Err(Failure::Closed)) => {
			Err(Failure::Interrupted(signal, "nobody has read the last plans".into()))
		}
		(_, outcome) => outcome,
	}
}

fn solve(cases: &[Case], settings: Settings, start: Instant) -> Result<(), Failure> {
	let counter = |done: usize| progress::show(&format!("solved {done} of {} cases", cases.len()));
	let mut done = 0;
	counter(done);
	for plans in planner::groups(cases, settings, start) {
		print_plans(done, plans.iter().map(String::as_str))?;
		done += plans.len();
		counter(done);
	}
	Ok(())
}
