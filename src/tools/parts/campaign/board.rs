//! All that a campaign's workers share: each case's best plan and bound, the schedule, and what
//! the seats keep between their sittings.
//!
//! Fixed work must not depend on the number of workers, or on who is quicker. On the clock, no
//! worker waits while a seat is free. All that differs between the two is in this file:
//!
//! | | at fixed work | on the clock |
//! | --- | --- | --- |
//! | the least number of seats | fixed | one for each worker |
//! | a round is dealt | when the last has ended | when a worker has nothing to do |
//! | a seat hears of the others | between rounds | after each of its steps |
//! | a case that is no longer open | plays its round to the end | is cancelled |

use super::schedule::{Schedule, Ticket};
use super::solution::{Mishap, Solution, Standing};
use super::tuning::{FIXED_SEATS, SOLO_ROUNDS};
use crate::tools::parts::limit::Limit;
use std::collections::{BTreeSet, VecDeque};
use std::{mem, sync::Arc};

/// What a case starts from.
pub struct Start<Lessons> {
	pub solution: Solution,
	/// The work that its first pass is expected to take.
	pub cost: u64,
	/// Those of its first seat.
	pub lessons: Lessons,
}

/// What one step of a sitting has done.
pub struct Step {
	pub work: u64,
	pub standing: Standing,
	/// The plan of that standing, if it is new.
	pub plan: Option<String>,
	pub mishap: Option<Mishap>,
}

/// What a worker is to do.
pub enum Next<Lessons> {
	/// Hold a sitting, which starts from these.
	Sit { ticket: Ticket, standing: Standing, lessons: Lessons },
	/// Ask again once another sitting has ended.
	Wait,
	/// Nothing: no case is open, or the work is spent.
	End,
}

/// Sums over the cases.
#[derive(Clone, Copy, Default)]
pub struct Progress {
	pub proved: usize,
	/// In characters.
	pub distance: u64,
	pub work: u64,
}

/// What the watcher sees in one look.
#[derive(Default)]
pub struct News {
	/// Each case whose plan is new since the last look, with that plan. At first, that is all.
	pub gains: Vec<(usize, Arc<str>)>,
	/// The next solutions of the file that cannot change any more.
	pub settled: Vec<Solution>,
	pub progress: Progress,
}

pub struct Board<Lessons> {
	pub limit: Limit,
	workers: usize,
	schedule: Schedule,
	/// How many rounds were dealt.
	rounds: usize,
	/// The tickets that no worker has taken yet, each with its case's standing when it was dealt.
	dealt: VecDeque<(Ticket, Standing)>,
	solutions: Vec<Solution>,
	/// By case and seat. A seat that is in a sitting has its own with it.
	lessons: Vec<Vec<Lessons>>,
	/// How many of the first cases the watcher has had.
	settled: usize,
	/// The cases whose plans it has not seen.
	unseen: BTreeSet<usize>,
}

impl<Lessons: Default> Board<Lessons> {
	pub fn new(starts: Vec<Start<Lessons>>, limit: Limit, workers: usize) -> Self {
		let schedule =
			Schedule::new(starts.iter().map(|it| (it.solution.standing.distance(), it.cost)));
		let unseen = (0..starts.len()).collect();
		let (solutions, lessons) =
			starts.into_iter().map(|it| (it.solution, vec![it.lessons])).unzip();
		let dealt = VecDeque::new();
		Board { limit, workers, schedule, rounds: 0, dealt, solutions, lessons, settled: 0, unseen }
	}

	pub fn cases(&self) -> usize {
		self.solutions.len()
	}

	fn is_fixed(&self) -> bool {
		matches!(self.limit, Limit::Work(_))
	}

	/// How many of the workers can be busy at once.
	pub fn useful_workers(&self) -> usize {
		match self.is_fixed() {
			true => self.workers.min(self.cases().max(FIXED_SEATS)),
			false => self.workers,
		}
	}

