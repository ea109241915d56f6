//! The proved bounds against true optima and known plans.

use super::exhaustive::optimum;
use super::orders::every_order;
use super::{example, games, lengths, refereed, EXAMPLE_PLAN};
use crate::input::{self, Case};
use crate::tools::common::random::Random;
use crate::tools::parts::generator::draw;
use crate::tools::parts::prover::audit::{audit, reverse};
use crate::tools::parts::prover::rules::corner_puzzle::CornerPuzzle;
use crate::tools::parts::prover::rules::{Outlook, Rules};
use crate::tools::parts::prover::{helpers::meter::Meter, search, Price, WORK_PER_EFFORT};
use crate::tools::parts::referee::{excess, judge};
use crate::warehouse::{Due, Warehouse, EMPTY};

/// Runs one step past `known`, so that a bound that is too high would show.
fn bound(case: &Case, known: i64) -> i64 {
	search::lower_bound(&Warehouse::new(case), 2 * WORK_PER_EFFORT, known as i32 + 2, |_| {}) as i64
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
	let (cases, _) = input::parse(include_str!("../../samples/optima/small.in")).unwrap();
	let optima = include_str!("../../samples/optima/small.excess").lines();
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
fn reversal_turns_drives_round_and_swaps_the_handlings() {
	assert_eq!(reverse("LED"), "PUE");
	assert_eq!(reverse("ESLENWD"), "PESUENW");
	assert_eq!(reverse("LSEUSLEWD"), "PEUELSWUS");
	assert_eq!(reverse("SLNUWE"), "WLWUNN");
}

#[test]
fn the_audit_passes_any_legal_plan() {
	let mut random = Random(35);
	for _ in 0..200 {
		let (case, forklifts) = games::invent(2 + random.below(2), 3, &mut random);
		let plan = format!("EW{}SN", crate::plan::write(&case, forklifts).0);
		let excess = excess(case.rows, case.cols, judge(&case, &plan).unwrap()) as i32;
		if case.arrivals.last() != Some(&1) {
			assert_eq!(audit(&Warehouse::new(&case), &plan, excess, WORK_PER_EFFORT), Ok(()));
		}
	}
}

/// A budget that is one step too low stands for rules that charge one step too much.
#[test]
fn the_audit_fails_on_rules_that_charge_too_much() {
	let warehouse = Warehouse::new(&example());
	assert_eq!(audit(&warehouse, EXAMPLE_PLAN, 4, WORK_PER_EFFORT), Ok(()));
	// The plan has paid nothing by then, so it is a rule that drops the position.
	let fault = audit(&warehouse, EXAMPLE_PLAN, 2, WORK_PER_EFFORT).unwrap_err();
	assert!(fault.contains("after 1 and 1 trips"), "{fault}");
}

#[test]
fn corner_puzzles_have_their_prices() {
	for (places, price) in [
		(&[(0, 1), (0, 2), (1, 1)][..], 0),
		// The blocker slides inward for nothing, or has to be carried off the edge.
		(&[(1, 3), (0, 3), (1, 2)], 0),
		(&[(0, 4), (0, 3)], 1),
		(&[(0, 2), (0, 1)], 2),
		(&[(1, 1), (0, 1), (1, 0)], 3),
	] {
		assert_eq!(
			CornerPuzzle::new(6, 6, Meter::default()).price(places.iter().copied(), 9),
			price,
			"{places:?}"
		);
	}
}

#[test]
fn the_way_home_costs_a_lift_for_each_shipment_in_it() {
	for (empty, price) in [
		(&[(1, 1), (0, 1)][..], 0),
		(&[(1, 1)], 2),
		(&[(2, 1)], 4),
		(&[(3, 3), (2, 3), (1, 1)], 6),
		// It digs outward to reach the empty cells that lead in.
		(&[(3, 1), (2, 3), (1, 3), (0, 3), (0, 2), (0, 1)], 0),
	] {
		assert_eq!(price_away(0, empty, &[]), price, "{empty:?}");
	}
}

/// The least slack that the bills and the way home allow, for a forklift in the first of the
/// `empty` cells. Dues are the same in both phases, and the second has emptied the `assigned`
/// cells.
fn price_away(made: Due, empty: &[(usize, usize)], assigned: &[((usize, usize), Due)]) -> Price {
	let warehouse = Warehouse::new(&Case { rows: 5, cols: 5, arrivals: (1..25).rev().collect() });
	let cell = |(row, col): (usize, usize)| warehouse.entrance + row * warehouse.stride + col;
	let mut floors = [0, 1].map(|_| warehouse.full.clone());
	empty.iter().for_each(|&place| floors[0][cell(place)] = EMPTY);
	for &(place, due) in assigned {
		(floors[0][cell(place)], floors[1][cell(place)]) = (due, EMPTY);
	}
	let away = Some((0, cell(empty[0])));
	let outlook = Outlook { warehouse: &warehouse, floors: &floors, made: [made; 2], away };
	(0..).find(|&slack| outlook.allows(slack, &mut Rules::new(&warehouse))).unwrap()
}

#[test]
fn the_way_home_adds_at_most_one_lift_to_an_edge_that_is_paid_for() {
	// Of three shipments that fall along the north edge, two are taken off.
	let fall = [((0, 2), 9), ((0, 3), 8), ((0, 4), 7)];
	let bill = price_away(0, &[(0, 1)], &fall);
	assert_eq!(bill, 2);
	// The way home takes two lifts without that edge's shipments, and as many with them.
	assert_eq!(price_away(0, &[(3, 1), (0, 1), (1, 0)], &[]), 2 * 2);
	assert_eq!(price_away(0, &[(3, 1), (0, 1), (1, 0)], &fall), bill + 2);
}

#[test]
fn the_way_home_does_not_pay_again_for_an_edge_that_lacks_a_link() {
	assert_eq!(price_away(0, &[(1, 1)], &[]), 2);
	// Three shipments are left for each edge's four cells. The one in the way may be the one to go.
	assert_eq!(price_away(21, &[(1, 1)], &[]), 1 + 1);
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
