//! The files of plans that `--prove` starts from, and the one in which it keeps the best.

use crate::input::Case;
use crate::tools::common::files::{read_text, MAX_PLANS_MIB};
use crate::tools::common::streams::{is_stream, STANDARD};
use crate::tools::common::{arguments::Arguments, failure::Failure, sources::Sources};
use crate::tools::parts::{answer, campaign::solution::Plan};
use std::path::Path;

pub struct PlanFiles<'a> {
	pub best: Option<&'a str>,
	from: Vec<&'a str>,
}

impl<'a> PlanFiles<'a> {
	/// Refuses what cannot work with the cases at `input`. Reads and changes nothing.
	pub fn new(arguments: &'a Arguments, input: &'a str) -> Result<Self, String> {
		let stray = ["--best", "--from"].into_iter().find(|flag| arguments.text(flag).is_some());
		if let (Some(flag), None) = (stray, arguments.text("--prove")) {
			return Err(arguments.misuse(&format!("{flag} needs --prove")));
		}
		let (best, from) = (arguments.text("--best"), arguments.texts("--from"));
		let read = || from.iter().copied().chain([input]);
		if read().filter(|&path| path == STANDARD).count() > 1 {
			return Err(arguments.misuse("only one of the files can be standard input"));
		}
		if let Some(path) = best.map(Path::new) {
			if is_stream(path) {
				return Err(format!("--best needs a file, and {} is a stream", path.display()));
			}
			Sources::new(read()).clear(path)?;
		}
		Ok(PlanFiles { best, from })
	}

	/// Each case's shortest plan, the first of equals, or none if there is no file of plans.
	pub fn read(&self, cases: &[Case]) -> Result<Vec<Plan>, Failure> {
		let best = self.best.filter(|path| Path::new(path).exists());
		let paths: Vec<&str> = best.into_iter().chain(self.from.iter().copied()).collect();
		let mut shortest: Vec<Plan> = Vec::new();
		for &path in &paths {
			let text = read_text(path, MAX_PLANS_MIB)?;
			if Some(path) == best && text.is_empty() {
				continue;
			}
			let plans = answer::legal_plans(cases, &text).map_err(|fault| match paths.len() {
				1 => Failure::Illegal(fault),
				_ => Failure::Illegal(format!("{fault}; this is in {path}")),
			})?;
			for (index, (plan, excess)) in plans.into_iter().enumerate() {
				let given = Plan { text: plan.into(), excess: excess as i32 };
				match shortest.get_mut(index) {
					None => shortest.push(given),
					Some(other) if given.excess < other.excess => *other = given,
					Some(_) => {}
				}
			}
		}
		Ok(shortest)
	}
}
