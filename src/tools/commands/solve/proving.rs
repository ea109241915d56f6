//! `--prove`: watches a campaign, delivers its plans, and ends with the tally.

use super::{plan_files::Given, printing::print_plans};
use crate::input::Case;
use crate::tools::common::{failure::Failure, progress, streams::tell};
use crate::tools::parts::best::BestFile;
use crate::tools::parts::campaign::board::{News, Progress};
use crate::tools::parts::campaign::{solution::Solution, tally};
use crate::tools::parts::planner::{self, Proving, Settings};
use crate::tools::parts::referee::note_length;
use std::time::{Duration, Instant};
use std::{path::Path, sync::Arc};

/// The plans go to the file `best`, or else to standard output.
pub fn prove(
	cases: &[Case], Given { plans: given, origins, stamp, .. }: Given, best: Option<&str>,
	settings: Settings, start: Instant, workers: usize,
) -> Result<(), Failure> {
	let count = cases.len();
	progress::show(&format!("proved 0 of {count} cases"));
	let length = match settings.effort {
		Some(_) => Duration::MAX,
		None => Duration::from_secs_f64(settings.seconds(count)),
	};
	let clock = || start.elapsed();
	let mut best = best.map(|path| BestFile::new(Path::new(path), stamp, cases, &clock, length));
	// That file needs every case's plan from the start.
	let max_bytes = if best.is_some() { usize::MAX } else { planner::MAX_PLAN_BYTES };
	let proving = Proving { workers, given, max_bytes };
	let (mut solutions, mut work) = (Vec::new(), 0);
	planner::prove(cases, settings, start, proving, |news| -> Result<(), Failure> {
		let News { gains, mut settled, progress: so_far } = news;
		let plans: Vec<Arc<str>> = settled.iter_mut().map(Solution::take_plan).collect();
		let (done, plans) = (solutions.len(), plans.iter().map(|plan| &**plan));
		solutions.extend(settled);
		work = so_far.work;
		match &mut best {
			None => print_plans(done, plans)?,
			Some(best) => {
				best.take_in(gains);
				// The last write follows at once.
				if solutions.len() < count {
					best.keep_up();
				}
				(done + 1..).zip(plans).for_each(|(number, plan)| note_length(number, plan.len()));
			}
		}
		progress::show(&status(count, settings, start.elapsed().as_secs_f64(), so_far));
		Ok(())
	})?;
	let written = best.map_or(Ok(()), BestFile::finish);
	progress::show("");
	let is_provable = |it: &Solution| it.standing.bound.is_some() && !it.standing.is_proved();
	let is_untried = work == 0 && solutions.iter().any(is_provable);
	let note =
		if is_untried { "note: no proof was tried, so these bounds say nothing\n" } else { "" };
	tell(&tally::text(cases, &solutions, &format!("{note}{}", origins.text(&solutions))));
	let errors: Vec<String> =
		[tally::verify(&solutions), written].into_iter().filter_map(Result::err).collect();
	errors.is_empty().then_some(()).ok_or_else(|| errors.join("; ").into())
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
