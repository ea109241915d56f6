//! Keeps a campaign's best plans in a file, which is complete and legal at every moment.
//!
//! Any number of runs may share the file, because no write makes a plan in it longer. A run that
//! finds the file changed first takes in the shorter plans from there.

pub mod pace;

use super::answer;
use crate::input::{decode, Case};
use crate::tools::common::lock::{self, Wait};
use crate::tools::common::{draft::Draft, files, output, progress, stamp::Stamp, streams::say};
use pace::Pace;
use std::path::{Path, PathBuf};
use std::{fs, io, sync::Arc, time::Duration};

/// In the name of the file that the plans go to once their own holds something else.
const ASIDE: &str = "aside";

pub struct BestFile<'a> {
	path: PathBuf,
	cases: &'a [Case],
	plans: Vec<Option<Arc<str>>>,
	/// The file as this run has last read or written it. It has no plan that is shorter than ours.
	known: Option<Stamp>,
	/// Whether the file lacks a gain, and whether a write has failed.
	is_stale: bool,
	has_failed: bool,
	/// Why `path` is no longer the one that was asked for.
	diversion: Option<String>,
	/// Whether the last write got no turn at the lock.
	is_shut_out: bool,
	/// The time since the run's start.
	clock: &'a dyn Fn() -> Duration,
	pace: Pace,
}

impl<'a> BestFile<'a> {
	/// For a run that takes so long, and starts from the plans that the file had when it was
	/// `known`. Nothing is written until each of the `cases` has a plan.
	pub fn new(
		path: &Path, known: Option<Stamp>, cases: &'a [Case], clock: &'a dyn Fn() -> Duration,
		length: Duration,
	) -> Self {
		BestFile {
			path: path.into(),
			cases,
			plans: vec![None; cases.len()],
			known,
			is_stale: false,
			has_failed: false,
			diversion: None,
			is_shut_out: false,
			clock,
			pace: Pace::new(length),
		}
	}

	/// Keeps those of the `gains` that no other run has matched.
	pub fn take_in(&mut self, gains: Vec<(usize, Arc<str>)>) {
		for (case, plan) in gains {
			if self.plans[case].as_ref().map_or(true, |ours| plan.len() < ours.len()) {
				(self.plans[case], self.is_stale) = (Some(plan), true);
			}
		}
	}

	/// Writes the gains, if the pace allows it. After a failure, a later call tries again.
	pub fn keep_up(&mut self) {
		let now = (self.clock)();
		if !self.is_stale || !self.pace.allows(now) || self.plans.contains(&None) {
			return;
		}
		let diversion = self.diversion.clone();
		let written = self.write();
		self.pace.note(now, (self.clock)(), self.lines().map(str::len).sum(), written.is_err());
		self.is_stale = written.is_err();
		let warning = match written {
			Err(error) if !self.has_failed => {
				self.has_failed = true;
				Some(format!("{error}; the run goes on, and tries again"))
			}
			_ => self.diversion.clone().filter(|_| self.diversion != diversion),
		};
		if let Some(warning) = warning {
			progress::show("");
			say("warning", &warning);
		}
	}

	/// The last write. It fails if the plans are not where they were asked for, but loses none.
	pub fn finish(mut self) -> Result<(), String> {
		match self.write() {
			Ok(()) => self.diversion.map_or(Ok(()), Err),
			Err(error) => {
				Err(format!("{error}; the output {}", output::rescue(&self.text(), "out")))
			}
		}
	}

	/// Each plan, and then its line end.
	fn lines(&self) -> impl Iterator<Item = &str> {
		self.plans.iter().flat_map(|plan| [plan.as_deref().expect("a plan for every case"), "\n"])
	}

	fn text(&self) -> String {
		self.lines().collect::<Vec<&str>>().concat()
	}

	/// Brings the file up to date, in a turn at its lock. If none comes, the gains matter more:
	/// this write goes on without one, and the next does not wait again.
	fn write(&mut self) -> Result<(), String> {
		let turn = lock::take(&self.path, if self.is_shut_out { Wait::Never } else { Wait::Fully });
		self.is_shut_out = turn.is_err();
		loop {
			let found = Stamp::of(&self.path);
			if found.is_none() || found != self.known {
				let name = self.path.to_string_lossy();
				let text = decode(&files::read_or_empty(&name, files::MAX_PLANS_MIB)?);
				if let Err(fault) = self.merge(&text) {
					return self.divert(&fault);
				}
				self.known = found;
			}
			if self.replace().map_err(|error| output::cannot_write(&self.path, error))? {
				return Ok(());
			}
		}
	}

	/// Referees the file's `text`, and takes each plan from it unless ours is shorter.
	fn merge(&mut self, text: &str) -> Result<(), String> {
		let theirs =
			if text.is_empty() { Vec::new() } else { answer::legal_plans(self.cases, text)? };
		for (ours, (plan, _)) in self.plans.iter_mut().zip(theirs) {
			if ours.as_deref().map_or(true, |ours| plan.len() <= ours.len() && plan != ours) {
				*ours = Some(plan.into());
			}
		}
		Ok(())
	}

	/// Leaves the file, which has this `fault`, and goes on in a new one beside it.
	fn divert(&mut self, fault: &str) -> Result<(), String> {
		let other = output::write_beside(&self.path, ASIDE, self.text().as_bytes())?;
		self.diversion = Some(format!(
			"{} now holds something else ({fault}), and is left as it is; this run's plans are \
			 in {}",
			self.path.display(),
			other.display()
		));
		(self.path, self.known) = (other, None);
		Ok(())
	}

	/// Puts the plans in place of the `known` file, unless a run without a turn has replaced that
	/// meanwhile. Its size shows this, since such a write shortens it. Tells if it worked.
	fn replace(&mut self) -> io::Result<bool> {
		let (text, size) = (self.text(), self.known.map(|file| file.bytes));
		// Reading is far quicker than syncing.
		let is_as_long = size == Some(text.len() as u64);
		if is_as_long && fs::read(&self.path).map_or(false, |bytes| bytes == text.as_bytes()) {
			return Ok(true);
		}
		let draft = Draft::with(&self.path, text.as_bytes())?;
		let stamp = Stamp::of(&draft.path);
		let is_unchanged = Stamp::of(&self.path).map(|file| file.bytes) == size;
		if is_unchanged {
			draft.place()?;
			self.known = stamp;
		}
		Ok(is_unchanged)
	}
}
