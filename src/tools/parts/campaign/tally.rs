//! What a campaign has proved, as text.

use super::solution::Standing;
use crate::input::Case;
use crate::tools::parts::prover::proof::describe;

/// A line for each case that is not proved, and the count of those that are.
pub fn text(cases: &[Case], standings: &[Standing]) -> String {
	let mut text = String::new();
	for (number, (Case { rows, cols, .. }, standing)) in (1..).zip(cases.iter().zip(standings)) {
		if !standing.is_proved() {
			let (excess, bound) = (standing.excess, describe(standing.bound));
			text += &format!("case {number}: {rows}x{cols} excess {excess}, {bound}\n");
		}
	}
	let proved = standings.iter().filter(|standing| standing.is_proved()).count();
	format!("{text}{proved} of {} proved shortest\n", standings.len())
}

/// Fails on the first plan that is under its bound.
pub fn verify(standings: &[Standing]) -> Result<(), String> {
	let fault = |(number, standing): (usize, &Standing)| {
		standing.fault().map(|fault| format!("case {number}: {fault}"))
	};
	(1..).zip(standings).find_map(fault).map_or(Ok(()), Err)
}
