//! Time, beyond what the solver needs.

use std::time::{Duration, SystemTime};
use std::{io, sync::Mutex, thread};

/// The program has been paused if it has not looked at the clock for so long.
const PAUSE: Duration = Duration::from_millis(500);
/// How often a thread of its own looks.
const BEAT: Duration = Duration::from_millis(20);

/// Starts the thread that looks at the clock between the calls of `pauses`.
pub fn watch() -> io::Result<()> {
	let look = || loop {
		pauses();
		thread::sleep(BEAT);
	};
	thread::Builder::new().spawn(look).map(drop)
}

/// How often the program has stood still since `watch`: stopped, or with the machine asleep.
pub fn pauses() -> usize {
	// The last look and the count. The time of day runs on in sleep, which an `Instant` need not.
	static WATCH: Mutex<(Option<SystemTime>, usize)> = Mutex::new((None, 0));
	let (last, count) = &mut *WATCH.lock().expect("no panic");
	let now = SystemTime::now();
	let gap = last.replace(now).and_then(|last| now.duration_since(last).ok());
	*count += gap.map_or(false, |gap| gap > PAUSE) as usize;
	*count
}
