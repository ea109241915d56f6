//! A counter on standard error that shows only on a terminal.

pub const STANDARD_INPUT: i32 = 0;
const STANDARD_ERROR: i32 = 2;

/// `std::io::IsTerminal` needs Rust 1.70, so this asks the C library.
pub fn is_terminal(descriptor: i32) -> bool {
	extern "C" {
		#[cfg_attr(windows, link_name = "_isatty")]
		fn isatty(descriptor: i32) -> i32;
	}
	// SAFETY: `isatty` takes any number and touches no memory of ours.
	unsafe { isatty(descriptor) != 0 }
}

/// Replaces the terminal's last line with `text`. An empty text clears it.
pub fn show(text: &str) {
	if is_terminal(STANDARD_ERROR) {
		super::streams::tell(&format!("\r{:40}\r{text}", ""));
	}
}
