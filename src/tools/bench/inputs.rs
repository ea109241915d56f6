//! The files that a benchmark is run on.

use crate::input::Case;
use crate::tools::{files, generate, Arguments};
use std::fs;
use std::path::{Path, PathBuf};

const MAX_SEEDS: u64 = 100_000;

pub struct InputFile {
	pub name: String,
	/// Whether `name` is a path, and not a seed.
	pub is_read: bool,
	pub cases: Vec<Case>,
}

pub fn gather(arguments: &Arguments) -> Result<Vec<InputFile>, String> {
	let mut inputs = Vec::new();
	for operand in &arguments.operands {
		for name in expand(operand)? {
			inputs.push(InputFile { cases: files::read_cases(&name)?, name, is_read: true });
		}
	}
	if let Some(text) = arguments.text("--seeds") {
		let ends =
			text.split_once("..").and_then(|(a, b)| a.parse::<u64>().ok().zip(b.parse().ok()));
		let ends = ends.filter(|&(first, last)| first <= last && last - first < MAX_SEEDS);
		let (first, last) = ends.ok_or_else(|| {
			format!(
				"--seeds must be a range like 1..20, of at most {MAX_SEEDS} seeds, \
					 not {text:?}"
			)
		})?;
		inputs.extend((first..=last).map(|seed| InputFile {
			name: format!("seed {seed}"),
			is_read: false,
			cases: generate::draw(seed, generate::CASES_PER_FILE, None, None),
		}));
	}
	if inputs.is_empty() {
		return Err(arguments.misuse("nothing to measure: name files, folders or --seeds"));
	}
	Ok(inputs)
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
