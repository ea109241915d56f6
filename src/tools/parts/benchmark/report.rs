//! What a benchmark found, as text.

use super::comparison::{self, furthest, Mark, Pair, CASES_SHOWN};
use super::{keep::Keep, mean::mean};
use crate::tools::parts::campaign::solution::Standing;
use crate::tools::parts::referee::{self, SCORE_DECIMALS};
use crate::tools::parts::saved::{baseline::Baseline, Row};
use std::collections::BTreeMap;

const FOULS_SHOWN: usize = 10;

/// A file that was solved and refereed.
pub struct Finished {
	/// Its place among the inputs.
	pub index: usize,
	/// How many cases the inputs before it have.
	pub cases_before: usize,
	pub rows: Vec<Row>,
	/// The first case without a legal plan in the output, from 0.
	pub first_foul: Option<usize>,
	/// Why the solver's whole output does not count.
	pub failure: Option<String>,
	/// The start and the end of the solver's standard error.
	pub errors: Vec<String>,
}

pub fn report(
	finished: &[Finished], rows: &[&Row], baseline: Option<&Baseline>, keep: Option<&Keep>,
) -> String {
	let mut report = summary(rows);
	let pairs: Vec<Pair> = baseline.into_iter().flat_map(|it| pairs(finished, it)).collect();
	if let Some(Baseline { others, .. }) = baseline {
		report += &comparison::text(&pairs);
		if *others > 0 {
			report += &format!("saved rows of other cases, also not compared: {others}\n");
		}
	}
	report + &keep.and_then(|keep| hint(finished, &pairs, keep)).unwrap_or_default()
}

/// Where to look next. That is the first of these that the run has: an illegal case, its largest
/// loss, its case that is furthest from a saved bound, and its worst case.
fn hint(finished: &[Finished], pairs: &[Pair], keep: &Keep) -> Option<String> {
	let replay = |which: &str, file: usize, case: usize| {
		format!("\nto replay the {which}\n{}\n", keep.view_command(file, case))
	};
	let is_illegal = |file: &&Finished| file.failure.is_some() || file.first_foul.is_some();
	if let Some(file) = finished.iter().find(is_illegal) {
		let replay = match file.first_foul {
			Some(index) => replay("first illegal case", file.index, index + 1),
			None => replay("failed run's last case", file.index, file.rows.len()),
		};
		return Some(format!("\nthe solver's messages are in {}{replay}", keep.errors(file.index)));
	}
	for (mark, which) in
		[(Mark::SavedPlan, "largest loss"), (Mark::SavedBound, "case furthest from its bound")]
	{
		if let Some((_, pair)) = furthest(pairs, mark).first() {
			return Some(replay(which, pair.file, pair.row.case));
		}
	}
	let cases = finished.iter().flat_map(|file| file.rows.iter().map(move |row| (file, row)));
	let scored = cases.filter_map(|(file, row)| Some((row.score()?, file.index, row.case)));
	let (_, file, case) = scored.min_by(|a, b| b.0.total_cmp(&a.0))?;
	Some(replay("worst case", file, case))
}

/// Each row, with what the `baseline` says of its case.
fn pairs<'a>(finished: &'a [Finished], baseline: &'a Baseline) -> impl Iterator<Item = Pair<'a>> {
	finished.iter().flat_map(|Finished { index, cases_before, rows, .. }| {
		let saved = &baseline.cases[*cases_before..];
		rows.iter().zip(saved).map(|(row, &saved)| Pair { file: *index, row, saved })
	})
}

/// The first legal plan that is under its own bound, or else under a saved one.
pub fn describe_fault(finished: &[Finished], baseline: Option<&Baseline>) -> Option<String> {
	let mut rows = finished.iter().flat_map(|file| &file.rows);
	let own = rows.find_map(|row| Some(format!("{}: {}", row.name(), row.standing?.fault()?)));
	own.or_else(|| {
		pairs(finished, baseline?).find_map(|pair| {
			let fault = pair.standing()?.fault()?;
			Some(format!("{}: {fault}, unless the saved run has been changed", pair.row.name()))
		})
	})
}

/// The first few illegal plans or failed runs, each file's followed by what its solver said.
pub fn describe_fouls(finished: &[Finished]) -> Option<String> {
	let mut text = String::new();
	let mut room = FOULS_SHOWN;
	for file in finished {
		let foul = |row: &Row| Some(format!("\n  {}: {}", row.name(), row.length.as_ref().err()?));
		let mut fouls: Vec<String> = match &file.failure {
			Some(cause) => vec![format!("\n  {}: {cause}", file.rows[0].file)],
			None => file.rows.iter().filter_map(foul).collect(),
		};
		fouls.truncate(room);
		room -= fouls.len();
		if !fouls.is_empty() {
			text.extend(fouls);
			text.extend(file.errors.iter().map(|line| format!("\n    | {line}")));
		}
	}
	let rows = || finished.iter().flat_map(|file| &file.rows);
	let (count, all) = (rows().filter(|row| row.length.is_err()).count(), rows().count());
	(count > 0).then(|| format!("{count} of {all} plans{text}"))
}

/// The least and the greatest of some sides.
type Band = (usize, usize);

/// The band that a side falls in, for the table of scores by size.
fn band(side: usize) -> Band {
	match side {
		0..=5 => (2, 5),
		6..=10 => (6, 10),
		11..=15 => (11, 15),
		16..=20 => (16, 20),
		_ => (21, 64),
	}
}

fn summary(rows: &[&Row]) -> String {
	let mut legal: Vec<(f64, &Row)> =
		rows.iter().filter_map(|&row| Some((row.score()?, row))).collect();
	let mut text = format!(
		"cases    {}\nillegal  {}\nmean     {}\n",
		rows.len(),
		rows.len() - legal.len(),
		mean(&legal, SCORE_DECIMALS)
	);
	if rows.iter().any(|row| row.standing.is_some()) {
		let proved =
			rows.iter().filter(|row| row.standing.map_or(false, Standing::is_proved)).count();
		text += &format!("proved   {proved} of {} shortest\n", rows.len());
	}
	if let Some(row) = rows.iter().max_by(|a, b| a.seconds.total_cmp(&b.seconds)) {
		text += &format!("slowest  {:.2} s, {}\n", row.seconds, row.file);
	}
	if legal.is_empty() {
		return text;
	}
	let mut sizes: BTreeMap<[Band; 2], Vec<(f64, &Row)>> = BTreeMap::new();
	for &(score, row) in &legal {
		let sides = [row.rows.min(row.cols), row.rows.max(row.cols)];
		sizes.entry(sides.map(band)).or_default().push((score, row));
	}
	text += "\nshort side  long side  cases  mean\n";
	for (bands, scores) in sizes {
		let [short, long] = bands.map(|(low, high)| format!("{low}-{high}"));
		text +=
			&format!("{short:<12}{long:<11}{:<7}{}\n", scores.len(), mean(&scores, SCORE_DECIMALS));
	}
	text += "\nworst cases\n";
	legal.sort_by(|a, b| b.0.total_cmp(&a.0));
	for (score, row) in legal.iter().take(CASES_SHOWN) {
		text += &format!("{}  {}\n", referee::shown(*score), row.name());
	}
	text
}
