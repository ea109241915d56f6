//! Reads files in any spelling, and writes them so that nothing is lost.

use super::failure::Failure;
use crate::input::{self, Case};
use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process;

/// Plans are far longer than their cases, so their file has a limit of its own.
pub const MAX_PLANS_MIB: usize = 1024;
/// A chain of more symbolic links than this is taken for a loop.
const MAX_LINKS: usize = 40;

/// Opens a file, or standard input for `-`.
fn open(path: &str) -> Result<Box<dyn Read>, String> {
	if path == "-" {
		return Ok(Box::new(io::stdin()));
	}
	Ok(Box::new(File::open(path).map_err(|error| format!("cannot open {path}: {error}"))?))
}

fn at(path: &str, message: &str) -> String {
	if path == "-" {
		message.to_string()
	} else {
		format!("{path}: {message}")
	}
}

pub fn read_cases(path: &str) -> Result<Vec<Case>, String> {
	let (cases, warning) = input::read(open(path)?).map_err(|error| at(path, &error))?;
	if let Some(warning) = warning {
		crate::say("warning", &at(path, &warning));
	}
	Ok(cases)
}

pub fn read_text(path: &str, max_mib: usize) -> Result<String, String> {
	let mut bytes = Vec::new();
	let read = open(path)?.take((max_mib << 20) as u64 + 1).read_to_end(&mut bytes);
	if read.map_err(|error| at(path, &error.to_string()))? > max_mib << 20 {
		return Err(at(path, &format!("the input is over the limit of {max_mib} MiB")));
	}
	Ok(input::decode(&bytes))
}

pub fn print(text: &str) -> Result<(), Failure> {
	let mut output = io::stdout().lock();
	output.write_all(text.as_bytes()).and_then(|()| output.flush()).map_err(|error| {
		match error.kind() {
			io::ErrorKind::BrokenPipe => Failure::Closed,
			_ => Failure::Usage(format!("cannot write the output: {error}")),
		}
	})
}

/// What makes a regular file the same one under any name: its device and its number there.
type Identity = (u64, u64);

#[cfg(unix)]
fn identity(path: Option<&Path>) -> Option<Identity> {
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
			None if is_stream(path) => Ok(()),
			None => Draft::new(path).map(drop).map_err(|error| cannot_write(path, error)),
		}
	}
}

pub fn cannot_write(path: &Path, error: io::Error) -> String {
	format!("cannot write {}: {error}", path.display())
}

/// Whether `path` is a device or a pipe, which can be written to but not replaced.
fn is_stream(path: &Path) -> bool {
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
