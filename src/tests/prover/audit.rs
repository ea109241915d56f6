//! The audit passes what is legal, and catches rules that charge too much.

use crate::tests::{example, games, EXAMPLE_PLAN, NEVER};
use crate::tools::common::random::Random;
use crate::tools::parts::prover::audit::{audit, reverse};
use crate::tools::parts::prover::PROOF_WORK_PER_EFFORT;
use crate::tools::parts::referee::{excess, judge};
use crate::warehouse::Warehouse;
use std::cell::Cell;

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
			assert_eq!(
				audit(&Warehouse::new(&case), &plan, excess, PROOF_WORK_PER_EFFORT, NEVER),
				Ok(true)
			);
		}
	}
}

/// A budget that is one step too low stands for rules that charge one step too much.
#[test]
fn the_audit_fails_on_rules_that_charge_too_much() {
	let warehouse = Warehouse::new(&example());
	assert_eq!(audit(&warehouse, EXAMPLE_PLAN, 4, PROOF_WORK_PER_EFFORT, NEVER), Ok(true));
	// The plan has paid nothing by then, so it is a rule that drops the position.
	let fault = audit(&warehouse, EXAMPLE_PLAN, 2, PROOF_WORK_PER_EFFORT, NEVER).unwrap_err();
	assert!(fault.contains("after 1 and 1 trips"), "{fault}");
}

#[test]
fn the_audit_asks_whether_to_stop_before_each_position() {
	let warehouse = Warehouse::new(&example());
	// At this excess the fourth position is dropped.
	let run = |positions: usize| {
		let asked = Cell::new(0);
		let stop = || asked.replace(asked.get() + 1) >= positions;
		audit(&warehouse, EXAMPLE_PLAN, 2, PROOF_WORK_PER_EFFORT, &stop).ok()
	};
	assert_eq!([0, 3, 4].map(run), [Some(false), Some(false), None]);
}
