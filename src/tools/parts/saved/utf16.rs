//! A sheet is read as bytes, since all that counts in it is ASCII. UTF-16 alone has other bytes for
//! that, so it is turned into UTF-8 and back.

use super::fingerprint;
use crate::input;
use std::{borrow::Cow, str};

pub const MIXED: &str = "it starts as UTF-16, but is not that throughout";

/// A `file`'s bytes, in UTF-8 if it is in UTF-16. Fails if that would hide saved rows, as when
/// `--save -` was appended to it.
pub fn unpack(file: &[u8]) -> Result<Cow<'_, [u8]>, String> {
	let mut words = file.split(|byte| !byte.is_ascii_alphanumeric()).flat_map(str::from_utf8);
	match input::utf16(file) {
		None => Ok(file.into()),
		Some(_) if words.any(|word| fingerprint::parse(word).is_some()) => Err(MIXED.into()),
		Some(text) => Ok(text.into_bytes().into()),
	}
}

/// The inverse of `unpack`, for the new `text` of a `file`.
pub fn pack<'a>(text: &'a [u8], file: &[u8]) -> Cow<'a, [u8]> {
	let unit = match file {
		[0xFF, 0xFE, ..] => u16::to_le_bytes,
		[0xFE, 0xFF, ..] => u16::to_be_bytes,
		_ => return text.into(),
	};
	String::from_utf8_lossy(text).encode_utf16().flat_map(unit).collect()
}
