//! The file of `--against`.

use crate::input::MAX_MIB;
use crate::tools::common::{files, streams::say};
use crate::tools::parts::saved::baseline::{self, Baseline};
use crate::tools::parts::saved::{self, Input};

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
	let bytes = files::read_or_empty(path, MAX_MIB)?;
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
