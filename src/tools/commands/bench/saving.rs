//! The files of `--against` and `--save`.

use crate::input::MAX_MIB;
use crate::tools::common::streams::{say, STANDARD};
use crate::tools::common::{files, lock, output};
use crate::tools::parts::saved::baseline::{self, Baseline};
use crate::tools::parts::saved::update::{self, Update};
use crate::tools::parts::saved::{self, Input, Row};
use std::path::Path;

/// In the name of a run that goes beside an earlier file, unless it has illegal plans.
pub const PARTIAL: &str = "partial";

/// So many doubts get a warning each.
const DOUBTS_SHOWN: usize = 10;

/// The baseline for `--against`, which must have a case in common with the run.
pub fn load(path: &str, inputs: &[Input]) -> Result<Baseline, String> {
	let baseline = compare(path, &files::read_bytes(path, MAX_MIB)?, inputs)?;
	if !baseline.is_related {
		return Err(match baseline.doubts.first() {
			None => format!("{path}: it belongs to other inputs, with no case in common"),
			Some(doubt) => format!("{path}: no row of these cases can be read; {doubt}"),
		});
	}
	warn(path, &baseline.doubts);
	Ok(baseline)
}

/// As `load`, before an update. That needs no case in common, nor even a file.
pub fn load_for_update(path: &str, inputs: &[Input]) -> Result<Option<Baseline>, String> {
	let bytes = earlier(path)?;
	let baseline = (!saved::is_blank(&bytes)).then(|| compare(path, &bytes, inputs)).transpose()?;
	let doubts: &[String] = baseline.as_ref().map_or(&[], |baseline| &baseline.doubts);
	warn(path, doubts);
	let is_certain = doubts.is_empty();
	let baseline = baseline.filter(|baseline| baseline.is_related);
	if baseline.is_none() && is_certain {
		say("note", &format!("{path} has none of these cases yet, so nothing is compared"));
	}
	Ok(baseline)
}

fn compare(path: &str, bytes: &[u8], inputs: &[Input]) -> Result<Baseline, String> {
	baseline::read(bytes, inputs).map_err(|error| format!("{path}: {error}"))
}

fn warn(path: &str, doubts: &[String]) {
	let (shown, rest) = doubts.split_at(doubts.len().min(DOUBTS_SHOWN));
	let more = (!rest.is_empty()).then(|| format!("more doubts like these: {}", rest.len()));
	shown.iter().chain(&more).for_each(|doubt| say("warning", &format!("{path}: {doubt}")));
}

/// The file that is to be updated. One that is missing counts as empty.
fn earlier(path: &str) -> Result<Vec<u8>, String> {
	match Path::new(path).try_exists() {
		Ok(false) if path != STANDARD => Ok(Vec::new()),
		_ => files::read_bytes(path, MAX_MIB),
	}
}

/// Writes `bytes`. If that fails, the run's `rows` are not lost.
fn write(path: &Path, bytes: &[u8], rows: &[&Row]) -> Result<(), String> {
	output::write(path, bytes).map_err(|error| {
		format!("{error}; the run {}", output::rescue(&saved::to_tsv(rows), "tsv"))
	})
}

/// A run with a `flaw` never replaces an earlier file.
pub fn save(path: &Path, rows: &[&Row], flaw: Option<&str>) -> Result<(), String> {
	// Two runs must not pick the same free name. If no turn comes, the rows are saved all the same.
	let turn = flaw.map(|_| lock::take(path));
	let other = flaw.and_then(|flaw| output::beside(path, flaw));
	write(other.as_deref().unwrap_or(path), saved::to_tsv(rows).as_bytes(), rows)?;
	drop(turn);
	if let Some(other) = other {
		let (path, other) = (path.display(), other.display());
		say("note", &format!("{path} is left as it was, and this run is saved as {other}"));
	}
	Ok(())
}

/// Puts the `rows` into the baseline, or else beside it.
pub fn update(path: &Path, inputs: &[Input], rows: &[&Row]) -> Result<(), String> {
	let name = path.to_string_lossy();
	// Another run may have changed the file, and none may from this read until the write.
	let updated = lock::take(path)
		.and_then(|turn| Ok((update::update(&earlier(&name)?, inputs, rows)?, turn)));
	match updated {
		Ok((Update { bytes, replaced, added, kept }, turn)) => {
			write(path, &bytes, rows)?;
			drop(turn);
			let counts = format!("{replaced} replaced, {added} added, {kept} kept");
			say("note", &format!("{name} is updated: {counts}"));
			Ok(())
		}
		Err(cause) => {
			say("warning", &format!("{name} cannot be updated: {cause}"));
			save(path, rows, Some(PARTIAL))
		}
	}
}
