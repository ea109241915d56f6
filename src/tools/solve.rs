//! The default command: the solver, with flags.

use super::files::read_cases;
use super::{print, progress, Arguments, Command, Failure};
use crate::input::Case;
use crate::{solver, tuning};
use std::time::{Duration, Instant};

pub(super) const COMMAND: Command = Command {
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
	flags: &["--time-limit", "--effort", "--seed"],
	run,
};

/// The work for each case at effort 1, in the beam's own count.
const WORK_PER_EFFORT: u64 = 500_000;

#[derive(Clone, Copy, Default)]
pub struct Settings {
	/// For the whole file.
	pub seconds: Option<f64>,
	/// A fixed amount of work, in place of the clock.
	pub effort: Option<u32>,
	pub seed: u64,
}

/// A deadline for work that is fixed: ten years from now.
pub fn never() -> Instant {
	Instant::now() + Duration::from_secs(10 * 365 * 24 * 3600)
}

/// Each case's plan. The clock runs from `start`.
pub fn plans(
	cases: &[Case],
	settings: Settings,
	start: Instant,
) -> impl Iterator<Item = String> + '_ {
	let seconds = settings.seconds.map_or(tuning::SECONDS_PER_CASE, |all| all / cases.len() as f64);
	solver::groups(cases, start, seconds).into_iter().flat_map(move |(group, deadline)| {
		let work = |effort| effort as u64 * WORK_PER_EFFORT * group.len() as u64;
		match settings.effort {
			Some(effort) => solver::solve(group, never(), work(effort), settings.seed),
			None => solver::solve(group, deadline, u64::MAX, settings.seed),
		}
	})
}

/// Reads the solver's own flags.
pub fn settings(arguments: &Arguments) -> Result<Settings, String> {
	let seconds = arguments.number("--time-limit", 0.0..=1e6)?;
	let effort = arguments.number("--effort", 0..=1_000_000)?;
	if seconds.is_some() && effort.is_some() {
		return Err(arguments.misuse("--time-limit and --effort exclude each other"));
	}
	Ok(Settings { seconds, effort, seed: arguments.number("--seed", 0..=u64::MAX)?.unwrap_or(0) })
}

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
		crate::say(
			"note",
			"waiting for cases on standard input: type them, or see 'warehouseman --help'",
		);
	}
	let cases = read_cases(path)?;
	if typed {
		start = Instant::now();
	}
	let counter = |done: usize| progress::show(&format!("solved {done} of {} cases", cases.len()));
	counter(0);
	for (number, plan) in (1..).zip(plans(&cases, settings, start)) {
		progress::show("");
		crate::note_length(number, plan.len());
		print(&(plan + "\n"))?;
		counter(number);
	}
	progress::show("");
	Ok(())
}
