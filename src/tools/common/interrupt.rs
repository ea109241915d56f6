//! Notes Ctrl-C and its like, so that a run can end in good order.

use super::progress;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU64, Ordering};
use std::time::UNIX_EPOCH;

const INTERRUPT: i32 = 2;
/// Signals this close count as one: `timeout` sends its own to the program, and then to its group.
const ECHO_MILLISECONDS: u64 = 50;

static IS_CAUGHT: AtomicBool = AtomicBool::new(false);
/// The signal that came, or 0.
static SIGNAL: AtomicI32 = AtomicI32::new(0);
/// Whether a second signal ends the program, and when the first came, in milliseconds.
static IS_CAUGHT_ONCE: AtomicBool = AtomicBool::new(false);
static FIRST_TIME: AtomicU64 = AtomicU64::new(0);

/// Does only what a signal handler may do.
extern "C" fn note(number: i32) {
	let now = UNIX_EPOCH.elapsed().map_or(1, |time| time.as_millis() as u64);
	let first = FIRST_TIME.compare_exchange(0, now, Ordering::SeqCst, Ordering::SeqCst);
	let is_second = first.err().map_or(false, |first| now.abs_diff(first) > ECHO_MILLISECONDS);
	if is_second && IS_CAUGHT_ONCE.load(Ordering::SeqCst) {
		exit(number);
	}
	SIGNAL.store(number, Ordering::SeqCst);
}

/// As `catch`, but a second signal ends the program at once.
pub fn catch_once() {
	IS_CAUGHT_ONCE.store(true, Ordering::SeqCst);
	catch();
}

/// Ends the program for the signal `number`, with 128 plus that number as a shell sees it.
pub fn exit(number: i32) -> ! {
	extern "C" {
		fn signal(number: i32, handler: usize) -> usize;
		fn raise(number: i32) -> i32;
		fn _exit(code: i32) -> !;
	}
	/// The handler that stands for a signal's own effect.
	const DEFAULT: usize = 0;
	// A shell leaves its loop on Ctrl-C only if the program has died of it.
	let is_typed = cfg!(unix) && number == INTERRUPT && (0..3).any(progress::is_terminal);
	// SAFETY: these take any number and touch no memory of ours.
	unsafe {
		if is_typed && IS_CAUGHT_ONCE.load(Ordering::SeqCst) {
			signal(number, DEFAULT);
			raise(number);
		}
		_exit(128 + number)
	}
}

/// From now on these signals do not end the program, but show in `received`.
#[cfg(unix)]
pub fn catch() {
	const HANG_UP: i32 = 1;
	const QUIT: i32 = 3;
	const TERMINATE: i32 = 15;
	/// The handler that stands for ignoring a signal.
	const IGNORE: usize = 1;
	extern "C" {
		fn signal(number: i32, handler: usize) -> usize;
	}
	IS_CAUGHT.store(true, Ordering::SeqCst);
	for number in [HANG_UP, INTERRUPT, QUIT, TERMINATE] {
		// SAFETY: the handler takes no lock and no memory.
		unsafe {
			// What `nohup` or a shell has set to be ignored stays so.
			if signal(number, IGNORE) != IGNORE {
				signal(number, note as extern "C" fn(i32) as usize);
			}
		}
	}
}

/// From now on Ctrl-C and Ctrl-Break do not end the program, but show in `received`. The C
/// runtime's `signal` would catch only the first.
#[cfg(windows)]
pub fn catch() {
	const CTRL_C: u32 = 0;
	const CTRL_BREAK: u32 = 1;
	extern "system" {
		fn SetConsoleCtrlHandler(handler: extern "system" fn(u32) -> i32, add: i32) -> i32;
	}
	extern "system" fn handle(event: u32) -> i32 {
		let is_caught = matches!(event, CTRL_C | CTRL_BREAK);
		if is_caught {
			note(INTERRUPT);
		}
		is_caught as i32
	}
	IS_CAUGHT.store(true, Ordering::SeqCst);
	// SAFETY: the handler takes no lock and no memory.
	unsafe { SetConsoleCtrlHandler(handle, 1) };
}

pub fn received() -> Option<i32> {
	Some(SIGNAL.load(Ordering::SeqCst)).filter(|&number| number != 0)
}

/// Whether signals are caught, so that it is up to us to end.
pub fn is_caught() -> bool {
	IS_CAUGHT.load(Ordering::SeqCst)
}
