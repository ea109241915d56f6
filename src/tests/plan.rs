use super::{example, mutate, EXAMPLE_PLAN};
use crate::plan::{replay, reverse};
use crate::tools::common::random::Random;
use crate::tools::parts::referee;

#[test]
fn reversal_turns_drives_round_and_swaps_the_handlings() {
	assert_eq!(reverse("LED"), "PUE");
	assert_eq!(reverse("ESLENWD"), "PESUENW");
	assert_eq!(reverse("LSEUSLEWD"), "PEUELSWUS");
	assert_eq!(reverse("SLNUWE"), "WLWUNN");
}

#[test]
fn the_replay_and_the_referee_agree_on_mutated_plans() {
	let mut random = Random(2);
	let mut legal = 0;
	for _ in 0..100_000 {
		let plan =
			String::from_utf8(mutate(EXAMPLE_PLAN.as_bytes(), b"NSWELUPDx", &mut random)).unwrap();
		let passed = referee::judge(&example(), &plan).is_ok();
		assert_eq!(replay(&example(), &plan).is_some(), passed, "{plan}");
		legal += passed as usize;
	}
	assert!((100..50_000).contains(&legal), "{legal}");
}
