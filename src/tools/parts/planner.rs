//! Runs the solver on the clock, or for a fixed amount of work.

use super::campaign::board::{News, Progress};
use super::campaign::{self, solution::Given, solution::Solution};
use super::limit::Limit;
use crate::{input::Case, solver, tuning};
use std::convert::Infallible;
use std::time::{Duration, Instant};

/// The work for each case at effort 1, in the beam's own count.
const BEAM_WORK_PER_EFFORT: u64 = 500_000;
/// A campaign holds all its plans, so it takes cases until their perfect plans have so many bytes.
const MAX_PLAN_BYTES: usize = 200_000_000;

#[derive(Clone, Copy, Default)]
pub struct Settings {
	/// For the whole file.
	pub seconds: Option<f64>,
	/// A fixed amount of work, in place of the clock.
	pub effort: Option<u32>,
	pub seed: u64,
}

impl Settings {
	/// The time for a file of `count` cases.
	pub fn seconds(self, count: usize) -> f64 {
		self.seconds.unwrap_or(tuning::SECONDS_PER_CASE * count as f64)
	}

	/// The work for `count` cases, if it is fixed.
	pub fn work(self, count: usize) -> Option<u64> {
		self.effort.map(|effort| effort as u64 * BEAM_WORK_PER_EFFORT * count as u64)
	}

	/// Gives the limit of each next group of so many cases, in a file of `all`. The clock runs from
	/// `start`, so what one group leaves goes to the next.
	fn limits(self, all: usize, start: Instant) -> impl FnMut(usize) -> Limit {
		let mut begun = 0;
		move |count| {
			begun += count;
			let time = Duration::from_secs_f64(self.seconds(all) * begun as f64 / all as f64);
			let timed = Limit::Time { start: Instant::now(), deadline: start + time };
			self.work(count).map_or(timed, Limit::Work)
		}
	}
}

/// The plans from the solver that is pasted, for each group of cases that share their time.
pub fn groups(
	cases: &[Case], settings: Settings, start: Instant,
) -> impl Iterator<Item = Vec<String>> + '_ {
	let mut limits = settings.limits(cases.len(), start);
	cases.chunks(tuning::GROUP).map(move |group| {
		let (limit, work) = (limits(group.len()), settings.work(group.len()));
		solver::solve(group, &|| limit.cuts_off(), work.unwrap_or(u64::MAX), settings.seed)
	})
}

/// Solves with the prover's help. `given` and `watch` are as for `campaign::solve`, over the whole
/// file.
pub fn prove<E>(
	cases: &[Case], given: Vec<Given>, settings: Settings, start: Instant, workers: usize,
	mut watch: impl FnMut(News) -> Result<(), E>,
) -> Result<(), E> {
	let mut limits = settings.limits(cases.len(), start);
	let (mut total, mut given) = (Progress::default(), given.into_iter());
	for group in campaigns(cases, MAX_PLAN_BYTES) {
		let Progress { proved, distance, work } = total;
		let given = given.by_ref().take(group.len()).collect();
		campaign::solve(
			group,
			given,
			limits(group.len()),
			settings.seed,
			workers,
			|news: News| {
				let more = news.progress;
				total.proved = proved + more.proved;
				total.distance = distance + more.distance;
				total.work = work + more.work;
				watch(News { progress: total, ..news })
			},
		)?;
	}
	Ok(())
}

/// As `prove`, unwatched.
pub fn solutions(
	cases: &[Case], settings: Settings, start: Instant, workers: usize,
) -> Vec<Solution> {
	let mut all = Vec::new();
	let collect = |news: News| -> Result<(), Infallible> {
		all.extend(news.settled);
		Ok(())
	};
	prove(cases, Vec::new(), settings, start, workers, collect)
		.unwrap_or_else(|never| match never {});
	all
}

/// Cuts a file after each case with which the perfect plans reach `max_bytes`.
pub fn campaigns(cases: &[Case], max_bytes: usize) -> Vec<&[Case]> {
	let mut bytes = 0;
	let is_last = |&Case { rows, cols, .. }: &Case| {
		bytes += 2 * rows * cols * (rows + cols - 1);
		let is_full = bytes >= max_bytes;
		if is_full {
			bytes = 0;
		}
		is_full
	};
	cases.split_inclusive(is_last).collect()
}
