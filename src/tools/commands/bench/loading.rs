//! The file of `--against`.

use crate::input::MAX_MIB;
use crate::tools::common::{files, streams::say};
use crate::tools::parts::saved::baseline::{self, Baseline};
use crate::tools::parts::saved::doubt::{self, name_lines, Doubt};
use crate::tools::parts::saved::{fingerprint::Index, update};

/// So many doubts get a warning each.
const DOUBTS_SHOWN: usize = 10;

/// The baseline for `--against`, which must have a certain row for a case of the run.
pub fn load(path: &str, index: &Index) -> Result<Baseline, String> {
	let bytes = files::read_bytes(path, MAX_MIB)?;
	let baseline = baseline::read(&bytes, index).map_err(|error| format!("{path}: {error}"))?;
	if baseline.pairings.is_empty() {
		return Err(match doubt::refusal(&baseline.doubts) {
			None => format!("{path}: it belongs to other inputs, with no case in common"),
			Some(doubts) => format!("{path}: no row of these cases is certain; {doubts}"),
		});
	}
	warn(path, &baseline);
	Ok(baseline)
}

/// As `load`, before an update. That allows no doubt, but needs no case in common, nor even a file.
pub fn load_for_update(path: &str, index: &Index) -> Result<Option<Baseline>, String> {
	let checked = update::check(&files::read_or_empty(path, MAX_MIB)?, index);
	let baseline = checked.map_err(|cause| format!("{path} cannot be updated: {cause}"))?;
	warn(path, &baseline);
	if baseline.pairings.is_empty() {
		say("note", &format!("{path} has none of these cases yet, so nothing is compared"));
	}
	Ok(Some(baseline).filter(|baseline| !baseline.pairings.is_empty()))
}

fn warn(path: &str, Baseline { doubts, untitled, .. }: &Baseline) {
	let warn = |text: String| say("warning", &format!("{path}: {text}"));
	for Doubt { lines, cause, .. } in doubts.iter().take(DOUBTS_SHOWN) {
		let verb = if lines.len() == 1 { "is" } else { "are" };
		warn(format!("{} {verb} not compared: {cause}", name_lines(lines)));
	}
	if doubts.len() > DOUBTS_SHOWN {
		warn(format!("more doubts like these: {}", doubts.len() - DOUBTS_SHOWN));
	}
	if !untitled.is_empty() {
		let advice = "if it is a bound, give its column the title \"bound\"";
		warn(format!("{}: a number without a title is not used; {advice}", name_lines(untitled)));
	}
}
