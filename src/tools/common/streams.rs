//! Finds what a path names, and reads and writes streams however they were handed to us.

use super::{courier, held, interrupt};
use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Read, Write};
#[cfg(unix)]
use std::os::unix::prelude::*;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{iter, thread, time::Duration};

/// As a path, this is standard input or output.
pub const STANDARD: &str = "-";
/// A chain of more symbolic links than this is taken for a loop.
const MAX_LINKS: usize = 40;
const POLL: Duration = Duration::from_millis(1);

/// `path`, and then what each symbolic link names.
pub fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
	let follow = |path: &PathBuf| Some(path.with_file_name("").join(fs::read_link(path).ok()?));
	iter::successors(Some(path.to_path_buf()), follow).take(MAX_LINKS)
}

/// `path` with its folder in full and free of links, if that exists.
fn in_full(path: PathBuf) -> Option<PathBuf> {
	Some(fs::canonicalize(path.with_file_name(".")).ok()?.join(path.file_name()?))
}

/// The one spelling of the file that a write to `path` would replace or make.
pub fn destination(path: &Path) -> Option<PathBuf> {
	links(path).last().and_then(in_full)
}

/// Whether `path` can be written to but not replaced: `-`, a device, a pipe or an open descriptor.
pub fn is_stream(path: &Path) -> bool {
	let name = path.file_name().unwrap_or_default();
	let is_device = ["nul", "con"].iter().any(|device| name.eq_ignore_ascii_case(device))
		|| path.to_string_lossy().starts_with(r"\\.\");
	let is_descriptor = |path: PathBuf| path.starts_with("/proc") || path.starts_with("/dev/fd");
	path.as_os_str() == STANDARD
		|| cfg!(windows) && is_device
		|| fs::metadata(path).map_or(false, |file| !file.is_file() && !file.is_dir())
		|| path.is_file() && links(path).filter_map(in_full).any(is_descriptor)
}

/// If `path` names an open descriptor of ours: its number.
#[cfg(unix)]
fn descriptor(path: &Path) -> Option<RawFd> {
	links(path).filter_map(in_full).filter(|link| link.exists()).find_map(|link| {
		let is_ours = |folder| fs::canonicalize(folder).ok().as_deref() == link.parent();
		let number = link.file_name().and_then(|name| name.to_str()?.parse().ok());
		number.filter(|_| is_ours("/dev/fd") || is_ours("/proc/thread-self/fd"))
	})
}

/// Opens `path`. If it names a descriptor of ours, the two share their position.
pub fn open(path: &Path, options: &OpenOptions) -> io::Result<File> {
	#[cfg(unix)]
	if let Some(number) = descriptor(path) {
		// SAFETY: it exists, so it is open.
		return unsafe { BorrowedFd::borrow_raw(number) }.try_clone_to_owned().map(File::from);
	}
	held::outlast(|| options.open(path))
}

/// Refuses a stream that we may not write to. Its reader notices nothing.
#[cfg(unix)]
pub fn probe(path: &Path) -> io::Result<()> {
	const STANDARD_OUTPUT: RawFd = 1;
	const GET_STATUS_FLAGS: i32 = 3;
	const ACCESS_MODE: i32 = 3;
	const READ_ONLY: i32 = 0;
	const MAY_WRITE: i32 = 2;
	extern "C" {
		fn access(path: *const u8, mode: i32) -> i32;
		fn fcntl(descriptor: RawFd, command: i32, ...) -> i32;
	}
	let number =
		if path.as_os_str() == STANDARD { Some(STANDARD_OUTPUT) } else { descriptor(path) };
	let name = [path.as_os_str().as_bytes(), b"\0"].concat();
	// SAFETY: `fcntl` takes any number, and the name ends in a zero.
	let cause = match number {
		Some(number) if unsafe { fcntl(number, GET_STATUS_FLAGS) } & ACCESS_MODE == READ_ONLY => {
			"it is open only for reading"
		}
		None if unsafe { access(name.as_ptr(), MAY_WRITE) } != 0 => {
			return Err(io::Error::last_os_error())
		}
		None if fs::metadata(path)?.file_type().is_socket() => "it is a socket",
		_ => return Ok(()),
	};
	Err(io::Error::new(ErrorKind::InvalidInput, cause))
}

/// To open a pipe would use it up, so a fault shows only when it is written to.
#[cfg(windows)]
pub fn probe(_: &Path) -> io::Result<()> {
	Ok(())
}

/// A stream that waits for its other end, even if it is non-blocking.
pub struct Blocking<T>(pub T);

fn retry<T>(mut action: impl FnMut() -> io::Result<T>) -> io::Result<T> {
	loop {
		match action() {
			Err(error) if error.kind() == ErrorKind::WouldBlock => thread::sleep(POLL),
			result => return result,
		}
	}
}

impl<T: Read> Read for Blocking<T> {
	fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
		retry(|| self.0.read(buffer))
	}
}

impl<T: Write> Write for Blocking<T> {
	fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
		retry(|| self.0.write(bytes))
	}

	fn flush(&mut self) -> io::Result<()> {
		retry(|| self.0.flush())
	}
}

/// Writes to the stream that `open` gives, and that has the `name`. A file never stalls, and gets
/// one write, so that the lines of programs that share it stay whole.
fn send<W: Write>(
	name: &Path, open: impl FnOnce() -> io::Result<W> + Send + 'static, bytes: &[u8],
) -> io::Result<()> {
	if !interrupt::is_caught() || cfg!(unix) && name.is_file() {
		let mut stream = Blocking(open()?);
		return stream.write_all(bytes).and_then(|()| stream.flush());
	}
	courier::deliver(|| open().map(Blocking), bytes.to_vec())
}

/// Adds `bytes` to the stream at `path`. After a signal, one that stalls fails with `TimedOut`.
pub fn pour(path: &Path, bytes: &[u8]) -> io::Result<()> {
	if path.as_os_str() == STANDARD {
		return send(Path::new("/dev/fd/1"), || Ok(io::stdout().lock()), bytes);
	}
	let copy = path.to_path_buf();
	send(path, move || open(&copy, File::options().append(true)), bytes)
}

/// Writes to standard error, which may be closed. Once it has stalled, it is not tried again.
pub fn tell(text: &str) {
	static HAS_STALLED: AtomicBool = AtomicBool::new(false);
	if !HAS_STALLED.load(Relaxed) {
		let sent = send(Path::new("/dev/fd/2"), || Ok(io::stderr().lock()), text.as_bytes());
		let has_stalled = matches!(sent, Err(error) if error.kind() == ErrorKind::TimedOut);
		HAS_STALLED.fetch_or(has_stalled, Relaxed);
	}
}

pub fn say(label: &str, message: &str) {
	tell(&format!("{label}: {message}\n"));
}
