use super::orders::{every_order, judge_sizes, structured, KINDS};
use super::{example, lengths, mean_score};
use crate::beam::Pass;
use crate::input::Case;
use crate::solver::{search, solve, Found, Job};
use crate::tools::generate::{draw, Random};
use crate::tools::referee::judge;
use crate::warehouse::Warehouse;
use crate::{lanes, safety_net};
use std::time::Instant;

const PASS: Pass = Pass { width: 6.0, trust: 1.0, noise: 0.3, seed: 1, bound: 10_000, deadline: None };

fn assert_search_is_no_worse(cases: &[Case]) {
	for (searched, net) in lengths(cases, 1).iter().zip(lengths(cases, 0)) {
		assert!(*searched <= net);
	}
}

#[test]
fn every_order_on_tiny_grids_is_legal_with_search() {
	for (rows, cols) in [(2, 2), (2, 3), (3, 2)] {
		assert_search_is_no_worse(&every_order(rows, cols));
	}
}

/// Calls the beam itself, as the solver would hide its panic or its illegal plan behind the net's.
fn assert_beam_is_legal(case: &Case) {
	let mut job = Job::default();
	let search = if lanes::has_avx2() { search::<256> } else { search::<128> };
	job.attempt(case, |site| search(site, Pass { width: 2.0, ..PASS }));
	assert_eq!(judge(case, &job.plan), Ok(job.plan.len()), "{}x{} {:?}", case.rows, case.cols, case.arrivals);
}

#[test]
fn the_beam_is_legal_on_random_orders_of_every_judge_size() {
	let mut random = Random(7);
	judge_sizes().for_each(|(rows, cols)| assert_beam_is_legal(&random.case(Some(rows), Some(cols))));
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
		(0..KINDS).for_each(|kind| assert_beam_is_legal(&structured(kind, rows, cols, &mut random)));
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
		let cases = [(6, 6), (6, 14), (11, 11)].map(|(rows, cols)| structured(kind, rows, cols, &mut random));
		let score = mean_score(&cases, 2);
		assert!(score < 25.0, "kind {kind}: {score}");
	}
}

#[test]
fn every_instruction_set_finds_the_same_plan() {
	let texts = |(found, work): Found| (found.unwrap().map(|forklift| forklift.text), work);
	for case in draw(12, 3, Some(7), Some(9)) {
		let site = Warehouse::new(&case);
		let portable = texts(search::<0>(&site, PASS));
		assert_eq!(texts(search::<128>(&site, PASS)), portable);
		if lanes::has_avx2() {
			assert_eq!(texts(search::<256>(&site, PASS)), portable);
		}
	}
}

#[test]
fn a_panic_or_an_illegal_plan_leaves_the_last_good_plan() {
	let mut job = Job::default();
	job.attempt(&example(), |site| (Some(safety_net::plan(site)), 0));
	let good = job.plan.clone();
	job.attempt(&example(), |_| panic!("a fault in the search"));
	job.attempt(&example(), |site| {
		let mut forklifts = safety_net::plan(site);
		forklifts[1].text.pop();
		(Some(forklifts), 0)
	});
	assert_eq!((judge(&example(), &job.plan), &job.plan), (Ok(good.len()), &good));
}

#[test]
fn a_deadline_in_the_past_gives_the_nets_plans() {
	let (cases, past) = (draw(13, 2, None, None), Some(Instant::now()));
	assert_eq!(solve(&cases, past, u64::MAX, 0), solve(&cases, None, 0, 0));
	assert!(search::<128>(&Warehouse::new(&cases[0]), Pass { deadline: past, ..PASS }).0.is_none());
}

#[test]
fn a_perfect_plan_ends_the_search() {
	let case = structured(1, 20, 20, &mut Random(0));
	assert_eq!(solve(&[case], None, u64::MAX, 0)[0].len(), 2 * 400 * 39 - 2);
}
