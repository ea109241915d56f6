//! Runs the solver on the clock, or for a fixed amount of work.

use crate::input::Case;
use crate::tools::common::clock::never;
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

/// Each case's plan. The clock runs from `start`.
pub fn plans(
	cases: &[Case], settings: Settings, start: Instant,
) -> impl Iterator<Item = String> + '_ {
	let seconds = settings.seconds.map_or(tuning::SECONDS_PER_CASE, |all| all / cases.len() as f64);
	let mut deadline = start;
	cases.chunks(tuning::GROUP).flat_map(move |group| {
		deadline += Duration::from_secs_f64(seconds * group.len() as f64);
		let work = |effort: u32| effort as u64 * WORK_PER_EFFORT * group.len() as u64;
		match settings.effort {
			Some(effort) => solver::solve(group, never(), work(effort), settings.seed),
			None => solver::solve(group, deadline, u64::MAX, settings.seed),
		}
	})
}
