//! Writes to a stream whose reader may have stalled, so that a signal still ends the program.
//!
//! A blocked write cannot be called off on every system. So one thread, the *courier*, makes all
//! such writes, and the caller waits for it. After a signal, one that is stuck is left behind.

use super::interrupt;
use std::io::{self, ErrorKind, Write};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Mutex, PoisonError};
use std::{thread, time::Duration};

/// A reader has stalled if, after a signal, no `PIECE` has gone out for `PATIENCE` ticks. All
/// streams share that count, so the next write gets only one tick, unless it moves.
const TICK: Duration = Duration::from_millis(500);
const PATIENCE: u32 = 6;
/// In bytes. A full pipe takes no less at a time. A socket takes far more, so a slow reader of one
/// may pass for stalled.
const PIECE: usize = 4096;

static COURIER: Mutex<Option<Courier>> = Mutex::new(None);
static IDLE_TICKS: AtomicU32 = AtomicU32::new(0);

type Errand = Box<dyn FnOnce() -> io::Result<()> + Send>;

struct Courier {
	errands: Sender<Errand>,
	outcomes: Receiver<io::Result<()>>,
}

impl Courier {
	fn hire() -> Option<Courier> {
		let ((errands, inbox), (outbox, outcomes)) = (mpsc::channel::<Errand>(), mpsc::channel());
		let serve = move || inbox.iter().try_for_each(|errand| outbox.send(errand()));
		thread::Builder::new().spawn(serve).ok().map(|_| Courier { errands, outcomes })
	}

	/// The errand's outcome, unless it has stalled.
	fn run(&self, errand: Errand) -> Option<io::Result<()>> {
		self.errands.send(errand).ok()?;
		let has_stalled =
			|| interrupt::received().is_some() && IDLE_TICKS.fetch_add(1, Relaxed) + 1 >= PATIENCE;
		loop {
			match self.outcomes.recv_timeout(TICK) {
				Err(RecvTimeoutError::Timeout) if !has_stalled() => {}
				outcome => return outcome.ok(),
			}
		}
	}
}

/// Writes `bytes` to the stream that `open` gives, and fails with `TimedOut` if that stalls. Where
/// the system gives no thread for it, the wait has no limit.
pub fn deliver<W: Write>(
	open: impl FnOnce() -> io::Result<W> + Send + 'static, bytes: Vec<u8>,
) -> io::Result<()> {
	let errand = move || {
		let mut stream = open()?;
		for piece in bytes.chunks(PIECE) {
			stream.write_all(piece)?;
			IDLE_TICKS.store(0, Relaxed);
		}
		stream.flush()
	};
	let mut post = COURIER.lock().unwrap_or_else(PoisonError::into_inner);
	let courier = match post.take().or_else(Courier::hire) {
		Some(courier) => courier,
		None => return errand(),
	};
	let stalled = || io::Error::new(ErrorKind::TimedOut, "nobody reads it");
	let outcome = courier.run(Box::new(errand)).ok_or_else(stalled)?;
	*post = Some(courier);
	outcome
}
