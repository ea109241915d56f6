//! Asks the system about the terminal behind a stream.

pub const STANDARD_INPUT: i32 = 0;
pub const STANDARD_ERROR: i32 = 2;

/// `std::io::IsTerminal` needs Rust 1.70, so this asks the C library.
pub fn is_terminal(descriptor: i32) -> bool {
	extern "C" {
		#[cfg_attr(windows, link_name = "_isatty")]
		fn isatty(descriptor: i32) -> i32;
	}
	// SAFETY: `isatty` takes any number and touches no memory of ours.
	unsafe { isatty(descriptor) != 0 }
}

/// Whether another job has the terminal behind standard error. Only our own terminal tells.
#[cfg(unix)]
pub fn is_in_background() -> bool {
	extern "C" {
		fn tcgetpgrp(descriptor: i32) -> i32;
		fn getpgrp() -> i32;
	}
	// SAFETY: these take any number and touch no memory of ours.
	let (foreground, own) = unsafe { (tcgetpgrp(STANDARD_ERROR), getpgrp()) };
	foreground > 0 && foreground != own
}

#[cfg(windows)]
pub fn is_in_background() -> bool {
	false
}

/// Whether a write to standard error would wait, as it does after Ctrl-S.
#[cfg(unix)]
pub fn is_held() -> bool {
	const WRITABLE: i16 = 4;
	/// The descriptor, the events that are asked for, and those that hold.
	#[repr(C)]
	struct Request(i32, i16, i16);
	extern "C" {
		fn poll(requests: *mut Request, count: std::os::raw::c_ulong, milliseconds: i32) -> i32;
	}
	// SAFETY: this is one `pollfd`.
	unsafe { poll(&mut Request(STANDARD_ERROR, WRITABLE, 0), 1, 0) == 0 }
}

#[cfg(windows)]
pub fn is_held() -> bool {
	false
}

/// The width of the terminal behind standard error, or 0 if it does not tell.
#[cfg(unix)]
pub fn columns() -> u16 {
	use std::os::raw::c_ulong;
	const IS_LIKE_BSD: bool = !cfg!(any(target_os = "linux", target_os = "android"))
		|| cfg!(any(target_arch = "mips64", target_arch = "powerpc64", target_arch = "sparc64"));
	const GET_WINDOW_SIZE: c_ulong = if IS_LIKE_BSD { 0x4008_7468 } else { 0x5413 };
	extern "C" {
		fn ioctl(descriptor: i32, request: c_ulong, ...) -> i32;
	}
	let mut size = [0u16; 4];
	// SAFETY: a `winsize` is four 16-bit fields.
	unsafe { ioctl(STANDARD_ERROR, GET_WINDOW_SIZE, size.as_mut_ptr()) };
	size[1]
}

#[cfg(windows)]
pub fn columns() -> u16 {
	use std::os::windows::prelude::*;
	extern "system" {
		fn GetConsoleScreenBufferInfo(console: RawHandle, information: *mut [u16; 11]) -> i32;
	}
	let mut information = [0; 11];
	// SAFETY: CONSOLE_SCREEN_BUFFER_INFO is eleven 16-bit fields.
	unsafe { GetConsoleScreenBufferInfo(std::io::stderr().as_raw_handle(), &mut information) };
	information[0]
}
