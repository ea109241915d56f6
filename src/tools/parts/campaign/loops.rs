//! The two ways to play a schedule, and all that differs between them.
//!
//! | | `repeatable`, for fixed work | `eager`, on the clock |
//! | --- | --- | --- |
//! | the least number of seats | fixed | one for each worker |
//! | a round is dealt | when the last has ended | when a worker has nothing to do |
//! | a seat hears of the others | between rounds | after each of its steps |

use super::board::{Board, Booking, News, Step};
use super::solution::{Mishap, Standing};
use super::{crew::Crew, schedule::Ticket, tuning::*};
use crate::{beam::Stop, tools::parts::limit::Limit};
use std::collections::VecDeque;
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// Takes a seat's next step from a standing, unless it has no task left.
pub type Steps<'a> = &'a mut dyn FnMut(Standing, Stop) -> Option<Step>;

/// What the seats do.
pub trait Solver: Sync {
	/// What a seat keeps from one sitting to the next.
	type Lessons: Default + Send;

	/// Holds a sitting, in which `play` takes as many steps as it likes.
	fn sit(&self, ticket: &Ticket, lessons: &mut Self::Lessons, play: &mut dyn FnMut(Steps));
}

/// Plays until no case is open, or to the `limit`. If `watch` fails, that ends it too.
pub fn run<S: Solver, E>(
	solver: &S, board: Board<S::Lessons>, limit: Limit, workers: usize,
	watch: &mut dyn FnMut(News) -> Result<(), E>,
) -> Result<(), E> {
	let hall = Hall { solver, board: Mutex::new(board), limit, is_closed: AtomicBool::new(false) };
	let mut look = |is_over: bool| {
		let news = hall.board().look(is_over);
		let seen = watch(news);
		hall.is_closed.store(seen.is_err(), Relaxed);
		seen
	};
	let crew = Crew { workers, watch: &mut || look(false) };
	match limit {
		Limit::Work(_) => hall.repeatable(crew)?,
		Limit::Time { .. } => hall.eager(crew)?,
	}
	look(true)
}

/// What the workers and the watcher have in common.
struct Hall<'a, S: Solver> {
	solver: &'a S,
	board: Mutex<Board<S::Lessons>>,
	limit: Limit,
	is_closed: AtomicBool,
}

impl<S: Solver> Hall<'_, S> {
	/// Nothing here depends on the number of workers, or on who is quicker.
	fn repeatable<E>(&self, mut crew: Crew<E>) -> Result<(), E> {
		for round in 0.. {
			let mut board = self.board();
			let tickets = self.deal(&mut board, if round < SOLO_ROUNDS { 1 } else { FIXED_SEATS });
			if tickets.is_empty() || self.is_over() {
				break;
			}
			let bookings = tickets.into_iter().map(|ticket| board.book(ticket)).collect();
			drop(board);
			crew.map(bookings, |booking| self.sit(booking, &|| self.is_over(), &|_, own| own))?;
		}
		Ok(())
	}

	/// No worker waits while a seat is free, and none works on a case that another has closed.
	fn eager<E>(&self, mut crew: Crew<E>) -> Result<(), E> {
		let workers = crew.workers;
		let (round, release) = (Mutex::new(VecDeque::new()), Condvar::new());
		let next = || {
			let mut board = self.board();
			while !self.is_over() {
				let mut round = round.lock().expect("no panic");
				if round.is_empty() {
					round.extend(self.deal(&mut board, workers));
				}
				match round.pop_front() {
					Some(ticket) => return Some(board.book(ticket)),
					None if board.schedule.is_busy() => drop(round),
					None => break,
				}
				board = release.wait(board).unwrap_or_else(PoisonError::into_inner);
			}
			None
		};
		// A pass asks too often to take the lock.
		let is_done: Vec<AtomicBool> = (0..self.board().cases()).map(|_| false.into()).collect();
		crew.run(workers, &|| {
			while let Some(booking) = next() {
				let case = booking.ticket.case;
				let stop = || self.is_over() || is_done[case].load(Relaxed);
				self.sit(booking, &stop, &|board, _| {
					is_done[case].store(!board.schedule.is_open(case), Relaxed);
					board.standing(case)
				});
				release.notify_all();
			}
		})
	}

	fn board(&self) -> MutexGuard<'_, Board<S::Lessons>> {
		self.board.lock().unwrap_or_else(PoisonError::into_inner)
	}

	fn is_over(&self) -> bool {
		self.is_closed.load(Relaxed) || self.limit.cuts_off()
	}

	fn deal(&self, board: &mut Board<S::Lessons>, least_seats: usize) -> Vec<Ticket> {
		board.schedule.deal(self.limit.work_left(board.schedule.work()), least_seats)
	}

	/// Plays a sitting, and posts every step. `heed` gives the standing from which the next one
	/// starts, for the board and the seat's own. A panic ends the seat, and loses nothing else.
	fn sit(
		&self, Booking { ticket, mut standing, mut lessons }: Booking<S::Lessons>, stop: Stop,
		heed: &dyn Fn(&Board<S::Lessons>, Standing) -> Standing,
	) {
		let (mut spent, mut is_finished) = (0, false);
		let mut play = |steps: Steps| loop {
			let step = match steps(standing, stop) {
				Some(step) => step,
				None => break is_finished = true,
			};
			let (own, mut board) = (step.standing, self.board());
			spent += step.work;
			board.post(&ticket, step);
			standing = heed(&board, own);
			if stop() || !ticket.goes_on(spent, standing.distance()) {
				break;
			}
		};
		let hold = || self.solver.sit(&ticket, &mut lessons, &mut play);
		if !stop() && catch_unwind(AssertUnwindSafe(hold)).is_err() {
			is_finished = true;
			let crash = Step { work: 0, standing, plan: None, mishap: Some(Mishap::Crash) };
			self.board().post(&ticket, crash);
		}
		self.board().release(ticket, (!is_finished).then_some(lessons));
	}
}
