//! Whose turn it is, and for how much work. This is a plain state machine: it is told what the
//! seats have done and what is left, and knows neither the search nor the clock.
//!
//! A case has one or more *seats*, each a search of its own. A worker takes a seat for one
//! *sitting*. Sittings are dealt in *rounds*: the first gives each case a pass, the cheapest first,
//! and the later ones share the work that is left among the open cases, by their distance from the
//! bound.

use super::tuning::*;
use std::{cmp::Reverse, mem};

/// The right to one sitting.
#[derive(Debug)]
pub struct Ticket {
	pub case: usize,
	pub seat: usize,
	/// The most openings whose blame the seat may keep afterwards.
	pub room: usize,
	/// The seat's work and the case's distance when this was dealt.
	work: u64,
	distance: u64,
	/// The sitting ends once the seat has had the lesser of these works.
	most: u64,
	share: u64,
}

impl Ticket {
	/// Whether a sitting that has `spent` this much takes another step. The share shrinks with the
	/// `distance`, or one poor first plan would take it all.
	pub fn goes_on(&self, spent: u64, distance: u64) -> bool {
		let weight = |distance: u64| (distance + SHARE_CUSHION) as u128;
		let share = self.share as u128 * weight(distance) / weight(self.distance);
		((self.work + spent) as u128) < share.min(self.most as u128)
	}
}

#[derive(Clone, Copy, Default)]
struct Seat {
	work: u64,
	is_dealt: bool,
	/// Whether it has no task left.
	is_finished: bool,
}

struct Entry {
	/// The work that its first pass is expected to take.
	cost: u64,
	distance: u64,
	seats: Vec<Seat>,
}

impl Entry {
	/// A case is given up with its first seat.
	fn is_open(&self) -> bool {
		self.distance > 0 && !self.seats.first().map_or(false, |seat| seat.is_finished)
	}
}

pub struct Schedule {
	entries: Vec<Entry>,
	has_begun: bool,
	/// How many tickets are dealt and not returned.
	pending: usize,
	work: u64,
}

impl Schedule {
	/// Starts from each case's distance, and the cost of its first pass.
	pub fn new(cases: impl Iterator<Item = (u64, u64)>) -> Self {
		let entries =
			cases.map(|(distance, cost)| Entry { cost, distance, seats: Vec::new() }).collect();
		Schedule { entries, has_begun: false, pending: 0, work: 0 }
	}

	/// The cases and seats of a round: the first seat of each open case, and more until there are
	/// `least`, for the most distant cases first.
	fn places(&mut self, least: usize) -> Vec<(usize, usize)> {
		let mut open: Vec<usize> = (0..self.entries.len()).collect();
		open.retain(|&case| self.entries[case].is_open());
		open.sort_by_key(|&case| Reverse(self.entries[case].distance));
		let count = if open.is_empty() { 0 } else { open.len().max(least) };
		let place = |index: usize| {
			let (case, seat) = (open[index % open.len()], index / open.len());
			let seats = &mut self.entries[case].seats;
			seats.resize(seats.len().max(seat + 1), Seat::default());
			(case, seat)
		};
		(0..count).map(place).collect()
	}

	/// Deals a round with the work that is `left`, to those of at `least` so many seats that are
	/// free and behind their share. Takes O(T log T) for T cases.
	pub fn deal(&mut self, left: u64, least: usize) -> Vec<Ticket> {
		let places = self.places(least);
		let room = MAX_KEPT_OPENINGS / places.len().max(1);
		let offer = |(case, seat): (usize, usize)| {
			let Entry { distance, ref seats, .. } = self.entries[case];
			let Seat { work, is_dealt, is_finished } = seats[seat];
			let most = FIRST_SITTING.max(work.saturating_mul(SITTING_GROWTH));
			let ticket = Ticket { case, seat, room, work, distance, most, share: 0 };
			(left > 0 && !is_dealt && !is_finished).then_some(ticket)
		};
		let mut tickets: Vec<Ticket> = places.into_iter().filter_map(offer).collect();
		match mem::replace(&mut self.has_begun, true) {
			false => self.begin(&mut tickets, left),
			true => share(&mut tickets, left),
		}
		for ticket in &tickets {
			self.entries[ticket.case].seats[ticket.seat].is_dealt = true;
		}
		self.pending += tickets.len();
		tickets
	}

	/// Orders the first round. A pass cannot be cut short, so a case that is far cheaper than the
	/// mean gets several steps before the dear ones can use up the time.
	fn begin(&self, tickets: &mut [Ticket], left: u64) {
		let cost = |ticket: &Ticket| self.entries[ticket.case].cost;
		tickets.sort_by_key(|ticket| (ticket.seat, cost(ticket)));
		let ahead = left.min(tickets.iter().map(cost).sum::<u64>() / HEAD_START);
		let most = FIRST_SITTING.min(ahead / tickets.len().max(1) as u64);
		tickets.iter_mut().for_each(|ticket| (ticket.most, ticket.share) = (most, u64::MAX));
	}

	/// Takes in the `work` of a sitting's step, and its case's `distance` after it.
	pub fn report(&mut self, ticket: &Ticket, work: u64, distance: u64) {
		let entry = &mut self.entries[ticket.case];
		entry.seats[ticket.seat].work += work;
		entry.distance = distance;
		self.work += work;
	}

	/// Ends a sitting. A seat that `is_finished` gets no other.
	pub fn take_back(&mut self, ticket: Ticket, is_finished: bool) {
		let seat = &mut self.entries[ticket.case].seats[ticket.seat];
		(seat.is_dealt, seat.is_finished) = (false, is_finished);
		self.pending -= 1;
	}

	pub fn is_open(&self, case: usize) -> bool {
		self.entries[case].is_open()
	}

	/// Whether nothing about the case can change any more.
	pub fn is_final(&self, case: usize) -> bool {
		!self.is_open(case) && !self.entries[case].seats.iter().any(|seat| seat.is_dealt)
	}

	/// Whether a sitting has yet to end, after which there may be more.
	pub fn is_busy(&self) -> bool {
		self.pending > 0
	}

	/// The work of all seats so far.
	pub fn work(&self) -> u64 {
		self.work
	}
}

/// Shares the work that is `left`, so that each ticket's whole work is in proportion to its
/// distance. One that is ahead of that is dropped, and what it has had is not shared again.
fn share(tickets: &mut Vec<Ticket>, left: u64) {
	let times = |work: u64, distance: u64| work as u128 * distance as u128;
	tickets.sort_by(|a, b| times(a.work, b.distance).cmp(&times(b.work, a.distance)));
	let (mut all, mut distances) = (left, 0);
	tickets.retain(|ticket| {
		let is_behind = times(ticket.work, distances) < times(all, ticket.distance);
		if is_behind {
			(all, distances) = (all.saturating_add(ticket.work), distances + ticket.distance);
		}
		is_behind
	});
	for ticket in tickets {
		ticket.share = ((times(all, ticket.distance) - 1) / distances as u128 + 1) as u64;
	}
}
