//! What a campaign finds for a case.

use crate::tools::parts::prover::audit::excluded;

/// A legal plan, and how far it can be from a shortest one.
pub struct Solution {
	pub plan: String,
	pub standing: Standing,
}

/// The excess of a case's best plan, and its bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Standing {
	pub excess: i32,
	/// No plan has less excess. An order that ends in 1 has no bound.
	pub bound: Option<i32>,
}

impl Standing {
	pub fn is_proved(self) -> bool {
		self.bound == Some(self.excess)
	}

	/// The most characters that a plan of this solver can still save.
	pub fn distance(self) -> u64 {
		(self.excess - self.bound.unwrap_or(0)).max(0) as u64
	}

	/// A legal plan under its bound shows that the bound is false.
	pub fn fault(self) -> Option<String> {
		let bound = self.bound.filter(|&bound| self.excess < bound)?;
		Some(format!("{}, under a bound of {bound}", excluded(self.excess)))
	}
}
