//! The rights to our files, and what a file system offers.

use std::io::{self, ErrorKind};
#[cfg(unix)]
use std::os::unix::prelude::*;
use std::{fs::File, path::Path};

/// Whether the file system has answered that it does not offer a call at all.
pub fn is_unsupported(error: &io::Error) -> bool {
	// Rust has no kind for these, or only in later versions.
	const CODES: &[i32] = if cfg!(windows) {
		// ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED
		&[1, 50]
	} else if cfg!(target_os = "linux") {
		// ENOTTY and ENOTSUP
		&[25, 95]
	} else {
		// The same, and the EOPNOTSUPP of macOS
		&[25, 45, 102]
	};
	matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
		|| error.raw_os_error().map_or(false, |code| CODES.contains(&code))
}

pub fn create(path: &Path, _is_private: bool) -> io::Result<File> {
	let mut options = File::options();
	#[cfg(unix)]
	options.mode(if _is_private { 0o600 } else { 0o666 });
	options.write(true).create_new(true).open(path)
}

/// Gives a private `file` the rights of an `earlier` one, and its owner where we may. It stays
/// private if it cannot have the same group.
pub fn inherit(file: &File, earlier: &File) -> io::Result<()> {
	let old = earlier.metadata()?;
	#[cfg(unix)]
	{
		const UNCHANGED: u32 = u32::MAX;
		extern "C" {
			fn fchown(file: RawFd, owner: u32, group: u32) -> i32;
		}
		// SAFETY: the descriptor is open.
		let chown = |owner, group| unsafe { fchown(file.as_raw_fd(), owner, group) };
		chown(UNCHANGED, old.gid());
		chown(old.uid(), UNCHANGED);
		if file.metadata()?.gid() != old.gid() {
			return Ok(());
		}
	}
	#[cfg(target_os = "linux")]
	copy_list(file.as_raw_fd(), earlier.as_raw_fd())?;
	file.set_permissions(old.permissions())
}

#[cfg(target_os = "linux")]
fn copy_list(new: RawFd, old: RawFd) -> io::Result<()> {
	extern "C" {
		fn fremovexattr(file: RawFd, name: *const u8) -> i32;
		fn fgetxattr(file: RawFd, name: *const u8, value: *mut u8, size: usize) -> isize;
		fn fsetxattr(
			file: RawFd, name: *const u8, value: *const u8, size: usize, flags: i32,
		) -> i32;
	}
	let (name, mut list) = ("system.posix_acl_access\0".as_ptr(), vec![0; 1 << 16]);
	// SAFETY: the name ends in a zero, and no size passes the list's.
	let is_lost = unsafe {
		// The folder may have given the new file a list.
		fremovexattr(new, name);
		let size = fgetxattr(old, name, list.as_mut_ptr(), list.len());
		size > 0 && fsetxattr(new, name, list.as_ptr(), size as usize, 0) != 0
	};
	is_lost.then(io::Error::last_os_error).map_or(Ok(()), Err)
}
