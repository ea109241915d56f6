//! Counts the work of a proof, which is the same on any machine.

use std::{cell::Cell, rc::Rc};

/// Copies share their count. A new meter has no limit.
#[derive(Clone, Default)]
pub struct Meter {
	done: Rc<Cell<u64>>,
	limit: Rc<Cell<Option<u64>>>,
}

impl Meter {
	pub fn add(&self, work: u64) {
		self.done.set(self.done() + work);
	}

	pub fn done(&self) -> u64 {
		self.done.get()
	}

	/// Sets the limit to this much more `work`.
	pub fn allow(&self, work: u64) {
		self.limit.set(Some(self.done().saturating_add(work)));
	}

	/// Beyond the limit, a rule lets every position pass, and does not remember that it did.
	pub fn is_spent(&self) -> bool {
		self.limit.get().map_or(false, |limit| self.done() >= limit)
	}
}
