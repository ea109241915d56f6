//! Lets runs take turns at the files of one folder.
//!
//! A file that is replaced whole cannot hold a lock itself, so one beside it does. The lock is the
//! system's, and ends with its process: a lock file that a kill leaves behind stops nobody.

use super::{interrupt, streams};
use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::{thread, time::Duration};

const NAME: &str = ".warehouseman.lock";
/// A run tries so often, this far apart. Only one that is stopped holds the lock for so long.
const TRIES: u32 = 3000;
const POLL: Duration = Duration::from_millis(10);

/// Dropping it ends the turn, and removes the lock file.
pub struct Lock {
	_path: PathBuf,
	_file: File,
}

/// Waits for a turn at `target`, and fails if none comes or a signal does. A stream needs no lock,
/// and a folder that cannot have one goes without.
pub fn take(target: &Path) -> Result<Option<Lock>, String> {
	let path = match streams::destination(target) {
		Some(file) if !streams::is_stream(target) => file.with_file_name(NAME),
		_ => return Ok(None),
	};
	for _ in 0..TRIES {
		match try_lock(&path) {
			Ok(_file) => return Ok(Some(Lock { _path: path, _file })),
			Err(error) if error.kind() != ErrorKind::WouldBlock => return Ok(None),
			Err(_) if interrupt::received().is_some() => break,
			Err(_) => thread::sleep(POLL),
		}
	}
	Err(format!("another run holds {}", path.display()))
}

/// Fails with `WouldBlock` if a later try may succeed.
#[cfg(unix)]
fn try_lock(path: &Path) -> io::Result<File> {
	use std::os::unix::prelude::*;
	const EXCLUSIVE_AT_ONCE: i32 = 2 | 4;
	extern "C" {
		fn flock(file: RawFd, operation: i32) -> i32;
	}
	// Its holder may remove the file at any moment. NFS locks only what is open for writing, but
	// another user's file may not allow that.
	let gone = |error: io::Error| match error.kind() {
		ErrorKind::NotFound => ErrorKind::WouldBlock.into(),
		_ => error,
	};
	let file = match File::options().write(true).create_new(true).open(path) {
		Err(error) if error.kind() == ErrorKind::AlreadyExists => {
			File::options().write(true).open(path).or_else(|_| File::open(path)).map_err(gone)?
		}
		file => file?,
	};
	// SAFETY: the descriptor is open.
	if unsafe { flock(file.as_raw_fd(), EXCLUSIVE_AT_ONCE) } != 0 {
		let error = io::Error::last_os_error();
		if error.kind() != ErrorKind::WouldBlock {
			let _ = std::fs::remove_file(path);
		}
		return Err(error);
	}
	let is_current = path.metadata().map_err(gone)?.ino() == file.metadata()?.ino();
	is_current.then_some(file).ok_or_else(|| ErrorKind::WouldBlock.into())
}

#[cfg(unix)]
impl Drop for Lock {
	fn drop(&mut self) {
		let _ = std::fs::remove_file(&self._path);
	}
}

/// Fails with `WouldBlock` if a later try may succeed.
#[cfg(windows)]
fn try_lock(path: &Path) -> io::Result<File> {
	use std::os::windows::prelude::*;
	const DELETE_ON_CLOSE: u32 = 0x0400_0000;
	let mut options = File::options();
	options.write(true).create(true).share_mode(0).custom_flags(DELETE_ON_CLOSE);
	let held = |error: io::Error| match super::held::is_held(&error) {
		true => ErrorKind::WouldBlock.into(),
		false => error,
	};
	options.open(path).map_err(held)
}
