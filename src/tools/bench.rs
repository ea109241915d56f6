//! `bench`: solves and referees many files in parallel.

use super::results::{self, Row};
use super::solve::Settings;
use super::{generate, print, progress, read_cases, read_file, referee, runner, solve, write_file};
use super::{Arguments, Command, Failure};
use crate::input::{Case, MAX_MIB};
use std::fs::{self, OpenOptions};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::Instant;

pub(super) const COMMAND: Command = Command {
	name: "bench",
	help: "\
Solves and referees files in parallel. Reports the mean score with its standard error,
scores by size, the worst cases and the slowest file. Exit code 1 if a plan is illegal.

Usage: warehouseman bench [FILES or FOLDERS] [--seeds A..B] [flags]

  FOLDERS             stand for the *.in files in them
  --seeds A..B        the files that 'gen --seed' prints for A to B, both included
  --jobs N            files at a time (default: one for each core)
  --save FILE         write a TSV row for each case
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
	flags: &["--seeds", "--jobs", "--save", "--against", "--solver", "--timeout", "--time-limit", "--effort", "--seed"],
	run,
};

const MAX_SEEDS: u64 = 100_000;
const FOULS_SHOWN: usize = 10;

struct InputFile {
	name: String,
	cases: Vec<Case>,
}

enum Solver<'a> {
	Own(Settings),
	Other { command: &'a str, timeout: Option<f64> },
}

fn run(arguments: &Arguments) -> Result<(), Failure> {
	let solver: Solver = choose_solver(arguments)?;
	let cores: usize = thread::available_parallelism().map_or(1, usize::from);
	let jobs: usize = arguments.number("--jobs", 1..=1024)?.unwrap_or(cores);
	let files: Vec<InputFile> = gather(arguments)?;
	// Whatever can be refused is refused before the long run.
	let load = |path: &str| -> Result<Vec<Option<usize>>, String> {
		let inputs: Vec<String> = files.iter().flat_map(|file| &file.cases).map(results::fingerprint).collect();
		results::saved_lengths(&read_file(path, MAX_MIB)?, &inputs).map_err(|error| format!("{path}: {error}"))
	};
	let saved: Option<Vec<Option<usize>>> = arguments.text("--against").map(load).transpose()?;
	if let Some(path) = arguments.text("--save") {
		let opened = OpenOptions::new().append(true).create(true).open(path);
		opened.map_err(|error| format!("cannot write {path}: {error}"))?;
	}

	let rows: Vec<Row> = measure_all(&files, &solver, jobs);
	let mut report: String = results::summary(&rows);
	if let Some(saved) = saved {
		report += &format!("\n{}", results::comparison(&rows, &saved));
	}
	let printed: Result<(), Failure> = print(&report);
	if let Some(path) = arguments.text("--save") {
		write_file(path, &results::to_tsv(&rows))?;
	}
	let fouls: Vec<String> =
		rows.iter().filter_map(|row| Some(format!("\n  {}: {}", row.name(), row.length.as_ref().err()?))).collect();
	if fouls.is_empty() {
		return printed;
	}
	let shown: String = fouls[..fouls.len().min(FOULS_SHOWN)].concat();
	Err(Failure::Illegal(format!("{} of {} plans{shown}", fouls.len(), rows.len())))
}

fn choose_solver(arguments: &Arguments) -> Result<Solver<'_>, String> {
	let timeout: Option<f64> = arguments.number("--timeout", 0.001..=1e6)?;
	let own_flag: Option<&&str> = solve::COMMAND.flags.iter().find(|flag| arguments.text(flag).is_some());
	match (arguments.text("--solver"), own_flag) {
		(Some(_), Some(flag)) => Err(arguments.misuse(&format!("{flag} does not apply to --solver"))),
		(Some(command), None) => Ok(Solver::Other { command, timeout }),
		(None, _) if timeout.is_some() => Err(arguments.misuse("--timeout needs --solver")),
		(None, _) => solve::settings(arguments).map(Solver::Own),
	}
}

