//! The loop of a campaign, on the clock and at fixed work, with fake seats.

use crate::beam::Stop;
use crate::tools::common::random::Random;
use crate::tools::parts::campaign::board::{Board, News, Start, Step};
use crate::tools::parts::campaign::loops::{run, Seats, Worker};
use crate::tools::parts::campaign::solution::{Mishap, Solution, Standing};
use crate::tools::parts::campaign::{schedule::Ticket, tuning::FIXED_SEATS};
use crate::tools::parts::limit::Limit;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::time::{Duration, Instant};
use std::{collections::BTreeSet, sync::mpsc, sync::Mutex, thread};

const WORK: u64 = 1_000_000;
const FIXED: Limit = Limit::Work(1000 * WORK);

/// Its deadline only keeps a failure from hanging.
pub fn clock() -> Limit {
	let start = Instant::now();
	Limit::Time { start, deadline: start + Duration::from_secs(20), is_chosen: true }
}

/// A step as the fake sees it.
#[derive(Clone, Copy)]
struct Turn<'a> {
	case: usize,
	seat: usize,
	/// How many the seat has taken before, in all its sittings.
	steps: u64,
	standing: Standing,
	stop: Stop<'a>,
}

/// Each step leads to the standing that this gives, and its plan names the seat.
struct Fake<F>(F);

impl<F: Fn(Turn) -> Option<Standing> + Sync> Seats for Fake<F> {
	type Lessons = u64;

	fn sit(&self, worker: &mut Worker<u64>, mut steps: u64) -> Option<u64> {
		let Ticket { case, seat, .. } = worker.ticket;
		loop {
			let (before, stop) = (worker.standing, &|| worker.must_stop());
			let standing = self.0(Turn { case, seat, steps, standing: before, stop })?;
			steps += 1;
			let plan = (standing.excess < before.excess).then(|| format!("seat {seat}"));
			worker.post(Step { work: WORK, standing, plan, mishap: None });
			if !worker.goes_on() {
				return Some(steps);
			}
		}
	}
}

fn standing(excess: i32, bound: i32) -> Standing {
	Standing { excess, bound: Some(bound) }
}

/// An open case, at an excess of 40.
pub fn start<Lessons: Default>(cost: u64) -> Start<Lessons> {
	let solution = Solution { plan: "net".into(), standing: standing(40, 0), mishap: None };
	Start { solution, cost, lessons: Lessons::default() }
}

/// Each case's plan, standing and mishap, from an excess of 40, and the work of all.
fn play(
	costs: &[u64], limit: Limit, workers: usize, step: impl Fn(Turn) -> Option<Standing> + Sync,
) -> (Vec<(String, Standing, Option<Mishap>)>, u64) {
	let starts = costs.iter().map(|&cost| start(cost));
	let (mut all, mut work) = (Vec::new(), 0);
	let mut watch = |news: News| {
		all.extend(
			news.settled.into_iter().map(|it| (it.plan.to_string(), it.standing, it.mishap)),
		);
		work = news.progress.work;
		Ok::<(), ()>(())
	};
	run(&Fake(step), Board::new(starts.collect(), limit, workers), &mut watch).unwrap();
	(all, work)
}

#[test]
fn a_single_case_gets_a_seat_for_each_worker_or_a_fixed_number() {
	for (limit, workers, wanted) in
		[(clock(), 3, 3), (FIXED, 1, FIXED_SEATS), (FIXED, 9, FIXED_SEATS)]
	{
		let seats = Mutex::new(BTreeSet::new());
		play(&[WORK; 1], limit, workers, |turn| {
			let mut seats = seats.lock().unwrap();
			seats.insert(turn.seat);
			(seats.len() < wanted || turn.steps < 100).then_some(turn.standing)
		});
		assert!(wanted > 1 && seats.into_inner().unwrap().into_iter().eq(0..wanted));
	}
}

#[test]
fn a_cheap_case_gets_several_steps_before_a_dear_one_begins() {
	for limit in [clock(), FIXED] {
		let order = Mutex::new(Vec::new());
		play(&[1000 * WORK, WORK], limit, 1, |Turn { case, steps, standing, .. }| {
			order.lock().unwrap().push(case);
			(steps < 3).then_some(standing)
		});
		assert_eq!(order.into_inner().unwrap()[..5], [1, 1, 1, 1, 0]);
	}
}

#[test]
fn the_seats_hear_of_each_others_plans_and_bounds() {
	for limit in [clock(), FIXED] {
		// Each waits for the other: the second for a bound, and the first for a plan.
		let (all, _) = play(&[WORK; 1], limit, 2, |Turn { seat, standing: now, .. }| {
			Some(match (seat, now.excess, now.bound) {
				(0, 40, _) => standing(40, 2),
				(1, 40, Some(2)) => standing(6, 2),
				(0, 6, _) => standing(6, 6),
				_ => now,
			})
		});
		assert_eq!(all, [("seat 1".into(), standing(6, 6), None)]);
	}
}

#[test]
fn on_the_clock_a_seat_hears_after_each_step_and_stops_when_its_case_is_closed() {
	let (limit, stage) = (clock(), AtomicUsize::new(0));
	let wait = |is_met: Stop| {
		while !is_met() && !limit.cuts_off() {
			thread::yield_now()
		}
	};
	let (all, _) =
		play(&[WORK; 1], limit, 2, |Turn { seat, steps, standing: now, stop, .. }| {
			match (seat, steps) {
				// These two steps are in one sitting, and the other seat posts during the first.
				(0, 1) => {
					stage.store(1, SeqCst);
					wait(&|| stage.load(SeqCst) == 2);
				}
				(0, 2) => return (now.excess == 6).then_some(standing(6, 6)),
				(1, 0) => {
					wait(&|| stage.load(SeqCst) == 1);
					return Some(standing(6, 0));
				}
				(1, _) => {
					stage.store(2, SeqCst);
					wait(stop);
				}
				_ => {}
			}
			Some(now)
		});
	assert!(all[0].1.is_proved() && !limit.cuts_off(), "{all:?}");
}

