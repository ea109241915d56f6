//! The whole proof for one case: the audit of its plan, then the search.

use super::{audit::audit, search, PROOF_WORK_PER_EFFORT};
use crate::{input::Case, warehouse::Warehouse};
use std::fmt::Display;

/// The least excess that `effort` cannot rule out, unless the order ends in 1. `plan` is a legal
/// one with its excess, and it is an error if the rules would exclude it.
pub fn prove(
	case: &Case, plan: Option<(&str, i64)>, effort: u64, report: impl Fn(i32),
) -> Result<Option<i64>, String> {
	if case.arrivals.last() == Some(&1) {
		return Ok(None);
	}
	let (warehouse, work) = (Warehouse::new(case), PROOF_WORK_PER_EFFORT * effort);
	// No proof can pass a legal plan, so the search may stop there.
	let enough = plan.map_or(i32::MAX, |(_, excess)| excess as i32);
	if let Some((plan, _)) = plan {
		audit(&warehouse, plan, enough, work, &|| false)?;
	}
	Ok(Some(search::lower_bound(&warehouse, work, enough, report) as i64))
}

pub fn describe(bound: Option<impl Display>) -> String {
	bound.map_or("no bound (the order ends in 1)".into(), |bound| format!("bound {bound}"))
}
