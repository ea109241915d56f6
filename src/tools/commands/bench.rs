//! `bench`: solves and referees many files in parallel.

mod loading;
mod saving;

use super::options::{cores, jobs, settings};
use crate::tools::common::arguments::{Arguments, Command};
use crate::tools::common::streams::{say, tell, STANDARD};
use crate::tools::common::{
	failure::Failure, interrupt, output::print, progress, sources::Sources,
};
use crate::tools::parts::benchmark::report::{describe_fault, describe_fouls, report};
use crate::tools::parts::benchmark::{self, inputs, keep::Keep, Solver};
use crate::tools::parts::saved::{fingerprint, Row};
use loading::{load, load_for_update};
use saving::{save, save_flawed, update, PARTIAL};
use std::{ops::RangeInclusive, path::Path, sync::Arc};

pub const COMMAND: Command = Command {
	name: "bench",
	help: "\
Solves and referees files in parallel. Reports the mean score with its standard error,
scores by size, the worst cases and the slowest file. Exit code 1 if a plan is illegal.
Ctrl-C reports and saves the files that are finished, with exit code 130.

Usage: warehouseman bench [FILES or FOLDERS] [--seeds A..B] [--prove] [flags]

  FOLDERS             stand for the *.in files in them
  --seeds A..B        the files that 'gen --seed' prints for A to B, both included;
                      one number stands for that seed alone
  --jobs N            files at a time (default: one for each core)
  --save FILE         write a row for each case, with tabs, or with commas for *.csv; an
                      existing FILE that holds notes, or higher bounds than this run's,
                      is first copied beside it; a run that is interrupted or has illegal
                      plans goes beside an existing FILE, not over it; with - the rows go
                      to standard output, and the report to standard error
  --keep FOLDER       keep each file's cases, plans and standard error there, as
                      .in, .out and .err, in place of any files of those names
  --against FILE      compare with a saved run, on the cases that both runs have, and
                      with its bounds if it has any, and list the largest losses; if --save
                      names it too, this run's results replace those of the same cases or
                      are added, and all else stays
  --solver 'COMMAND'  measure this shell command instead: it reads a file on standard
                      input and prints its plans
  --timeout SECONDS   for --solver, on each file (default: 1 for each case, at least 5)
  --prove             solve with the prover's help, on one thread for each file; count
                      the plans proved shortest, and save each case's bound
  --time-limit SECONDS, --effort N, --seed N
                      as for the solver itself

Example:
  warehouseman bench --seeds 1..20 --effort 1 --save quick.tsv
  warehouseman bench --seeds 1..20 --effort 4 --against quick.tsv
",
	run,
};

const MAX_SEEDS: u64 = 100_000;

