//! Reads a file that is to be written back. It knows the encodings of `input::decode`, but keeps
//! every character: the byte-order mark, the line ends and the last spaces too.

#[derive(Clone, Copy)]
pub enum Encoding {
	Utf8,
	/// Any code page, read as Latin-1.
	SingleBytes,
	Utf16 {
		is_big_endian: bool,
	},
}

impl Encoding {
	pub fn of(bytes: &[u8]) -> Encoding {
		match bytes {
			[0xFF, 0xFE, ..] => Encoding::Utf16 { is_big_endian: false },
			[0xFE, 0xFF, ..] => Encoding::Utf16 { is_big_endian: true },
			_ if std::str::from_utf8(bytes).is_ok() => Encoding::Utf8,
			_ => Encoding::SingleBytes,
		}
	}

	pub fn decode(self, bytes: &[u8]) -> String {
		match self {
			Encoding::Utf8 => String::from_utf8_lossy(bytes).into(),
			Encoding::SingleBytes => bytes.iter().map(|&byte| byte as char).collect(),
			Encoding::Utf16 { is_big_endian } => {
				let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
				let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
				String::from_utf16_lossy(&units.collect::<Vec<u16>>())
			}
		}
	}

	/// A new character that does not fit in a single byte becomes `?`.
	pub fn encode(self, text: &str) -> Vec<u8> {
		match self {
			Encoding::Utf8 => text.into(),
			Encoding::SingleBytes => text.chars().map(|it| it.try_into().unwrap_or(b'?')).collect(),
			Encoding::Utf16 { is_big_endian } => {
				let bytes = if is_big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
				text.encode_utf16().flat_map(bytes).collect()
			}
		}
	}
}
