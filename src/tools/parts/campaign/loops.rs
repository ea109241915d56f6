//! The loop that each worker runs: it asks the board for its next work, holds that sitting, and
//! posts every step. The board is the only state, and has the only lock.

use super::board::{Board, News, Next, Step};
use super::solution::{Mishap, Standing};
use super::{crew::Crew, schedule::Ticket};
use crate::tools::parts::limit::Limit;
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// What is done at the seats.
pub trait Seats: Sync {
	/// What a seat keeps from one sitting to the next.
	type Lessons: Default + Send;

	/// Holds the `worker`'s sitting: posts steps for as long as it goes on. Returns the seat's new
	/// lessons, or none if it has no task left.
	fn sit(
		&self, worker: &mut Worker<Self::Lessons>, lessons: Self::Lessons,
	) -> Option<Self::Lessons>;
}

/// Plays until no case is open, or to the board's limit. If `watch` fails, that ends it too.
/// So does a panic of the board, after which `watch` still gets every case's plan.
pub fn run<S: Seats, E>(
	seats: &S, board: Board<S::Lessons>, watch: &mut dyn FnMut(News) -> Result<(), E>,
) -> Result<(), E> {
	let workers = board.useful_workers();
	let shared = Shared {
		limit: board.limit,
		is_abandoned: AtomicBool::new(false),
		is_cancelled: (0..board.cases()).map(|_| AtomicBool::new(false)).collect(),
		board: Mutex::new(board),
		sitting_ended: Condvar::new(),
	};
	let mut look = || {
		let news = shared.guarded(|| shared.board().look(false));
		let seen = watch(news.unwrap_or_default());
		shared.is_abandoned.fetch_or(seen.is_err(), Relaxed);
		seen
	};
	let work = || shared.guarded(|| shared.work(seats)).unwrap_or(false);
	Crew { workers, watch: &mut look }.run(workers, &work)?;
	let news = shared.board().look(true);
	watch(news)
}

/// What the workers and the watcher have in common.
struct Shared<Lessons> {
	board: Mutex<Board<Lessons>>,
	sitting_ended: Condvar,
	/// A pass asks whether to stop too often to take the lock, so these stand outside it: the
	/// limit, whether the watcher or the board has failed, and which cases are cancelled.
	limit: Limit,
	is_abandoned: AtomicBool,
	is_cancelled: Vec<AtomicBool>,
}

impl<Lessons: Default> Shared<Lessons> {
	fn board(&self) -> MutexGuard<'_, Board<Lessons>> {
		self.board.lock().unwrap_or_else(PoisonError::into_inner)
	}

	fn is_over(&self) -> bool {
		self.is_abandoned.load(Relaxed) || self.limit.cuts_off()
	}

	/// Runs an `action` on the board. A panic ends the campaign, and wakes the workers that wait:
	/// the sitting that they wait for may never end.
	fn guarded<T>(&self, action: impl FnOnce() -> T) -> Option<T> {
		let outcome = catch_unwind(AssertUnwindSafe(action)).ok();
		if outcome.is_none() {
			// With the lock, so that no worker is between its test of the flag and its wait.
			let mut board = self.board();
			self.is_abandoned.store(true, Relaxed);
			self.sitting_ended.notify_all();
			board.note_crash();
		}
		outcome
	}

	/// Holds the next sitting, and waits for it if need be. Tells whether there was one.
	fn work(&self, seats: &impl Seats<Lessons = Lessons>) -> bool {
		let mut board = self.board();
		while !self.is_over() {
			match board.next_work() {
				Next::Sit { ticket, standing, lessons } => {
					drop(board);
					Worker { shared: self, ticket, standing, spent: 0 }.sit(seats, lessons);
					return true;
				}
				Next::Wait => {
					board = self.sitting_ended.wait(board).unwrap_or_else(PoisonError::into_inner)
				}
				Next::End => break,
			}
		}
		false
	}
}

/// A worker during one sitting.
pub struct Worker<'a, Lessons> {
	shared: &'a Shared<Lessons>,
	pub ticket: Ticket,
	/// What its next step starts from.
	pub standing: Standing,
	/// The work of this sitting so far.
	spent: u64,
}

impl<Lessons: Default> Worker<'_, Lessons> {
	/// A panic ends the seat, and loses nothing else.
	fn sit(mut self, seats: &impl Seats<Lessons = Lessons>, lessons: Lessons) {
		let lessons = match self.must_stop() {
			true => Ok(Some(lessons)),
			false => catch_unwind(AssertUnwindSafe(|| seats.sit(&mut self, lessons))),
		};
		if lessons.is_err() {
			let mishap = Some(Mishap::Crash);
			self.post(Step { work: 0, standing: self.standing, plan: None, mishap });
		}
		let (case, mut board) = (self.ticket.case, self.shared.board());
		board.end_sitting(self.ticket, lessons.unwrap_or(None));
		self.shared.is_cancelled[case].store(board.is_cancelled(case), Relaxed);
		self.shared.sitting_ended.notify_all();
	}

	/// Whether even the step that is under way must end.
	pub fn must_stop(&self) -> bool {
		self.shared.is_over() || self.shared.is_cancelled[self.ticket.case].load(Relaxed)
	}

	/// Puts a step on the board, and takes the standing for the next from there.
	pub fn post(&mut self, step: Step) {
		self.spent += step.work;
		self.standing = self.shared.board().post(&self.ticket, step);
	}

	/// Whether the sitting has another step. Its first needs no asking.
	pub fn goes_on(&self) -> bool {
		!self.must_stop() && self.ticket.goes_on(self.spent, self.standing.distance())
	}
}
