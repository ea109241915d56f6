//! `bench`: solves and referees many files in parallel.

#[cfg_attr(unix, path = "bench/family/unix.rs")]
#[cfg_attr(windows, path = "bench/family/windows.rs")]
mod family;
mod inputs;
mod interrupt;
mod keep;
mod measure;
mod results;
mod runner;

use super::files::{self, Sources};
use super::{print, progress, solve, Arguments, Command, Failure};
use crate::input::MAX_MIB;
use inputs::InputFile;
use keep::Keep;
use measure::Solver;
use results::Row;
use std::path::Path;
use std::sync::Arc;
use std::thread;

pub(super) const COMMAND: Command = Command {
	name: "bench",
	help: "\
Solves and referees files in parallel. Reports the mean score with its standard error,
scores by size, the worst cases and the slowest file. Exit code 1 if a plan is illegal.
Ctrl-C reports and saves the files that are finished, with exit code 130.

Usage: warehouseman bench [FILES or FOLDERS] [--seeds A..B] [flags]

  FOLDERS             stand for the *.in files in them
  --seeds A..B        the files that 'gen --seed' prints for A to B, both included
  --jobs N            files at a time (default: one for each core)
  --save FILE         write a TSV row for each case; a run that is interrupted or has
                      illegal plans goes beside an existing FILE, not over it
  --keep FOLDER       keep each file's cases, plans and standard error there, as
                      .in, .out and .err
  --against FILE      compare case by case with a saved run on the same inputs
  --solver 'COMMAND'  measure this shell command instead: it reads a file on standard
                      input and prints its plans
  --timeout SECONDS   for --solver, on each file (default: 1 for each case, at least 5)
  --time-limit SECONDS, --effort N, --seed N
                      as for the solver itself

Example:
  warehouseman bench --seeds 1..20 --effort 1 --save quick.tsv
  warehouseman bench --seeds 1..20 --effort 4 --against quick.tsv
",
	flags: &[
		"--seeds",
		"--jobs",
		"--save",
		"--keep",
		"--against",
		"--solver",
		"--timeout",
		"--time-limit",
		"--effort",
		"--seed",
	],
	run,
};

const FOULS_SHOWN: usize = 10;

/// A file that was solved and refereed.
struct Finished {
	/// Its place among the inputs.
	index: usize,
	rows: Vec<Row>,
	/// The end of the solver's standard error.
	last_words: Vec<String>,
}

fn run(arguments: &Arguments) -> Result<(), Failure> {
	// Whatever can be refused is refused before the long run.
	let solver = choose_solver(arguments)?;
	let cores = thread::available_parallelism().map_or(1, usize::from);
	let jobs = arguments.number("--jobs", 1..=1024)?.unwrap_or(cores);
	let inputs = Arc::new(inputs::gather(arguments)?);
	let baseline = arguments.text("--against").map(|path| load(path, &inputs)).transpose()?;
	let read = || inputs.iter().filter(|input| input.is_read).map(|input| input.name.as_str());
	let keep = arguments.text("--keep").map(|folder| {
		let saved = ["--against", "--save"].into_iter().filter_map(|flag| arguments.text(flag));
		Keep::new(Path::new(folder), &inputs, &Sources::new(read().chain(saved)))
	});
	let keep = keep.transpose()?;
	let save_path = arguments.text("--save").map(Path::new);
	save_path.map_or(Ok(()), |path| Sources::new(read()).clear(path))?;

	interrupt::catch();
	let mut finished = Vec::new();
	let mut kept = Ok(());
	progress::show(&format!("0 of {} files", inputs.len()));
	measure::measure_all(&inputs, &solver, jobs, |index, run, rows| {
		if let (Some(keep), Ok(())) = (&keep, &kept) {
			kept = keep.store(index, &inputs[index], &run);
		}
		finished.push(Finished { index, rows, last_words: run.last_words() });
		progress::show(&format!("{} of {} files", finished.len(), inputs.len()));
	});
	progress::show("");
	finished.sort_by_key(|file| file.index);

	let rows: Vec<&Row> = finished.iter().flat_map(|file| &file.rows).collect();
	let fouls = describe_fouls(&finished);
	let printed = print(&report(&finished, &rows, baseline, keep.filter(|_| kept.is_ok())));
	let is_partial = finished.len() < inputs.len();
	let flaw = if is_partial { Some("partial") } else { fouls.as_ref().map(|_| "illegal") };
	if let Some(path) = save_path.filter(|_| !rows.is_empty()) {
		save(path, &rows, flaw)?;
	}
	kept?;
	let count = format!("{} of {} files are finished", finished.len(), inputs.len());
	match interrupt::received() {
		Some(signal) => {
			fouls.iter().for_each(|fouls| crate::say("illegal", fouls));
			Err(Failure::Interrupted(signal, count))
		}
		None if is_partial => Err(format!("a job has crashed: {count}").into()),
		None => fouls.map_or(printed, |fouls| Err(Failure::Illegal(fouls))),
	}
}

