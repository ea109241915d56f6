//! A solver's whole output: which line is which case's plan, and what a faulty one has wrong.

use super::referee::{self, Foul};
use crate::input::Case;
use std::fmt;

const INSTRUCTIONS: &str = "NSWEPDLU";
/// A quotation has at most this many characters. Of a plan, half of them come before the fault.
const QUOTED: usize = 40;
/// A line is text if, among its first so many letters and digits, over a fifth are no instructions.
const SAMPLED: usize = 200;
/// The shortest plan has 18 instructions, which make so many characters if read as UTF-16.
const LEAST_PAIRS: usize = 9;
const ELSEWHERE: &str = "other output belongs on standard error";

/// One case's part of the output.
pub struct Verdict<'a> {
	pub plan: &'a str,
	pub length: Result<usize, Fault>,
}

/// Why a case's plan does not count.
#[derive(Debug, PartialEq)]
pub struct Fault {
	/// The plan is legal before this character, counted from 1.
	pub position: usize,
	/// Whether that character is to blame, and not the lines around it.
	pub is_in_plan: bool,
	pub cause: String,
}

impl fmt::Display for Fault {
	fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
		if self.is_in_plan {
			write!(formatter, "character {}: ", self.position)?;
		}
		formatter.write_str(&self.cause)
	}
}

impl Fault {
	fn of_lines(position: usize, cause: String) -> Fault {
		Fault { position, is_in_plan: false, cause }
	}
}

/// A line that is not blank, without the spaces around it.
#[derive(Clone, Copy)]
pub struct Line<'a> {
	number: usize,
	text: &'a str,
}

pub fn lines(output: &str) -> impl Iterator<Item = Line<'_>> + Clone {
	let lines = (1..).zip(output.lines()).map(|(number, text)| Line { number, text: text.trim() });
	lines.filter(|line| !line.text.is_empty())
}

impl Line<'_> {
	/// Whether it is no attempt at a plan, not even one in lower case or with separators.
	fn is_text(&self) -> bool {
		let letters = self.text.chars().filter(|letter| letter.is_alphanumeric()).take(SAMPLED);
		let is_foreign = |letter: &char| !INSTRUCTIONS.contains(letter.to_ascii_uppercase());
		letters.clone().next().is_none()
			|| 5 * letters.clone().filter(is_foreign).count() > letters.count()
	}

	/// The cause, if it is a plan in another encoding than the output was read in. UTF-16 then has
	/// a zero between any two instructions, and UTF-8 has two in each character.
	fn other_encoding(&self) -> Option<String> {
		let is_instruction = |byte: &u8| INSTRUCTIONS.as_bytes().contains(byte);
		let is_wide = |three: &[u8]| matches!(three, [0, byte, 0] if is_instruction(byte));
		let is_pair = |unit: &u16| unit.to_le_bytes().iter().all(is_instruction);
		let encoding = match self.text.as_bytes().windows(3).any(is_wide) {
			true => "UTF-16, but no byte-order mark starts the file",
			false => (self.text.encode_utf16().take_while(is_pair).count() >= LEAST_PAIRS)
				.then_some("UTF-8, but the file starts in UTF-16")?,
		};
		let hint = "its encodings may be mixed, as by >> in Windows PowerShell";
		Some(format!("line {} is in {encoding}; {hint}", self.number))
	}

	/// The characters around `position`, and the same as a quotation that is safe to print.
	fn around(&self, position: usize) -> (String, String) {
		let start = position.saturating_sub(1 + QUOTED / 2);
		let mut letters = self.text.chars().skip(start);
		let part: String = letters.by_ref().take(QUOTED).collect();
		let [before, after] = [start > 0, letters.next().is_some()].map(|is_cut| match is_cut {
			true => "...",
			false => "",
		});
		let quotation = format!("{before}{part:?}{after}");
		(part, quotation)
	}

	/// The fault of a line that belongs to no case. Play stops at `position` for it.
	fn stray(&self, position: usize) -> Fault {
		let (number, (_, quotation)) = (self.number, self.around(1));
		let cause = match self.is_text() {
			true => format!("line {number} is not a plan: {quotation}; {ELSEWHERE}"),
			false => format!("line {number} comes after the last plan: {quotation}"),
		};
		Fault::of_lines(position, self.other_encoding().unwrap_or(cause))
	}

	/// Adds the line's text to a `foul`, if more than instructions stand there.
	fn explain(&self, Foul { position, rule }: Foul) -> Fault {
		if let Some(cause) = self.other_encoding() {
			return Fault::of_lines(1, cause);
		}
		let (part, quotation) = self.around(position);
		let context = format!(
			"line {} has {quotation}; a plan has only the capitals {INSTRUCTIONS}, and {ELSEWHERE}",
			self.number
		);
		let cause = match part.chars().position(|letter| !INSTRUCTIONS.contains(letter)) {
			None => rule,
			Some(_) if self.text.chars().nth(position - 1) == Some(char::REPLACEMENT_CHARACTER) => {
				format!("line {} is not UTF-8 text", self.number)
			}
			Some(_) if position == 1 && self.is_text() => return self.stray(position),
			// As in "DEBUG: PE...", a word has only been taken for an instruction.
			Some(1..) if position == 1 => format!("this is not the start of a plan; {context}"),
			Some(_) => format!("{rule}; {context}"),
		};
		Fault { position, is_in_plan: true, cause }
	}
}

