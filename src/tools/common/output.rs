//! Writes standard output and files, so that nothing is lost.

use super::streams::{self, is_stream, links, pour, STANDARD};
use super::{access, failure::Failure, held, interrupt};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::{env, iter, process};

pub fn print(text: &str) -> Result<(), Failure> {
	let poured = pour(Path::new(STANDARD), text.as_bytes());
	poured.map_err(|error| failure(Path::new("the output"), error))
}

fn failure(path: &Path, error: io::Error) -> Failure {
	match error.kind() {
		ErrorKind::BrokenPipe => Failure::Closed,
		ErrorKind::TimedOut if interrupt::received().is_some() => Failure::Closed,
		_ => Failure::Usage(cannot_write(path, error)),
	}
}

pub fn cannot_write(path: &Path, error: io::Error) -> String {
	format!("cannot write {}: {error}", path.display())
}

/// Makes a file with the first name that is still free, of those that `name` gives for `stem`,
/// `stem-2` and so on. No two runs can get the same.
fn create_free(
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
fn create_in(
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
fn inherit(file: &File, earlier: Option<File>) -> io::Result<()> {
	match earlier.map(|earlier| access::inherit(file, &earlier)) {
		// A drive whose rights are fixed by its mount refuses even a file's maker.
		Some(Err(error)) if error.kind() == ErrorKind::PermissionDenied => Ok(()),
		inherited => if_supported(inherited.unwrap_or(Ok(()))),
	}
}

/// The file that a write to `path` would replace. Fails if we may not write it.
fn open_earlier(path: &Path) -> io::Result<Option<File>> {
	match held::outlast(|| File::options().append(true).open(path)) {
		Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
		earlier => earlier.map(Some),
	}
}

/// Makes a draft beside the target. With `content`, the draft then takes the target's place.
fn replace(path: &Path, content: Option<&[u8]>) -> io::Result<()> {
	// A link stays a link, and what it names is replaced.
	let target = links(path).last().expect("the path itself");
	let name = target.file_name().map(|name| name.to_string_lossy());
	if !name.map_or(false, |name| target.to_string_lossy().ends_with(&*name)) {
		return Err(io::Error::new(ErrorKind::InvalidInput, "that is no name for a file"));
	}
	let earlier = open_earlier(&target)?;
	let folder = target.with_file_name("");
	let (draft, mut file) = create_in(&folder, ".warehouseman", "tmp", earlier.is_some())?;
	let mut result = inherit(&file, earlier);
	if let (Ok(()), Some(content)) = (&result, content) {
		result = file.write_all(content).and_then(|()| if_supported(file.sync_all()));
		drop(file);
		result = result.and_then(|()| held::outlast(|| fs::rename(&draft, &target)));
	}
	if result.is_err() || content.is_none() {
		let _ = fs::remove_file(draft);
	}
	result
}

/// Refuses a `path` that cannot be written. Changes nothing.
pub fn probe(path: &Path) -> Result<(), String> {
	let probed = if is_stream(path) { streams::probe(path) } else { replace(path, None) };
	probed.map_err(|error| cannot_write(path, error))
}

/// Replaces a file whole, or not at all. Adds to a stream.
fn put(path: &Path, content: &[u8]) -> io::Result<()> {
	if is_stream(path) {
		pour(path, content)
	} else {
		replace(path, Some(content))
	}
}

/// Writes what must not be lost, so that a pipe without a reader is an error too.
pub fn write(path: &Path, content: &[u8]) -> Result<(), String> {
	put(path, content).map_err(|error| cannot_write(path, error))
}

/// As `print`, but to any path.
pub fn print_to(path: &Path, text: &str) -> Result<(), Failure> {
	put(path, text.as_bytes()).map_err(|error| failure(path, error))
}

/// Puts unsaved text in a temporary file. Returns a message's end: that file, or else the text.
pub fn rescue(text: &str, extension: &str) -> String {
	let written = create_in(&env::temp_dir(), "warehouseman", extension, true)
		.and_then(|(path, mut file)| file.write_all(text.as_bytes()).map(|()| path));
	match written {
		Ok(path) => format!("is saved as {}", path.display()),
		Err(_) => format!("follows\n{}", text.trim_end()),
	}
}

/// Whether a write to `path` would replace any bytes.
pub fn has_content(path: &Path) -> bool {
	fs::metadata(path).map_or(false, |file| file.len() > 0) && !is_stream(path)
}

/// Writes a new file beside `path`, with that one's rights: `run.tsv` gives `run.TAG.tsv`.
pub fn write_beside(path: &Path, tag: &str, content: &[u8]) -> Result<PathBuf, String> {
	let extension = path.extension().map(|it| format!(".{}", it.to_string_lossy()));
	let name = |tag: String| path.with_extension(tag + extension.as_deref().unwrap_or(""));
	let failed = |error| cannot_write(&name(tag.into()), error);
	let earlier = open_earlier(path).unwrap_or(None);
	let (other, file) = create_free(tag, name, path.exists()).map_err(failed)?;
	let inherited = inherit(&file, earlier);
	drop(file);
	if let Err(error) = inherited.and_then(|()| replace(&other, Some(content))) {
		let _ = fs::remove_file(other);
		return Err(failed(error));
	}
	Ok(other)
}

/// `name`, `name-2`, `name-3` and so on.
pub fn numbered(name: &str) -> impl Iterator<Item = String> + '_ {
	iter::once(name.to_string()).chain((2..).map(move |number| format!("{name}-{number}")))
}