#[test]
fn fixed_work_is_the_same_whoever_is_quicker_and_is_not_overspent() {
	for seed in 0..20 {
		let (cases, all) = (1 + seed as usize % 5, 20 * WORK * (1 + seed));
		let [alone, crowd] = [1, 7].map(|workers| {
			play(
				&vec![WORK; cases],
				Limit::Work(all),
				workers,
				|Turn { case, seat, steps, standing: now, .. }| {
					let key = [seed, case as u64, seat as u64, steps, now.excess as u64];
					let mut random = Random(key.iter().fold(0, |sum, part| 1000 * sum + part));
					(0..random.below(workers)).for_each(|_| thread::yield_now());
					let gain = 2 * (Random(random.bits()).below(12) == 0 && now.excess > 2) as i32;
					Some(standing(now.excess - gain, 0))
				},
			)
		});
		assert_eq!(alone, crowd, "seed {seed}");
		assert!(
			(all..=all + WORK * cases.max(FIXED_SEATS) as u64).contains(&alone.1),
			"seed {seed}"
		);
	}
}

#[test]
fn the_workers_do_not_wait_for_a_watcher_that_is_slow() {
	let (limit, steps) = (clock(), AtomicUsize::new(0));
	let board = Board::new(vec![start(1)], FIXED, 1);
	let seats = Fake(|turn: Turn| (steps.fetch_add(1, SeqCst) < 3).then_some(turn.standing));
	let mut watch = |_| {
		while steps.load(SeqCst) < 3 && !limit.cuts_off() {
			thread::yield_now();
		}
		(!limit.cuts_off()).then_some(()).ok_or(())
	};
	assert_eq!(run(&seats, board, &mut watch), Ok(()));
}

#[test]
fn a_panic_ends_its_seat_and_loses_nothing() {
	for limit in [clock(), FIXED] {
		let (all, _) = play(&[WORK; 2], limit, 1, |turn| match (turn.case, turn.steps) {
			(0, 0) => Some(standing(8, 2)),
			(0, _) => panic!("a fake"),
			_ => Some(standing(4, 4)),
		});
		let crashed = ("seat 0".into(), standing(8, 2), Some(Mishap::Crash));
		assert_eq!(all, [crashed, ("seat 0".into(), standing(4, 4), None)]);
	}
}

#[test]
fn a_worker_that_has_waited_gets_a_seat_in_a_later_round() {
	let (limit, seated) = (clock(), Mutex::new(BTreeSet::new()));
	// The first rounds have one seat. In the first round with more, two must sit at once.
	play(&[WORK; 1], FIXED, 2, |Turn { seat, steps, standing, .. }| {
		if seat == 0 && steps == 0 {
			// Time for the other worker to ask.
			thread::sleep(Duration::from_millis(100));
		}
		if seat > 0 {
			seated.lock().unwrap().insert(seat);
			while seated.lock().unwrap().len() < 2 && !limit.cuts_off() {
				thread::yield_now();
			}
		}
		Some(standing)
	});
	assert!(seated.into_inner().unwrap().len() >= 2 && !limit.cuts_off());
}

/// Lessons that panic when the board drops them.
#[derive(Default)]
struct Trap(bool);

impl Drop for Trap {
	fn drop(&mut self) {
		assert!(!self.0, "a trap");
	}
}

/// The first case is proved, and leaves a trap. The second gains, and then sits until it must stop.
struct Trapping(AtomicUsize);

impl Seats for Trapping {
	type Lessons = Trap;

	fn sit(&self, worker: &mut Worker<Trap>, _: Trap) -> Option<Trap> {
		let is_first = worker.ticket.case == 0;
		let standing = if is_first { standing(4, 4) } else { standing(8, 2) };
		worker.post(Step { work: WORK, standing, plan: Some("gain".into()), mishap: None });
		self.0.fetch_add(1, SeqCst);
		while self.0.load(SeqCst) < 2 || !is_first && !worker.must_stop() {
			thread::yield_now();
		}
		// Time for the idle workers to ask.
		thread::sleep(Duration::from_millis(100));
		Some(Trap(is_first))
	}
}

/// Each case's plan and mishap, after four workers have played one or two such `cases`.
fn trapped(cases: usize) -> Vec<(String, Option<Mishap>)> {
	let (sender, receiver) = mpsc::channel();
	thread::spawn(move || {
		let mut all = Vec::new();
		let mut watch = |news: News| {
			all.extend(news.settled.into_iter().map(|it| (it.plan.to_string(), it.mishap)));
			Ok::<(), ()>(())
		};
		let board = Board::new((0..cases).map(|_| start(1)).collect(), FIXED, 4);
		run(&Trapping(AtomicUsize::new(2 - cases)), board, &mut watch).unwrap();
		sender.send(all).unwrap();
	});
	// The limit only keeps a failure from hanging.
	receiver.recv_timeout(Duration::from_secs(20)).unwrap()
}

#[test]
fn a_panic_in_the_board_ends_the_run_with_its_plans() {
	assert_eq!(trapped(2), [("gain".into(), None), ("gain".into(), Some(Mishap::Crash))]);
	// Here no other sitting ends, and so wakes the workers that wait.
	assert_eq!(trapped(1), [("gain".into(), None)]);
}
