//! Drops the states of a beam that the parking rule shows to be lost. It only steers, so a wrong
//! answer can cost a pass, but never a proof.

use super::tuning::{LOOK_AHEAD, STATE_WORK};
use crate::moves::{mix, State};
use crate::tools::parts::prover::{helpers::memo::Memo, rules::Rules, Price};
use crate::warehouse::{Cell, Due, Made, Warehouse, EMPTY, WALL};
use crate::{beam::Stop, forklift::WRONG_STEP};

/// The most answers that are remembered, at about 20 bytes each.
const MAX_KNOWN: usize = 400_000;

/// While the cells that the rule sees stay as they are, more trips only make a state worse. So one
/// answer holds for many turns.
#[derive(Clone, Copy)]
struct Verdict {
	passes_until: Made,
	fails_from: Made,
}

/// What the sieves of one sitting have found, by a hash of the slack and of all that the rule sees.
pub struct Verdicts(Memo<u64, Verdict>);

impl Default for Verdicts {
	fn default() -> Self {
		Verdicts(Memo::new(MAX_KNOWN))
	}
}

/// Serves one pass, with the rules and the verdicts that its sitting lends it.
pub struct Sieve<'a, 'pass> {
	warehouse: &'a Warehouse,
	rules: &'pass mut Rules<'a>,
	known: &'pass mut Memo<u64, Verdict>,
	/// The cells off the edges that the rule sees.
	inner: Vec<Cell>,
}

fn is_by(early: Made, late: Made) -> bool {
	early[0] <= late[0] && early[1] <= late[1]
}

impl<'a, 'pass> Sieve<'a, 'pass> {
	pub fn new(
		warehouse: &'a Warehouse, rules: &'pass mut Rules<'a>, Verdicts(known): &'pass mut Verdicts,
	) -> Self {
		let inner = rules.parking_rule.zone().filter(|&cell| !warehouse.places[cell].contains(&0));
		Sieve { warehouse, inner: inner.collect(), rules, known }
	}

	/// Keeps the first `width` states that may still end within `budget`, and none after a `stop`.
	pub fn sift(
		&mut self, states: Vec<State>, made: Made, budget: i32, width: usize, stop: Stop,
	) -> Vec<State> {
		let on_time = states.into_iter().take_while(|_| !stop());
		let slack = |state: &State| (budget - state.account.excess) / WRONG_STEP;
		on_time.filter(|state| self.passes(state, made, slack(state))).take(width).collect()
	}

	fn passes(&mut self, state: &State, made: Made, slack: Price) -> bool {
		if state.forklifts[state.phase].at != self.warehouse.entrance {
			return self.ask(state, made, slack);
		}
		let (key, last) = self.summary(state, slack);
		let unknown = Verdict { passes_until: [-1; 2], fails_from: [WALL; 2] };
		let mut verdict = self.known.get(&key).unwrap_or(unknown);
		let later = [0, 1].map(|phase| last[phase].min(made[phase] + LOOK_AHEAD));
		for when in [later, made] {
			if !is_by(made, verdict.passes_until) && !is_by(verdict.fails_from, when) {
				match self.ask(state, when, slack) {
					true => verdict.passes_until = when,
					false => verdict.fails_from = when,
				}
				self.known.insert(key, verdict);
			}
		}
		is_by(made, verdict.passes_until)
	}

	/// The state's key, and the last trips before one of the shipments in that key falls due.
	fn summary(&self, state: &State, slack: Price) -> (u64, Made) {
		let (mut key, mut last) = (slack as u64, [self.warehouse.count as Due; 2]);
		for (forklift, last) in state.forklifts.iter().zip(&mut last) {
			let edges = self.warehouse.edges.iter().flatten().map(|&cell| forklift.floor[cell]);
			for due in edges.chain(self.inner.iter().map(|&cell| forklift.floor[cell].max(EMPTY))) {
				key = mix(key ^ due as u64);
				if due > EMPTY {
					*last = (due - 1).min(*last);
				}
			}
		}
		(key, last)
	}

	fn ask(
		&mut self, State { forklifts: [first, second], .. }: &State, made: Made, slack: Price,
	) -> bool {
		self.rules.meter.allow(STATE_WORK);
		self.rules.parking_rule.allows(
			[&first.floor, &second.floor],
			made,
			[first.at, second.at],
			slack,
		)
	}
}
