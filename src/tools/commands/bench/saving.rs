//! The file of `--save`. A save is either exactly right, or leaves the earlier content whole and
//! says where the run went. Each holds the folder's lock from its look at the file to its write.

use crate::input::MAX_MIB;
use crate::tools::common::lock::{self, Wait};
use crate::tools::common::{files, held, output, streams::say};
use crate::tools::parts::saved::update::{self, Update};
use crate::tools::parts::saved::{bare, fingerprint::Index, format::Format, Row};
use std::{fs, path::Path};

/// In the name of a run that goes beside an earlier file, unless it has illegal plans.
pub const PARTIAL: &str = "partial";

/// If a write for `path` has failed, the run's `rows` are not lost.
fn or_rescue<T>(written: Result<T, String>, path: &Path, rows: &[&Row]) -> Result<T, String> {
	let format = Format::of(path);
	let rescue = || output::rescue(&format.text(rows), format.extension);
	written.map_err(|error| format!("{error}; the run {}", rescue()))
}

/// Replaces the file with the `rows`, or else fails and puts them beside it.
pub fn save(path: &Path, index: &Index, rows: &[&Row]) -> Result<(), String> {
	match lock::take(path, Wait::UntilSignal) {
		Ok(_turn) => {
			or_rescue(keep_earlier(path, index, rows).and_then(|()| write(path, rows)), path, rows)
		}
		Err(cause) => Err(refusal(path, rows, &format!("cannot be replaced: {cause}"))),
	}
}

fn write(path: &Path, rows: &[&Row]) -> Result<(), String> {
	output::write(path, Format::of(path).text(rows).as_bytes())
}

/// Copies a file that has more than the `rows` can replace, such as notes, to a name beside it.
fn keep_earlier(path: &Path, index: &Index, rows: &[&Row]) -> Result<(), String> {
	if !output::has_content(path) {
		return Ok(());
	}
	let name = path.display();
	let failed = |cause: String| format!("{name} is left as it was, for want of a copy: {cause}");
	let bytes = held::outlast(|| fs::read(path)).map_err(|error| failed(error.to_string()))?;
	if let Some(surplus) = bare::surplus(&bytes, index, rows) {
		let copy = output::write_beside(path, "earlier", &bytes).map_err(failed)?;
		say("note", &format!("{name} {surplus}, and is kept as {}", copy.display()));
	}
	Ok(())
}

/// A run with a `flaw` never replaces an earlier file.
pub fn save_flawed(path: &Path, rows: &[&Row], flaw: &str) -> Result<(), String> {
	match lock::take(path, Wait::UntilSignal) {
		Ok(_turn) if !output::has_content(path) => or_rescue(write(path, rows), path, rows),
		_ => save_beside(path, rows, flaw).map(|whereabouts| say("note", &whereabouts)),
	}
}

/// Returns the words that say where the `rows` went.
fn save_beside(path: &Path, rows: &[&Row], tag: &str) -> Result<String, String> {
	let written = output::write_beside(path, tag, Format::of(path).text(rows).as_bytes());
	let other = or_rescue(written, path, rows)?;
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
		let bytes = files::read_or_empty(&name, MAX_MIB)?;
		Ok((update::update(&bytes, Format::of(path), index, rows)?, turn))
	});
	let (Update { bytes, replaced, added, kept }, turn) =
		updated.map_err(|cause| refusal(path, rows, &format!("cannot be updated: {cause}")))?;
	or_rescue(output::write(path, &bytes), path, rows)?;
	drop(turn);
	say("note", &format!("{name} is updated: {replaced} replaced, {added} added, {kept} kept"));
	Ok(())
}
