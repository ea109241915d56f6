//! All that a campaign's workers share: each case's best plan and bound, the schedule, and what
//! the seats keep between their sittings.

use super::schedule::{Schedule, Ticket};
use super::solution::{Mishap, Solution, Standing};
use std::{collections::BTreeSet, mem, sync::Arc};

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

/// A ticket, with all that its sitting starts from.
pub struct Booking<Lessons> {
	pub ticket: Ticket,
	pub standing: Standing,
	pub lessons: Lessons,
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
	pub schedule: Schedule,
	solutions: Vec<Solution>,
	/// By case and seat. A seat that is booked has its own with it.
	lessons: Vec<Vec<Lessons>>,
	/// How many of the first cases the watcher has had.
	settled: usize,
	/// The cases whose plans it has not seen.
	unseen: BTreeSet<usize>,
}

impl<Lessons: Default> Board<Lessons> {
	pub fn new(starts: Vec<Start<Lessons>>) -> Self {
		let schedule =
			Schedule::new(starts.iter().map(|it| (it.solution.standing.distance(), it.cost)));
		let unseen = (0..starts.len()).collect();
		let (solutions, lessons) =
			starts.into_iter().map(|it| (it.solution, vec![it.lessons])).unzip();
		Board { schedule, solutions, lessons, settled: 0, unseen }
	}

	pub fn cases(&self) -> usize {
		self.solutions.len()
	}

	pub fn standing(&self, case: usize) -> Standing {
		self.solutions[case].standing
	}

	pub fn book(&mut self, ticket: Ticket) -> Booking<Lessons> {
		let seats = &mut self.lessons[ticket.case];
		seats.resize_with(seats.len().max(ticket.seat + 1), Lessons::default);
		let lessons = mem::take(&mut seats[ticket.seat]);
		Booking { standing: self.standing(ticket.case), ticket, lessons }
	}

	/// Of two plans of one length the first in the alphabet is kept, so the order of posts does not
	/// matter.
	pub fn post(&mut self, ticket: &Ticket, step: Step) {
		let Solution { plan: best, standing, mishap } = &mut self.solutions[ticket.case];
		let is_better = |plan: &String| (step.standing.excess, &**plan) < (standing.excess, best);
		if let Some(plan) = step.plan.filter(is_better) {
			(*best, standing.excess) = (plan.into(), step.standing.excess);
			self.unseen.insert(ticket.case);
		}
		standing.bound = standing.bound.max(step.standing.bound);
		*mishap = mishap.take().max(step.mishap);
		self.schedule.report(ticket, step.work, standing.distance());
	}

	/// Ends a sitting. A seat that has no task left keeps no `lessons`.
	pub fn release(&mut self, ticket: Ticket, lessons: Option<Lessons>) {
		let Ticket { case, seat, .. } = ticket;
		self.schedule.take_back(ticket, lessons.is_none());
		self.lessons[case][seat] = lessons.unwrap_or_default();
		if self.schedule.is_final(case) {
			self.lessons[case] = Vec::new();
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
