//! Solving with the prover's help. Its plans are no test of the prover's rules, which steer them.

use super::exhaustive::optimum;
use super::orders::{every_order, structured, KINDS};
use super::{beam, example, lengths, mean_score, pass, refereed, EXAMPLE_PLAN};
use crate::beam::Beam;
use crate::forklift::Forklift;
use crate::input::{self, Case};
use crate::tools::common::random::Random;
use crate::tools::parts::campaign::sieve::{Sieve, Verdicts};
use crate::tools::parts::campaign::solution::{Mishap, Plan, Solution, Standing};
use crate::tools::parts::campaign::{self, guide, tally, tuning::LEADS};
use crate::tools::parts::generator::draw;
use crate::tools::parts::limit::Limit;
use crate::tools::parts::planner::{campaigns, prove, solutions, Proving, Settings};
use crate::tools::parts::prover::{rules::Rules, search::lower_bound, PROOF_WORK_PER_EFFORT};
use crate::tools::parts::referee::{excess, judge, score_of_excess};
use crate::warehouse::{Due, Turn, Warehouse};
use std::{slice::from_ref, time::Duration, time::Instant};

/// Solves at a fixed effort. The referee passes each plan, and agrees on its excess.
fn solved(cases: &[Case], effort: u32) -> Vec<Standing> {
	let settings = Settings { effort: Some(effort), ..Settings::default() };
	let all: Vec<Solution> = solutions(cases, settings, Instant::now(), 2);
	assert_eq!(all.len(), cases.len());
	for (case, Solution { plan, standing, mishap }) in cases.iter().zip(&all) {
		let length = judge(case, plan).unwrap();
		assert_eq!(excess(case.rows, case.cols, length), standing.excess as i64);
		assert_eq!(*mishap, None);
		assert!(standing.bound <= Some(standing.excess), "{:?}", case.arrivals);
	}
	all.iter().map(|solution| solution.standing).collect()
}

#[test]
fn tiny_grids_are_proved_at_the_optimum_of_the_exhaustive_solver() {
	let cases = every_order(2, 3);
	for (case, solution) in cases.iter().zip(solved(&cases, 1)) {
		let optimum = excess(2, 3, optimum(case)) as i32;
		let expected = (case.arrivals.last() != Some(&1)).then_some(optimum);
		assert_eq!((solution.bound, solution.is_proved()), (expected, expected.is_some()));
	}
}

#[test]
fn small_grids_are_proved_at_their_known_optimum() {
	let (cases, _) = input::parse(include_str!("../../samples/optima/small.in")).unwrap();
	let optima = include_str!("../../samples/optima/small.excess").lines();
	let mut proved = 0;
	for (solution, optimum) in solved(&cases, 4).iter().zip(optima) {
		assert_eq!(solution.bound, optimum.trim().parse().ok());
		proved += solution.is_proved() as usize;
	}
	assert!(proved >= 136, "{proved}");
}

#[test]
fn most_plans_are_proved_and_no_bound_passes_a_plain_plan() {
	let cases = draw(50, 30, Some(8), None);
	let mut proved = 0;
	for ((case, length), solution) in cases.iter().zip(lengths(&cases, 2)).zip(solved(&cases, 6)) {
		let known = excess(case.rows, case.cols, length) as i32;
		assert!(solution.bound.unwrap() <= known, "{:?}", case.arrivals);
		proved += solution.is_proved() as usize;
	}
	assert!(proved >= 22, "{proved}");
}

/// Whether a plain pass of this `width`, and a guided one with this `lead`, meet the case's bound.
fn meet_the_bound(case: &Case, width: usize, lead: Due) -> [bool; 2] {
	let warehouse = Warehouse::new(case);
	let budget = lower_bound(&warehouse, PROOF_WORK_PER_EFFORT / 8, i32::MAX, |_| {});
	let mut beam = Beam { budget, ..beam(&warehouse, width) };
	let start = Forklift::pair(warehouse.clone());
	let (mut rules, mut verdicts) = (Rules::new(&warehouse), Verdicts::default());
	let mut sieve = Sieve::new(&warehouse, &mut rules, &mut verdicts);
	let guided = guide::run(&mut beam, &mut sieve, start, lead);
	guided.iter().for_each(|forklifts| assert_eq!(refereed(case, forklifts), budget));
	[pass(&warehouse, width, budget).is_some(), guided.is_ok()]
}

#[test]
fn a_guided_pass_meets_the_bound_more_often_than_a_plain_one() {
	let outcomes: Vec<[bool; 2]> =
		draw(51, 60, Some(12), Some(12)).iter().map(|case| meet_the_bound(case, 8, 1)).collect();
	let [plain, guided] = [0, 1].map(|kind| outcomes.iter().filter(|met| met[kind]).count());
	// The lead is 11. It is 6 if the sieve lets all pass, and 9 with no rescue.
	assert!(guided >= plain + 10, "{guided} against {plain}");
}

