//! Solves with the prover's help. The beam lowers each plan and the proof raises its bound, until
//! the two meet. Workers post both to one board, which the calling thread only watches.

pub mod board;
mod crew;
pub mod guide;
pub mod loops;
pub mod restarts;
pub mod schedule;
pub mod sieve;
pub mod sitting;
pub mod solution;
pub mod tally;
pub mod tuning;

use super::limit::Limit;
use crate::{input::Case, solver::Job};
use board::{Board, News, Start};
use crew::Crew;
use sitting::{Lessons, Searches};
use solution::{Plan, Solution, Standing};
use std::iter;

/// Ends once every plan meets its bound, or at the `limit`. Fixed work, unless it is 0, gives each
/// case a pass at least. `given` is empty, or has a plan to beat for each case.
///
/// `watch` hears the news at every tick, and gets each solution once it is final, in the order of
/// the cases. If it fails, the search ends.
pub fn solve<E>(
	cases: &[Case], given: Vec<Plan>, limit: Limit, seed: u64, workers: usize,
	mut watch: impl FnMut(News) -> Result<(), E>,
) -> Result<(), E> {
	// Whatever ends the search, every case has a plan.
	let mut crew = Crew { workers, watch: &mut || watch(News::default()) };
	let given = given.into_iter().map(Some).chain(iter::repeat(None));
	let starts =
		crew.map(cases.iter().zip(given).collect(), |(case, given)| start(case, given, limit))?;
	let max_passes = if limit.is_to_be_used_up() { usize::MAX } else { tuning::MAX_PLAIN_PASSES };
	let searches = Searches { cases, seed, max_passes };
	loops::run(&searches, Board::new(starts, limit, workers), &mut watch)
}

/// The shorter of the given plan and the safety net's, with the bound that needs no proof.
fn start(case: &Case, given: Option<Plan>, limit: Limit) -> Start<Lessons> {
	let net = (given.is_none() || !limit.cuts_off()).then(|| {
		let Job { plan, excess, .. } = Job::new(case);
		Plan { text: plan.into(), excess }
	});
	let plans = given.clone().into_iter().chain(net);
	let Plan { text: plan, excess } = plans.min_by_key(|plan| plan.excess).expect("a plan");
	let bound = (case.arrivals.last() != Some(&1)).then_some(0);
	let cells = (case.rows * case.cols) as u64;
	Start {
		solution: Solution { plan, standing: Standing { excess, bound }, mishap: None },
		cost: tuning::PASS_COST * cells * cells,
		lessons: Lessons::new(excess, given),
	}
}
