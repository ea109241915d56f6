//! A saved run, however a spreadsheet or a person has written it: a title, and then a block for
//! each header. Files that were joined have several.

use super::header::{are_titles, Header};
use super::table::{first_line, line_break, pieces, words, TextRow, BREAKS, SEPARATORS};
use super::{block::Block, certainty, is_fingerprint, is_ours};
use crate::input;

const CTRL_Z: u8 = 0x1A;

/// Lines that may hold saved rows, but cannot be read for certain.
#[derive(Clone)]
pub struct Doubt {
	pub line: usize,
	/// Names the lines and the cause.
	pub text: String,
	/// The fingerprints of the cases that it keeps from being compared.
	pub inputs: Vec<String>,
}

#[derive(Default)]
pub struct Sheet<'a> {
	/// The lines above the first header.
	title: &'a [u8],
	/// Each row of the title, with its first line, until a header shows what a row is like.
	unjudged: Vec<(usize, &'a [u8])>,
	/// There is one at least.
	pub blocks: Vec<Block<'a>>,
	pub doubts: Vec<Doubt>,
	/// What follows the last row: line breaks, and perhaps a Ctrl-Z.
	end: &'a [u8],
}

impl<'a> Sheet<'a> {
	/// Fails if `text` has no header.
	pub fn read(text: &'a [u8]) -> Result<Self, String> {
		let is_end = |byte: &&u8| BREAKS.contains(byte) || **byte == CTRL_Z;
		let (body, end) = text.split_at(text.len() - text.iter().rev().take_while(is_end).count());
		let mut sheet = Sheet { end, ..Sheet::default() };
		let (mut at, mut start, mut line): (usize, &[u8], usize) = (0, b"", 1);
		loop {
			let (length, breaks) = sheet.take_in(start, &body[at..], line);
			(at, line) = (at + length, line + breaks + 1);
			if sheet.blocks.is_empty() {
				sheet.title = &body[..at];
			}
			match line_break(&body[at..]) {
				Some(next) => (at, start) = (at + next.len(), next),
				None if sheet.blocks.is_empty() => return Err(missing_header(body)),
				None => return Ok(sheet),
			}
		}
	}

	/// Takes in the row with which `text` starts, after the line break `start`. Returns its bytes,
	/// and the line breaks within it.
	fn take_in(&mut self, start: &'a [u8], text: &'a [u8], line: usize) -> (usize, usize) {
		let below = self.blocks.last_mut().map(|block| {
			let row = TextRow { start, ..TextRow::first(text, block.header.separator) };
			(certainty::is_saved(&block.header, &row), row, block)
		});
		let is_saved = matches!(below, Some((true, ..)));
		match ((!is_saved).then(|| Header::first(text, line)).flatten(), below) {
			(Some(mut header), _) => {
				for (line, text) in self.unjudged.drain(..) {
					if certainty::resembles_row(&header, text) {
						self.doubts.push(Doubt::of_text(
							line,
							0,
							text,
							"it stands above the header",
						));
					}
				}
				header.row.start = start;
				let size = (header.row.text.len(), header.row.breaks());
				self.blocks.push(Block { header, rows: Vec::new(), saved: Vec::new() });
				size
			}
			(None, Some((_, row, block))) => {
				let size = (row.text.len(), row.breaks());
				match certainty::doubt(&block.header, &row, is_saved) {
					Some(cause) => self.doubts.push(Doubt::of_text(line, size.1, row.text, cause)),
					None if is_saved => block.saved.push((block.rows.len(), line)),
					None => {}
				}
				block.rows.push(row);
				size
			}
			(None, None) => {
				let row = title_row(text);
				self.unjudged.push((line, row.text));
				(row.text.len(), row.breaks())
			}
		}
	}

	/// The line break after the first header.
	pub fn line_break(&self) -> &'static [u8] {
		let after = self.blocks[0].rows.first().map_or(self.end, |row| row.start);
		line_break(after).unwrap_or(b"\n")
	}

	/// The text, with its last line ended.
	pub fn text(&self) -> Vec<u8> {
		let mut text = self.title.to_vec();
		self.blocks.iter().for_each(|block| block.write_to(&mut text));
		if !self.end.iter().any(|byte| BREAKS.contains(byte)) {
			text.extend(self.line_break());
		}
		text.extend(self.end);
		text
	}
}

impl Doubt {
	/// For a row that starts on `line` and has so many line `breaks` within it.
	pub fn new(line: usize, breaks: usize, inputs: Vec<String>, cause: &str) -> Doubt {
		let text = match breaks {
			0 => format!("line {line} is not compared: {cause}"),
			_ => format!("lines {line} to {} are not compared: {cause}", line + breaks),
		};
		Doubt { line, text, inputs }
	}

	/// As `new`, for every fingerprint in the row's `text`.
	fn of_text(line: usize, breaks: usize, text: &[u8], cause: &str) -> Doubt {
		let inputs = words(text).into_iter().filter(|word| is_fingerprint(word)).collect();
		Doubt::new(line, breaks, inputs, cause)
	}
}

/// The row of the title with which `text` starts. It has several lines only if they hold nothing of
/// ours: otherwise its quote is a stray one.
fn title_row(text: &[u8]) -> TextRow<'_> {
	let is_foreign = |row: &TextRow| {
		!pieces(row.text, &SEPARATORS).any(|piece| is_ours(&piece) || is_fingerprint(&piece))
	};
	let mut readings = SEPARATORS.into_iter().map(|separator| TextRow::first(text, separator));
	let whole = readings.find(|row| row.breaks() > 0 && is_foreign(row));
	whole.unwrap_or_else(|| TextRow { text: first_line(text), ..TextRow::default() })
}

/// Why `text` has no header.
fn missing_header(text: &[u8]) -> String {
	let is_hidden =
		|line: &str| line.contains('"') && are_titles(pieces(line.as_bytes(), &SEPARATORS));
	match input::decode(text).lines().position(is_hidden) {
		Some(index) => format!("line {}: a quote takes in the titles of the columns", index + 1),
		None => "no columns \"input\" and \"length\": this is not a file from --save".into(),
	}
}
