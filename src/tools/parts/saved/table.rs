//! Splits a text into rows and cells, quotes first. Every byte belongs to one of them, so the text
//! can be put together again.

use super::fingerprint;
use std::{borrow::Cow, str};

const QUOTE: u8 = b'"';
pub const SEPARATORS: [u8; 3] = *b"\t;,";
pub const BREAKS: [u8; 2] = *b"\r\n";

#[derive(Default)]
pub struct TextRow<'a> {
	/// The line break before it, and the number of its first line, from 1.
	pub start: &'a [u8],
	pub line: usize,
	/// As it was read.
	pub text: &'a [u8],
	/// As they are written, with their quotes.
	pub cells: Vec<Cow<'a, [u8]>>,
	/// Whether a cell opens a quote that never closes. That cell is read as if it had none.
	pub has_open_quote: bool,
	/// Its fingerprint, if it is a saved row.
	pub input: Option<u64>,
}

impl<'a> TextRow<'a> {
	/// The row with which `text` starts. Takes O(bytes up to the first quote beyond that row).
	pub fn first(text: &'a [u8], separator: u8) -> Self {
		let (mut row, mut at) = (TextRow::default(), 0);
		loop {
			let is_plain = at == 0 && starts_with_saved_name(text, separator);
			let quoted = if is_plain { Some(0) } else { quoted_length(&text[at..], separator) };
			row.has_open_quote |= quoted.is_none();
			let end = cell_end(text, at + quoted.unwrap_or(0), separator);
			row.cells.push(text[at..end].into());
			if text.get(end) != Some(&separator) {
				return TextRow { text: &text[..end], ..row };
			}
			at = end + 1;
		}
	}

	/// How many line breaks stand within its quotes.
	pub fn breaks(&self) -> usize {
		let pairs = self.text.windows(2).filter(|&pair| pair == b"\r\n").count();
		self.text.iter().filter(|byte| BREAKS.contains(byte)).count() - pairs
	}
}

pub fn first_line(text: &[u8]) -> &[u8] {
	text.split(|byte| BREAKS.contains(byte)).next().unwrap_or_default()
}

/// The line break with which `text` starts.
pub fn line_break(text: &[u8]) -> Option<&'static [u8]> {
	["\r\n", "\n", "\r"].map(str::as_bytes).into_iter().find(|it| text.starts_with(it))
}

/// What the cells of `text` would say if its quotes meant nothing.
pub fn pieces(text: &[u8]) -> impl Iterator<Item = String> + '_ {
	text.split(|byte| SEPARATORS.contains(byte) || BREAKS.contains(byte)).map(value)
}

/// The words and numbers of `text` in lower case, whatever parts them. Quotes are passed over, and
/// so are zero bytes, for lines in UTF-16 that were added to a file.
pub fn words(text: &[u8]) -> Vec<String> {
	let text =
		String::from_utf8_lossy(text).replace(['\0', QUOTE as char], "").to_ascii_lowercase();
	let words = text.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '.');
	words.map(String::from).collect()
}

/// The first separator or line break, `from` this place on.
fn cell_end(text: &[u8], from: usize, separator: u8) -> usize {
	let is_end = |byte: &u8| *byte == separator || BREAKS.contains(byte);
	text[from..].iter().position(is_end).map_or(text.len(), |length| from + length)
}

/// The bytes up to the closing quote of the cell with which `text` starts, or 0 if it opens none.
/// Beyond a separator or a line break, only a quote that ends a cell can close it: any other
/// belongs to a later cell.
fn quoted_length(text: &[u8], separator: u8) -> Option<usize> {
	let plain_end = cell_end(text, 0, separator);
	let are_blank = |bytes: &[u8]| String::from_utf8_lossy(bytes).chars().all(is_blank);
	let mut end = match text[..plain_end].iter().position(|&byte| byte == QUOTE) {
		Some(at) if are_blank(&text[..at]) => at + 1,
		_ => return Some(0),
	};
	loop {
		end += text[end..].iter().position(|&byte| byte == QUOTE)? + 1;
		if text.get(end) != Some(&QUOTE) {
			let is_last = are_blank(&text[end..cell_end(text, end, separator)]);
			return (end <= plain_end || is_last).then_some(end);
		}
		end += 1;
	}
}

/// Whether `text` starts with a row as `--save` writes it. Its first format put no `./` before a
/// file's name, so a quote there opens nothing.
fn starts_with_saved_name(text: &[u8], separator: u8) -> bool {
	let cells = first_line(text).split(|&byte| byte == b'\t').skip(1).take(4);
	match cells.map(|cell| str::from_utf8(cell).unwrap_or_default()).collect::<Vec<&str>>()[..] {
		[case, rows, cols, input] if separator == b'\t' => {
			[case, rows, cols].iter().all(|it| it.parse::<usize>().is_ok())
				&& fingerprint::parse(input).is_some()
		}
		_ => false,
	}
}

/// A space, a byte-order mark, or Ctrl-Z.
fn is_blank(letter: char) -> bool {
	letter.is_whitespace() && !matches!(letter, '\r' | '\n')
		|| matches!(letter, '\u{FEFF}' | '\x1A')
}

/// What a `cell` says, in lower case and without any quote.
pub fn value(cell: &[u8]) -> String {
	let is_padding = |letter: char| is_blank(letter) || letter == QUOTE as char;
	let mut value = String::from_utf8_lossy(cell).trim_matches(is_padding).to_ascii_lowercase();
	value.retain(|letter| letter != QUOTE as char);
	value
}

/// A cell that says `text`, which has no line break and does not start with a quote. Many
/// spreadsheets split any CSV file at semicolons, and could find a formula behind one.
pub fn cell(text: &str, separator: u8) -> String {
	match separator != b'\t' && text.contains([separator as char, ';', QUOTE as char]) {
		true => format!("\"{}\"", text.replace(QUOTE as char, "\"\"")),
		false => text.into(),
	}
}
