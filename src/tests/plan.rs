use super::{games, refereed};
use crate::plan;
use crate::tools::common::random::Random;
use crate::tools::parts::referee::judge;
use std::panic::{catch_unwind, AssertUnwindSafe};

#[test]
fn games_with_every_kind_of_move_are_written_as_legal_plans() {
	let mut random = Random(1);
	for _ in 0..300 {
		let (case, forklifts) =
			games::invent(2 + random.below(3), 2 + random.below(3), &mut random);
		refereed(&case, &forklifts);
	}
}

#[test]
fn a_damaged_game_is_refused_or_still_legal() {
	let mut random = Random(2);
	let mut written = 0;
	for _ in 0..50 {
		let (case, game) = games::invent(2, 3, &mut random);
		for _ in 0..100 {
			let mut forklifts = game.clone();
			let log = &mut forklifts[random.below(2)].log;
			let (index, other) = (random.below(log.len()), random.below(log.len()));
			match random.below(5) {
				0 => log.truncate(index),
				1 => log.swap(index, other),
				2 => log.insert(index, log[other]),
				3 => _ = log.remove(index),
				_ => log[index][random.below(2)] = random.below(game[0].floor.len()) as u16,
			}
			if let Ok((plan, _)) = catch_unwind(AssertUnwindSafe(|| plan::write(&case, forklifts)))
			{
				assert_eq!(judge(&case, &plan), Ok(plan.len()));
				written += 1;
			}
		}
	}
	assert!((100..2500).contains(&written), "{written}");
}