/// Judges each case's plan. While there are lines to spare, text is passed over, and counts against
/// the case after it, or else the last one.
pub fn judge<'a>(cases: &[Case], output: &'a str) -> Vec<Verdict<'a>> {
	let count = lines(output).count();
	let mut spare = count.saturating_sub(cases.len());
	let mut rest = lines(output).peekable();
	// For each case: the first text that is passed over before its line, and that line.
	let mut shares: Vec<(Option<Line>, Option<Line>)> = Vec::new();
	for _ in cases {
		let mut stray = None;
		while let Some(line) = rest.next_if(|line| spare > 0 && line.is_text()) {
			(stray, spare) = (stray.or(Some(line)), spare - 1);
		}
		shares.push((stray, rest.next()));
	}
	let is_uneven = count < cases.len() || rest.clone().any(|line| !line.is_text());
	// From the first line that may have put the others out of step, no rule is named.
	let mut doubt: Option<usize> = None;
	let mut verdicts = Vec::new();
	for (case, (stray, line)) in cases.iter().zip(shares) {
		let judged = line.map(|line| (line, referee::judge(case, line.text)));
		let surplus = rest.peek().filter(|_| verdicts.len() + 1 == cases.len());
		let length = match (judged, doubt) {
			(None, _) => Err(Fault::of_lines(1, "there is no plan for this case".into())),
			(Some((_, Ok(length))), _) => {
				surplus.map_or(Ok(length), |line| Err(line.stray(length + 1)))
			}
			(Some((_, Err(_))), Some(number)) => {
				let cause = format!("its plan cannot be found after the fault in line {number}");
				Err(Fault::of_lines(1, cause))
			}
			(Some((line, Err(foul))), None) => {
				doubt = Some(line.number).filter(|_| is_uneven || line.is_text());
				Err(line.explain(foul))
			}
		};
		let mut length = stray.map_or(length, |line| Err(line.stray(1)));
		if let (Err(fault), true) = (&mut length, count != cases.len()) {
			fault.cause += &format!("; {}", tally(count, cases.len()));
		}
		verdicts.push(Verdict { plan: line.map_or("", |line| line.text), length });
	}
	verdicts
}

/// Each plan with its excess, or else the first fault.
pub fn legal_plans<'a>(cases: &[Case], output: &'a str) -> Result<Vec<(&'a str, i64)>, String> {
	let priced = |(index, Verdict { plan, length }): (usize, Verdict<'a>)| match length {
		Ok(length) => Ok((plan, referee::excess(cases[index].rows, cases[index].cols, length))),
		Err(fault) => Err(format!("case {}, {fault}", index + 1)),
	};
	judge(cases, output).into_iter().enumerate().map(priced).collect()
}

fn tally(lines: usize, cases: usize) -> String {
	let lines = if lines == 1 { "is 1 line".into() } else { format!("are {lines} lines") };
	format!("there {lines} for {cases} case{}", if cases == 1 { "" } else { "s" })
}
