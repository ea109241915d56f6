//! Solves with the prover's help. The beam lowers each plan and the proof raises its bound, until
//! the two meet. Workers post both to one board, which the calling thread only watches.

mod board;
pub mod guide;
pub mod schedule;
pub mod sieve;
mod sitting;
pub mod solution;
pub mod tally;
mod tuning;

use super::limit::Limit;
use crate::{input::Case, solver::Job};
use board::{Board, Closer};
use schedule::Progress;
use solution::{Solution, Standing};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::{sync::Mutex, thread, time::Duration};

/// How often the watcher looks.
const TICK: Duration = Duration::from_millis(100);

/// Ends once every plan meets its bound, or at the `limit`. Fixed work, unless it is 0, gives each
/// case a pass at least.
///
/// `watch` hears the progress at every tick, and gets each solution once it is final, in the order
/// of the cases. If it fails, the search ends.
pub fn solve<E>(
	cases: &[Case], limit: Limit, seed: u64, workers: usize,
	mut watch: impl FnMut(Vec<Solution>, Progress) -> Result<(), E>,
) -> Result<(), E> {
	// Whatever ends the search, every case has a plan.
	let (next, nets) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
	let cast = || {
		let indices = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
		for index in indices.take_while(|&index| index < cases.len()) {
			let solution = net(&cases[index]);
			nets.lock().expect("no panic").push((index, solution));
		}
	};
	let mut idle = || watch(Vec::new(), Progress::default());
	supervise(workers.min(cases.len()), &cast, &mut idle, ())?;
	let mut nets = nets.into_inner().expect("no panic");
	nets.sort_by_key(|&(index, _)| index);
	let nets = nets.into_iter().map(|(_, solution)| solution).collect();

	let board = Board::new(cases, nets, limit, seed, workers);
	let mut look = |is_over: bool| {
		let mut schedule = board.schedule();
		let (solutions, progress) = (schedule.settle(is_over), schedule.progress());
		drop(schedule);
		watch(solutions, progress)
	};
	supervise(workers, &|| board.work(), &mut || look(false), Closer(&board))?;
	look(true)
}

/// The safety net's plan, with the bound that needs no proof.
fn net(case: &Case) -> Solution {
	let Job { mut plan, excess, .. } = Job::new(case);
	plan.shrink_to_fit();
	let bound = (case.arrivals.last() != Some(&1)).then_some(0);
	Solution { plan, standing: Standing { excess, bound } }
}

/// Runs `work` on each of `threads` threads, or on as many as the system gives, and calls `tick`
/// until they end or it fails. Then it drops `guard`, and waits for them.
fn supervise<E>(
	threads: usize, work: &(dyn Fn() + Sync), tick: &mut dyn FnMut() -> Result<(), E>,
	guard: impl Sized,
) -> Result<(), E> {
	thread::scope(|scope| {
		let _guard = guard;
		// Nothing is sent: the channel closes when the last thread ends.
		let (sender, receiver) = mpsc::channel::<()>();
		let spawn = |sender| {
			let run = move || (work(), drop(sender));
			thread::Builder::new().spawn_scoped(scope, run).ok()
		};
		if vec![sender; threads].into_iter().map_while(spawn).count() == 0 {
			work();
		}
		while receiver.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
			tick()?;
		}
		Ok(())
	})
}
