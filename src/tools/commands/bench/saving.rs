//! The file of `--save`. A save is either exactly right, or leaves the earlier content whole and
//! says where the run went.

use crate::input::MAX_MIB;
use crate::tools::common::lock::{self, Wait};
use crate::tools::common::{files, held, output, streams::say};
use crate::tools::parts::saved::update::{self, Update};
use crate::tools::parts::saved::{self, bare::is_bare, Input, Row};
use std::{fs, path::Path};

/// In the name of a run that goes beside an earlier file, unless it has illegal plans.
pub const PARTIAL: &str = "partial";

/// If a write has failed, the run's `rows` are not lost.
fn or_rescue<T>(written: Result<T, String>, rows: &[&Row]) -> Result<T, String> {
	written.map_err(|error| {
		format!("{error}; the run {}", output::rescue(&saved::to_tsv(rows), "tsv"))
	})
}

/// Replaces the file with the `rows`.
pub fn save(path: &Path, rows: &[&Row]) -> Result<(), String> {
	let write = |()| output::write(path, saved::to_tsv(rows).as_bytes());
	or_rescue(keep_earlier(path).and_then(write), rows)
}

/// Copies a file that holds more than `--save` writes, such as notes, to a name beside it.
fn keep_earlier(path: &Path) -> Result<(), String> {
	if !output::has_content(path) {
		return Ok(());
	}
	let name = path.display();
	let failed = |cause: String| format!("{name} is left as it was, for want of a copy: {cause}");
	let bytes = held::outlast(|| fs::read(path)).map_err(|error| failed(error.to_string()))?;
	if !is_bare(&bytes) {
		let copy = output::write_beside(path, "earlier", &bytes).map_err(failed)?;
		let copy = copy.display();
		say("note", &format!("{name} holds more than --save writes, and is kept as {copy}"));
	}
	Ok(())
}

/// A run with a `flaw` never replaces an earlier file.
pub fn save_flawed(path: &Path, rows: &[&Row], flaw: &str) -> Result<(), String> {
	// An update may be making the file just now.
	match lock::take(path, Wait::UntilSignal) {
		Ok(_turn) if !output::has_content(path) => save(path, rows),
		_ => save_beside(path, rows, flaw),
	}
}

fn save_beside(path: &Path, rows: &[&Row], tag: &str) -> Result<(), String> {
	let other = or_rescue(output::write_beside(path, tag, saved::to_tsv(rows).as_bytes()), rows)?;
	let (path, other) = (path.display(), other.display());
	say("note", &format!("{path} is left as it was, and this run is saved as {other}"));
	Ok(())
}

/// Puts the `rows` into the baseline, or else beside it.
pub fn update(path: &Path, inputs: &[Input], rows: &[&Row]) -> Result<(), String> {
	let name = path.to_string_lossy();
	// Another run may have changed the file, and none may from this read until the write.
	let updated = lock::take(path, Wait::UntilSignal).and_then(|turn| {
		Ok((update::update(&files::read_or_empty(&name, MAX_MIB)?, inputs, rows)?, turn))
	});
	match updated {
		Ok((Update { bytes, replaced, added, kept }, turn)) => {
			or_rescue(output::write(path, &bytes), rows)?;
			drop(turn);
			let counts = format!("{replaced} replaced, {added} added, {kept} kept");
			say("note", &format!("{name} is updated: {counts}"));
			Ok(())
		}
		Err(cause) => {
			say("warning", &format!("{name} cannot be updated: {cause}"));
			save_beside(path, rows, PARTIAL)
		}
	}
}
