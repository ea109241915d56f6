//! Plans on standard output.

use crate::tools::common::{failure::Failure, output::print, progress};
use crate::tools::parts::referee;
use std::mem;

/// Plans are gathered for one write until they have so many bytes.
const WRITE_BYTES: usize = 1 << 16;

/// Prints the `plans` that follow the first `done`. Short ones share a write.
pub fn print_plans<'a>(done: usize, plans: impl Iterator<Item = &'a str>) -> Result<(), Failure> {
	let mut text = String::new();
	let mut plans = (done + 1..).zip(plans).peekable();
	while let Some((number, plan)) = plans.next() {
		referee::note_length(number, plan.len());
		text.extend([plan, "\n"]);
		if text.len() >= WRITE_BYTES || plans.peek().is_none() {
			progress::show("");
			print(&mem::take(&mut text))?;
		}
	}
	Ok(())
}
