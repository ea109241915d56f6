//! What a campaign finds for a case.

use crate::tools::parts::prover::audit::excluded;
use std::{mem, sync::Arc};

/// A legal plan, with its excess.
#[derive(Clone)]
pub struct Plan {
	pub text: Arc<str>,
	pub excess: i32,
}

/// A legal plan, and how far it can be from a shortest one.
#[derive(Clone)]
pub struct Solution {
	pub plan: Arc<str>,
	pub standing: Standing,
	pub mishap: Option<Mishap>,
}

impl Solution {
	/// Hands over the plan, and keeps the rest.
	pub fn take_plan(&mut self) -> Arc<str> {
		mem::replace(&mut self.plan, "".into())
	}
}

/// A fault of our own that has ended a part of a case's search.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mishap {
	/// A panic in the proof, or elsewhere outside a pass.
	Crash,
	/// The rules exclude a given plan, as this says.
	Excluded(String),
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
