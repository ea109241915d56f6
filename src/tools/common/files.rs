//! Reads files in any spelling.

use super::streams::{self, say, Blocking, STANDARD};
use crate::input::{self, Case};
use std::io::{self, Read};
use std::{fs::File, path::Path};

/// Plans are far longer than their cases, so their file has a limit of its own.
pub const MAX_PLANS_MIB: usize = 1024;

/// Whether `path` is a pattern that the shell has left as it was. On Windows no name has a `*` or a
/// `?`, but for the prefix of a long one.
pub fn is_pattern(path: &str) -> bool {
	cfg!(windows) && path.trim_start_matches(r"\\?\").contains(['*', '?'])
}

/// Opens a file, or standard input for `-`.
fn open(path: &str) -> Result<impl Read, String> {
	if is_pattern(path) {
		return Err(format!(
			"cannot open {path}: this shell does not expand * or ?, so name each file"
		));
	}
	let failed = |error| format!("cannot open {path}: {error}");
	Ok(Blocking::<Box<dyn Read>>(match path {
		"-" => Box::new(io::stdin()),
		_ => Box::new(streams::open(path.as_ref(), File::options().read(true)).map_err(failed)?),
	}))
}

fn at(path: &str, message: &str) -> String {
	match path {
		"-" => message.into(),
		_ => format!("{path}: {message}"),
	}
}

pub fn read_cases(path: &str) -> Result<Vec<Case>, String> {
	let (cases, warning) = input::read(open(path)?).map_err(|error| at(path, &error))?;
	if let Some(warning) = warning {
		say("warning", &at(path, &warning));
	}
	Ok(cases)
}

pub fn read_text(path: &str, max_mib: usize) -> Result<String, String> {
	read_bytes(path, max_mib).map(|bytes| input::decode(&bytes))
}

pub fn read_bytes(path: &str, max_mib: usize) -> Result<Vec<u8>, String> {
	let mut bytes = Vec::new();
	let read = open(path)?.take((max_mib << 20) as u64 + 1).read_to_end(&mut bytes);
	if read.map_err(|error| at(path, &error.to_string()))? > max_mib << 20 {
		return Err(at(path, &format!("the input is over the limit of {max_mib} MiB")));
	}
	Ok(bytes)
}

/// As `read_bytes`, but a file that is missing counts as empty.
pub fn read_or_empty(path: &str, max_mib: usize) -> Result<Vec<u8>, String> {
	match Path::new(path).try_exists() {
		Ok(false) if path != STANDARD => Ok(Vec::new()),
		_ => read_bytes(path, max_mib),
	}
}
