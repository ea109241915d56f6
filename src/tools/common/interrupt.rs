//! Notes Ctrl-C and its like, so that a run can end in good order.

use std::sync::atomic::{AtomicI32, Ordering};

const HANG_UP: i32 = 1;
const INTERRUPT: i32 = 2;
const QUIT: i32 = 3;
const TERMINATE: i32 = 15;
/// The handler that stands for ignoring a signal.
const IGNORE: usize = 1;

/// The signal that came, or 0.
static SIGNAL: AtomicI32 = AtomicI32::new(0);

extern "C" {
	fn signal(number: i32, handler: usize) -> usize;
}

extern "C" fn note(number: i32) {
	SIGNAL.store(number, Ordering::SeqCst);
}

/// From now on these signals do not end the program, but show in `received`.
pub fn catch() {
	let note = note as extern "C" fn(i32) as usize;
	// SAFETY: the handler only stores to an atomic.
	unsafe {
		signal(INTERRUPT, note);
		signal(TERMINATE, note);
		if cfg!(unix) {
			for number in [HANG_UP, QUIT] {
				// What `nohup` or a shell has set to be ignored stays so.
				if signal(number, IGNORE) != IGNORE {
					signal(number, note);
				}
			}
		}
	}
}

pub fn received() -> Option<i32> {
	Some(SIGNAL.load(Ordering::SeqCst)).filter(|&number| number != 0)
}
