//! A shell command and all that it starts, on Unix: a session, led by a `guard` that ends it.

use super::guard::{require, ORDERS, POLL, READY};
use super::session::{self, kill, Daemons, KILL};
use std::io::{self, ErrorKind, Read, Write};
use std::os::unix::{net::UnixStream, prelude::*};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{env, net::Shutdown, path::Path, path::PathBuf, thread};

const SET_DESCRIPTOR_FLAGS: i32 = 2;
const IS_LINUX: bool = cfg!(any(target_os = "linux", target_os = "android"));
const CONTINUE: i32 = if IS_LINUX { 18 } else { 19 };
const CHILD_ENDED: i32 = if IS_LINUX { 17 } else { 20 };
/// The handler that stands for a signal's own effect.
const DEFAULT: usize = 0;
/// How long a guard may take to answer.
const PATIENCE: Duration = Duration::from_secs(10);

extern "C" {
	fn fcntl(descriptor: RawFd, command: i32, ...) -> i32;
	fn setsid() -> i32;
	fn signal(number: i32, handler: usize) -> usize;
}

/// Dropping it ends all its processes.
pub struct Family {
	/// The guard, which hands its three streams on to the shell.
	pub head: Child,
	socket: UnixStream,
	/// The guard's word on the shell.
	status: Option<i32>,
}

impl Family {
	/// Starts `command` with its three streams piped, and with no terminal that could stop it.
	pub fn start(command: &str) -> io::Result<Family> {
		// A launcher may have left this signal ignored, and then no exit could be waited for. The
		// guard inherits the change.
		// SAFETY: this takes any number.
		unsafe { signal(CHILD_ENDED, DEFAULT) };
		// The first name holds even if a new build has replaced our file. Under `valgrind` it is
		// another program, and without `/proc` only the last is left.
		let called = env::args_os().next().map(PathBuf::from);
		let mut programs = [env::current_exe().ok(), called].into_iter().flatten();
		let mut family = Family::start_under(Path::new("/proc/self/exe"), command);
		while let (Err(_), Some(program)) = (&family, programs.next()) {
			family = Family::start_under(&program, command);
		}
		family.map_err(|error| io::Error::new(error.kind(), format!("its guard fails: {error}")))
	}

	/// Starts `program` as the guard, and waits until it answers as one.
	fn start_under(program: &Path, command: &str) -> io::Result<Family> {
		// macOS marks a new pipe as private only in a second step, and a start in between would
		// hand it to another solver.
		static TURN: Mutex<()> = Mutex::new(());
		let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
		let (socket, theirs) = UnixStream::pair()?;
		socket.set_nonblocking(true)?;
		let descriptor = theirs.as_raw_fd();
		let mut guard = Command::new(program);
		guard.arg0("guard").env(ORDERS, format!("{descriptor} {command}"));
		guard.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
		// SAFETY: both may be called between a fork and an exec.
		unsafe {
			guard.pre_exec(move || {
				require(setsid())?;
				require(fcntl(descriptor, SET_DESCRIPTOR_FLAGS, 0))
			});
		}
		let mut family = Family { head: guard.spawn()?, socket, status: None };
		drop((theirs, turn));
		let silence = || io::Error::new(ErrorKind::Other, "it does not answer");
		family.says(READY).then_some(family).ok_or_else(silence)
	}

	/// The guard's next word, if it has come. It fails once the guard has gone.
	fn hear(&mut self) -> io::Result<Option<i32>> {
		// A guard that someone has stopped would neither report nor end the session.
		// SAFETY: this takes any number. The guard is not reaped, so it holds its own.
		unsafe { kill(self.head.id() as i32, CONTINUE) };
		let mut bytes = [0; 4];
		match self.socket.read_exact(&mut bytes) {
			Err(error) if error.kind() == ErrorKind::WouldBlock => Ok(None),
			read => read.map(|()| Some(i32::from_ne_bytes(bytes))),
		}
	}

	/// Waits for the guard's next word, and tells whether it is this one.
	fn says(&mut self, word: i32) -> bool {
		let mut heard = Ok(None);
		wait_until(|| {
			heard = self.hear();
			!matches!(heard, Ok(None))
		});
		heard.ok() == Some(Some(word))
	}

	/// How the shell has exited, once it has, or why it has not started. If the guard is lost, the
	/// shell counts as killed.
	pub fn status(&mut self) -> io::Result<Option<ExitStatus>> {
		self.status = self.status.or_else(|| self.hear().unwrap_or(Some(KILL)));
		match self.status {
			Some(word) if word < 0 => Err(io::Error::from_raw_os_error(-word)),
			word => Ok(word.map(ExitStatus::from_raw)),
		}
	}

	/// Ends the session of a shell that has exited. Returns the family if it has daemons left.
	pub fn finish(mut self) -> Option<Family> {
		(self.socket.write_all(&[0]).is_ok() && self.says(READY)).then_some(self)
	}

	/// Whether a finished family still has daemons.
	pub fn has_daemons(&mut self) -> bool {
		self.hear().is_ok()
	}
}

/// Gives up after `PATIENCE`.
fn wait_until(mut is_done: impl FnMut() -> bool) {
	let start = Instant::now();
	while !is_done() && start.elapsed() < PATIENCE {
		thread::sleep(POLL);
	}
}

impl Drop for Family {
	fn drop(&mut self) {
		// This tells the guard to end all that it has, and waits until it has gone.
		let _ = self.socket.shutdown(Shutdown::Write);
		wait_until(|| self.hear().is_err());
		// It may be killed or stuck. Until it is reaped, no other session can have its number.
		session::end(self.head.id(), Daemons::End);
		let _ = self.head.kill();
		wait_until(|| !matches!(self.head.try_wait(), Ok(None)));
	}
}
