//! Splits a text into rows and cells, quotes first. Every character belongs to one of them, so the
//! text can be put together again.

use super::is_fingerprint;
use std::iter;

const QUOTE: char = '"';
pub const BREAKS: [char; 2] = ['\r', '\n'];

#[derive(Default)]
pub struct TextRow<'a> {
	/// The number of the line on which it starts, from 1.
	pub line: usize,
	/// The line break before it.
	pub start: &'a str,
	/// As they are written, with their quotes.
	pub cells: Vec<String>,
	/// Whether a cell opens a quote that never closes. That cell is read as if it had none.
	pub has_open_quote: bool,
}

/// Takes O(length of the text).
pub fn rows(text: &str, separator: char) -> impl Iterator<Item = TextRow<'_>> {
	let (mut rest, mut line) = (text, 1);
	iter::from_fn(move || {
		let (start, after) = rest.split_at(if line > 1 { line_break(rest)?.len() } else { 0 });
		let mut row = TextRow { line, start, ..TextRow::default() };
		rest = after;
		loop {
			let is_plain = row.cells.is_empty() && starts_with_saved_name(rest, separator);
			let quoted = if is_plain { Some(0) } else { quoted_length(rest, separator) };
			row.has_open_quote |= quoted.is_none();
			let (cell, after) = rest.split_at(cell_end(rest, quoted.unwrap_or(0), separator));
			line += cell.matches(BREAKS).count() - cell.matches("\r\n").count();
			row.cells.push(cell.into());
			rest = after.strip_prefix(separator).unwrap_or(after);
			if rest.len() == after.len() {
				line += 1;
				return Some(row);
			}
		}
	})
}

/// The line break with which `text` starts.
pub fn line_break(text: &str) -> Option<&'static str> {
	["\r\n", "\n", "\r"].into_iter().find(|&it| text.starts_with(it))
}

/// The first separator or line break, `from` this place on.
fn cell_end(text: &str, from: usize, separator: char) -> usize {
	text[from..].find([separator, '\r', '\n']).map_or(text.len(), |length| from + length)
}

/// The bytes up to the closing quote of the cell with which `text` starts, or 0 if it opens none.
/// Beyond a separator or a line break, only a quote that ends a cell can close it: any other
/// belongs to a later cell.
fn quoted_length(text: &str, separator: char) -> Option<usize> {
	let plain_end = cell_end(text, 0, separator);
	let mut end = match text[..plain_end].trim_start_matches(is_blank).strip_prefix(QUOTE) {
		Some(rest) => plain_end - rest.len(),
		None => return Some(0),
	};
	loop {
		end += text[end..].find(QUOTE)? + 1;
		if !text[end..].starts_with(QUOTE) {
			let is_last = text[end..cell_end(text, end, separator)].chars().all(is_blank);
			return (end <= plain_end || is_last).then_some(end);
		}
		end += 1;
	}
}

/// Whether `text` starts with a row as `--save` writes it. Its first format put no `./` before a
/// file's name, so a quote there opens nothing.
fn starts_with_saved_name(text: &str, separator: char) -> bool {
	let line = text.split(BREAKS).next().unwrap_or_default();
	match line.split(separator).collect::<Vec<&str>>()[..] {
		[_name, case, rows, cols, input, ..] if separator == '\t' => {
			[case, rows, cols].iter().all(|it| it.parse::<usize>().is_ok()) && is_fingerprint(input)
		}
		_ => false,
	}
}

/// White space, a byte-order mark, or Ctrl-Z.
fn is_blank(letter: char) -> bool {
	letter.is_whitespace() || matches!(letter, '\u{FEFF}' | '\x1A')
}

/// What a `cell` says, in lower case.
pub fn value(cell: &str) -> String {
	cell.trim_matches(|letter| is_blank(letter) || letter == QUOTE).to_lowercase()
}

/// A cell that says `text`, which has no line break and does not start with a quote.
pub fn cell(text: &str, separator: char) -> String {
	match separator != '\t' && text.contains([separator, QUOTE]) {
		true => format!("\"{}\"", text.replace(QUOTE, "\"\"")),
		false => text.into(),
	}
}
