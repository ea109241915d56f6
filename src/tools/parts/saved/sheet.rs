//! A saved run, however a spreadsheet or a person has written it: a title, and then a block for
//! each header. Files that were joined have several.

use super::table::{first_line, line_break, pieces, TextRow, BREAKS, SEPARATORS};
use super::{block::Block, header::Header, is_ours};

const CTRL_Z: u8 = 0x1A;
const NO_HEADER: &str = "no columns \"input\" and \"length\": this is not a file from --save, \
	or a spreadsheet has not saved it as text, such as CSV in UTF-8";

pub struct Sheet<'a> {
	/// The lines above the first header.
	pub title: Vec<TextRow<'a>>,
	/// There is one at least.
	pub blocks: Vec<Block<'a>>,
	/// What follows the last row: line breaks, and perhaps a Ctrl-Z.
	end: &'a [u8],
}

/// Where a row stands in a `Sheet`: its block, and its place among that one's rows, from 0.
#[derive(Clone, Copy)]
pub struct Position {
	pub block: usize,
	pub row: usize,
}

impl<'a> Sheet<'a> {
	/// Fails if `text` has no header.
	pub fn read(text: &'a [u8]) -> Result<Self, String> {
		let is_end = |byte: &&u8| BREAKS.contains(byte) || **byte == CTRL_Z;
		let (mut rest, end) =
			text.split_at(text.len() - text.iter().rev().take_while(is_end).count());
		let mut sheet = Sheet { title: Vec::new(), blocks: Vec::new(), end };
		let (mut start, mut line): (&[u8], usize) = (b"", 1);
		loop {
			let row = sheet.take_in(rest);
			(row.start, row.line) = (start, line);
			(rest, line) = (&rest[row.text.len()..], line + row.breaks() + 1);
			match line_break(rest) {
				Some(next) => (rest, start) = (&rest[next.len()..], next),
				None if sheet.blocks.is_empty() => return Err(NO_HEADER.into()),
				None => return Ok(sheet),
			}
		}
	}

	/// Takes in the header or the row with which `text` starts.
	fn take_in(&mut self, text: &'a [u8]) -> &mut TextRow<'a> {
		let row = match self.blocks.last() {
			Some(block) => block.header.first_row(text),
			None => title_row(text),
		};
		if let Some(header) = row.input.is_none().then(|| Header::first(text)).flatten() {
			self.blocks.push(Block { header, rows: Vec::new() });
			return &mut self.blocks.last_mut().expect("that block").header.row;
		}
		let rows = self.blocks.last_mut().map_or(&mut self.title, |block| &mut block.rows);
		rows.push(row);
		rows.last_mut().expect("that row")
	}

	/// The last of the blocks with the fullest header. A note can look like a header, so those
	/// with saved rows come first.
	pub fn fullest(&self) -> usize {
		let rank = |block: &Block| (block.saved_rows().next().is_some(), block.header.fullness());
		(0..self.blocks.len()).max_by_key(|&nth| rank(&self.blocks[nth])).expect("a block")
	}

	/// The line break after the last row, or else before it.
	pub fn line_break(&self) -> &'static [u8] {
		let last = self.blocks.iter().flat_map(|block| &block.rows).next_back();
		line_break(self.end).or_else(|| line_break(last?.start)).unwrap_or(b"\n")
	}

	/// The text, with its last line ended.
	pub fn text(&self) -> Vec<u8> {
		let mut text = self.title.iter().flat_map(|row| [row.start, row.text].concat()).collect();
		self.blocks.iter().for_each(|block| block.write_to(&mut text));
		if !self.end.iter().any(|byte| BREAKS.contains(byte)) {
			text.extend(self.line_break());
		}
		text.extend(self.end);
		text
	}
}

/// The row of the title with which `text` starts. A guess, for a sheet with a title of several
/// lines: its quotes hold them together, unless they would take in a part of the header.
fn title_row(text: &[u8]) -> TextRow<'_> {
	let mut readings = SEPARATORS.into_iter().map(|separator| TextRow::first(text, separator));
	let whole = readings.find(|row| row.breaks() > 0 && !pieces(row.text).any(|it| is_ours(&it)));
	whole.unwrap_or_else(|| TextRow::first(first_line(text), b'\t'))
}
