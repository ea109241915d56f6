//! Keeps a command from writing over a file that it needs, under any name.

use super::output;
use std::fs::File;
use std::io;
use std::path::Path;

/// What makes a regular file the same one under any name: its device and its number there.
type Identity = (u64, u64);

#[cfg(unix)]
fn identity(path: Option<&Path>) -> Option<Identity> {
	use std::fs;
	use std::os::unix::{fs::MetadataExt, io::AsFd};
	let metadata = match path {
		Some(path) => fs::metadata(path),
		None => File::from(io::stdin().as_fd().try_clone_to_owned().ok()?).metadata(),
	};
	metadata.ok().filter(fs::Metadata::is_file).map(|file| (file.dev(), file.ino()))
}

#[cfg(windows)]
fn identity(path: Option<&Path>) -> Option<Identity> {
	use std::os::windows::io::{AsHandle, AsRawHandle, RawHandle};
	extern "system" {
		fn GetFileInformationByHandle(file: RawHandle, information: *mut [u32; 13]) -> i32;
	}
	let file = match path {
		Some(path) => File::open(path).ok()?,
		None => File::from(io::stdin().as_handle().try_clone_to_owned().ok()?),
	};
	let mut information = [0; 13];
	// SAFETY: the handle is open, and BY_HANDLE_FILE_INFORMATION is thirteen 32-bit fields.
	let is_known = unsafe { GetFileInformationByHandle(file.as_raw_handle(), &mut information) };
	let [.., volume, _, _, _, high, low] = information.map(u64::from);
	(is_known != 0).then_some((volume, high << 32 | low))
}

/// The files that a command reads, and so must not write.
pub struct Sources<'a>(Vec<(&'a str, Identity)>);

impl<'a> Sources<'a> {
	/// `-` stands for the file behind standard input.
	pub fn new(paths: impl IntoIterator<Item = &'a str>) -> Self {
		let identify = |path: &'a str| match path {
			"-" => Some(("standard input", identity(None)?)),
			_ => Some((path, identity(Some(Path::new(path)))?)),
		};
		Sources(paths.into_iter().filter_map(identify).collect())
	}

	/// Refuses a `path` that is one of the sources, or that cannot be written. Changes nothing.
	pub fn clear(&self, path: &Path) -> Result<(), String> {
		let target = identity(Some(path));
		match self.0.iter().find(|&&(_, source)| Some(source) == target) {
			Some((source, _)) => {
				Err(format!("will not write {}: it is read as {source}", path.display()))
			}
			None => output::probe(path),
		}
	}
}
