//! Tells whether a file has changed, without reading it.

use std::{fs, path::Path, time::SystemTime};

#[derive(Clone, Copy, PartialEq)]
pub struct Stamp {
	pub bytes: u64,
	written: SystemTime,
}

impl Stamp {
	/// `None` if the file is missing, or the system does not tell.
	pub fn of(path: &Path) -> Option<Stamp> {
		let file = fs::metadata(path).ok()?;
		Some(Stamp { bytes: file.len(), written: file.modified().ok()? })
	}
}