	/// The next ticket of the round, or of a new one.
	pub fn next_work(&mut self) -> Next<Lessons> {
		if self.dealt.is_empty() && !(self.is_fixed() && self.schedule.is_busy()) {
			self.deal();
		}
		match self.dealt.pop_front() {
			Some((ticket, earlier)) => {
				let now = self.solutions[ticket.case].standing;
				let seats = &mut self.lessons[ticket.case];
				seats.resize_with(seats.len().max(ticket.seat + 1), Lessons::default);
				let lessons = mem::take(&mut seats[ticket.seat]);
				Next::Sit { ticket, standing: if self.is_fixed() { earlier } else { now }, lessons }
			}
			None if self.schedule.is_busy() => Next::Wait,
			None => Next::End,
		}
	}

	fn deal(&mut self) {
		let least_seats = match self.limit {
			Limit::Work(_) if self.rounds < SOLO_ROUNDS => 1,
			Limit::Work(_) => FIXED_SEATS,
			Limit::Time { .. } => self.workers,
		};
		for ticket in self.schedule.deal(self.limit.work_left(self.schedule.work()), least_seats) {
			let standing = self.solutions[ticket.case].standing;
			self.dealt.push_back((ticket, standing));
		}
		self.rounds += 1;
	}

	/// Takes in a step, and returns the standing for the sitting's next. Of two plans of one length
	/// the first in the alphabet is kept, so the order of posts does not matter.
	pub fn post(&mut self, ticket: &Ticket, step: Step) -> Standing {
		let Solution { plan: best, standing, mishap } = &mut self.solutions[ticket.case];
		let is_better = |plan: &String| (step.standing.excess, &**plan) < (standing.excess, best);
		if let Some(plan) = step.plan.filter(is_better) {
			(*best, standing.excess) = (plan.into(), step.standing.excess);
			self.unseen.insert(ticket.case);
		}
		standing.bound = standing.bound.max(step.standing.bound);
		*mishap = mishap.take().max(step.mishap);
		self.schedule.report(ticket, step.work, standing.distance());
		match self.limit {
			Limit::Work(_) => step.standing,
			Limit::Time { .. } => *standing,
		}
	}

	/// Whether the sittings at `case` are to end at once.
	pub fn is_cancelled(&self, case: usize) -> bool {
		!self.is_fixed() && !self.schedule.is_open(case)
	}

	/// A seat that has no task left keeps no `lessons`.
	pub fn end_sitting(&mut self, ticket: Ticket, lessons: Option<Lessons>) {
		let Ticket { case, seat, .. } = ticket;
		self.schedule.take_back(ticket, lessons.is_none());
		self.lessons[case][seat] = lessons.unwrap_or_default();
		if self.schedule.is_final(case) {
			self.lessons[case] = Vec::new();
		}
	}

	/// Marks every case that a crash of the whole campaign leaves short of its bound.
	pub fn note_crash(&mut self) {
		for Solution { standing, mishap, .. } in &mut self.solutions {
			*mishap = mishap.take().max((standing.distance() > 0).then_some(Mishap::Crash));
		}
	}

	/// Once the campaign `is_over`, every case is settled.
	pub fn look(&mut self, is_over: bool) -> News {
		let gain = |case: usize| (case, self.solutions[case].plan.clone());
		let gains = mem::take(&mut self.unseen).into_iter().map(gain).collect();
		let rest = self.settled..self.solutions.len();
		let count = rest.take_while(|&case| is_over || self.schedule.is_final(case)).count();
		let take = |it: &mut Solution| Solution { plan: it.take_plan(), ..it.clone() };
		let settled = self.solutions[self.settled..][..count].iter_mut().map(take).collect();
		self.settled += count;
		let standings = || self.solutions.iter().map(|solution| solution.standing);
		let progress = Progress {
			proved: standings().filter(|standing| standing.is_proved()).count(),
			distance: standings().map(Standing::distance).sum(),
			work: self.schedule.work(),
		};
		News { gains, settled, progress }
	}
}
