//! Writes standard output and files, so that nothing is lost.

use super::draft::{create_free, create_in, inherit, open_earlier, Draft};
use super::streams::{self, is_stream, pour, STANDARD};
use super::{failure::Failure, interrupt};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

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

/// Refuses a `path` that cannot be written. Changes nothing.
pub fn probe(path: &Path) -> Result<(), String> {
	let probed = if is_stream(path) { streams::probe(path) } else { Draft::open(path).map(drop) };
	probed.map_err(|error| cannot_write(path, error))
}

/// Replaces a file whole, or not at all. Adds to a stream.
fn put(path: &Path, content: &[u8]) -> io::Result<()> {
	if is_stream(path) {
		pour(path, content)
	} else {
		Draft::with(path, content)?.place()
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
	if let Err(error) = inherited.and_then(|()| put(&other, content)) {
		let _ = fs::remove_file(other);
		return Err(failed(error));
	}
	Ok(other)
}
