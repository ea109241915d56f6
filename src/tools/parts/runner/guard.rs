//! The process that leads a solver's session on Unix, and ends it.
//!
//! It is a second copy of this program, so it needs no other, and no setting of a shell affects it.
//! It reports over a socket, in words of 32 bits: `READY`, and then the shell's exit status, or
//! else the negated error that kept the shell from starting. When the socket closes, as it does
//! however `bench` ends, it kills the session, and every daemon that the solver has started.
//!
//! A byte on the socket says that the run has finished. Other runs may share its daemons, so the
//! guard then kills the session alone. If daemons are left, it says `READY` again and stays.

use super::session::{self, getsid, kill, waitpid, Daemons, KILL, NO_HANG};
use crate::tools::common::interrupt;
use std::io::{self, ErrorKind, Read, Write};
use std::os::unix::{net::UnixStream, prelude::*};
use std::process::{self, Command};
use std::{env, thread, time::Duration};

/// The variable that makes this program a guard: the socket's descriptor, a space, and the command.
pub const ORDERS: &str = "WAREHOUSEMAN_GUARD";
pub const READY: i32 = i32::MAX;
/// How often the guard looks while the solver runs, and while only daemons do.
pub const POLL: Duration = Duration::from_millis(1);
const IDLE_POLL: Duration = Duration::from_millis(20);

extern "C" {
	fn close(descriptor: RawFd) -> i32;
	fn setpgid(process: i32, group: i32) -> i32;
}

/// The outcome of a system call.
pub fn require(result: i32) -> io::Result<()> {
	(result >= 0).then_some(()).ok_or_else(io::Error::last_os_error)
}

/// If this program was started as a guard, serves as one, and exits.
pub fn serve() {
	let orders = env::var(ORDERS).unwrap_or_default();
	let read = |(number, command): (&str, _)| Some((number.parse::<RawFd>().ok()?, command));
	if let Some((descriptor, command)) = orders.split_once(' ').and_then(read) {
		interrupt::catch();
		#[cfg(target_os = "linux")]
		adopt_orphans();
		// SAFETY: this descriptor was left to us. Unlike it, its clone does not reach the shell.
		let socket = unsafe { UnixStream::from_raw_fd(descriptor) }.try_clone();
		if let Ok(socket) = &socket {
			tell(socket, READY);
			if let Err(error) = watch(command, socket) {
				tell(socket, -error.raw_os_error().unwrap_or(1));
			}
		}
		session::end(process::id(), Daemons::End);
		process::exit(0);
	}
}

/// If nobody listens any more, the next read shows it.
fn tell(mut socket: &UnixStream, word: i32) {
	let _ = socket.write_all(&word.to_ne_bytes());
}

/// From now on a descendant that loses its parent becomes our child, even outside the session.
#[cfg(target_os = "linux")]
fn adopt_orphans() {
	const SET_CHILD_SUBREAPER: i32 = 36;
	extern "C" {
		fn prctl(option: i32, ...) -> i32;
	}
	// SAFETY: this option takes one number.
	unsafe { prctl(SET_CHILD_SUBREAPER, 1usize) };
}

/// Runs the shell and reports its exit. Returns when the `socket` closes, or when the run has
/// finished and has no daemon left.
fn watch(command: &str, mut socket: &UnixStream) -> io::Result<()> {
	socket.set_nonblocking(true)?;
	let mut shell = Command::new("/bin/sh");
	// SAFETY: this may be called between a fork and an exec. From a process group of its own, the
	// solver cannot reach us by `kill 0`.
	unsafe { shell.pre_exec(|| require(setpgid(0, 0))) };
	let shell = shell.args(["-c", command]).env_remove(ORDERS).spawn()?.id() as i32;
	for stream in 0..3 {
		// SAFETY: only the solver uses these from now on, and they have to close when it is done.
		unsafe { close(stream) };
	}
	let is_finished = loop {
		let read = socket.read(&mut [0]);
		match reap() {
			_ if !is_silent(&read) => break matches!(read, Ok(1)),
			(child, status) if child == shell => tell(socket, status),
			(1.., _) => {}
			_ => thread::sleep(POLL),
		}
	};
	end_group(shell);
	if is_finished {
		session::end(process::id(), Daemons::Live);
		if reap().0 >= 0 {
			tell(socket, READY);
		}
		while is_silent(&socket.read(&mut [0])) && reap().0 >= 0 {
			thread::sleep(IDLE_POLL);
		}
	}
	Ok(())
}

fn is_silent(read: &io::Result<usize>) -> bool {
	matches!(read, Err(error) if error.kind() == ErrorKind::WouldBlock)
}

/// A child that has ended, and its status. The number is 0 if all live, and -1 if there is none.
fn reap() -> (i32, i32) {
	let mut status = 0;
	// SAFETY: the status is ours to write.
	(unsafe { waitpid(-1, &mut status, NO_HANG) }, status)
}

/// Kills the `shell`'s process group, which needs no list of processes.
fn end_group(shell: i32) {
	// SAFETY: these take any number.
	unsafe {
		// Once the shell is reaped and its group is empty, a stranger may have its number.
		if [-1, process::id() as i32].contains(&getsid(shell)) {
			kill(-shell, KILL);
		}
	}
}
