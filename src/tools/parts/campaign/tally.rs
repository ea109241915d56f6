//! What a campaign has proved, as text.

use super::solution::{Mishap, Solution};
use crate::input::Case;
use crate::tools::parts::prover::proof::describe;

const CRASH: &str = "its proof or a search has crashed; the plan and the bound so far still hold";

/// A line for each crash and for each case that is not proved, the lines of the `remarks`, and the
/// count of the cases that are proved.
pub fn text(cases: &[Case], solutions: &[Solution], remarks: &str) -> String {
	let mut text = String::new();
	for (number, (Case { rows, cols, .. }, solution)) in (1..).zip(cases.iter().zip(solutions)) {
		let Solution { standing, mishap, .. } = solution;
		if *mishap == Some(Mishap::Crash) {
			text += &format!("warning: case {number}: {CRASH}\n");
		}
		if !standing.is_proved() {
			let (excess, bound) = (standing.excess, describe(standing.bound));
			text += &format!("case {number}: {rows}x{cols} excess {excess}, {bound}\n");
		}
	}
	let proved = solutions.iter().filter(|solution| solution.standing.is_proved()).count();
	format!("{text}{remarks}{proved} of {} proved shortest\n", solutions.len())
}

/// Fails on the first case that shows a fault of the prover.
pub fn verify(solutions: &[Solution]) -> Result<(), String> {
	let fault = |(number, solution): (usize, &Solution)| {
		let fault = match &solution.mishap {
			Some(Mishap::Excluded(fault)) => fault.clone(),
			_ => solution.standing.fault()?,
		};
		Some(format!("case {number}: {fault}"))
	};
	(1..).zip(solutions).find_map(fault).map_or(Ok(()), Err)
}
