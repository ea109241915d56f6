//! Keeps a command from writing over a file that it needs, under any name.

use super::{output, streams};
use std::{fs::File, io, path::Path};

/// What makes a file the same one under any name.
#[derive(PartialEq)]
enum Identity {
	/// A regular file's device, and its number there.
	Existing(u64, u64),
	/// The full path of one that is yet to be made.
	Planned(String),
}

fn identity(path: &Path) -> Option<Identity> {
	if streams::is_stream(path) && !path.is_file() || path.is_dir() {
		None
	} else if path.exists() {
		existing(Some(path))
	} else {
		let name = streams::destination(path)?.to_string_lossy().into_owned();
		// Other systems usually ignore the case of a name.
		Some(Identity::Planned(if cfg!(target_os = "linux") { name } else { name.to_lowercase() }))
	}
}

/// The file at `path`, or else behind standard input.
#[cfg(unix)]
fn existing(path: Option<&Path>) -> Option<Identity> {
	use std::os::unix::prelude::*;
	let stdin = || File::from(io::stdin().as_fd().try_clone_to_owned()?).metadata();
	let file = path.map_or_else(stdin, Path::metadata).ok()?;
	file.is_file().then(|| Identity::Existing(file.dev(), file.ino()))
}

#[cfg(windows)]
fn existing(path: Option<&Path>) -> Option<Identity> {
	use std::os::windows::prelude::*;
	const DISK: u32 = 1;
	extern "system" {
		fn GetFileType(file: RawHandle) -> u32;
		fn GetFileInformationByHandle(file: RawHandle, information: *mut [u32; 13]) -> i32;
	}
	let file = match path {
		Some(path) => streams::open(path, File::options().read(true)).ok()?,
		None => File::from(io::stdin().as_handle().try_clone_to_owned().ok()?),
	};
	let mut information = [0; 13];
	// SAFETY: the handle is open, and BY_HANDLE_FILE_INFORMATION is thirteen 32-bit fields.
	let is_known = unsafe {
		let file = file.as_raw_handle();
		GetFileType(file) == DISK && GetFileInformationByHandle(file, &mut information) != 0
	};
	let [.., volume, _, _, _, high, low] = information.map(u64::from);
	is_known.then_some(Identity::Existing(volume, high << 32 | low))
}

/// The files that a command reads or saves, and so must not write in any other way.
pub struct Sources<'a>(Vec<(&'a str, Identity)>);

impl<'a> Sources<'a> {
	/// `-` stands for the file behind standard input.
	pub fn new(paths: impl IntoIterator<Item = &'a str>) -> Self {
		let identify = |path: &'a str| match path {
			"-" => Some(("standard input", existing(None)?)),
			_ => Some((path, identity(Path::new(path))?)),
		};
		Sources(paths.into_iter().filter_map(identify).collect())
	}

	fn find(&self, path: &Path) -> Option<&(&'a str, Identity)> {
		let target = identity(path).filter(|_| path.as_os_str() != streams::STANDARD)?;
		self.0.iter().find(|(_, source)| *source == target)
	}

	/// Whether a write to `path` would replace one of the sources.
	pub fn is_replaced_by(&self, path: &Path) -> bool {
		!streams::is_stream(path) && self.find(path).is_some()
	}

	/// Refuses a `path` that is one of the sources, or that cannot be written. Changes nothing.
	pub fn clear(&self, path: &Path) -> Result<(), String> {
		match self.find(path) {
			Some((source, identity)) => {
				let verb = if let Identity::Planned(_) = identity { "saved" } else { "read" };
				Err(format!("will not write {}: it is {verb} as {source}", path.display()))
			}
			None => output::probe(path),
		}
	}
}
