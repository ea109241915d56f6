//! The schedule of a campaign, with invented work.

use crate::tools::common::random::Random;
use crate::tools::parts::campaign::schedule::{Schedule, Ticket};
use crate::tools::parts::campaign::tuning::{FIRST_SITTING, MAX_KEPT_OPENINGS, SITTING_GROWTH};
use std::collections::{HashMap, HashSet};

/// A schedule of cases with these distances, in which each has had one step of this much work.
fn after(cases: &[(u64, u64)]) -> Schedule {
	let mut schedule = Schedule::new(cases.iter().map(|&(distance, _)| (distance, 1)));
	for ticket in schedule.deal(1, 1) {
		let (distance, work) = cases[ticket.case];
		schedule.report(&ticket, work, distance);
		schedule.take_back(ticket, false);
	}
	schedule
}

/// The work after which a sitting ends, at this `distance`.
fn allowance(ticket: &Ticket, distance: u64) -> u64 {
	let (mut low, mut high) = (0, 1 << 60);
	while low < high {
		let middle = (low + high) / 2;
		(low, high) =
			if ticket.goes_on(middle, distance) { (middle + 1, high) } else { (low, middle) };
	}
	low
}

/// Each ticket's case, seat and allowance, in the order of the cases.
fn dealt(cases: &[(u64, u64)], left: u64, seats: usize) -> Vec<(usize, usize, u64)> {
	let row = |it: &Ticket| (it.case, it.seat, allowance(it, cases[it.case].0));
	let mut rows: Vec<_> = after(cases).deal(left, seats).iter().map(row).collect();
	rows.sort();
	rows
}

#[test]
fn the_first_round_has_the_cheap_cases_first_and_gives_them_a_head_start() {
	let first = |left| {
		let mut schedule = Schedule::new([(900, 23_000), (30, 300), (20, 700)].into_iter());
		schedule.deal(left, 1).iter().map(|it| (it.case, allowance(it, 2))).collect::<Vec<_>>()
	};
	assert_eq!(first(u64::MAX), [(1, 1000), (2, 1000), (0, 1000)]);
	assert_eq!(first(30), [(1, 10), (2, 10), (0, 10)]);
}

#[test]
fn work_is_shared_by_the_distance() {
	assert_eq!(dealt(&[(2, 100), (0, 0), (6, 100)], 600, 1), [(0, 0, 100), (2, 0, 500)]);
	assert_eq!(dealt(&[(2, 100), (6, 100)], 0, 1), []);
}

#[test]
fn the_surplus_of_a_seat_that_is_ahead_is_not_dealt_again() {
	assert_eq!(dealt(&[(4, 9000)], 300, 4), [(0, 1, 100), (0, 2, 100), (0, 3, 100)]);
}

#[test]
fn spare_seats_go_to_the_most_distant_case() {
	let seats = dealt(&[(2, 1), (6, 1)], 1000, 3).into_iter().map(|(case, seat, _)| (case, seat));
	assert_eq!(seats.collect::<Vec<_>>(), [(0, 0), (1, 0), (1, 1)]);
}

#[test]
fn sittings_grow_and_a_share_shrinks_with_the_distance() {
	assert_eq!(dealt(&[(2, 1)], u64::MAX, 1), [(0, 0, FIRST_SITTING - 1)]);
	let grown = (SITTING_GROWTH - 1) * FIRST_SITTING;
	assert_eq!(dealt(&[(2, FIRST_SITTING)], u64::MAX, 1), [(0, 0, grown)]);
	let ticket = after(&[(36, 0)]).deal(1000, 1).remove(0);
	assert_eq!([36, 12].map(|distance| allowance(&ticket, distance)), [1000, 500]);
}

#[test]
fn a_case_ends_with_its_first_seat_and_is_final_once_all_are_back() {
	let mut schedule = after(&[(4, 1)]);
	let mut tickets = schedule.deal(1000, 3);
	tickets.sort_by_key(|ticket| ticket.seat);
	assert!(schedule.deal(1000, 3).is_empty());
	schedule.take_back(tickets.remove(2), true);
	assert!(schedule.is_open(0) && schedule.deal(1000, 3).is_empty());
	schedule.take_back(tickets.remove(0), true);
	assert!(!schedule.is_open(0) && !schedule.is_final(0) && schedule.is_busy());
	schedule.take_back(tickets.remove(0), false);
	assert!(schedule.is_final(0) && !schedule.is_busy());
}

#[test]
fn any_run_spends_its_work_and_passes_it_by_at_most_a_step_for_each_seat() {
	for seed in 0..2000 {
		let mut random = Random(seed);
		let mut draw = |limit: u64| random.below(limit as usize) as u64;
		let scale = 10u64.pow(1 + draw(8) as u32);
		let (all, seats) = (1 + draw(100 * scale), 1 + draw(6) as usize);
		let mut distances: Vec<u64> = (0..1 + draw(8)).map(|_| 2 * draw(30)).collect();
		let mut schedule = Schedule::new(distances.iter().map(|&it| (it, draw(200 * scale))));
		let mut unplayed: HashSet<usize> =
			(0..distances.len()).filter(|&it| distances[it] > 0).collect();
		let mut last_steps = HashMap::new();
		for round in 0.. {
			// Seats that join late are the hard case.
			let least = if round < seed % 4 { 1 } else { seats };
			let tickets = schedule.deal(all.saturating_sub(schedule.work()), least);
			if tickets.is_empty() {
				break;
			}
			assert!(tickets.iter().map(|it| it.room).sum::<usize>() <= MAX_KEPT_OPENINGS);
			assert!(tickets.iter().all(|it| distances[it.case] > 0), "seed {seed}");
			last_steps.clear();
			for ticket in tickets {
				let (distance, mut spent) = (&mut distances[ticket.case], 0);
				assert!(!last_steps.contains_key(&(ticket.case, ticket.seat)), "seed {seed}");
				while spent == 0 || ticket.goes_on(spent, *distance) {
					let work = 1 + draw(scale);
					*distance = distance.saturating_sub(2 * (draw(4) == 0) as u64);
					schedule.report(&ticket, work, *distance);
					last_steps.insert((ticket.case, ticket.seat), work);
					spent += work;
				}
				unplayed.remove(&ticket.case);
				schedule.take_back(ticket, false);
			}
			assert!(unplayed.is_empty(), "seed {seed}");
		}
		assert!(schedule.work() <= all + last_steps.values().sum::<u64>(), "seed {seed}");
		assert!(schedule.work() >= all || distances.iter().all(|&it| it == 0), "seed {seed}");
	}
}
