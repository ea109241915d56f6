//! Lets runs take turns at the files of one folder.
//!
//! A file that is replaced whole cannot hold a lock itself: Windows and its network drives let
//! nobody else read or replace it meanwhile. So one beside it does. The lock is the system's, and
//! ends with its process: a lock file that a kill leaves behind stops nobody.

use super::{interrupt, progress, streams};
use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::{thread, time::Duration};

const NAME: &str = ".warehouseman.lock";
/// A run tries so often, this far apart. Only one that is stopped holds the lock for so long.
const TRIES: u32 = 3000;
const POLL: Duration = Duration::from_millis(10);
/// After so many tries, it says that it waits.
const SILENT_TRIES: u32 = 300;

/// Dropping it ends the turn, and removes the lock file.
pub struct Lock {
	_path: PathBuf,
	_file: File,
}

/// Why a try has given no turn.
enum Refusal {
	/// Another run may hold the lock. Systems differ in how they say so.
	Busy(io::Error),
	/// The lock file cannot be made.
	Lasting(io::Error),
}

/// How long a run waits for its turn.
#[derive(Clone, Copy)]
pub enum Wait {
	Never,
	/// For all the `TRIES`, unless a signal has come.
	UntilSignal,
	Fully,
}

/// Waits for a turn at `target`, and fails if none comes. It goes without a lock only for a stream,
/// or where the system says that it has no locks.
pub fn take(target: &Path, wait: Wait) -> Result<Option<Lock>, String> {
	let path = match streams::destination(target) {
		Some(file) if !streams::is_stream(target) => file.with_file_name(NAME),
		_ => return Ok(None),
	};
	let may_wait = || match wait {
		Wait::Never => false,
		Wait::UntilSignal => interrupt::received().is_none(),
		Wait::Fully => true,
	};
	let mut tries = 1;
	let error = loop {
		match try_lock(&path) {
			Ok(file) => return Ok(file.map(|_file| Lock { _path: path, _file })),
			Err(Refusal::Busy(_)) if tries < TRIES && may_wait() => tries += 1,
			Err(Refusal::Busy(error) | Refusal::Lasting(error)) => break error,
		}
		if tries == SILENT_TRIES {
			let seconds = (TRIES * POLL).as_secs();
			progress::show("");
			streams::say("note", &format!("waiting up to {seconds} s for {}", path.display()));
		}
		thread::sleep(POLL);
	};
	Err(match error.kind() {
		ErrorKind::WouldBlock => format!("another run holds {}", path.display()),
		_ => format!("cannot lock {}: {error}", path.display()),
	})
}

/// The lock file, if it is now ours. Where there are no locks, that is so for its maker alone.
#[cfg(unix)]
fn try_lock(path: &Path) -> Result<Option<File>, Refusal> {
	use super::access;
	use std::{fs::Permissions, os::unix::prelude::*};
	const EXCLUSIVE_AT_ONCE: i32 = 2 | 4;
	/// ENOLCK
	const NO_LOCKS: i32 = if cfg!(target_os = "linux") { 37 } else { 77 };
	extern "C" {
		fn flock(file: RawFd, operation: i32) -> i32;
	}
	let (file, is_new) = match access::create(path, false) {
		Ok(file) => {
			// Whatever our umask, other users need it too. NFS locks only what is open for writing.
			let _ = file.set_permissions(Permissions::from_mode(0o666));
			(file, true)
		}
		// Its maker may not have set its rights yet, and its holder may remove it at any moment.
		Err(error) if error.kind() == ErrorKind::AlreadyExists => {
			let file = File::options().write(true).open(path).or_else(|_| File::open(path));
			(file.map_err(Refusal::Busy)?, false)
		}
		Err(error) => return Err(Refusal::Lasting(error)),
	};
	// SAFETY: the descriptor is open.
	if unsafe { flock(file.as_raw_fd(), EXCLUSIVE_AT_ONCE) } != 0 {
		let error = io::Error::last_os_error();
		return match access::is_unsupported(&error) || error.raw_os_error() == Some(NO_LOCKS) {
			true => Ok(is_new.then_some(file)),
			false => Err(Refusal::Busy(error)),
		};
	}
	match path.metadata().and_then(|named| Ok(named.ino() == file.metadata()?.ino())) {
		Ok(true) => Ok(Some(file)),
		Ok(false) => Err(Refusal::Busy(ErrorKind::WouldBlock.into())),
		Err(error) => Err(Refusal::Busy(error)),
	}
}

#[cfg(unix)]
impl Drop for Lock {
	fn drop(&mut self) {
		let _ = std::fs::remove_file(&self._path);
	}
}

/// The lock file, if it is now ours.
#[cfg(windows)]
fn try_lock(path: &Path) -> Result<Option<File>, Refusal> {
	use std::os::windows::prelude::*;
	const DELETE_ON_CLOSE: u32 = 0x0400_0000;
	let mut options = File::options();
	options.write(true).create(true).share_mode(0).custom_flags(DELETE_ON_CLOSE);
	options.open(path).map(Some).map_err(|error| match super::held::is_held(&error) {
		true => Refusal::Busy(ErrorKind::WouldBlock.into()),
		false => Refusal::Lasting(error),
	})
}
