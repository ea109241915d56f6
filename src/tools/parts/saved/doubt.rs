//! Lines that have a case of the run, but cannot be read for certain.

use super::table::TextRow;

/// A message names at most so many lines.
const LINES_SHOWN: usize = 10;

pub struct Doubt {
	pub lines: Vec<usize>,
	/// The distinct cases that it keeps from being compared.
	pub(super) cases: Vec<usize>,
	pub cause: String,
}

impl Doubt {
	pub(super) fn of_row(row: &TextRow, cases: Vec<usize>, cause: String) -> Doubt {
		Doubt { lines: (row.line..=row.line + row.breaks()).collect(), cases, cause }
	}
}

/// Such as "line 2", or "lines 2, 3 and 5". There must be one.
pub fn name_lines(lines: &[usize]) -> String {
	let mut names: Vec<String> = lines.iter().take(LINES_SHOWN).map(usize::to_string).collect();
	names
		.extend((lines.len() > LINES_SHOWN).then(|| format!("{} more", lines.len() - LINES_SHOWN)));
	match names.split_last().expect("a line") {
		(only, []) => format!("line {only}"),
		(last, others) => format!("lines {} and {last}", others.join(", ")),
	}
}

/// One line for the `doubts`, if there are any: the first in full, and where the others start.
pub fn refusal(doubts: &[Doubt]) -> Option<String> {
	let (Doubt { lines, cause, .. }, others) = doubts.split_first()?;
	let starts: Vec<usize> = others.iter().map(|doubt| doubt.lines[0]).collect();
	let more =
		(!starts.is_empty()).then(|| format!("; more is in doubt on {}", name_lines(&starts)));
	Some(format!("{}: {cause}{}", name_lines(lines), more.unwrap_or_default()))
}
