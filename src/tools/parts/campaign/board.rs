//! The schedule as the threads share it, and what a worker does with it.

use super::schedule::{Booking, Schedule};
use super::{sitting::Sitting, solution::Solution};
use crate::tools::parts::limit::Limit;
use crate::{input::Case, warehouse::Warehouse};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

pub struct Board<'a> {
	cases: &'a [Case],
	limit: Limit,
	seed: u64,
	schedule: Mutex<Schedule>,
	/// Wakes the workers that wait for a sitting.
	change: Condvar,
	/// Whether all work is to end, and whether that on each case is. A pass asks too often to lock.
	is_closed: AtomicBool,
	is_done: Vec<AtomicBool>,
}

/// Closes a board when it is dropped, so that nobody waits for a thread that has left or panicked.
pub struct Closer<'a>(pub &'a Board<'a>);

impl Drop for Closer<'_> {
	fn drop(&mut self) {
		let _lock = self.0.schedule();
		self.0.is_closed.store(true, Relaxed);
		self.0.change.notify_all();
	}
}

impl<'a> Board<'a> {
	/// Starts from a solution for each case.
	pub fn new(
		cases: &'a [Case], solutions: Vec<Solution>, limit: Limit, seed: u64, workers: usize,
	) -> Self {
		let schedule = Mutex::new(Schedule::new(solutions, limit, workers));
		let is_done = cases.iter().map(|_| AtomicBool::new(false)).collect();
		let (change, is_closed) = Default::default();
		Board { cases, limit, seed, schedule, change, is_closed, is_done }
	}

	pub fn schedule(&self) -> MutexGuard<'_, Schedule> {
		self.schedule.lock().unwrap_or_else(PoisonError::into_inner)
	}

	/// Takes one sitting after another, until none is left for anyone.
	pub fn work(&self) {
		let _closer = Closer(self);
		while let Some(sitting) = self.wait_for_sitting() {
			self.sit(sitting);
		}
	}

	fn is_over(&self) -> bool {
		self.is_closed.load(Relaxed) || self.limit.cuts_off()
	}

	fn wait_for_sitting(&self) -> Option<Booking> {
		let mut schedule = self.schedule();
		while !self.is_over() {
			match schedule.next_sitting() {
				None if schedule.is_busy() => {
					schedule = self.change.wait(schedule).unwrap_or_else(PoisonError::into_inner)
				}
				sitting => return sitting,
			}
		}
		None
	}

	/// Posts the result of every step. Only on the clock does it heed what others post meanwhile.
	fn sit(&self, Booking { case, seat, standing, mut lessons, quota, room }: Booking) {
		let warehouse = Warehouse::new(&self.cases[case]);
		let mut sitting = Sitting::new(&self.cases[case], &warehouse, seat, standing, &mut lessons);
		let stop = || self.is_over() || self.is_done[case].load(Relaxed);
		while sitting.is_open() && !stop() {
			let before = sitting.work();
			let plan = sitting.step(&stop, self.seed);
			let mut schedule = self.schedule();
			schedule.post(case, sitting.work() - before, plan, sitting.standing);
			if self.limit.is_timed() {
				sitting.standing = schedule.standing(case);
				self.is_done[case].store(!schedule.is_open(case), Relaxed);
			}
			if sitting.work() >= quota.at(sitting.standing) {
				break;
			}
		}
		sitting.leave(room);
		self.schedule().end_sitting(case, seat, lessons);
		self.change.notify_all();
	}
}