#[test]
fn a_guided_pass_gains_from_the_sieve_and_from_the_rescue() {
	let cases = draw(51, 150, Some(7), Some(7));
	// The first fails if the sieve lets all pass, and the second with no rounds of relocations.
	for index in [20, 34] {
		assert_eq!(meet_the_bound(&cases[index], 8, 1), [false, true], "{index}");
	}
}

#[test]
fn a_guided_pass_plays_a_legal_game_whichever_phase_leads() {
	let parts = |turns: &[Turn]| -> Vec<_> {
		turns.iter().map(|it| (it.phase, it.due, it.other_due, it.before, it.after)).collect()
	};
	for case in draw(59, 3, Some(2), Some(2)).iter().chain(&draw(59, 6, Some(6), None)) {
		let warehouse = Warehouse::new(case);
		assert_eq!(parts(&guide::turns(&warehouse, 1)), parts(&warehouse.turns));
		for lead in LEADS {
			let turns = guide::turns(&warehouse, lead);
			let is_reached = turns.iter().any(|it| it.after[0] - it.after[1] == lead);
			assert!(is_reached || warehouse.count < 10, "{lead}");
		}
	}
	let cases = draw(59, 12, Some(6), Some(7));
	for lead in LEADS {
		assert!(cases.iter().any(|case| meet_the_bound(case, 8, lead)[1]), "{lead}");
	}
}

#[test]
fn a_case_is_given_up_only_without_a_time_limit() {
	// It has no bound, and so stays open.
	let cases = [Case { rows: 3, cols: 3, arrivals: vec![2, 3, 4, 5, 6, 7, 8, 1] }];
	// The work after which the run has ended, or else passed the `most`.
	let run = |limit: Limit, most: u64| {
		let mut work = 0;
		let outcome = campaign::solve(&cases, Vec::new(), limit, 0, 1, |news| {
			work = news.progress.work;
			(work <= most).then_some(()).ok_or(())
		});
		outcome.map(|()| work)
	};
	// These limits only keep a failure from hanging.
	let (start, most) = (Instant::now(), 500_000_000);
	let clock =
		|is_chosen| Limit::Time { start, deadline: start + Duration::from_secs(600), is_chosen };
	let given_up = run(clock(false), most).unwrap();
	assert!(given_up > 0 && run(Limit::Work(u64::MAX), most).is_ok());
	assert_eq!(run(clock(true), 3 * given_up), Err(()));
}

#[test]
fn a_case_that_is_proved_ends_and_leaves_its_work_to_the_others() {
	let is_proved = |cases: &[Case], effort| solved(cases, effort).iter().all(|it| it.is_proved());
	let is_slow = |case: &Case| [1, 4].map(|it| is_proved(from_ref(case), it)) == [false, true];
	let mut cases: Vec<Case> =
		draw(52, 40, Some(12), Some(12)).into_iter().filter(is_slow).take(1).collect();
	cases.extend((0..4).map(|_| example()));
	assert_eq!(cases.len(), 5);
	assert!(is_proved(&cases, 1));
	// With no limit, only the proofs can end this.
	let (mut count, mut proved) = (0, 0);
	let outcome = campaign::solve(&cases, Vec::new(), Limit::Work(u64::MAX), 0, 3, |news| {
		(count, proved) = (count + news.settled.len(), news.progress.proved);
		Ok::<(), ()>(())
	});
	assert_eq!((outcome, count, proved), (Ok(()), 5, 5));
}

#[test]
fn spare_work_goes_to_the_open_cases_wherever_they_stand() {
	let is_proved = |cases: &[Case], effort| solved(cases, effort).iter().all(|it| it.is_proved());
	let drawn = draw(55, 80, Some(12), Some(12)).into_iter().enumerate();
	let mut cases: Vec<Case> =
		drawn.filter_map(|(index, case)| [21, 31, 58].contains(&index).then_some(case)).collect();
	assert!(!cases.iter().any(|case| is_proved(from_ref(case), 2)));
	cases.extend((0..47).map(|_| example()));
	assert!(is_proved(&cases, 1));
	cases.reverse();
	assert!(is_proved(&cases, 1));
}

#[test]
fn small_cases_are_proved_before_a_large_one_takes_all_the_work() {
	let mut cases = draw(1, 1, Some(50), Some(50));
	cases.extend((0..4).map(|_| example()));
	assert!(solved(&cases, 1)[1..].iter().all(|standing| standing.is_proved()));
}

#[test]
fn fixed_work_gives_the_same_for_any_number_of_workers() {
	// The first is never proved, so that it gets every seat.
	let mut cases = vec![structured(0, 6, 7, &mut Random(56))];
	cases.extend(draw(56, 5, Some(9), None));
	let run = |workers| {
		let settings = Settings { effort: Some(12), ..Settings::default() };
		let all = solutions(&cases, settings, Instant::now(), workers);
		all.into_iter().map(|it| (it.plan, it.standing)).collect::<Vec<_>>()
	};
	let alone = run(1);
	assert!(!alone[0].1.is_proved());
	assert!(alone == run(5));
}

