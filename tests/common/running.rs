//! A process that does not outlive its test, even if that fails.

use std::ops::{Deref, DerefMut};
use std::process::{Child, Output};

/// Dropping it ends the child. Only `finish` takes that out.
pub struct Running(Option<Child>);

impl Running {
	pub fn finish(mut self) -> Output {
		self.0.take().unwrap().wait_with_output().unwrap()
	}
}

impl From<Child> for Running {
	fn from(child: Child) -> Running {
		Running(Some(child))
	}
}

impl Deref for Running {
	type Target = Child;

	fn deref(&self) -> &Child {
		self.0.as_ref().unwrap()
	}
}

impl DerefMut for Running {
	fn deref_mut(&mut self) -> &mut Child {
		self.0.as_mut().unwrap()
	}
}

impl Drop for Running {
	fn drop(&mut self) {
		if let Some(child) = &mut self.0 {
			let _ = child.kill();
			let _ = child.wait();
		}
	}
}
