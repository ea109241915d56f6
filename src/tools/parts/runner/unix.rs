//! A shell command and all that it starts, on Unix: a session, led by a `guard` that ends it.

use super::guard::{require, ORDERS};
use super::session::{self, KILL};
use std::io::{self, ErrorKind, Read};
use std::os::unix::{net::UnixStream, prelude::*};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::{env, net::Shutdown, path::PathBuf};

const SET_DESCRIPTOR_FLAGS: i32 = 2;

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

	/// How the shell has exited, once it has. If the guard is lost, the shell counts as killed.
	pub fn status(&mut self) -> Option<ExitStatus> {
		let mut bytes = [0; 4];
		self.status = self.status.or_else(|| match self.socket.read_exact(&mut bytes) {
			Ok(()) => Some(ExitStatus::from_raw(i32::from_ne_bytes(bytes))),
			Err(error) if error.kind() == ErrorKind::WouldBlock => None,
			Err(_) => Some(ExitStatus::from_raw(KILL)),
		});
		self.status
	}
}

impl Drop for Family {
	fn drop(&mut self) {
		// This tells the guard to end the session, and waits until it has gone.
		let _ = self.socket.shutdown(Shutdown::Write);
		let _ = self.socket.set_nonblocking(false);
		let _ = self.socket.read_to_end(&mut Vec::new());
		// It may have been killed. Until it is reaped, no other session can have its number.
		session::end(self.head.id());
		let _ = self.head.wait();
	}
}
