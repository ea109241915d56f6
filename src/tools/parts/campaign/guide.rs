//! A *guided* pass: the solver's beam, with its states sifted after every turn.

use super::{sieve::Sieve, tuning::*};
use crate::forklift::{Pair, UNREACHED};
use crate::moves::{Account, Move, State};
use crate::warehouse::{Cell, Due, Turn, Warehouse, EMPTY, WALL};
use crate::{beam::Beam, lanes::BATCH, rating, selection::select};

/// As `Beam::run`: plays every turn, or returns its best state's account once it has none left.
/// The `lead` is as for `turns`.
pub fn run(
	beam: &mut Beam, sieve: &mut Sieve, forklifts: Pair, lead: Due,
) -> Result<Pair, Account> {
	let widest = beam.width as f32;
	let mut states = vec![State::new(forklifts, Account::default(), 0)];
	for turn in &turns(beam.warehouse, lead) {
		let revive = |(forklifts, account)| State::new(forklifts, account, turn.phase);
		if states[0].phase != turn.phase {
			states = states.into_iter().map(|it| revive((it.forklifts, it.account))).collect();
		}
		let time = turn.due as f32 / beam.warehouse.lap / GUIDED_WIDE_LAPS;
		let share = GUIDED_NARROWED + (1.0 - GUIDED_NARROWED) / (1.0 + time * time * time);
		let width = (widest * share).ceil() as usize;
		let best = states[0].account;
		let copy = |state: &State| (state.forklifts.clone(), state.account);
		let leaders: Vec<(Pair, Account)> = states.iter().take(LEADERS).map(copy).collect();
		beam.width = width;
		states = sieve.sift(beam.advance(states, turn), turn.after, beam.budget, width, beam.stop);
		if states.is_empty() {
			let loosened = loosen(beam, sieve, leaders.into_iter().map(revive).collect(), turn);
			beam.width = RESCUE_WIDTH;
			let rescued = beam.advance(loosened, turn);
			states = sieve.sift(rescued, turn.after, beam.budget, width, beam.stop);
		}
		if states.is_empty() {
			return Err(best);
		}
	}
	let shortest = states.into_iter().min_by_key(|state| state.account.excess);
	Ok(shortest.expect("a state").forklifts)
}

/// The turns, with the first phase's trips up to `lead` ahead of the second's. The solver's own
/// have a lead of 1. Any lead allows the same plans, but decides their cells in another order.
pub fn turns(warehouse: &Warehouse, lead: Due) -> Vec<Turn> {
	// By phase and due: that shipment's due in the other phase.
	let mut others = [0, 1].map(|_| vec![EMPTY; warehouse.count + 1]);
	for &Turn { phase, due, other_due, .. } in &warehouse.turns {
		if let Some(other) = other_due {
			(others[phase][due as usize], others[1 - phase][other as usize]) = (other, due);
		}
	}
	let (last, mut after) = (warehouse.count as Due, [0; 2]);
	let turn = |_| {
		let before @ [first, second] = after;
		let phase = (second < last && (first == last || first - second >= lead)) as usize;
		after[phase] += 1;
		let other = others[phase][after[phase] as usize];
		let other_due = (other > before[1 - phase]).then_some(other);
		Turn { phase, due: after[phase], other_due, before, after }
	};
	(0..2 * last).map(turn).collect()
}

/// Adds the states that a few relocations lead to. The rule counts on moves that the beam does not
/// try: paid lifts, and several in one turn.
fn loosen(beam: &mut Beam, sieve: &mut Sieve, mut states: Vec<State>, turn: &Turn) -> Vec<State> {
	let mut done = 0;
	for _ in 0..RESCUE_ROUNDS {
		let mut moves = Vec::new();
		states[done..].iter().for_each(|state| relocations(state, beam.budget, &mut moves));
		let stop = beam.stop;
		for batch in moves.chunks_mut(BATCH).take_while(|_| !stop()) {
			rating::rate(batch, turn.before, &beam.network);
			beam.work += beam.warehouse.full.len() as u64;
		}
		moves.retain(|Move { account, .. }| account.excess + account.debt <= beam.budget);
		let best = select(&moves, RESCUE_WIDTH);
		done = states.len();
		states.extend(sieve.sift(best, turn.before, beam.budget, RESCUE_KEPT, stop));
	}
	states
}

/// Every relocation within `budget` of an assigned shipment on an edge or near the entrance.
fn relocations<'a>(state: &'a State, budget: i32, moves: &mut Vec<Move<'a>>) {
	let forklift = &state.forklifts[state.phase];
	let is_near = |&cell: &Cell| {
		let [row, col] = forklift.warehouse.places[cell];
		row * col == 0 || (row + 1) * (col + 1) <= RESCUE_AREA
	};
	let is_assigned = |&cell: &Cell| (EMPTY + 1..WALL).contains(&forklift.floor[cell]);
	for cell in (0..forklift.floor.len()).filter(is_assigned).filter(is_near) {
		for side in forklift.warehouse.neighbours(cell) {
			let lift = state.lift(cell, |stand| UNREACHED * (stand != side) as i32);
			if lift.account.excess <= budget {
				lift.park(budget - lift.account.excess, moves);
			}
		}
	}
}
