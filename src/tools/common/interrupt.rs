//! Notes Ctrl-C and its like, so that a run can end in good order.
//!
//! A handler takes no lock and no memory, and calls only what signal-safety(7) lists.

#[cfg_attr(unix, path = "interrupt/unix.rs")]
#[cfg_attr(windows, path = "interrupt/windows.rs")]
mod system;

use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU64, Ordering::SeqCst};
use std::time::UNIX_EPOCH;

const HANG_UP: i32 = 1;
const INTERRUPT: i32 = 2;
/// Signals this close count as one: `timeout` sends its own to the program, and then to its group.
const ECHO_MILLISECONDS: u64 = 50;

static IS_CAUGHT: AtomicBool = AtomicBool::new(false);
/// Whether a second signal ends the program, and a typed Ctrl-C is passed on.
static IS_CAUGHT_ONCE: AtomicBool = AtomicBool::new(false);
/// The last signal or 0, when the first came in milliseconds, and whether Ctrl-C was typed.
static SIGNAL: AtomicI32 = AtomicI32::new(0);
static FIRST_TIME: AtomicU64 = AtomicU64::new(0);
static IS_TYPED: AtomicBool = AtomicBool::new(false);

extern "C" {
	fn _exit(code: i32) -> !;
}

fn note(number: i32, is_from_terminal: bool) {
	let is_caught_once = IS_CAUGHT_ONCE.load(SeqCst);
	IS_TYPED.fetch_or(is_caught_once && is_from_terminal && number == INTERRUPT, SeqCst);
	let now = UNIX_EPOCH.elapsed().map_or(1, |time| time.as_millis() as u64);
	let first = FIRST_TIME.compare_exchange(0, now, SeqCst, SeqCst).unwrap_or_else(|first| first);
	// A closed terminal may hang up twice, and nobody is left to be impatient.
	let is_second = first > 0 && now.abs_diff(first) > ECHO_MILLISECONDS && number != HANG_UP;
	if is_second && is_caught_once {
		exit(128 + number);
	}
	SIGNAL.store(number, SeqCst);
}

/// From now on a signal that asks the program to end only shows in `received`.
pub fn catch() {
	IS_CAUGHT.store(true, SeqCst);
	system::install();
}

/// As `catch`, but a second signal ends the program at once.
pub fn catch_once() {
	IS_CAUGHT_ONCE.store(true, SeqCst);
	catch();
}

pub fn is_caught() -> bool {
	IS_CAUGHT.load(SeqCst)
}

pub fn received() -> Option<i32> {
	Some(SIGNAL.load(SeqCst)).filter(|&number| number != 0)
}

/// Ends the program with `code`, or by a Ctrl-C that was typed: a shell leaves its loop only if the
/// program has died of that.
pub fn exit(code: i32) -> ! {
	#[cfg(unix)]
	if IS_TYPED.load(SeqCst) {
		system::die_of(INTERRUPT);
	}
	// SAFETY: this takes any number. Every write is flushed when it is made.
	unsafe { _exit(code) }
}
