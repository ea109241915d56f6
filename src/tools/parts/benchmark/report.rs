//! What a benchmark found, as text.

use super::{keep::Keep, mean::mean};
use crate::tools::parts::referee::SCORE_DECIMALS;
use crate::tools::parts::saved::baseline::{Baseline, Saved};
use crate::tools::parts::{campaign::solution::Standing, referee, saved::Row};
use std::collections::BTreeMap;

const WORST_SHOWN: usize = 5;
const FOULS_SHOWN: usize = 10;
/// A difference is held against its standard error, which may be under 0.001.
const DIFFERENCE_DECIMALS: usize = 4;

/// A file that was solved and refereed.
pub struct Finished {
	/// Its place among the inputs.
	pub index: usize,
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
	if let Some(baseline) = baseline {
		let pairs: Vec<(&Row, Saved)> = pairs(finished, baseline).collect();
		report += &format!("\n{}{}", comparison(&pairs), distance(&pairs));
		if baseline.others > 0 {
			report +=
				&format!("saved rows of other cases, also not compared: {}\n", baseline.others);
		}
	}
	report + &keep.and_then(|keep| hint(finished, keep)).unwrap_or_default()
}

/// Where to look next: at the first illegal case, or else at the worst.
fn hint(finished: &[Finished], keep: &Keep) -> Option<String> {
	let replay = |which: &str, file: &Finished, case: usize| {
		format!("\nto replay the {which} case\n{}\n", keep.view_command(file.index, case))
	};
	let is_illegal = |file: &&Finished| file.failure.is_some() || file.first_foul.is_some();
	if let Some(file) = finished.iter().find(is_illegal) {
		let replay = match file.first_foul {
			Some(index) => replay("first illegal", file, index + 1),
			None => replay("failed run's last", file, file.rows.len()),
		};
		return Some(format!("\nthe solver's messages are in {}{replay}", keep.errors(file.index)));
	}
	let cases = finished.iter().flat_map(|file| file.rows.iter().map(move |row| (file, row)));
	let scored = cases.filter_map(|(file, row)| Some((row.score()?, file, row.case)));
	scored.min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, file, case)| replay("worst", file, case))
}

/// Each row, with what the `baseline` says of its case.
fn pairs<'a>(
	finished: &'a [Finished], baseline: &'a Baseline,
) -> impl Iterator<Item = (&'a Row, Saved)> {
	finished.iter().flat_map(|file| file.rows.iter().zip(baseline.cases[file.index].clone()))
}

/// A legal plan's excess, with the saved bound.
fn standing(row: &Row, saved: Saved) -> Option<Standing> {
	let excess = referee::excess(row.rows, row.cols, *row.length.as_ref().ok()?) as i32;
	saved.bound.map(|bound| Standing { excess, bound: Some(bound) })
}

/// The first legal plan that is under its own bound, or else under a saved one.
pub fn describe_fault(finished: &[Finished], baseline: Option<&Baseline>) -> Option<String> {
	let mut rows = finished.iter().flat_map(|file| &file.rows);
	let own = rows.find_map(|row| Some(format!("{}: {}", row.name(), row.standing?.fault()?)));
	own.or_else(|| {
		pairs(finished, baseline?).find_map(|(row, saved)| {
			let fault = standing(row, saved)?.fault()?;
			Some(format!("{}: {fault}, unless the saved run has been changed", row.name()))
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
	for (score, row) in legal.iter().take(WORST_SHOWN) {
		text += &format!("{}  {}\n", referee::shown(*score), row.name());
	}
	text
}

/// Compares the cases that are legal in both runs. A negative difference favours the rows.
fn comparison<'a>(pairs: &[(&'a Row, Saved)]) -> String {
	let difference = |&(row, saved): &(&'a Row, Saved)| -> Option<(f64, &'a Row)> {
		Some((row.score()? - referee::score(row.rows, row.cols, saved.length?), row))
	};
	let differences: Vec<(f64, &Row)> = pairs.iter().filter_map(difference).collect();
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
fn distance<'a>(pairs: &[(&'a Row, Saved)]) -> String {
	let distance = |&(row, saved): &(&'a Row, Saved)| -> Option<(f64, &'a Row)> {
		Some((
			row.score()? - referee::score_of_excess(row.rows, row.cols, saved.bound? as i64),
			row,
		))
	};
	let distances: Vec<(f64, &Row)> = pairs.iter().filter_map(distance).collect();
	let proved = distances.iter().filter(|&&(distance, _)| distance == 0.0).count();
	match pairs.iter().filter(|(_, saved)| saved.bound.is_some()).count() {
		0 => String::new(),
		count => format!(
			"proved shortest by the saved bounds  {proved} of {count}\n\
			 distance from the saved bounds       {}\n",
			mean(&distances, SCORE_DECIMALS)
		),
	}
}
