//! The handler for Ctrl-C and Ctrl-Break on Windows.

use super::{note, INTERRUPT};

const CTRL_C: u32 = 0;
const CTRL_BREAK: u32 = 1;

extern "system" {
	fn SetConsoleCtrlHandler(handler: extern "system" fn(u32) -> i32, add: i32) -> i32;
}

/// The C runtime's `signal` would catch only the first Ctrl-C.
pub fn install() {
	extern "system" fn handler(event: u32) -> i32 {
		let is_caught = matches!(event, CTRL_C | CTRL_BREAK);
		if is_caught {
			note(INTERRUPT, true);
		}
		is_caught as i32
	}
	// SAFETY: the handler lives as long as the program.
	unsafe { SetConsoleCtrlHandler(handler, 1) };
}
