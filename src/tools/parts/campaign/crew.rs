//! Threads that work, while the calling one only watches.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{sync::Mutex, thread};

/// How often the watcher looks.
const TICK: Duration = Duration::from_millis(100);

pub struct Crew<'a, E> {
	pub workers: usize,
	/// Is called once the workers have begun, and then at every tick, so they never wait for it. If
	/// it fails, it must make the work end.
	pub watch: &'a mut dyn FnMut() -> Result<(), E>,
}

impl<E> Crew<'_, E> {
	/// Each worker, up to `most`, calls `work` until that has none left. There are fewer if the
	/// system refuses threads. With none, this thread works, and watches between two calls.
	pub fn run(&mut self, most: usize, work: &(dyn Fn() -> bool + Sync)) -> Result<(), E> {
		thread::scope(|scope| {
			// Nothing is sent: the channel closes when the last thread ends.
			let (sender, receiver) = mpsc::channel::<()>();
			let spawn = |sender| {
				let run = move || {
					while work() {}
					drop(sender)
				};
				thread::Builder::new().spawn_scoped(scope, run).ok()
			};
			let threads = vec![sender; self.workers.min(most)].into_iter().map_while(spawn).count();
			(self.watch)()?;
			let mut watched = Instant::now();
			while threads == 0 && work() {
				if watched.elapsed() >= TICK {
					(self.watch)()?;
					watched = Instant::now();
				}
			}
			while receiver.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
				(self.watch)()?;
			}
			Ok(())
		})
	}

	/// The results of `work` on each of the `items`, which are begun in order.
	pub fn map<T: Send, U: Send>(
		&mut self, items: Vec<T>, work: impl Fn(T) -> U + Sync,
	) -> Result<Vec<U>, E> {
		let count = items.len();
		let (queue, done) = (Mutex::new(items.into_iter().enumerate()), Mutex::new(Vec::new()));
		let next = || queue.lock().expect("no panic").next();
		self.run(count, &|| {
			let result = next().map(|(index, item)| (index, work(item)));
			result.map(|result| done.lock().expect("no panic").push(result)).is_some()
		})?;
		let mut done = done.into_inner().expect("no panic");
		done.sort_by_key(|&(index, _)| index);
		Ok(done.into_iter().map(|(_, result)| result).collect())
	}
}
