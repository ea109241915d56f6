//! What one seat of a campaign does.

use super::orders::structured;
use super::{example, EXAMPLE_PLAN, NEVER};
use crate::beam::Stop;
use crate::input::Case;
use crate::tools::common::random::Random;
use crate::tools::parts::campaign::board::Step;
use crate::tools::parts::campaign::restarts::Series;
use crate::tools::parts::campaign::sitting::{Lessons, Sitting};
use crate::tools::parts::campaign::solution::{Mishap, Plan, Standing};
use crate::tools::parts::campaign::tuning::{GUIDED_START, LEADS, LONGEST_START, PLAIN_START};
use crate::warehouse::Warehouse;
use crate::{moves::mix, solver::Job};

/// No search here comes near its bound.
fn sorted() -> Case {
	structured(0, 7, 7, &mut Random(58))
}

/// A sitting of one step, after which the seat may keep the blame of so many openings.
fn step(case: &Case, seat: usize, lessons: &mut Lessons, standing: Standing, room: usize) -> Step {
	let warehouse = Warehouse::new(case);
	let mut sitting = Sitting::new(case, &warehouse, seat, 7, usize::MAX, lessons);
	let step = sitting.step(standing, NEVER).unwrap();
	sitting.leave(room);
	step
}

/// The work of a seat's first plain passes, while the best plan has this `excess`.
fn passes(case: &Case, seat: usize, excess: i32) -> Vec<u64> {
	let (mut lessons, mut works) = (Lessons::new(Job::new(case).excess, None), Vec::new());
	while works.len() < 4 {
		let step = step(case, seat, &mut lessons, Standing { excess, bound: None }, usize::MAX);
		works.resize(lessons.passes(), step.work);
	}
	works
}

#[test]
fn the_first_seat_plays_the_passes_of_the_pasted_solver_whatever_the_others_find() {
	let case = sorted();
	let mut job = Job::new(&case);
	let pass = |_| {
		let before = job.work;
		job.pass(NEVER, 7);
		job.work - before
	};
	let pasted: Vec<u64> = (0..4).map(pass).collect();
	assert_eq!(passes(&case, 0, 12), pasted);
}

#[test]
fn a_pass_on_a_tiny_grid_counts_for_more_than_the_beam_says() {
	let case = structured(0, 3, 3, &mut Random(58));
	let mut job = Job::new(&case);
	job.pass(NEVER, 7);
	assert!(passes(&case, 0, 12)[0] >= 4 * job.work);
}

#[test]
fn every_other_seat_has_a_seed_of_its_own_and_aims_below_the_best_plan() {
	let case = sorted();
	assert_eq!(passes(&case, 1, 40), passes(&case, 1, 40));
	assert_ne!(passes(&case, 1, 40), passes(&case, 2, 40));
	assert_ne!(passes(&case, 1, 40), passes(&case, 1, 12));
}

#[test]
fn a_seat_keeps_only_as_much_blame_as_it_has_room_for() {
	let case = sorted();
	let kept = |room| {
		let mut lessons = Lessons::default();
		step(&case, 1, &mut lessons, Standing { excess: 24, bound: None }, room);
		lessons.blames().map(|blames| blames.len()).sum::<usize>()
	};
	let all = kept(usize::MAX);
	assert!(all > 0);
	assert_eq!([kept(all), kept(all - 1)], [all, 0]);
}

#[test]
fn the_passes_go_on_after_a_panic_in_the_proof_and_its_bound_stays() {
	let case = sorted();
	// The audit panics on what is no plan.
	let mut lessons = Lessons::new(8, Some(Plan { text: "no plan".into(), excess: 8 }));
	let standing = Standing { excess: 8, bound: Some(2) };
	let steps = [0; 20].map(|_| step(&case, 0, &mut lessons, standing, usize::MAX));
	assert_eq!(steps[1].mishap, Some(Mishap::Crash));
	assert!(steps.iter().all(|step| step.standing == standing) && lessons.passes() > 1);
}

#[test]
fn no_bound_rests_on_an_audit_that_was_cut_off() {
	let case = example();
	let warehouse = Warehouse::new(&case);
	// Under this false excess the audit fails, once it is done.
	let mut lessons = Lessons::new(2, Some(Plan { text: EXAMPLE_PLAN.into(), excess: 2 }));
	let mut sitting = Sitting::new(&case, &warehouse, 0, 7, usize::MAX, &mut lessons);
	let standing = Standing { excess: 2, bound: Some(0) };
	let mut step = |stop: Stop| sitting.step(standing, stop).unwrap();
	// A plain pass comes first, and then the proof.
	assert!(step(NEVER).work > 0);
	let cut_off = step(&|| true);
	assert_eq!((cut_off.standing, cut_off.mishap), (standing, None));
	let mishap = (0..100).find_map(|_| step(NEVER).mishap);
	assert!(matches!(mishap, Some(Mishap::Excluded(_))), "{mishap:?}");
}