fn run(arguments: &Arguments) -> Result<(), Failure> {
	// Whatever can be refused is refused before the long run.
	let solver = choose_solver(arguments)?;
	let jobs = jobs(arguments)?.unwrap_or_else(cores);
	let inputs =
		Arc::new(inputs::gather(&arguments.operands, seeds(arguments)?.into_iter().flatten())?);
	if inputs.is_empty() {
		return Err(arguments.misuse("nothing to measure: name files, folders or --seeds").into());
	}
	let against = arguments.text("--against");
	let sought = if against.or(arguments.text("--save")).is_some() { &inputs[..] } else { &[] };
	let index = fingerprint::index(sought.iter().map(|input| (&*input.name, &*input.cases)));
	let read = || inputs.iter().filter(|input| input.is_read).map(|input| input.name.as_str());
	let keep = arguments.text("--keep").map(|folder| {
		let runs = ["--against", "--save"].into_iter().filter_map(|flag| arguments.text(flag));
		Keep::new(Path::new(folder), &inputs, &read().chain(runs).collect::<Vec<&str>>())
	});
	let keep = keep.transpose()?;
	let save_path = arguments.text("--save").map(Path::new);
	save_path.map_or(Ok(()), |path| Sources::new(read()).clear(path))?;
	let is_update = save_path.map_or(false, |path| Sources::new(against).is_replaced_by(path));
	let baseline = match against {
		Some(path) if is_update => load_for_update(path, &index)?,
		_ => against.map(|path| load(path, &index)).transpose()?,
	};

	interrupt::catch();
	let mut finished = Vec::new();
	let mut kept = Ok(());
	progress::show(&format!("0 of {} files", inputs.len()));
	let measured = benchmark::measure_all(&inputs, &solver, jobs, |file, run| {
		if let (Some(keep), Ok(())) = (&keep, &kept) {
			kept = keep.store(file.index, &inputs[file.index], &run);
		}
		finished.push(file);
		progress::show(&format!("{} of {} files", finished.len(), inputs.len()));
	});
	progress::show("");
	if finished.is_empty() {
		measured.clone()?;
	}
	finished.sort_by_key(|file| file.index);

	let rows: Vec<&Row> = finished.iter().flat_map(|file| &file.rows).collect();
	let fouls = describe_fouls(&finished);
	let report =
		report(&finished, &rows, baseline.as_ref(), keep.as_ref().filter(|_| kept.is_ok()));
	let printed = if arguments.text("--save") == Some(STANDARD) {
		tell(&report);
		Ok(())
	} else {
		print(&report)
	};
	let is_partial = finished.len() < inputs.len();
	let fault = describe_fault(&finished, baseline.as_ref());
	let mut errors: Vec<String> =
		[measured.err(), kept.err(), fault].into_iter().flatten().collect();
	let has_failed = !errors.is_empty() || matches!(printed, Err(Failure::Usage(_)));
	if let Some(path) = save_path.filter(|_| !rows.is_empty()) {
		let saved = match fouls {
			_ if is_partial => save_flawed(path, &rows, PARTIAL),
			Some(_) => save_flawed(path, &rows, "illegal"),
			None if is_update && has_failed => save_flawed(path, &rows, PARTIAL),
			None if is_update => update(path, &index, &rows),
			None => save(path, &index, &rows),
		};
		errors.extend(saved.err());
	}
	let count = format!("{} of {} files are finished", finished.len(), inputs.len());
	match interrupt::received() {
		Some(signal) => {
			errors.iter().for_each(|error| say("error", error));
			fouls.iter().for_each(|fouls| say("illegal", fouls));
			Err(Failure::Interrupted(signal, count))
		}
		None if !errors.is_empty() => Err(errors.join("; ").into()),
		None if is_partial => Err(format!("a job has crashed: {count}").into()),
		None => fouls.map_or(printed, |fouls| Err(Failure::Illegal(fouls))),
	}
}

fn seeds(arguments: &Arguments) -> Result<Option<RangeInclusive<u64>>, String> {
	let parse = |text: &str| {
		let (first, last) = text.split_once("..").unwrap_or((text, text));
		match first.parse().ok().zip(last.parse().ok()) {
			Some((first, last)) if first <= last && last - first < MAX_SEEDS => Ok(first..=last),
			_ => Err(format!(
				"--seeds must be a range like 1..20, of at most {MAX_SEEDS} seeds, or one seed, \
				 not {text:?}"
			)),
		}
	};
	arguments.text("--seeds").map(parse).transpose()
}

fn choose_solver(arguments: &Arguments) -> Result<Solver, String> {
	let timeout = arguments.number("--timeout", 0.001..=1e6)?;
	let own_flag = ["--prove", "--time-limit", "--effort", "--seed"]
		.iter()
		.find(|flag| arguments.text(flag).is_some());
	match (arguments.text("--solver"), own_flag) {
		(Some(_), Some(&flag)) => {
			let hint = if flag == "--time-limit" { ", whose limit is --timeout" } else { "" };
			Err(arguments.misuse(&format!("{flag} does not apply to --solver{hint}")))
		}
		(Some(command), None) => Ok(Solver::Other { command: command.to_string(), timeout }),
		(None, _) if timeout.is_some() => {
			Err(arguments.misuse("--timeout needs --solver; our own solver takes --time-limit"))
		}
		(None, _) if arguments.text("--prove").is_some() => {
			settings(arguments).map(Solver::Proving)
		}
		(None, _) => settings(arguments).map(Solver::Own),
	}
}
