//! Writes standard output and files, so that nothing is lost.

use super::failure::Failure;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process;

/// A chain of more symbolic links than this is taken for a loop.
const MAX_LINKS: usize = 40;

pub fn print(text: &str) -> Result<(), Failure> {
	let mut output = io::stdout().lock();
	output.write_all(text.as_bytes()).and_then(|()| output.flush()).map_err(|error| {
		match error.kind() {
			io::ErrorKind::BrokenPipe => Failure::Closed,
			_ => Failure::Usage(format!("cannot write the output: {error}")),
		}
	})
}

pub fn cannot_write(path: &Path, error: io::Error) -> String {
	format!("cannot write {}: {error}", path.display())
}

/// Whether `path` is a device or a pipe, which can be written to but not replaced.
pub fn is_stream(path: &Path) -> bool {
	let is_special = fs::metadata(path).map_or(false, |file| !file.is_file() && !file.is_dir());
	let is_descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd"].map(|it| path.starts_with(it));
	is_special || is_descriptor.contains(&true) || cfg!(windows) && path == Path::new("NUL")
}

/// A new file beside its target. Unless it takes the target's place, it is removed again.
struct Draft {
	path: PathBuf,
	target: PathBuf,
}

impl Draft {
	fn new(path: &Path) -> io::Result<(Draft, File)> {
		// A link stays a link, and what it names is replaced.
		let mut target = path.to_path_buf();
		for _ in 0..MAX_LINKS {
			if let Ok(link) = fs::read_link(&target) {
				target = target.with_file_name("").join(link);
			}
		}
		let permissions = match OpenOptions::new().append(true).open(&target) {
			Ok(earlier) => Some(earlier.metadata()?.permissions()),
			Err(error) if error.kind() == io::ErrorKind::NotFound => None,
			Err(error) => return Err(error),
		};
		let mut path = target.clone().into_os_string();
		path.push(format!(".{}.tmp", process::id()));
		let file = OpenOptions::new().write(true).create_new(true).open(&path)?;
		let draft = Draft { path: path.into(), target };
		permissions.map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
		Ok((draft, file))
	}
}

impl Drop for Draft {
	fn drop(&mut self) {
		let _ = fs::remove_file(&self.path);
	}
}

/// Refuses a `path` that cannot be written. Changes nothing.
pub fn probe(path: &Path) -> Result<(), String> {
	if is_stream(path) {
		return Ok(());
	}
	Draft::new(path).map(drop).map_err(|error| cannot_write(path, error))
}

/// Replaces a file whole, or not at all.
pub fn write(path: &Path, content: &[u8]) -> Result<(), String> {
	let written = if is_stream(path) {
		OpenOptions::new().append(true).open(path).and_then(|mut file| file.write_all(content))
	} else {
		Draft::new(path).and_then(|(draft, mut file)| {
			file.write_all(content)?;
			file.sync_all()?;
			drop(file);
			fs::rename(&draft.path, &draft.target)
		})
	};
	written.map_err(|error| cannot_write(path, error))
}

/// If writing `path` would lose something, a free name beside it: `run.tsv` gives `run.TAG.tsv`.
pub fn beside(path: &Path, tag: &str) -> Option<PathBuf> {
	fs::metadata(path).ok().filter(|file| file.len() > 0 && !is_stream(path))?;
	let extension = path.extension().map(|it| format!(".{}", it.to_string_lossy()));
	let mut names =
		numbered(tag).map(|tag| path.with_extension(tag + extension.as_deref().unwrap_or("")));
	names.find(|name| fs::symlink_metadata(name).is_err())
}

/// `name`, `name-2`, `name-3` and so on.
pub fn numbered(name: &str) -> impl Iterator<Item = String> + '_ {
	std::iter::once(name.to_string()).chain((2..).map(move |number| format!("{name}-{number}")))
}
