//! A sheet is read as bytes, since all that counts in it is ASCII. UTF-16 alone has other bytes for
//! that, so it is turned into UTF-8 and back.

use crate::input;
use std::borrow::Cow;

/// A `file`'s bytes, in UTF-8 if it is in UTF-16.
pub fn unpack(file: &[u8]) -> Cow<'_, [u8]> {
	input::utf16(file).map_or(file.into(), |text| text.into_bytes().into())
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