fn choose_solver(arguments: &Arguments) -> Result<Solver, String> {
	let timeout = arguments.number("--timeout", 0.001..=1e6)?;
	let own_flag = solve::COMMAND.flags.iter().find(|flag| arguments.text(flag).is_some());
	match (arguments.text("--solver"), own_flag) {
		(Some(_), Some(flag)) => {
			Err(arguments.misuse(&format!("{flag} does not apply to --solver")))
		}
		(Some(command), None) => Ok(Solver::Other { command: command.to_string(), timeout }),
		(None, _) if timeout.is_some() => Err(arguments.misuse("--timeout needs --solver")),
		(None, _) => solve::settings(arguments).map(Solver::Own),
	}
}

/// A saved run's lengths, by input file and case. `None` was illegal.
type Baseline = Vec<Vec<Option<usize>>>;

fn load(path: &str, inputs: &[InputFile]) -> Result<Baseline, String> {
	let cases = inputs.iter().flat_map(|input| &input.cases);
	let fingerprints: Vec<String> = cases.map(results::fingerprint).collect();
	let lengths = results::saved_lengths(&files::read_text(path, MAX_MIB)?, &fingerprints);
	let mut lengths = lengths.map_err(|error| format!("{path}: {error}"))?.into_iter();
	Ok(inputs.iter().map(|input| lengths.by_ref().take(input.cases.len()).collect()).collect())
}

/// A run with a `flaw` never replaces an earlier file.
fn save(path: &Path, rows: &[&Row], flaw: Option<&str>) -> Result<(), String> {
	let other = flaw.and_then(|flaw| files::beside(path, flaw));
	files::write(other.as_deref().unwrap_or(path), results::to_tsv(rows).as_bytes())?;
	if let Some(other) = other {
		let (path, other) = (path.display(), other.display());
		crate::say("note", &format!("{path} is left as it was, and this run is saved as {other}"));
	}
	Ok(())
}

fn report(
	finished: &[Finished],
	rows: &[&Row],
	baseline: Option<Baseline>,
	keep: Option<Keep>,
) -> String {
	let mut report = results::summary(rows);
	if let Some(baseline) = baseline {
		let saved: Vec<_> = finished.iter().flat_map(|file| baseline[file.index].clone()).collect();
		report += &format!("\n{}", results::comparison(rows, &saved));
	}
	let cases = finished.iter().flat_map(|file| file.rows.iter().map(|row| (file.index, row)));
	let badness = |row: &Row| row.score().unwrap_or(f64::INFINITY);
	let worst = cases.min_by(|(_, a), (_, b)| badness(b).total_cmp(&badness(a)));
	if let Some((keep, (index, row))) = keep.zip(worst) {
		let which = if row.length.is_ok() { "worst" } else { "first illegal" };
		report +=
			&format!("\nto replay the {which} case\n{}\n", keep.view_command(index, row.case));
	}
	report
}

/// The first few illegal plans, each file's followed by what its solver said last.
fn describe_fouls(finished: &[Finished]) -> Option<String> {
	let mut text = String::new();
	let mut count = 0;
	for file in finished {
		let shown = text.len();
		for (row, cause) in
			file.rows.iter().filter_map(|row| Some((row, row.length.as_ref().err()?)))
		{
			count += 1;
			if count <= FOULS_SHOWN {
				text += &format!("\n  {}: {cause}", row.name());
			}
		}
		if text.len() > shown {
			text.extend(file.last_words.iter().map(|line| format!("\n    | {line}")));
		}
	}
	let all: usize = finished.iter().map(|file| file.rows.len()).sum();
	(count > 0).then(|| format!("{count} of {all} plans{text}"))
}
