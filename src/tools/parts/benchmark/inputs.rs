//! The files that a benchmark is run on.

use crate::input::Case;
use crate::tools::common::files;
use crate::tools::parts::generator;
use std::fs;
use std::path::{Path, PathBuf};

pub struct InputFile {
	pub name: String,
	/// Whether `name` is a path, and not a seed.
	pub is_read: bool,
	pub cases: Vec<Case>,
	/// How many cases the files before it have.
	pub cases_before: usize,
}

/// The files and folders at `paths`, then a generated file for each of the `seeds`.
pub fn gather(
	paths: &[String], seeds: impl Iterator<Item = u64>,
) -> Result<Vec<InputFile>, String> {
	let mut inputs: Vec<InputFile> = Vec::new();
	let mut add = |name: String, is_read: bool, cases: Vec<Case>| {
		let cases_before = inputs.last().map_or(0, |last| last.cases_before + last.cases.len());
		inputs.push(InputFile { name, is_read, cases, cases_before });
	};
	for path in paths {
		for name in expand(path)? {
			let hint = if files::is_pattern(&name) { ", or just their folder" } else { "" };
			let cases = files::read_cases(&name).map_err(|error| error + hint)?;
			add(name, true, cases);
		}
	}
	for seed in seeds {
		let cases = generator::draw(seed, generator::CASES_PER_FILE, None, None);
		add(format!("seed {seed}"), false, cases);
	}
	Ok(inputs)
}

/// A file's name, or those that `*.in` gives in a folder, in any letter case and in order.
fn expand(operand: &str) -> Result<Vec<String>, String> {
	if !Path::new(operand).is_dir() {
		return Ok(vec![operand.to_string()]);
	}
	let paths: Vec<PathBuf> = fs::read_dir(operand)
		.and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
		.map_err(|error| format!("cannot read {operand}: {error}"))?;
	let is_input = |name: &str| name.to_lowercase().ends_with(".in") && !name.starts_with('.');
	let name = |path: &PathBuf| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
	let inputs = paths.iter().filter(|path| is_input(&name(path)));
	let mut names: Vec<String> = inputs.map(|path| path.display().to_string()).collect();
	if names.is_empty() {
		return Err(format!("{operand} holds no *.in files"));
	}
	names.sort();
	Ok(names)
}
