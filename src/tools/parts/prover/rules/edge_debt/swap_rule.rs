//! The swap rule: taking a shipment off an edge's first or second cell costs a step less if it
//! *swaps*: if it lands on the other edge's first cell, and blocks that edge until it is due.

use crate::tools::parts::prover::{helpers::span::Span, Price};
use crate::warehouse::{Due, Made, Phase, EMPTY};

/// The price of taking a shipment off an edge's first and second cell, without a swap.
pub const TAKING_OFF: [Price; 2] = [3, 2];

/// The shipment at `index` on `edge` swaps at some time in its `span`.
#[derive(Clone, Copy)]
pub struct Swap {
	pub phase: Phase,
	pub edge: usize,
	pub index: usize,
	pub due: Due,
	pub span: Span,
}

impl Swap {
	pub fn price(&self) -> Price {
		TAKING_OFF[self.index] - 1
	}
}

/// Each set of swaps that the `slack` can pay for, with all the times that are open to them. `dues`
/// has the edges' cells, by edge and phase.
pub fn sets(dues: &[[Vec<Due>; 2]; 2], made: Made, slack: Price) -> Vec<Vec<Swap>> {
	let mut candidates = Vec::new();
	for (edge, phase) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
		for (index, &due) in dues[edge][phase].iter().enumerate().take(TAKING_OFF.len()) {
			if due > EMPTY {
				let span = Span { earliest: made[phase], latest: due - 1 };
				candidates.push(Swap { phase, edge, index, due, span });
			}
		}
	}
	candidates.sort_by_key(|swap| swap.due);
	let mut sets: Vec<Vec<Swap>> = vec![Vec::new()];
	for swap in candidates {
		for index in 0..sets.len() {
			let set = &sets[index];
			// One swap is handed out before the next of its phase begins.
			let last = set.iter().rev().find(|other| other.phase == swap.phase);
			let earliest = last.map_or(swap.span.earliest, |last| last.due);
			let span = Span { earliest, ..swap.span };
			if set.iter().map(Swap::price).sum::<Price>() + swap.price() <= slack {
				sets.push([set, &[Swap { span, ..swap }][..]].concat());
			}
		}
	}
	sets
}
