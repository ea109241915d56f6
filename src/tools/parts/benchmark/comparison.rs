//! How a run stands to a saved one, and where it has most to gain.

use super::mean::mean;
use crate::tools::parts::campaign::solution::Standing;
use crate::tools::parts::referee::{self, SCORE_DECIMALS};
use crate::tools::parts::saved::{results::Saved, Row};
use std::collections::HashSet;

/// How many cases a list names.
pub const CASES_SHOWN: usize = 5;
/// A difference is held against its standard error, which may be under 0.001.
const DIFFERENCE_DECIMALS: usize = 4;

/// A row of the run, with what the saved run says of its case.
#[derive(Clone, Copy)]
pub struct Pair<'a> {
	/// The place of its file among the inputs.
	pub file: usize,
	pub row: &'a Row,
	pub saved: Saved,
}

/// What a plan is held against.
#[derive(Clone, Copy)]
pub enum Mark {
	SavedPlan,
	SavedBound,
}

impl Pair<'_> {
	/// A legal plan's excess, with the saved bound.
	pub fn standing(&self) -> Option<Standing> {
		let Row { rows, cols, ref length, .. } = *self.row;
		let excess = referee::excess(rows, cols, *length.as_ref().ok()?) as i32;
		self.saved.bound.map(|bound| Standing { excess, bound: Some(bound) })
	}

	/// The lengths of a legal plan and of the `mark`.
	fn lengths(&self, mark: Mark) -> Option<[usize; 2]> {
		let length = *self.row.length.as_ref().ok()?;
		let other = match mark {
			Mark::SavedPlan => self.saved.length?,
			Mark::SavedBound => {
				let Standing { excess, bound } = self.standing()?;
				(length as i64 - excess as i64 + bound? as i64) as usize
			}
		};
		Some([length, other])
	}

	/// By how many points of score the plan is worse than the `mark`.
	fn gap(&self, mark: Mark) -> Option<f64> {
		let score = |length: usize| referee::score(self.row.rows, self.row.cols, length);
		self.lengths(mark).map(|[length, other]| score(length) - score(other))
	}
}

fn gaps<'a>(pairs: &[Pair<'a>], mark: Mark) -> Vec<(f64, &'a Row)> {
	pairs.iter().filter_map(|pair| Some((pair.gap(mark)?, pair.row))).collect()
}

/// The few cases that are furthest behind their `mark`, each once, the furthest first.
pub fn furthest<'a>(pairs: &[Pair<'a>], mark: Mark) -> Vec<(f64, Pair<'a>)> {
	let gaps = pairs.iter().filter_map(|pair| Some((pair.gap(mark)?, pair)));
	let mut behind: Vec<(f64, &Pair)> = gaps.filter(|&(gap, _)| gap > 0.0).collect();
	behind.sort_by(|a, b| b.0.total_cmp(&a.0));
	let mut seen: HashSet<&str> = HashSet::new();
	let distinct = behind.into_iter().filter(|(_, pair)| seen.insert(&pair.row.input));
	distinct.take(CASES_SHOWN).map(|(gap, &pair)| (gap, pair)).collect()
}

/// The cases that are worth a look, and then the verdict.
pub fn text(pairs: &[Pair]) -> String {
	let losses = list(pairs, Mark::SavedPlan, "largest losses", "saved");
	let open = list(pairs, Mark::SavedBound, "furthest from the saved bounds", "at least");
	format!("{losses}{open}\n{}{}", difference(pairs), distance(pairs))
}

/// Nothing, if no case is behind the `mark`. The `label` goes before the mark's length.
fn list(pairs: &[Pair], mark: Mark, title: &str, label: &str) -> String {
	let line = |(gap, pair): (f64, Pair)| {
		let ([length, other], name) = (pair.lengths(mark)?, pair.row.name());
		Some(format!("{gap:+.SCORE_DECIMALS$}  {name}: length {length}, {label} {other}\n"))
	};
	match furthest(pairs, mark).into_iter().filter_map(line).collect::<String>() {
		lines if lines.is_empty() => lines,
		lines => format!("\n{title}\n{lines}"),
	}
}

/// Compares the cases that are legal in both runs. A negative difference favours the rows.
fn difference(pairs: &[Pair]) -> String {
	let differences = gaps(pairs, Mark::SavedPlan);
	let wins = differences.iter().filter(|&&(difference, _)| difference < 0.0).count();
	let losses = differences.iter().filter(|&&(difference, _)| difference > 0.0).count();
	format!(
		"difference  {} (below 0: this run is better)\n\
		 wins {wins}, losses {losses}, ties {}, not compared {}\n",
		mean(&differences, DIFFERENCE_DECIMALS),
		differences.len() - wins - losses,
		pairs.len() - differences.len()
	)
}

/// How the legal plans stand to the saved bounds, if there are any.
fn distance(pairs: &[Pair]) -> String {
	let distances = gaps(pairs, Mark::SavedBound);
	let proved = distances.iter().filter(|&&(distance, _)| distance == 0.0).count();
	match pairs.iter().filter(|pair| pair.saved.bound.is_some()).count() {
		0 => String::new(),
		count => format!(
			"proved shortest by the saved bounds  {proved} of {count}\n\
			 distance from the saved bounds       {}\n",
			mean(&distances, SCORE_DECIMALS)
		),
	}
}