#[test]
fn starts_grow_as_lubys_sequence_does_up_to_the_longest() {
	let (mut series, mut passes) = (Series::default(), [0; 31]);
	while series.restarts < passes.len() {
		passes[series.restarts] += 1;
		series.count(3);
	}
	let lengths = passes.map(|count| count / 3);
	assert_eq!(lengths[..15], [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
	assert_eq!((&lengths[15..30], lengths[30]), (&lengths[..15], LONGEST_START));
}

/// The work of each of a seat's first plain or guided passes, and the openings that it then blames.
/// The best plan has an excess that none of them beats.
fn history(is_guided: bool, count: usize) -> Vec<(u64, usize)> {
	let (case, standing) = (sorted(), Standing { excess: 24, bound: None });
	let (mut lessons, mut passes) = (Lessons::default(), Vec::new());
	while passes.len() < count {
		let plain = lessons.passes();
		let work = step(&case, 1, &mut lessons, standing, usize::MAX).work;
		if is_guided == (lessons.passes() == plain) {
			passes.push((work, lessons.blames().nth(is_guided as usize).unwrap().len()));
		}
	}
	passes
}

#[test]
fn a_fresh_start_has_no_blame_and_narrow_passes_that_are_new() {
	for (is_guided, length) in [(false, PLAIN_START), (true, GUIDED_START)] {
		let (works, blamed): (Vec<u64>, Vec<usize>) =
			history(is_guided, 2 * length).into_iter().unzip();
		let empty: Vec<usize> = (1..).zip(blamed).filter(|it| it.1 == 0).map(|it| it.0).collect();
		assert_eq!(empty, [length, 2 * length]);
		let (first, second) = works.split_at(length);
		assert_ne!(first, second);
		// A pass may die early by luck, so a start's first and last quarters are compared.
		for start in [first, second] {
			let quarters: Vec<u64> = start.chunks(length / 4).map(|it| it.iter().sum()).collect();
			assert!(2 * quarters[0] < quarters[3], "{works:?}");
		}
	}
}

#[test]
fn after_a_fresh_start_the_first_seat_takes_up_the_best_excess() {
	// Any pass beats this one, but the seat's own soon has no more gains.
	let standing = Standing { excess: 600, bound: None };
	let case = structured(0, 4, 4, &mut Random(58));
	let (mut lessons, mut gains) = (Lessons::new(600, None), Vec::new());
	while gains.len() <= PLAIN_START {
		let step = step(&case, 0, &mut lessons, standing, usize::MAX);
		gains.resize(lessons.passes(), step.plan.is_some());
	}
	assert_eq!(gains[PLAIN_START - 1..], [false, true]);
}

#[test]
fn near_the_bound_the_plain_passes_get_ever_less_of_the_work() {
	let case = structured(0, 5, 5, &mut Random(58));
	let standing = Standing { excess: 12, bound: Some(10) };
	let (mut lessons, mut works) = (Lessons::default(), [0, 0]);
	while lessons.passes() < 32 {
		let before = lessons.passes();
		let work = step(&case, 1, &mut lessons, standing, usize::MAX).work;
		works[lessons.passes() - before] += work;
	}
	// By `SHARES` alone, the guided passes would have five times as much.
	assert!(works[0] > 10 * works[1], "{works:?}");
}

#[test]
fn guided_passes_take_their_lead_from_the_seat_and_the_start() {
	let (case, standing) = (sorted(), Standing { excess: 24, bound: None });
	let warehouse = Warehouse::new(&case);
	// The work of the first start's passes and of the next pass. The seats all get one seed.
	let works = |seat: usize| {
		let (mut lessons, mut works) = (Lessons::default(), Vec::new());
		while works.len() <= GUIDED_START {
			let (plain, seed) = (lessons.passes(), mix(seat as u64));
			let mut sitting = Sitting::new(&case, &warehouse, seat, seed, usize::MAX, &mut lessons);
			let work = sitting.step(standing, NEVER).unwrap().work;
			sitting.leave(usize::MAX);
			works.extend((lessons.passes() == plain).then_some(work));
		}
		works
	};
	assert!(LEADS[1] == LEADS[6] && LEADS[1] != LEADS[2] && LEADS[2] != LEADS[7]);
	let [first, second, sixth] = [1, 2, 6].map(works);
	assert_ne!(first[0], second[0]);
	assert_eq!(first[..GUIDED_START], sixth[..GUIDED_START]);
	assert_ne!(first[GUIDED_START], sixth[GUIDED_START]);
}
