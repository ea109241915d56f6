//! Each case's best plan and bound, and whose turn it is.
//!
//! A case has one or more *seats*, each a search of its own. A worker takes a seat for one
//! *sitting*. Sittings are dealt in *rounds*: the first gives each case one pass, and the later
//! ones share the work that is left among the open cases, by their distance from the bound.

use super::solution::{Solution, Standing};
use super::{sitting::Lessons, tuning::*};
use crate::tools::parts::limit::Limit;
use std::{cmp::Reverse, collections::VecDeque, mem};

pub struct Booking {
	pub case: usize,
	pub seat: usize,
	/// As it was when the round was dealt.
	pub standing: Standing,
	pub lessons: Box<Lessons>,
	pub quota: Quota,
	/// The most openings whose blame the seat may keep afterwards.
	pub room: usize,
}

/// A sitting takes one step, and then goes on until its seat has had the lesser of these works.
pub struct Quota {
	most: u64,
	/// The share at a `distance`. It shrinks with that, or one poor first plan would take it all.
	share: u64,
	distance: u64,
}

impl Quota {
	pub fn at(&self, standing: Standing) -> u64 {
		let weight = |distance: u64| distance as u128 + FAR as u128;
		let share = self.share as u128 * weight(standing.distance()) / weight(self.distance);
		self.most.min(share as u64)
	}
}

/// Sums over the cases.
#[derive(Clone, Copy, Default)]
pub struct Progress {
	pub proved: usize,
	/// In characters.
	pub distance: u64,
	pub work: u64,
}

struct Entry {
	best: Solution,
	/// A seat that is dealt has its lessons with it.
	seats: Vec<Option<Box<Lessons>>>,
	/// Whether the first seat has no task left.
	is_given_up: bool,
}

impl Entry {
	fn is_open(&self) -> bool {
		self.best.standing.distance() > 0 && !self.is_given_up
	}

	fn is_attended(&self) -> bool {
		self.seats.iter().any(Option::is_none)
	}
}

pub struct Schedule {
	limit: Limit,
	workers: usize,
	entries: Vec<Entry>,
	/// How many of the first cases have left through `settle`.
	settled: usize,
	round: VecDeque<Booking>,
	rounds: usize,
	/// How many sittings are dealt and not ended.
	pending: usize,
	work: u64,
}

impl Schedule {
	/// Starts from a plan for each case.
	pub fn new(solutions: Vec<Solution>, limit: Limit, workers: usize) -> Self {
		let entry = |best| Entry { best, seats: Vec::new(), is_given_up: false };
		let entries = solutions.into_iter().map(entry).collect();
		let (settled, round, rounds, pending, work) = Default::default();
		Schedule { limit, workers, entries, settled, round, rounds, pending, work }
	}

	/// The next sitting, if there is one now. At fixed work a round waits for the end of the last,
	/// so that it does not matter who is quicker.
	pub fn next_sitting(&mut self) -> Option<Booking> {
		if self.round.is_empty() && (self.limit.is_timed() || !self.is_busy()) {
			self.deal();
		}
		self.round.pop_front()
	}

	/// Whether a sitting has yet to end, after which there may be more.
	pub fn is_busy(&self) -> bool {
		self.pending > 0
	}

	/// The seats for a round: the first of each open case, and more if those are few.
	fn seats(&self) -> Vec<(usize, usize)> {
		let mut open: Vec<usize> = (0..self.entries.len()).collect();
		open.retain(|&case| self.entries[case].is_open());
		open.sort_by_key(|&case| Reverse(self.entries[case].best.standing.distance()));
		let least = match self.limit {
			Limit::Time { .. } => self.workers,
			Limit::Work(_) if self.rounds < SOLO_ROUNDS => 1,
			Limit::Work(_) => FIXED_SEATS,
		};
		let count = if open.is_empty() { 0 } else { open.len().max(least) };
		(0..count).map(|index| (open[index % open.len()], index / open.len())).collect()
	}

	/// Deals the seats that are free and behind their share. Takes O(T log T) for T cases.
	fn deal(&mut self) {
		let seats = self.seats();
		let room = MAX_KEPT_OPENINGS / seats.len().max(1);
		let mut free = Vec::new();
		for (case, seat) in seats {
			let Entry { best: Solution { standing, .. }, seats, .. } = &mut self.entries[case];
			if seat == seats.len() {
				seats.push(Some(Box::new(Lessons::new(standing.excess))));
			}
			let lessons = seats[seat].as_ref().filter(|lessons| !lessons.is_finished);
			free.extend(lessons.map(|lessons| (case, seat, lessons.work(), standing.distance())));
		}
		free.sort_by_key(|&(_, _, work, distance)| work / distance);
		let left = self.limit.work_left(self.work);
		let all = free.iter().fold(left as u128, |sum, &(_, _, work, _)| sum + work as u128);
		let distances: u128 = free.iter().map(|&(.., distance)| distance as u128).sum();
		for (case, seat, work, distance) in free {
			let share = (all * distance as u128 + distances - 1) / distances;
			if left > 0 && share > work as u128 {
				let most =
					if self.rounds == 0 { 0 } else { FIRST_SITTING.max(work * SITTING_GROWTH) };
				let quota = Quota { most, share: share.min(u64::MAX as u128) as u64, distance };
				let Entry { best, seats, .. } = &mut self.entries[case];
				let (standing, lessons) = (best.standing, seats[seat].take().expect("a free seat"));
				self.round.push_back(Booking { case, seat, standing, lessons, quota, room });
				self.pending += 1;
			}
		}
		self.rounds += 1;
	}

	/// Takes in a step's `work`, its standing, and its `plan` if it found one. Of two plans of one
	/// length the first in the alphabet is kept, so the order of posts does not matter.
	pub fn post(&mut self, case: usize, work: u64, plan: Option<String>, news: Standing) {
		let Solution { plan: best, standing } = &mut self.entries[case].best;
		if let Some(plan) = plan.filter(|plan| (news.excess, plan) < (standing.excess, best)) {
			(*best, standing.excess) = (plan, news.excess);
			best.shrink_to_fit();
		}
		standing.bound = standing.bound.max(news.bound);
		self.work += work;
	}

	pub fn end_sitting(&mut self, case: usize, seat: usize, lessons: Box<Lessons>) {
		let entry = &mut self.entries[case];
		entry.is_given_up |= seat == 0 && lessons.is_finished;
		entry.seats[seat] = Some(lessons);
		if !entry.is_open() && !entry.is_attended() {
			entry.seats = Vec::new();
		}
		self.pending -= 1;
	}

	pub fn standing(&self, case: usize) -> Standing {
		self.entries[case].best.standing
	}

	pub fn is_open(&self, case: usize) -> bool {
		self.entries[case].is_open()
	}

	/// Hands out the next solutions of the file that cannot change. Once it `is_over`, none can.
	pub fn settle(&mut self, is_over: bool) -> Vec<Solution> {
		let is_final = |entry: &&mut Entry| is_over || !entry.is_open() && !entry.is_attended();
		let take = |Entry { best, .. }: &mut Entry| Solution {
			plan: mem::take(&mut best.plan),
			standing: best.standing,
		};
		let rest = self.entries[self.settled..].iter_mut();
		let solutions: Vec<Solution> = rest.take_while(is_final).map(take).collect();
		self.settled += solutions.len();
		solutions
	}

	pub fn progress(&self) -> Progress {
		let standings = || self.entries.iter().map(|entry| entry.best.standing);
		Progress {
			proved: standings().filter(|standing| standing.is_proved()).count(),
			distance: standings().map(Standing::distance).sum(),
			work: self.work,
		}
	}
}
