//! Makes new files, under names that are free and with the rights of those that they replace.

use super::{access, held, streams::links};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::{iter, process};

/// `name`, `name-2`, `name-3` and so on.
pub fn numbered(name: &str) -> impl Iterator<Item = String> + '_ {
	iter::once(name.to_string()).chain((2..).map(move |number| format!("{name}-{number}")))
}

/// Makes a file with the first name that is still free, of those that `name` gives for `stem`,
/// `stem-2` and so on. No two runs can get the same.
pub fn create_free(
	stem: &str, name: impl Fn(String) -> PathBuf, is_private: bool,
) -> io::Result<(PathBuf, File)> {
	for path in numbered(stem).map(name) {
		match access::create(&path, is_private) {
			Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
			file => return Ok((path, file?)),
		}
	}
	unreachable!("endless names")
}

/// Makes a file in `folder`, with a name that starts with `prefix` and is still free.
pub fn create_in(
	folder: &Path, prefix: &str, extension: &str, is_private: bool,
) -> io::Result<(PathBuf, File)> {
	let name = |stem: String| folder.join(format!("{stem}.{extension}"));
	create_free(&format!("{prefix}-{}", process::id()), name, is_private)
}

/// Passes a call that the file system does not offer. Some network drives cannot sync a file, or
/// set its rights.
fn if_supported(result: io::Result<()>) -> io::Result<()> {
	result.or_else(|error| access::is_unsupported(&error).then_some(()).ok_or(error))
}

/// Gives a new `file` the rights of an `earlier` one, if any, as far as its drive has rights.
pub fn inherit(file: &File, earlier: Option<File>) -> io::Result<()> {
	match earlier.map(|earlier| access::inherit(file, &earlier)) {
		// A drive whose rights are fixed by its mount refuses even a file's maker.
		Some(Err(error)) if error.kind() == ErrorKind::PermissionDenied => Ok(()),
		inherited => if_supported(inherited.unwrap_or(Ok(()))),
	}
}

/// The file that a write to `path` would replace. Fails if we may not write it.
pub fn open_earlier(path: &Path) -> io::Result<Option<File>> {
	match held::outlast(|| File::options().append(true).open(path)) {
		Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
		earlier => earlier.map(Some),
	}
}

/// A new file beside a target, whose place it is to take. Dropping it before that removes it.
pub struct Draft {
	pub path: PathBuf,
	target: PathBuf,
	is_placed: bool,
}

impl Draft {
	/// Makes an empty draft for the file at `path`, with that one's rights.
	pub fn open(path: &Path) -> io::Result<(Draft, File)> {
		// A link stays a link, and what it names is replaced.
		let target = links(path).last().expect("the path itself");
		let name = target.file_name().map(|name| name.to_string_lossy());
		if !name.map_or(false, |name| target.to_string_lossy().ends_with(&*name)) {
			return Err(io::Error::new(ErrorKind::InvalidInput, "that is no name for a file"));
		}
		let earlier = open_earlier(&target)?;
		let folder = target.with_file_name("");
		let (path, file) = create_in(&folder, ".warehouseman", "tmp", earlier.is_some())?;
		let draft = Draft { path, target, is_placed: false };
		inherit(&file, earlier).map(|()| (draft, file))
	}

	/// As `open`, but the draft has this `content` on the disk, and is closed.
	pub fn with(path: &Path, content: &[u8]) -> io::Result<Draft> {
		let (draft, mut file) = Draft::open(path)?;
		file.write_all(content).and_then(|()| if_supported(file.sync_all())).map(|()| draft)
	}

	pub fn place(mut self) -> io::Result<()> {
		held::outlast(|| fs::rename(&self.path, &self.target)).map(|()| self.is_placed = true)
	}
}

impl Drop for Draft {
	fn drop(&mut self) {
		if !self.is_placed {
			let _ = fs::remove_file(&self.path);
		}
	}
}
