//! Threads that work, while the calling one only watches.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::{sync::Mutex, thread, time::Duration};

/// How often the watcher looks.
const TICK: Duration = Duration::from_millis(100);

pub struct Crew<'a, E> {
	pub workers: usize,
	/// Is called before any work, and then at every tick. If it fails, it must make the work end.
	pub watch: &'a mut dyn FnMut() -> Result<(), E>,
}

impl<E> Crew<'_, E> {
	/// Runs `work` on each worker, up to `most`, or on as many as the system gives threads for.
	pub fn run(&mut self, most: usize, work: &(dyn Fn() + Sync)) -> Result<(), E> {
		(self.watch)()?;
		thread::scope(|scope| {
			// Nothing is sent: the channel closes when the last thread ends.
			let (sender, receiver) = mpsc::channel::<()>();
			let spawn = |sender| {
				let run = move || (work(), drop(sender));
				thread::Builder::new().spawn_scoped(scope, run).ok()
			};
			if vec![sender; self.workers.min(most)].into_iter().map_while(spawn).count() == 0 {
				work();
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
			while let Some((index, item)) = next() {
				let result = work(item);
				done.lock().expect("no panic").push((index, result));
			}
		})?;
		let mut done = done.into_inner().expect("no panic");
		done.sort_by_key(|&(index, _)| index);
		Ok(done.into_iter().map(|(_, result)| result).collect())
	}
}
