//! Solves and referees files, several at a time.

mod comparison;
pub mod inputs;
pub mod keep;
mod mean;
pub mod report;

use super::answer;
use super::campaign::{solution::Standing, tally};
use super::planner::{self, Settings};
use super::runner::{self, Run};
use super::saved::{fingerprint, Row};
use crate::input;
use crate::tools::common::{clock, interrupt, progress, streams::say};
use inputs::InputFile;
use report::Finished;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{io, sync::Arc, thread};

/// How soon a signal is noticed.
const POLL: Duration = Duration::from_millis(20);
/// A machine that stalls all the time must not hold a file up for ever.
const MAX_RUNS: usize = 10;

#[derive(Clone)]
pub enum Solver {
	Own(Settings),
	/// Our own, with the prover's help.
	Proving(Settings),
	Other {
		command: String,
		timeout: Option<f64>,
	},
}

/// Hands each finished file and its run to `finished`, until all are done, a signal
/// comes, or a file cannot be given a fair run. Its processes are ended before this returns.
pub fn measure_all(
	inputs: &Arc<Vec<InputFile>>, solver: &Solver, jobs: usize,
	mut finished: impl FnMut(Finished, Run),
) -> Result<(), String> {
	let next = Arc::new(AtomicUsize::new(0));
	let (sender, receiver) = mpsc::channel();
	clock::watch().map_err(no_thread)?;
	for (started, sender) in vec![sender; jobs.min(inputs.len())].into_iter().enumerate() {
		let (inputs, solver, next) = (Arc::clone(inputs), solver.clone(), Arc::clone(&next));
		let spawned = thread::Builder::new().spawn(move || loop {
			let index = next.fetch_add(1, Ordering::Relaxed);
			if index >= inputs.len() || interrupt::received().is_some() {
				break;
			}
			let run = solver.run_unpaused(&inputs[index]);
			if run.is_err() {
				next.store(inputs.len(), Ordering::Relaxed);
			}
			if interrupt::received().is_none() {
				let judged =
					run.map(|(run, standings)| (judge(&inputs, index, &run, &standings), run));
				let _ = sender.send(judged);
			}
		});
		// Fewer jobs do the same work.
		if started == 0 {
			spawned.map_err(no_thread)?;
		}
	}
	// Our own search leaves nothing behind, and needs no waiting for.
	let is_abandoned =
		|| interrupt::received().is_some() && !matches!(solver, Solver::Other { .. });
	let mut outcome = Ok(());
	loop {
		match receiver.recv_timeout(POLL) {
			Ok(Ok((file, run))) => finished(file, run),
			Ok(Err(error)) => outcome = Err(error),
			Err(RecvTimeoutError::Timeout) if !is_abandoned() => {}
			Err(_) => break,
		}
	}
	runner::daemons::end();
	outcome
}

fn no_thread(error: io::Error) -> String {
	format!("cannot start a thread: {error}")
}

fn cannot_start(error: io::Error) -> String {
	format!("cannot start the solver, which is not at fault: {error}")
}

impl Solver {
	/// A pause takes a solver's time away, so the file is then run again.
	fn run_unpaused(&self, input: &InputFile) -> Result<(Run, Vec<Standing>), String> {
		for runs in 1..=MAX_RUNS {
			let pauses = clock::pauses();
			let run = self.run(input).map_err(cannot_start)?;
			if clock::pauses() == pauses || interrupt::received().is_some() {
				return Ok(run);
			}
			if runs < MAX_RUNS {
				progress::show("");
				say("note", &format!("{} was paused, and is run again", input.name));
			}
		}
		Err(format!(
			"cannot time the solver, which is not at fault: {} was paused {MAX_RUNS} times in a \
			 row, or the time of day keeps jumping",
			input.name
		))
	}

	/// The run, and each case's standing if the prover took part.
	fn run(&self, InputFile { cases, .. }: &InputFile) -> io::Result<(Run, Vec<Standing>)> {
		let start = Instant::now();
		let finished = |text: String| Run {
			output: text.into(),
			seconds: start.elapsed().as_secs_f64(),
			..Run::default()
		};
		match self {
			Solver::Own(settings) => {
				let plans = planner::groups(cases, *settings, start).flatten();
				Ok((finished(plans.map(|plan| plan + "\n").collect()), Vec::new()))
			}
			Solver::Proving(settings) => {
				let solutions = planner::solutions(cases, *settings, start, 1);
				let text = solutions.iter().flat_map(|it| [&it.plan, "\n"]).collect();
				let standings = solutions.iter().map(|it| it.standing).collect();
				let errors = tally::text(cases, &solutions, "").into();
				Ok((Run { errors, ..finished(text) }, standings))
			}
			Solver::Other { command, timeout } => {
				let timeout = timeout.unwrap_or(cases.len().max(5) as f64);
				Ok((runner::run(command, cases, timeout)?, Vec::new()))
			}
		}
	}
}

/// A run that has failed has no legal plan, but its output shows how far it came.
fn judge(inputs: &[InputFile], index: usize, run: &Run, standings: &[Standing]) -> Finished {
	let InputFile { name, cases, cases_before, .. } = &inputs[index];
	let text = input::decode(&run.output);
	let verdicts = answer::judge(cases, &text);
	let first_foul = verdicts.iter().position(|verdict| verdict.length.is_err());
	let lengths = verdicts.into_iter().map(|verdict| match &run.failure {
		Some(cause) => Err(cause.clone()),
		None => verdict.length.map_err(|fault| fault.to_string()),
	});
	let row = |(index, length): (usize, Result<usize, String>)| Row {
		file: name.clone(),
		case: index + 1,
		rows: cases[index].rows,
		cols: cases[index].cols,
		input: fingerprint::of(&cases[index]),
		length,
		seconds: run.seconds,
		standing: standings.get(index).copied(),
	};
	let rows = lengths.enumerate().map(row).collect();
	Finished {
		index,
		cases_before: *cases_before,
		rows,
		first_foul,
		failure: run.failure.clone(),
		errors: run.excerpt(),
	}
}
