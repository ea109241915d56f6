//! The handlers on Unix, which tell a typed Ctrl-C from one that a program has sent.

use super::{note, HANG_UP, INTERRUPT};
use std::{os::raw::c_ulong, ptr};

const QUIT: i32 = 3;
const TERMINATE: i32 = 15;
/// The handlers that stand for a signal's own effect, and for ignoring it.
const DEFAULT: usize = 0;
const IGNORE: usize = 1;
/// Whether `Action` and its numbers hold. Elsewhere every SIGINT is taken for a typed one.
const IS_USUAL_LINUX: bool = cfg!(target_os = "linux")
	&& !cfg!(any(target_arch = "mips", target_arch = "mips64", target_arch = "sparc64"))
	&& !cfg!(target_arch = "s390x");
const WITH_INFORMATION: i32 = 4;
const RESTART_CALLS: i32 = 0x1000_0000;
const SENT_BY_KERNEL: i32 = 0x80;
const UNBLOCK: i32 = if IS_USUAL_LINUX { 1 } else { 2 };
/// Any system's `struct sigaction` fits in this. Its handler is the first or the second word.
type AnyAction = [usize; 64];
const HANDLER_WORD: usize = cfg!(any(
	all(any(target_arch = "mips", target_arch = "mips64"), target_env = "gnu"),
	target_os = "solaris",
	target_os = "illumos"
)) as usize;

const SET_WORDS: usize = 1024 / c_ulong::BITS as usize;
type Set = [c_ulong; SET_WORDS];

#[repr(C)]
struct Action {
	/// Its second argument starts with the signal's number, an error, and the sender's kind.
	handler: extern "C" fn(i32, &[i32; 3], usize),
	blocked: Set,
	flags: i32,
	restorer: usize,
}

extern "C" {
	fn signal(number: i32, handler: usize) -> usize;
	fn sigaction(number: i32, action: Option<&Action>, earlier: Option<&mut AnyAction>) -> i32;
	fn pthread_sigmask(change: i32, set: &Set, earlier: *mut Set) -> i32;
	fn raise(number: i32) -> i32;
}

pub fn install() {
	extern "C" fn handler(number: i32, &[.., sender]: &[i32; 3], _: usize) {
		note(number, sender == SENT_BY_KERNEL);
	}
	extern "C" fn guess(number: i32) {
		note(number, true);
	}
	let flags = WITH_INFORMATION | RESTART_CALLS;
	let action = Action { handler, blocked: [0; SET_WORDS], flags, restorer: 0 };
	for number in [HANG_UP, INTERRUPT, QUIT, TERMINATE] {
		let mut earlier: AnyAction = [0; 64];
		// SAFETY: the action is used only where it has the system's layout.
		unsafe {
			sigaction(number, None, Some(&mut earlier));
			match earlier[HANDLER_WORD] {
				// What `nohup` or a shell has set to be ignored stays so.
				IGNORE => {}
				_ if IS_USUAL_LINUX => _ = sigaction(number, Some(&action), None),
				_ => _ = signal(number, guess as extern "C" fn(i32) as usize),
			}
		}
	}
}

/// Returns only in the first process of a container, which no such signal can end.
pub fn die_of(number: i32) {
	// SAFETY: no system has a larger set.
	unsafe {
		signal(number, DEFAULT);
		// A signal is blocked within its own handler.
		pthread_sigmask(UNBLOCK, &[c_ulong::MAX; SET_WORDS], ptr::null_mut());
		raise(number);
	}
}
