//! Solves with the prover's help. The beam lowers each plan and the proof raises its bound, until
//! the two meet.

mod attempt;
pub mod guide;
pub mod sieve;
pub mod tally;
mod tuning;

use crate::{input::Case, solver::Job, warehouse::Warehouse};
use attempt::Attempt;
use std::{rc::Rc, time::Instant};
use tuning::{MAX_TIDYING, TIDYING_PARTS};

/// A legal plan, and how far it can be from a shortest one.
pub struct Solution {
	pub plan: String,
	pub excess: i32,
	/// No plan has less excess. An order that ends in 1 has no bound.
	pub bound: Option<i32>,
}

impl Solution {
	pub fn is_proved(&self) -> bool {
		self.bound == Some(self.excess)
	}
}

/// Ends once every plan meets its bound, at the deadline, or once `work` is spent and each case has
/// had a pass. `report` hears how many plans are proved shortest so far.
pub fn solve(
	cases: &[Case], deadline: Option<Instant>, work: u64, seed: u64, mut report: impl FnMut(usize),
) -> Vec<Solution> {
	let time = |end: Instant| end.saturating_duration_since(Instant::now());
	let deadline = deadline.map(|end| end - MAX_TIDYING.min(time(end) / TIDYING_PARTS));
	let stop = || deadline.map_or(false, |end| Instant::now() >= end);
	let jobs: Vec<Job> = cases.iter().map(Job::new).collect();
	let warehouses: Vec<Rc<Warehouse>> =
		jobs.iter().map(|job| job.start[0].warehouse.clone()).collect();
	let parts = cases.iter().zip(&warehouses).zip(jobs);
	let mut attempts: Vec<Attempt> =
		parts.map(|((case, warehouse), job)| Attempt::new(case, warehouse, job)).collect();
	let mut reported = None;
	while work > 0 && !stop() {
		let proved = attempts.iter().filter(|it| it.bound == Some(it.job.excess)).count();
		if reported.replace(proved) != Some(proved) {
			report(proved);
		}
		let has_work = attempts.iter().map(Attempt::work).sum::<u64>() < work;
		let open = attempts.iter_mut().filter(|it| it.is_open() && (has_work || it.is_new()));
		match open.min_by_key(|attempt| attempt.work() / attempt.distance() as u64) {
			Some(attempt) => attempt.step(&stop, seed),
			None => break,
		}
	}
	let solution =
		|Attempt { job, bound, .. }| Solution { plan: job.plan, excess: job.excess, bound };
	attempts.into_iter().map(solution).collect()
}
