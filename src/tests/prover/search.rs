//! The proved bounds against true optima and known plans.

use crate::input::{self, Case};
use crate::tests::{example, games, lengths, refereed, EXAMPLE_PLAN};
use crate::tests::{exhaustive::optimum, orders::every_order};
use crate::tools::common::random::Random;
use crate::tools::parts::prover::{rules::Rules, search, PROOF_WORK_PER_EFFORT};
use crate::tools::parts::{generator::draw, referee::excess};
use crate::warehouse::Warehouse;

/// Runs one step past `known`, so that a bound that is too high would show.
fn bound(case: &Case, known: i64) -> i64 {
	search::lower_bound(&Warehouse::new(case), 2 * PROOF_WORK_PER_EFFORT, known as i32 + 2, |_| {})
		as i64
}

#[test]
fn tiny_grids_get_the_optimum_of_the_plain_exhaustive_solver() {
	let mut cases = [(2, 2), (2, 3), (3, 2)]
		.into_iter()
		.flat_map(|(rows, cols)| every_order(rows, cols))
		.collect::<Vec<_>>();
	cases.retain(|case| case.arrivals.last() != Some(&1));
	cases.extend(draw(30, 4, Some(2), Some(4)));
	cases.extend(draw(31, 1, Some(3), Some(3)));
	for case in cases {
		let optimum = excess(case.rows, case.cols, optimum(&case));
		assert_eq!(bound(&case, optimum), optimum, "{:?}", case.arrivals);
	}
}

#[test]
fn small_grids_get_their_known_optimum() {
	let (cases, _) = input::parse(include_str!("../../../samples/optima/small.in")).unwrap();
	let optima = include_str!("../../../samples/optima/small.excess").lines();
	assert_eq!(cases.len(), optima.clone().count());
	for (case, optimum) in cases.iter().zip(optima.map(|line| line.trim().parse().unwrap())) {
		assert_eq!(bound(case, optimum), optimum, "{:?}", case.arrivals);
	}
}

#[test]
fn the_example_needs_a_swap() {
	assert!(EXAMPLE_PLAN.contains("LSUE"));
	assert_eq!(bound(&example(), 4), 4);
}

/// With a price of 4 for every first cell, the work runs out at a bound of 4.
#[test]
fn a_swap_that_would_block_the_other_edge_raises_the_bound() {
	let arrivals = vec![
		12, 29, 8, 36, 16, 7, 40, 34, 33, 2, 1, 37, 32, 15, 23, 28, 22, 26, 14, 35, 24, 20, 3, 19,
		4, 38, 27, 9, 18, 25, 13, 11, 30, 17, 10, 21, 31, 5, 41, 6, 39,
	];
	let case = Case { rows: 6, cols: 7, arrivals };
	assert_eq!(excess(6, 7, lengths(std::slice::from_ref(&case), 3)[0]), 6);
	assert_eq!(bound(&case, 6), 6);
}

/// Without the parking rule, the work runs out at a bound of 4.
#[test]
fn a_parked_shipment_that_would_shut_an_edge_raises_the_bound() {
	let arrivals = vec![
		9, 1, 24, 18, 25, 21, 23, 20, 22, 33, 8, 4, 15, 12, 31, 19, 35, 26, 34, 13, 32, 2, 3, 10,
		7, 16, 28, 5, 30, 29, 6, 17, 11, 27, 14,
	];
	let case = Case { rows: 6, cols: 6, arrivals };
	assert_eq!(excess(6, 6, lengths(std::slice::from_ref(&case), 3)[0]), 6);
	assert_eq!(bound(&case, 6), 6);
}

#[test]
fn no_bound_passes_a_plan_of_the_solver() {
	let cases = [draw(32, 20, Some(6), Some(7)), draw(33, 10, None, None)]
		.into_iter()
		.flatten()
		.collect::<Vec<_>>();
	let mut met = 0;
	for (case, length) in cases.iter().zip(lengths(&cases, 1)) {
		let known = excess(case.rows, case.cols, length);
		let bound = bound(case, known);
		assert!(bound <= known, "{bound} > {known} for {:?}", case.arrivals);
		met += (bound == known && known > 0) as usize;
	}
	assert!(met >= 5, "{met}");
}

#[test]
fn no_bound_passes_an_invented_plan() {
	let mut random = Random(34);
	let mut checked = 0;
	while checked < 40 {
		let (case, forklifts) = games::invent(3, 3 + random.below(2), &mut random);
		let known = refereed(&case, &forklifts) as i64;
		if known <= 8 && case.arrivals.last() != Some(&1) {
			assert!(bound(&case, known) <= known, "{:?}", case.arrivals);
			checked += 1;
		}
	}
}

#[test]
fn a_proof_in_slices_reaches_the_bound_of_a_whole_one() {
	let mut slices = 0;
	for case in draw(36, 30, Some(3), Some(3)) {
		let warehouse = Warehouse::new(&case);
		let mut rules = Rules::new(&warehouse);
		let mut search = search::Search::new(&warehouse, &rules, 0);
		while !search.is_exact() {
			rules.meter.allow(20_000);
			search.raise(&mut rules);
			slices += 1;
			assert!(slices < 2000, "{:?}", case.arrivals);
		}
		assert_eq!(search.bound(), search::lower_bound(&warehouse, u64::MAX, i32::MAX, |_| {}));
	}
	assert!(slices > 200, "{slices}");
}
