use super::orders::{every_order, judge_sizes, structured, KINDS};
use super::{beam, example, free_pass, lengths, mean_score, pass, refereed, NEVER};
use crate::beam::Beam;
use crate::forklift::Forklift;
use crate::input::Case;
use crate::moves::{Account, Move, State};
use crate::rating::rate;
use crate::selection::select;
use crate::solver::{solve, Job};
use crate::tools::common::random::Random;
use crate::tools::parts::generator::{self, draw};
use crate::tools::parts::referee::judge;
use crate::warehouse::Warehouse;
use crate::{estimate, tuning};

#[test]
fn every_order_on_tiny_grids_is_legal_with_search_and_some_gain() {
	for (rows, cols) in [(2, 2), (2, 3), (3, 2)] {
		let cases = every_order(rows, cols);
		let (searched, net) = (lengths(&cases, 1), lengths(&cases, 0));
		assert!(searched.iter().zip(&net).all(|(searched, net)| searched <= net));
		assert!(searched != net || rows * cols == 4, "no pass has finished");
	}
}

/// Calls the beam itself, as the solver would hide its panic or its illegal plan behind the net's.
fn assert_beam_is_legal(case: &Case) {
	refereed(case, &free_pass(&Warehouse::new(case), 6));
}

#[test]
fn the_beam_is_legal_on_random_orders_of_every_judge_size() {
	let mut random = Random(7);
	judge_sizes().for_each(|(rows, cols)| {
		assert_beam_is_legal(&generator::case(&mut random, Some(rows), Some(cols)))
	});
}

#[test]
fn the_beam_is_legal_on_structured_orders_of_every_judge_size() {
	let mut random = Random(8);
	for (index, (rows, cols)) in judge_sizes().enumerate() {
		assert_beam_is_legal(&structured(index % KINDS, rows, cols, &mut random));
	}
}

#[test]
fn the_beam_is_legal_on_thin_grids() {
	let mut random = Random(9);
	for (rows, cols) in [(2, 2), (2, 64), (64, 2), (3, 40)] {
		(0..KINDS)
			.for_each(|kind| assert_beam_is_legal(&structured(kind, rows, cols, &mut random)));
	}
}

#[test]
fn random_orders_keep_their_score() {
	let score = mean_score(&draw(10, 40, None, None), 2);
	assert!(score < 20.35, "{score}");
}

#[test]
fn structured_orders_keep_their_score() {
	let mut random = Random(11);
	for kind in 0..KINDS {
		let cases = [(6, 6), (6, 14), (11, 11)]
			.map(|(rows, cols)| structured(kind, rows, cols, &mut random));
		let score = mean_score(&cases, 4);
		assert!(score < 25.0, "kind {kind}: {score}");
	}
}

#[test]
fn a_pass_keeps_its_budget_or_finds_nothing() {
	let mut outcomes = [0; 2];
	for case in draw(12, 10, Some(7), Some(9)) {
		let warehouse = Warehouse::new(&case);
		for budget in [0, 2, 4, 8] {
			let found = pass(&warehouse, 10, budget);
			assert!(found.iter().all(|forklifts| refereed(&case, forklifts) <= budget));
			outcomes[found.is_some() as usize] += 1;
		}
	}
	assert!(outcomes[0] > 5 && outcomes[1] > 5, "{outcomes:?}");
}

/// The narrowest beam leaves half of its turns to the safety net.
#[test]
fn a_states_account_has_its_exact_excess() {
	for (case, width) in draw(19, 40, Some(7), None).iter().zip([1, 3].into_iter().cycle()) {
		let warehouse = Warehouse::new(case);
		let mut beam = Beam { choices: tuning::CHOICES, ..beam(&warehouse, width) };
		let start = State::new(Forklift::pair(warehouse.clone()), Account::default(), 0);
		let ends =
			warehouse.turns.iter().fold(vec![start], |states, turn| beam.advance(states, turn));
		assert_eq!(refereed(case, &ends[0].forklifts), ends[0].account.excess);
	}
}

/// A state that is built afresh with its true rating has to go on in the same way.
#[test]
fn a_state_is_rated_anew_after_a_trip_by_the_net() {
	let warehouse = Warehouse::new(&draw(19, 1, Some(12), Some(12))[0]);
	let start = || Beam { choices: tuning::CHOICES, ..beam(&warehouse, 1) };
	let mut states = vec![State::new(Forklift::pair(warehouse.clone()), Account::default(), 0)];
	for turn in &warehouse.turns {
		let State { forklifts, account, phase, .. } = &states[0];
		let mut idle = [Move { account: *account, ..states[0].lift(warehouse.entrance, |_| 0) }];
		rate(&mut idle, turn.before, &start().network);
		let fresh = vec![State::new(forklifts.clone(), idle[0].account, *phase)];
		let (mut one, mut other) = (start(), start());
		let fresh = one.advance(fresh, turn);
		states = other.advance(states, turn);
		if turn.before != [0, 0] {
			assert_eq!(one.work, other.work);
			assert_eq!(fresh[0].forklifts[turn.phase].log, states[0].forklifts[turn.phase].log);
		}
	}
}

