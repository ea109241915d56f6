//! The flags and the operands that several commands take.

use crate::input::{parse, Case, MAX_MIB};
use crate::tools::common::arguments::Arguments;
use crate::tools::common::files::{read_cases, read_text, MAX_PLANS_MIB};
use crate::tools::common::text::shell_word;
use crate::tools::parts::planner::Settings;
use std::{path::Path, thread};

/// Reads the solver's own flags.
pub fn settings(arguments: &Arguments) -> Result<Settings, String> {
	let seconds = arguments.number("--time-limit", 0.0..=1e6)?;
	let effort = arguments.number("--effort", 0..=1_000_000)?;
	if seconds.is_some() && effort.is_some() {
		return Err(arguments.misuse("--time-limit and --effort exclude each other"));
	}
	Ok(Settings { seconds, effort, seed: arguments.number("--seed", 0..=u64::MAX)?.unwrap_or(0) })
}

pub fn jobs(arguments: &Arguments) -> Result<Option<usize>, String> {
	arguments.number("--jobs", 1..=1024)
}

pub fn cores() -> usize {
	thread::available_parallelism().map_or(1, usize::from)
}

/// Reads the cases and the text of the plans that the operands name.
pub fn read_pair(arguments: &Arguments) -> Result<(Vec<Case>, String), String> {
	match arguments.exactly(["INPUT", "OUTPUT"])? {
		["-", "-"] => Err(arguments.misuse("only one of the files can be standard input")),
		[input, output] => {
			let cases = read_cases(input).map_err(|error| match holds_cases(output) {
				true => {
					let [first, second] = [output, input].map(|path| shell_word(Path::new(path)));
					format!(
						"{error}; the cases come first, so try the other order: {first} {second}"
					)
				}
				false => error,
			});
			Ok((cases?, read_text(output, MAX_PLANS_MIB)?))
		}
	}
}

/// Only a regular file is read for this, since a stream may never end.
fn holds_cases(path: &str) -> bool {
	Path::new(path).is_file() && read_text(path, MAX_MIB).and_then(|text| parse(&text)).is_ok()
}