fn gather(arguments: &Arguments) -> Result<Vec<InputFile>, String> {
	let mut files: Vec<InputFile> = Vec::new();
	for operand in &arguments.operands {
		for name in expand(operand)? {
			files.push(InputFile { cases: read_cases(&name)?, name });
		}
	}
	if let Some(text) = arguments.text("--seeds") {
		let ends = text.split_once("..").and_then(|(a, b)| a.parse::<u64>().ok().zip(b.parse::<u64>().ok()));
		let (first, last): (u64, u64) = ends
			.filter(|&(first, last)| first <= last && last - first < MAX_SEEDS)
			.ok_or_else(|| format!("--seeds must be a range like 1..20, of at most {MAX_SEEDS} seeds, not {text:?}"))?;
		files.extend((first..=last).map(|seed| InputFile {
			name: format!("seed {seed}"),
			cases: generate::draw(seed, generate::CASES_PER_FILE, None, None),
		}));
	}
	if files.is_empty() {
		return Err(arguments.misuse("nothing to measure: name files, folders or --seeds"));
	}
	Ok(files)
}

/// A file's name, or the names of a folder's inputs in order.
fn expand(operand: &str) -> Result<Vec<String>, String> {
	if !Path::new(operand).is_dir() {
		return Ok(vec![operand.to_string()]);
	}
	let paths: Vec<PathBuf> = fs::read_dir(operand)
		.and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
		.map_err(|error| format!("cannot read {operand}: {error}"))?;
	let inputs = paths.iter().filter(|path| path.extension() == Some("in".as_ref()));
	let mut names: Vec<String> = inputs.map(|path| path.display().to_string()).collect();
	if names.is_empty() {
		return Err(format!("{operand} holds no *.in files"));
	}
	names.sort();
	Ok(names)
}

fn measure_all(files: &[InputFile], solver: &Solver, jobs: usize) -> Vec<Row> {
	let next: &AtomicUsize = &AtomicUsize::new(0);
	let (sender, receiver) = mpsc::channel::<(usize, Vec<Row>)>();
	let mut done: Vec<(usize, Vec<Row>)> = Vec::new();
	thread::scope(|scope| {
		for sender in vec![sender; jobs.min(files.len())] {
			scope.spawn(move || loop {
				let index: usize = next.fetch_add(1, Ordering::Relaxed);
				match files.get(index) {
					Some(file) => sender.send((index, measure(file, solver))).expect("still received"),
					None => break,
				}
			});
		}
		progress::show(&format!("0 of {} files", files.len()));
		for result in receiver {
			done.push(result);
			progress::show(&format!("{} of {} files", done.len(), files.len()));
		}
	});
	progress::show("");
	done.sort_by_key(|&(index, _)| index);
	done.into_iter().flat_map(|(_, rows)| rows).collect()
}

fn measure(file: &InputFile, solver: &Solver) -> Vec<Row> {
	let start: Instant = Instant::now();
	let output: Result<String, String> = match *solver {
		Solver::Own(settings) => Ok(solve::plans(&file.cases, settings, start).map(|plan| plan + "\n").collect()),
		Solver::Other { command, timeout } => {
			let timeout: f64 = timeout.unwrap_or(file.cases.len().max(5) as f64);
			runner::run(command, generate::to_text(&file.cases), timeout)
		}
	};
	let seconds: f64 = start.elapsed().as_secs_f64();
	let lengths: Vec<Result<usize, String>> = match output {
		Ok(text) => {
			let verdicts = referee::judge_all(&file.cases, &referee::plans(&text)).into_iter();
			verdicts.map(|verdict| verdict.map_err(|foul| foul.to_string())).collect()
		}
		Err(cause) => vec![Err(cause); file.cases.len()],
	};
	let row = |(index, length): (usize, Result<usize, String>)| -> Row {
		let case: &Case = &file.cases[index];
		let (file, input): (String, String) = (file.name.clone(), results::fingerprint(case));
		Row { file, case: index + 1, rows: case.rows, cols: case.cols, input, length, seconds }
	};
	lengths.into_iter().enumerate().map(row).collect()
}
