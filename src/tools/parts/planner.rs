//! Runs the solver on the clock, or for a fixed amount of work.

use super::campaign::board::{News, Progress};
use super::campaign::{self, solution::Plan, solution::Solution};
use super::limit::Limit;
use crate::{input::Case, solver, tuning};
use std::convert::Infallible;
use std::time::{Duration, Instant};

/// The work for each case at effort 1, in the beam's own count.
const BEAM_WORK_PER_EFFORT: u64 = 500_000;
/// A campaign holds all its plans, so it takes cases until their perfect plans have so many bytes.
pub const MAX_PLAN_BYTES: usize = 200_000_000;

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
			let (deadline, is_chosen) = (start + time, self.seconds.is_some());
			let timed = Limit::Time { start: Instant::now(), deadline, is_chosen };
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

/// How `--prove` is to run, beyond the settings that every search has.
pub struct Proving {
	pub workers: usize,
	/// None, or a plan to beat for each case.
	pub given: Vec<Plan>,
	/// As for `campaigns`. The watcher hears of a case only once its campaign has begun.
	pub max_bytes: usize,
}

/// Solves with the prover's help. `watch` is as for `campaign::solve`, over the whole file.
pub fn prove<E>(
	cases: &[Case], settings: Settings, start: Instant, proving: Proving,
	mut watch: impl FnMut(News) -> Result<(), E>,
) -> Result<(), E> {
	let Proving { workers, given, max_bytes } = proving;
	let mut limits = settings.limits(cases.len(), start);
	let (mut total, mut given, mut done) = (Progress::default(), given.into_iter(), 0);
	for group in campaigns(cases, max_bytes) {
		let Progress { proved, distance, work } = total;
		let (given, limit) = (given.by_ref().take(group.len()).collect(), limits(group.len()));
		campaign::solve(group, given, limit, settings.seed, workers, |mut news: News| {
			total.proved = proved + news.progress.proved;
			total.distance = distance + news.progress.distance;
			total.work = work + news.progress.work;
			news.gains.iter_mut().for_each(|(case, _)| *case += done);
			watch(News { progress: total, ..news })
		})?;
		done += group.len();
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
	let proving = Proving { workers, given: Vec::new(), max_bytes: MAX_PLAN_BYTES };
	prove(cases, settings, start, proving, collect).unwrap_or_else(|never| match never {});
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
