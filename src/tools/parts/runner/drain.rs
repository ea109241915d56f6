//! Collects what a solver writes to one stream.

use std::io::{self, Read};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread::{self, JoinHandle};

/// Stands where the middle of a long stream is left out.
const CUT: &[u8] = b"\n...\n";

/// A stream that a thread reads to its end, so that its writer never has to wait.
pub struct Drain {
	bytes: Arc<Mutex<Vec<u8>>>,
	reader: JoinHandle<()>,
}

impl Drain {
	/// Keeps the first `kept` bytes and at least as many of the last, and at most three times that.
	pub fn new(mut stream: impl Read + Send + 'static, kept: usize) -> io::Result<Drain> {
		let bytes = Arc::new(Mutex::new(Vec::new()));
		let shared = Arc::clone(&bytes);
		let reader = thread::Builder::new().spawn(move || {
			let mut chunk = vec![0; 1 << 16];
			while let Ok(count @ 1..) = stream.read(&mut chunk) {
				let mut bytes = shared.lock().expect("no panic");
				bytes.extend_from_slice(&chunk[..count]);
				if bytes.len() / 3 > kept {
					let tail = bytes.len() - kept;
					bytes.splice(kept..tail, CUT.iter().copied());
				}
			}
		})?;
		Ok(Drain { bytes, reader })
	}

	/// What has come so far.
	pub fn bytes(&self) -> MutexGuard<'_, Vec<u8>> {
		self.bytes.lock().expect("no panic")
	}

	pub fn is_closed(&self) -> bool {
		self.reader.is_finished()
	}
}
