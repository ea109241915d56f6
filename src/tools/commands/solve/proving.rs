//! `--prove`: watches a campaign, delivers its plans, and ends with the tally.

use super::printing::print_plans;
use crate::input::Case;
use crate::tools::common::{failure::Failure, progress, streams::tell};
use crate::tools::parts::campaign::board::{News, Progress};
use crate::tools::parts::campaign::{solution::Given, solution::Solution, tally};
use crate::tools::parts::planner::{self, Settings};
use std::{sync::Arc, time::Instant};

pub fn prove(
	cases: &[Case], given: Vec<Given>, settings: Settings, start: Instant, jobs: usize,
) -> Result<(), Failure> {
	let count = cases.len();
	progress::show(&format!("proved 0 of {count} cases"));
	let to_beat: Vec<i32> = given.iter().map(|given| given.excess).collect();
	let mut solutions = Vec::new();
	planner::prove(cases, given, settings, start, jobs, |news| -> Result<(), Failure> {
		let News { mut settled, progress: so_far } = news;
		let plans: Vec<Arc<str>> = settled.iter_mut().map(Solution::take_plan).collect();
		print_plans(solutions.len(), plans.iter().map(|plan| &**plan))?;
		solutions.extend(settled);
		progress::show(&status(count, settings, start.elapsed().as_secs_f64(), so_far));
		Ok(())
	})?;
	progress::show("");
	tell(&tally::text(cases, &solutions, &to_beat));
	Ok(tally::verify(&solutions)?)
}

/// The progress line for a file of `count` cases.
fn status(count: usize, settings: Settings, seconds: f64, so_far: Progress) -> String {
	let Progress { proved, distance, work } = so_far;
	let spent = match settings.work(count) {
		Some(all) => format!("{seconds:.1} s, {}% of the work", (100 * work / all.max(1)).min(100)),
		None => format!("{seconds:.1} of {:.1} s", settings.seconds(count)),
	};
	let line = format!("proved {proved} of {count} cases, {spent}");
	match distance {
		0 => line,
		_ => format!("{line}, {distance} characters over the bounds"),
	}
}
