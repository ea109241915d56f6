//! Notes Ctrl-C and its like, so that a run can end in good order.

use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::{thread, time::Duration};

const INTERRUPT: i32 = 2;
/// After a signal, `patiently` waits for at least this long, and at most twice.
const PATIENCE: Duration = Duration::from_secs(1);

/// The signal that came, or 0.
static SIGNAL: AtomicI32 = AtomicI32::new(0);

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
	extern "C" fn note(number: i32) {
		SIGNAL.store(number, Ordering::SeqCst);
	}
	for number in [HANG_UP, INTERRUPT, QUIT, TERMINATE] {
		// SAFETY: the handler only stores to an atomic.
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
	extern "system" fn note(event: u32) -> i32 {
		let is_caught = matches!(event, CTRL_C | CTRL_BREAK);
		if is_caught {
			SIGNAL.store(INTERRUPT, Ordering::SeqCst);
		}
		is_caught as i32
	}
	// SAFETY: the handler only stores to an atomic.
	unsafe { SetConsoleCtrlHandler(note, 1) };
}

pub fn received() -> Option<i32> {
	Some(SIGNAL.load(Ordering::SeqCst)).filter(|&number| number != 0)
}

/// Waits for `work` that may block for ever, but not for long once a signal has come.
pub fn patiently<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Option<T> {
	let (sender, receiver) = mpsc::channel();
	thread::spawn(move || sender.send(work()));
	loop {
		let is_last = received().is_some();
		match receiver.recv_timeout(PATIENCE) {
			Err(RecvTimeoutError::Timeout) if !is_last => {}
			result => return result.ok(),
		}
	}
}