#[test]
fn a_watcher_that_fails_ends_the_search() {
	let cases = [structured(0, 20, 20, &mut Random(57))];
	let watch = |news: campaign::board::News| match news.progress.work {
		0 => Ok(()),
		_ => Err("gone"),
	};
	assert_eq!(
		campaign::solve(&cases, Vec::new(), Limit::Work(u64::MAX), 0, 2, watch),
		Err("gone")
	);
}

#[test]
fn a_file_is_cut_only_where_its_plans_grow_too_large() {
	// A perfect plan for the example has 48 bytes with its line end.
	let cases: Vec<Case> = (0..7).map(|_| example()).collect();
	let sizes = |bytes| campaigns(&cases, bytes).iter().map(|it| it.len()).collect::<Vec<_>>();
	assert_eq!([sizes(1000), sizes(3 * 48), sizes(1)], [vec![7], vec![3, 3, 1], vec![1; 7]]);
}

#[test]
fn each_part_of_a_cut_file_gets_its_own_given_plans() {
	let cases: Vec<Case> = (0..5).map(|_| example()).collect();
	let plans: Vec<String> = (0..5).map(|case| format!("plan {case}")).collect();
	let given = plans.iter().map(|plan| Plan { text: plan[..].into(), excess: 0 }).collect();
	let (proving, mut seen) = (Proving { workers: 1, given, max_bytes: 2 * 48 }, Vec::new());
	let watch = |news: campaign::board::News| {
		seen.extend(news.gains.into_iter().map(|(case, plan)| (case, plan.to_string())));
		Ok::<(), ()>(())
	};
	prove(&cases, Settings::default(), Instant::now(), proving, watch).unwrap();
	assert!(seen.into_iter().eq(plans.into_iter().enumerate()));
}

#[test]
fn a_plan_under_its_bound_is_a_fault_of_the_prover() {
	let standing = |excess, bound| Solution {
		plan: "".into(),
		standing: Standing { excess, bound },
		mishap: None,
	};
	let mut standings = vec![standing(4, Some(4)), standing(6, Some(4)), standing(0, None)];
	assert_eq!(tally::verify(&standings), Ok(()));
	standings.push(standing(2, Some(4)));
	assert_eq!(
		tally::verify(&standings).unwrap_err(),
		"case 4: the prover is at fault: its rules exclude this plan, of excess 2, \
		 under a bound of 4"
	);
}

#[test]
fn a_deadline_in_the_past_gives_the_nets_plans() {
	let cases = draw(53, 3, None, None);
	let settings = Settings { seconds: Some(0.0), ..Settings::default() };
	let late = solutions(&cases, settings, Instant::now(), 2);
	let found: Vec<usize> = late.iter().map(|solution| solution.plan.len()).collect();
	assert_eq!(found, lengths(&cases, 0));
	assert!(late.iter().all(|it| it.standing.bound == Some(0) && !it.standing.is_proved()));
}

#[test]
fn structured_orders_score_about_as_with_the_plain_solver() {
	let mut random = Random(54);
	let cases: Vec<Case> =
		(0..3 * KINDS).map(|kind| structured(kind % KINDS, 10, 12, &mut random)).collect();
	let scores = solved(&cases, 4).into_iter().map(|it| score_of_excess(10, 12, it.excess as i64));
	let (mean, plain) = (scores.sum::<f64>() / cases.len() as f64, mean_score(&cases, 4));
	assert!(mean < plain + 0.1, "{mean} against {plain}");
}

/// Solves the example from a `plan` that is said to have this `excess`.
fn from_plan(plan: &str, excess: i32) -> Solution {
	let (given, mut all) = (vec![Plan { text: plan.into(), excess }], Vec::new());
	let watch = |news: campaign::board::News| {
		all.extend(news.settled);
		Ok::<(), ()>(())
	};
	campaign::solve(&[example()], given, Limit::Work(1_000_000), 0, 1, watch).unwrap();
	all.remove(0)
}

#[test]
fn a_given_plan_is_audited_before_any_bound_is_trusted() {
	let sound = from_plan(EXAMPLE_PLAN, 4);
	assert!(sound.standing.is_proved() && sound.mishap.is_none() && &*sound.plan == EXAMPLE_PLAN);
	// Under this false excess, sound rules look as unsound ones would under the true one.
	let excluded = from_plan(EXAMPLE_PLAN, 2);
	assert_eq!((excluded.standing.bound, &*excluded.plan), (Some(0), EXAMPLE_PLAN));
	let fault = tally::verify(&[excluded]).unwrap_err();
	assert!(
		fault.starts_with("case 1: the prover is at fault") && fault.contains(" trips"),
		"{fault}"
	);
}

#[test]
fn a_panic_in_the_proof_ends_only_the_proof_and_is_told() {
	// The audit panics on what is no plan.
	let solution = from_plan("no plan", 1000);
	assert_eq!((solution.plan.len(), &solution.mishap), (50, &Some(Mishap::Crash)));
	let text = tally::text(&[example()], from_ref(&solution), "");
	assert!(
		text.starts_with("warning: case 1: its proof ") && text.contains("excess 4, bound 0\n")
	);
	assert_eq!(tally::verify(&[solution]), Ok(()));
}
