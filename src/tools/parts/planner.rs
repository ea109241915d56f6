//! Runs the solver on the clock, or for a fixed amount of work.

use super::campaign::{self, Solution};
use crate::input::Case;
use crate::{solver, tuning};
use std::time::{Duration, Instant};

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

/// The groups of cases that pool their time, each with its deadline and its work. The clock runs
/// from `start`, so what one group leaves goes to the next.
fn groups(
	cases: &[Case], settings: Settings, start: Instant,
) -> impl Iterator<Item = (&[Case], Option<Instant>, u64)> {
	let seconds = settings.seconds.map_or(tuning::SECONDS_PER_CASE, |all| all / cases.len() as f64);
	let mut deadline = start;
	cases.chunks(tuning::GROUP).map(move |group| {
		deadline += Duration::from_secs_f64(seconds * group.len() as f64);
		match settings.effort {
			Some(effort) => (group, None, effort as u64 * WORK_PER_EFFORT * group.len() as u64),
			None => (group, Some(deadline), u64::MAX),
		}
	})
}

/// Each case's plan, from the solver that is pasted.
pub fn plans(
	cases: &[Case], settings: Settings, start: Instant,
) -> impl Iterator<Item = String> + '_ {
	groups(cases, settings, start).flat_map(move |(group, deadline, work)| {
		let stop = || deadline.map_or(false, |end| Instant::now() >= end);
		solver::solve(group, &stop, work, settings.seed)
	})
}

/// Each case's plan and bound, found with the prover's help. `report` hears how many plans are
/// proved shortest so far.
pub fn solutions<'a>(
	cases: &'a [Case], settings: Settings, start: Instant, report: impl Fn(usize) + 'a,
) -> impl Iterator<Item = Solution> + 'a {
	let mut proved = 0;
	groups(cases, settings, start).flat_map(move |(group, deadline, work)| {
		let solutions =
			campaign::solve(group, deadline, work, settings.seed, |more| report(proved + more));
		proved += solutions.iter().filter(|solution| solution.is_proved()).count();
		solutions
	})
}
