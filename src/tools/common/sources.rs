//! Keeps a command from writing over a file that it needs, under any name.

use super::{output, streams};
use std::{fs::File, io, path::Path};

/// A mark by which a file is known under another name.
#[derive(PartialEq)]
enum Identity {
	/// A regular file's device, and its number there.
	Number(u64, u64),
	/// Its full path, which also holds for a file that is yet to be made, or gets replaced.
	Place(String),
}

fn identities(path: &Path) -> Vec<Identity> {
	if streams::is_stream(path) && !path.is_file() || path.is_dir() {
		return Vec::new();
	}
	let number = path.exists().then(|| existing(Some(path))).flatten();
	let name = streams::destination(path).map(|it| it.to_string_lossy().into_owned());
	// Other systems usually ignore the case of a name.
	let is_blind = !cfg!(target_os = "linux") && number.is_none();
	let folded = name.as_ref().filter(|_| is_blind).map(|name| name.to_lowercase());
	name.into_iter().chain(folded).map(Identity::Place).chain(number).collect()
}

/// The file at `path`, or else behind standard input.
#[cfg(unix)]
fn existing(path: Option<&Path>) -> Option<Identity> {
	use std::os::unix::prelude::*;
	let stdin = || File::from(io::stdin().as_fd().try_clone_to_owned()?).metadata();
	// On macOS, the name of a descriptor has a device of its own.
	let named = |path: &Path| match streams::is_stream(path) {
		true => streams::open(path, File::options().read(true))?.metadata(),
		false => path.metadata(),
	};
	let file = path.map_or_else(stdin, named).ok()?;
	file.is_file().then(|| Identity::Number(file.dev(), file.ino()))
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
	is_known.then_some(Identity::Number(volume, high << 32 | low))
}

/// The files that a command reads or saves, and so must not write in any other way.
pub struct Sources<'a>(Vec<(&'a str, Vec<Identity>)>);

impl<'a> Sources<'a> {
	/// `-` stands for the file behind standard input.
	pub fn new(paths: impl IntoIterator<Item = &'a str>) -> Self {
		let identify = |path: &'a str| match path {
			"-" => ("standard input", existing(None).into_iter().collect()),
			_ => (path, identities(Path::new(path))),
		};
		Sources(paths.into_iter().map(identify).collect())
	}

	/// The name of the source that is at `path`.
	fn find(&self, path: &Path) -> Option<&'a str> {
		let target = (path.as_os_str() != streams::STANDARD).then(|| identities(path))?;
		let source = self.0.iter().find(|(_, marks)| marks.iter().any(|it| target.contains(it)));
		source.map(|&(name, _)| name)
	}

	/// Whether a write to `path` would replace one of the sources.
	pub fn is_replaced_by(&self, path: &Path) -> bool {
		!streams::is_stream(path) && self.find(path).is_some()
	}

	/// Refuses a `path` that is one of the sources, or that cannot be written. Changes nothing.
	pub fn clear(&self, path: &Path) -> Result<(), String> {
		match self.find(path) {
			Some(source) => {
				let verb = if path.exists() { "read" } else { "saved" };
				Err(format!("will not write {}: it is {verb} as {source}", path.display()))
			}
			None => output::probe(path),
		}
	}
}
