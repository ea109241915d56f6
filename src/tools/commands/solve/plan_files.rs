//! The files of plans that `--prove` starts from, and the one in which it keeps the best.

use super::origins::Origins;
use crate::input::{decode, Case};
use crate::tools::common::files::{read_bytes, MAX_PLANS_MIB};
use crate::tools::common::stamp::Stamp;
use crate::tools::common::streams::{is_stream, STANDARD};
use crate::tools::common::{arguments::Arguments, failure::Failure, sources::Sources, text};
use crate::tools::parts::{answer, campaign::solution::Plan};
use std::{fs::File, io::Read, path::Path, time::Instant};

/// So many bytes of a file tell plans from cases.
const SAMPLED: u64 = 256;

pub struct PlanFiles<'a> {
	pub best: Option<&'a str>,
	from: Vec<&'a str>,
}

/// What the files hold.
#[derive(Default)]
pub struct Given {
	/// Each case's shortest plan, the first of equals, or none if there is no file of plans.
	pub plans: Vec<Plan>,
	pub origins: Origins,
	/// Whether the file of `--best` had plans.
	pub goes_on: bool,
	/// That file, just before it was read.
	pub stamp: Option<Stamp>,
	/// When the last file had been read, if there is one.
	pub arrival: Option<Instant>,
}

/// Refuses a file of plans among the operands. `--from *.out` leaves all but the first there.
pub fn refuse_strays(arguments: &Arguments) -> Result<(), String> {
	let (operands, from) = (&arguments.operands, arguments.texts("--from"));
	let is_cases = |path: &str| starts_with(path, "0123456789");
	// With the cases behind `--from`, the two have changed places, and their reading says so.
	if from.is_empty() || from.into_iter().any(is_cases) {
		return Ok(());
	}
	let plans = operands.iter().find(|path| starts_with(path, "PSE"));
	let spare = operands.iter().find(|path| !is_cases(path)).or(operands.last());
	match plans.or(spare.filter(|_| operands.len() > 1)) {
		Some(stray) => Err(arguments.misuse(&format!(
			"{stray:?} is a file too many: --from takes one, so repeat it before each file of plans"
		))),
		None => Ok(()),
	}
}

/// Whether a file starts with one of the `letters`. A stream is not read: it would be used up.
fn starts_with(path: &str, letters: &str) -> bool {
	let mut start = Vec::new();
	let read = |file: File| file.take(SAMPLED).read_to_end(&mut start);
	let is_file = Path::new(path).is_file() && !is_stream(Path::new(path));
	is_file
		&& File::open(path).and_then(read).is_ok()
		&& decode(&start).trim_start().starts_with(|letter| letters.contains(letter))
}

impl<'a> PlanFiles<'a> {
	/// Refuses what cannot work with the cases at `input`. Reads and changes nothing.
	pub fn new(arguments: &'a Arguments, input: &'a str) -> Result<Self, String> {
		let stray = ["--best", "--from"].into_iter().find(|flag| arguments.text(flag).is_some());
		if let (Some(flag), None) = (stray, arguments.text("--prove")) {
			return Err(arguments.misuse(&format!("{flag} needs --prove")));
		}
		let (best, mut from) = (arguments.text("--best"), arguments.texts("--from"));
		if from.iter().chain([&input]).filter(|&&path| path == STANDARD).count() > 1 {
			return Err(arguments.misuse("only one of the files can be standard input"));
		}
		if let Some(path) = best.map(Path::new) {
			if is_stream(path) {
				return Err(format!("--best needs a file, and {} is a stream", path.display()));
			}
			Sources::new([input]).clear(path)?;
			// That file is read anyway.
			from.retain(|&other| !(path.exists() && Sources::new([other]).is_replaced_by(path)));
		}
		Ok(PlanFiles { best, from })
	}

	/// Referees every plan in the files.
	pub fn read(&self, cases: &[Case]) -> Result<Given, Failure> {
		let stamp = self.best.and_then(|path| Stamp::of(Path::new(path)));
		let best = self.best.filter(|path| Path::new(path).exists());
		let mut given = Given { stamp, ..Given::default() };
		for path in best.into_iter().chain(self.from.iter().copied()) {
			let text = read_bytes(path, MAX_PLANS_MIB).map(|bytes| {
				given.arrival = Some(Instant::now());
				decode(&bytes)
			})?;
			let is_best = Some(path) == best;
			if is_best && text.is_empty() {
				continue;
			}
			let name = if path == STANDARD { "standard input".into() } else { text::plain(path) };
			let plans = answer::legal_plans(cases, &text).map_err(|fault| {
				let doubt = "which may belong to other cases or be cut short, and is left as it is";
				Failure::Illegal(format!("{fault}; this is in {name}, {doubt}"))
			})?;
			given.goes_on |= is_best;
			given.take_in(name, plans);
		}
		Ok(given)
	}
}

impl Given {
	/// Keeps those of a file's `plans` that are the shortest so far.
	fn take_in(&mut self, name: String, plans: Vec<(&str, i64)>) {
		let Origins { files, cases } = &mut self.origins;
		for (index, (text, excess)) in plans.into_iter().enumerate() {
			let plan = Plan { text: text.into(), excess: excess as i32 };
			let origin = (files.len(), plan.excess);
			if index == self.plans.len() {
				self.plans.push(plan);
				cases.push(origin);
			} else if plan.excess < self.plans[index].excess {
				(self.plans[index], cases[index]) = (plan, origin);
			}
		}
		files.push(name);
	}
}
