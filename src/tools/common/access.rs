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
		// ENOTTY, ENOTSUP, and the kernel's own ENOTSUPP, which some drivers pass on
		&[25, 95, 524]
	} else {
		// ENOTTY, ENOTSUP, and the EOPNOTSUPP of macOS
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

/// Gives a private `file` the rights, the owner and the group of an `earlier` one, where we may.
#[cfg(unix)]
pub fn inherit(file: &File, earlier: &File) -> io::Result<()> {
	const UNCHANGED: u32 = u32::MAX;
	extern "C" {
		fn fchown(file: RawFd, owner: u32, group: u32) -> i32;
	}
	let (old, list) = (earlier.metadata()?, list(earlier));
	// SAFETY: the descriptor is open.
	let chown = |owner, group| unsafe { fchown(file.as_raw_fd(), owner, group) };
	// Only the call can tell: in a user namespace, all groups that it does not map read as one.
	let has_group = chown(UNCHANGED, old.gid()) == 0;
	chown(old.uid(), UNCHANGED);
	let has_list = set_list(file, if has_group { &list } else { &[] });
	let mode = if has_group && has_list { old.mode() } else { for_everybody(old.mode(), &list) };
	file.set_permissions(PermissionsExt::from_mode(mode))
}

#[cfg(windows)]
pub fn inherit(file: &File, earlier: &File) -> io::Result<()> {
	file.set_permissions(earlier.metadata()?.permissions())
}

/// Without its group or its list, a file cannot tell who had which rights. So the group and all
/// others get those that everybody had, by the `mode` and by the access control `list`.
#[cfg(unix)]
fn for_everybody(mode: u32, list: &[u8]) -> u32 {
	// A list has a version of 4 bytes, and then entries of 8, whose third byte has the rights.
	let listed = list.iter().skip(4 + 2).step_by(8).map(|&rights| u32::from(rights));
	let shared = listed.fold(mode >> 3 & mode & 0o7, |shared, rights| shared & rights);
	mode & 0o700 | shared << 3 | shared
}

#[cfg(target_os = "linux")]
const LIST_NAME: &str = "system.posix_acl_access\0";

/// A file's access control list, which is empty if it has none.
#[cfg(target_os = "linux")]
fn list(file: &File) -> Vec<u8> {
	extern "C" {
		fn fgetxattr(file: RawFd, name: *const u8, value: *mut u8, size: usize) -> isize;
	}
	let (name, mut list) = (LIST_NAME.as_ptr(), vec![0; 1 << 16]);
	// SAFETY: the name ends in a zero, and the size is the list's.
	let size = unsafe { fgetxattr(file.as_raw_fd(), name, list.as_mut_ptr(), list.len()) };
	list.truncate(size.max(0) as usize);
	list
}

/// Tells if it worked. If not, the file has no list.
#[cfg(target_os = "linux")]
fn set_list(file: &File, list: &[u8]) -> bool {
	extern "C" {
		fn fremovexattr(file: RawFd, name: *const u8) -> i32;
		fn fsetxattr(
			file: RawFd, name: *const u8, value: *const u8, size: usize, flags: i32,
		) -> i32;
	}
	let (file, name) = (file.as_raw_fd(), LIST_NAME.as_ptr());
	// SAFETY: the name ends in a zero, and the size is the list's.
	unsafe {
		// The folder may have given the file a list.
		fremovexattr(file, name);
		list.is_empty() || fsetxattr(file, name, list.as_ptr(), list.len(), 0) == 0
	}
}

#[cfg(all(unix, not(target_os = "linux")))]
fn list(_: &File) -> Vec<u8> {
	Vec::new()
}

#[cfg(all(unix, not(target_os = "linux")))]
fn set_list(_: &File, _: &[u8]) -> bool {
	true
}
