//! Writes a text back as its file had it.

const MARK: &str = "\u{FEFF}";

/// The reverse of `input::decode`: `text` with the encoding, the byte-order mark and the line ends
/// of the `earlier` bytes. In an encoding of single bytes, those that were read come back as they
/// were.
pub fn like(earlier: &[u8], text: &str) -> Vec<u8> {
	let text = text.replace('\n', if has_crlf(earlier) { "\r\n" } else { "\n" });
	let utf16 = |bytes: fn(u16) -> [u8; 2]| {
		MARK.encode_utf16().chain(text.encode_utf16()).flat_map(bytes).collect()
	};
	let single = |letter: char| u8::try_from(letter).unwrap_or(b'?');
	match earlier {
		[0xFF, 0xFE, ..] => utf16(u16::to_le_bytes),
		[0xFE, 0xFF, ..] => utf16(u16::to_be_bytes),
		_ if std::str::from_utf8(earlier).is_err() => text.chars().map(single).collect(),
		_ if earlier.starts_with(MARK.as_bytes()) => [MARK, &text].concat().into(),
		_ => text.into(),
	}
}

fn has_crlf(bytes: &[u8]) -> bool {
	bytes.windows(2).any(|pair| pair == b"\r\n") || bytes.windows(3).any(|it| it == b"\r\0\n")
}
