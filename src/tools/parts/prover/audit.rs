//! Holds the prover's rules against a known plan.
//!
//! The search stops at the excess of a given plan, so a rule that drops too much would go unseen,
//! and call the plan optimal. But no sound rule drops a position of that plan.

use super::rules::{Outlook, Rules};
use super::search::serves;
use crate::beam::Stop;
use crate::forklift::{WRONG_REACH, WRONG_STEP};
use crate::warehouse::{locate, Cell, Warehouse, EMPTY};
use std::fmt::Display;

/// Fails if the rules drop a position of the legal `plan` at a budget of `excess`. The rules get
/// `max_work` in all. Tells whether it has ended before a `stop`. The order must not end in 1.
pub fn audit(
	warehouse: &Warehouse, plan: &str, excess: i32, max_work: u64, stop: Stop,
) -> Result<bool, String> {
	let mut rules = Rules::new(warehouse);
	let mut verdict = Ok(true);
	follow(warehouse, plan, |outlook, spent| {
		// Each position may take a quarter of the work that is left.
		rules.meter.allow(max_work.saturating_sub(rules.meter.done()) / 4);
		if verdict == Ok(true) && stop() {
			verdict = Ok(false);
		}
		if verdict == Ok(true) && !outlook.allows((excess - spent) / WRONG_STEP, &mut rules) {
			let [first, second] = outlook.made;
			let fault = excluded(excess);
			verdict = Err(format!("{fault}, after {first} and {second} trips of its two phases"));
		}
	});
	verdict
}

/// The error for a legal plan that the rules call impossible.
pub fn excluded(excess: impl Display) -> String {
	format!("the prover is at fault: its rules exclude this plan, of excess {excess}")
}

/// Splits a plan where the grid is full and the forklift empty in the entrance, and plays the first
/// part backwards.
pub fn retrievals(plan: &str) -> [String; 2] {
	let last_arrival = plan.rfind('P').expect("a legal plan");
	let mut letters = plan[last_arrival..].chars();
	let (mut depth, mut is_loaded) = (0, true);
	while depth > 0 || is_loaded {
		match letters.next().expect("a full grid") {
			'N' | 'W' => depth -= 1,
			'S' | 'E' => depth += 1,
			'P' => {}
			handling => (is_loaded, _) = (handling == 'L', letters.next()),
		}
	}
	let (storing, handing) = plan.split_at(plan.len() - letters.as_str().len());
	[reverse(storing), handing.to_string()]
}

/// Plays instructions backwards: drives turn round, and lifts and set-downs swap, as do `P` and
/// `D`.
pub fn reverse(instructions: &str) -> String {
	let mut backwards = String::new();
	let mut letters = instructions.chars();
	while let Some(letter) = letters.next() {
		if letter == 'L' || letter == 'U' {
			backwards.extend(letters.next());
		}
		backwards.extend("NSWELUPD".find(letter).map(|index| b"SNEWULDP"[index] as char));
	}
	backwards.chars().rev().collect()
}

/// Plays a plan's two retrievals in turns, as the search does. Shows the start, and the position
/// after each set-down and each handing out, with the excess so far.
pub fn follow(warehouse: &Warehouse, plan: &str, mut show: impl FnMut(Outlook, i32)) {
	let beside =
		|at: Cell, letter: char| warehouse.neighbours(at)["NWES".find(letter).expect("a side")];
	let mut floors = [0, 1].map(|_| warehouse.full.clone());
	let texts = retrievals(plan);
	let mut letters = [0, 1].map(|phase| texts[phase].chars());
	let mut excess = 0;
	show(Outlook { warehouse, floors: &floors, made: [0; 2], away: None }, excess);
	for turn in &warehouse.turns {
		let (phase, mut at, mut load) = (turn.phase, warehouse.entrance, EMPTY);
		let mut trip = letters[phase].by_ref().take_while(|&letter| letter != 'D');
		while let Some(letter) = trip.next() {
			let is_handling = matches!(letter, 'L' | 'U');
			let cell = beside(at, if is_handling { trip.next().expect("a side") } else { letter });
			if (cell < at) == (load == EMPTY) {
				excess += if is_handling { WRONG_REACH } else { WRONG_STEP };
			}
			if is_handling {
				std::mem::swap(&mut load, &mut floors[phase][cell]);
			} else {
				at = cell;
			}
			if letter == 'U' {
				let away = (at != warehouse.entrance).then_some((phase, at));
				show(Outlook { warehouse, floors: &floors, made: turn.before, away }, excess);
			}
		}
		assert!(serves(turn, load));
		if let Some(due) = turn.other_due {
			let twin = locate(&floors[1 - phase], load);
			floors[1 - phase][twin] = due;
		}
		show(Outlook { warehouse, floors: &floors, made: turn.after, away: None }, excess);
	}
}
