//! The file of `--save`. A save is either exactly right, or leaves the earlier content whole and
//! says where the run went. Each holds the folder's lock from its look at the file to its write.

use crate::input::MAX_MIB;
use crate::tools::common::lock::{self, Wait};
use crate::tools::common::{files, held, output, streams::say};
use crate::tools::parts::saved::update::{self, Update};
use crate::tools::parts::saved::{self, bare, fingerprint::Index, Row};
use std::{fs, path::Path};

/// In the name of a run that goes beside an earlier file, unless it has illegal plans.
pub const PARTIAL: &str = "partial";

/// If a write has failed, the run's `rows` are not lost.
fn or_rescue<T>(written: Result<T, String>, rows: &[&Row]) -> Result<T, String> {
	written.map_err(|error| {
		format!("{error}; the run {}", output::rescue(&saved::to_tsv(rows), "tsv"))
	})
}

/// Replaces the file with the `rows`, or else fails and puts them beside it.
pub fn save(path: &Path, rows: &[&Row]) -> Result<(), String> {
	match lock::take(path, Wait::UntilSignal) {
		Ok(_turn) => or_rescue(keep_earlier(path, rows).and_then(|()| write(path, rows)), rows),
		Err(cause) => Err(refusal(path, rows, &format!("cannot be replaced: {cause}"))),
	}
}

fn write(path: &Path, rows: &[&Row]) -> Result<(), String> {
	output::write(path, saved::to_tsv(rows).as_bytes())
}

/// Copies a file that has more than the `rows` can replace, such as notes, to a name beside it.
fn keep_earlier(path: &Path, rows: &[&Row]) -> Result<(), String> {
	if !output::has_content(path) {
		return Ok(());
	}
	let name = path.display();
	let failed = |cause: String| format!("{name} is left as it was, for want of a copy: {cause}");
	let bytes = held::outlast(|| fs::read(path)).map_err(|error| failed(error.to_string()))?;
	if let Some(surplus) = bare::surplus(&bytes, rows) {
		let copy = output::write_beside(path, "earlier", &bytes).map_err(failed)?;
		say("note", &format!("{name} {surplus}, and is kept as {}", copy.display()));
	}
	Ok(())
}

/// A run with a `flaw` never replaces an earlier file.
pub fn save_flawed(path: &Path, rows: &[&Row], flaw: &str) -> Result<(), String> {
	match lock::take(path, Wait::UntilSignal) {
		Ok(_turn) if !output::has_content(path) => or_rescue(write(path, rows), rows),
		_ => save_beside(path, rows, flaw).map(|whereabouts| say("note", &whereabouts)),
	}
}

/// Returns the words that say where the `rows` went.
fn save_beside(path: &Path, rows: &[&Row], tag: &str) -> Result<String, String> {
	let other = or_rescue(output::write_beside(path, tag, saved::to_tsv(rows).as_bytes()), rows)?;
	Ok(format!(
		"{} is left as it was, and this run is saved as {}",
		path.display(),
		other.display()
	))
}

/// Puts the `rows` beside a file that has this `trouble`, and returns the error.
fn refusal(path: &Path, rows: &[&Row], trouble: &str) -> String {
	let (Ok(whereabouts) | Err(whereabouts)) = save_beside(path, rows, PARTIAL);
	format!("{} {trouble}; {whereabouts}", path.display())
}

/// Puts the `rows` into the baseline, or else fails and puts them beside it.
pub fn update(path: &Path, index: &Index, rows: &[&Row]) -> Result<(), String> {
	let name = path.to_string_lossy();
	let updated = lock::take(path, Wait::UntilSignal).and_then(|turn| {
		Ok((update::update(&files::read_or_empty(&name, MAX_MIB)?, index, rows)?, turn))
	});
	let (Update { bytes, replaced, added, kept }, turn) =
		updated.map_err(|cause| refusal(path, rows, &format!("cannot be updated: {cause}")))?;
	or_rescue(output::write(path, &bytes), rows)?;
	drop(turn);
	say("note", &format!("{name} is updated: {replaced} replaced, {added} added, {kept} kept"));
	Ok(())
}
