//! Waits for a file that another program holds. On Windows a virus scanner or a sync client does so
//! for a moment after each change, and nobody can replace the file meanwhile.

use std::{io, thread, time::Duration};

/// ERROR_ACCESS_DENIED, ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION. The first also stands
/// for a lasting refusal.
const CODES: &[i32] = if cfg!(windows) { &[5, 32, 33] } else { &[] };
/// An action is tried again so often, this far apart.
const RETRIES: u32 = 40;
const PAUSE: Duration = Duration::from_millis(50);

pub fn is_held(error: &io::Error) -> bool {
	error.raw_os_error().map_or(false, |code| CODES.contains(&code))
}

/// Repeats `action` while its file is held, for up to 2 s.
pub fn outlast<T>(action: impl Fn() -> io::Result<T>) -> io::Result<T> {
	for _ in 0..RETRIES {
		match action() {
			Err(error) if is_held(&error) => thread::sleep(PAUSE),
			result => return result,
		}
	}
	action()
}