#[test]
fn equal_floors_are_two_states_if_the_forklifts_stand_apart() {
	let warehouse = Warehouse::new(&example());
	let [_, _, east, south] = warehouse.neighbours(warehouse.entrance);
	let state = State::new(Forklift::pair(warehouse.clone()), Account::default(), 0);
	let mut moves = [state.lift(east, |_| 0); 3];
	for (child, stand) in moves.iter_mut().zip([east, east, south]) {
		child.parking = Some((stand, south + 1));
	}
	let stands: Vec<usize> = select(&moves, 3).iter().map(|it| it.forklifts[0].at).collect();
	assert_eq!(stands, [east, south]);
}

#[test]
fn a_panic_or_an_illegal_plan_leaves_the_last_good_plan() {
	let case = example();
	let mut job = Job::new(&case);
	let good = job.plan.clone();
	// The entrance is empty, so nothing can be lifted from it.
	let entrance = job.start[1].at as u16;
	job.start[1].log.push([entrance + 1, entrance]);
	job.excess = 1000;
	job.pass(NEVER, 0);
	assert!(job.work > 0, "the pass was not charged to its case");
	job.start[0].floor.clear();
	job.pass(NEVER, 0);
	assert_eq!(job.excess, 1000);
	assert_eq!((judge(&example(), &job.plan), &job.plan), (Ok(good.len()), &good));
}

#[test]
fn a_longer_plan_is_not_taken_whatever_the_beam_has_counted() {
	let case = example();
	let mut job = Job::new(&case);
	// A legal lift and set-down that the beam knows nothing of.
	let entrance = job.start[1].at as u16;
	job.start[1].log.extend([[entrance, entrance + 1]; 2]);
	(job.plan, job.excess) = ("kept".into(), 6);
	job.pass(NEVER, 0);
	assert_eq!((job.plan.as_str(), job.excess), ("kept", 6));
	job.excess = 10;
	job.pass(NEVER, 0);
	assert_eq!((judge(&case, &job.plan), job.excess), (Ok(54), 8));
}

#[test]
fn a_stop_before_the_start_gives_the_nets_plans() {
	let cases = draw(13, 2, None, None);
	assert_eq!(solve(&cases, &|| true, u64::MAX, 0), solve(&cases, NEVER, 0, 0));
}

#[test]
fn a_pass_ends_when_it_is_stopped() {
	let warehouse = Warehouse::new(&generator::case(&mut Random(16), Some(16), Some(16)));
	let mut beam = Beam { stop: &|| true, ..beam(&warehouse, 6) };
	assert!(beam.run(Forklift::pair(warehouse.clone())).is_err());
	assert_eq!(beam.work, 0);
}

/// A network that knows nothing parks blockers where they cut the forklift off from the entrance.
#[test]
fn a_pass_survives_any_estimate() {
	let network = estimate::unpack("");
	for case in draw(18, 30, Some(6), Some(7)) {
		let warehouse = Warehouse::new(&case);
		let mut beam = Beam { network, ..beam(&warehouse, 6) };
		refereed(&case, &beam.run(Forklift::pair(warehouse.clone())).ok().unwrap());
	}
}

#[test]
fn the_first_pass_on_a_large_grid_is_cheap_and_good() {
	let case = generator::case(&mut Random(17), Some(41), Some(41));
	let warehouse = Warehouse::new(&case);
	let mut beam = Beam { choices: tuning::CHOICES, ..beam(&warehouse, tuning::FIRST_WIDTH) };
	let excess = refereed(&case, &beam.run(Forklift::pair(warehouse.clone())).ok().unwrap());
	let batches = beam.work as usize / warehouse.full.len() / warehouse.turns.len();
	assert!(excess < 160 && batches < 3, "excess {excess}, {batches} batches a turn");
}

#[test]
fn the_second_pass_on_a_large_grid_is_cheap_too() {
	let case = generator::case(&mut Random(17), Some(41), Some(41));
	let mut job = Job::new(&case);
	job.pass(NEVER, 0);
	let first = job.work;
	job.pass(NEVER, 0);
	assert!(job.work < 3 * first, "{first}, then {} in all", job.work);
}

#[test]
fn a_perfect_plan_ends_the_search() {
	let case = structured(1, 20, 20, &mut Random(0));
	assert_eq!(solve(&[case], NEVER, u64::MAX, 0)[0].len(), 2 * 400 * 39 - 2);
}

/// A case whose excess is high, and stays so for several passes.
fn hard() -> Case {
	structured(4, 12, 12, &mut Random(23))
}

/// The first plan for `hard` with an excess under 40, and the work before the pass that finds it.
fn breakthrough() -> (String, u64) {
	let case = hard();
	let (mut job, mut before) = (Job::new(&case), 0);
	while job.excess >= 40 {
		before = job.work;
		job.pass(NEVER, 0);
	}
	(job.plan, before)
}

#[test]
fn equal_cases_share_the_work_equally() {
	let (plan, before) = breakthrough();
	let found = |work| solve(&[hard(), hard()], NEVER, work, 0).into_iter().map(|it| it == plan);
	assert!(found(2 * before).eq([false, false]));
	assert!(found(2 * before + 1).eq([true, false]));
}

#[test]
fn a_case_with_little_to_gain_gets_little_of_the_work() {
	let (plan, before) = breakthrough();
	// Its first pass leaves little excess, and no plan is perfect.
	let easy = || draw(8, 1, Some(12), Some(12)).remove(0);
	// An equal share would be two thirds of what the hard case needs.
	assert_eq!(solve(&[easy(), hard()], NEVER, before * 4 / 3, 0)[1], plan);
	assert_eq!(solve(&[hard(), easy()], NEVER, before * 4 / 3, 0)[0], plan);
}
