//! A shell command and all that it starts, on Unix: a session, led by a `guard` that ends it.

use super::guard::{require, ORDERS, POLL};
use super::session::{self, kill, KILL};
use std::io::{self, ErrorKind, Read};
use std::os::unix::{net::UnixStream, prelude::*};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{env, net::Shutdown, path::PathBuf, thread};

const SET_DESCRIPTOR_FLAGS: i32 = 2;
const CONTINUE: i32 = if cfg!(any(target_os = "linux", target_os = "android")) { 18 } else { 19 };
/// How long a guard may take to answer.
const PATIENCE: Duration = Duration::from_secs(10);

extern "C" {
	fn fcntl(descriptor: RawFd, command: i32, ...) -> i32;
	fn setsid() -> i32;
}

/// Dropping it ends all its processes.
pub struct Family {
	/// The guard, which hands its three streams on to the shell.
	pub head: Child,
	socket: UnixStream,
	status: Option<ExitStatus>,
}

impl Family {
	/// Starts `command` with its three streams piped, and with no terminal that could stop it.
	pub fn start(command: &str) -> io::Result<Family> {
		let (socket, theirs) = UnixStream::pair()?;
		socket.set_nonblocking(true)?;
		let descriptor = theirs.as_raw_fd();
		// This name holds even if a new build has replaced our file.
		let running = Some(PathBuf::from("/proc/self/exe")).filter(|path| path.exists());
		let mut guard = Command::new(running.map_or_else(env::current_exe, Ok)?);
		guard.arg0("guard").env(ORDERS, format!("{descriptor} {command}"));
		guard.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
		// SAFETY: both may be called between a fork and an exec.
		unsafe {
			guard.pre_exec(move || {
				require(setsid())?;
				require(fcntl(descriptor, SET_DESCRIPTOR_FLAGS, 0))
			});
		}
		Ok(Family { head: guard.spawn()?, socket, status: None })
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

	/// How the shell has exited, once it has. If the guard is lost, the shell counts as killed.
	pub fn status(&mut self) -> Option<ExitStatus> {
		self.status =
			self.status.or_else(|| self.hear().unwrap_or(Some(KILL)).map(ExitStatus::from_raw));
		self.status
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
		// It may have been killed, or be stuck. Until it is reaped, no other session has its number.
		session::end(self.head.id());
		let _ = self.head.kill();
		wait_until(|| !matches!(self.head.try_wait(), Ok(None)));
	}
}
