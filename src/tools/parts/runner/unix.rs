//! A shell command and what it starts, on Unix: a process group, and a guard inside it.

use std::process::{Child, Command, Stdio};
use std::{io, os::unix::process::CommandExt};

/// Kills its own group when its input closes, as it does however we end.
const GUARD: &str = "read nothing; kill -9 0";
const KILL: i32 = 9;

extern "C" {
	fn setpgid(process: i32, group: i32) -> i32;
	fn killpg(group: i32, signal: i32) -> i32;
}

/// Dropping it ends its process group.
pub struct Family {
	pub shell: Child,
	guard: Option<Child>,
}

/// Starts a shell in `group`, or for 0 in a new one.
fn start(script: &str, group: i32, output: fn() -> Stdio) -> io::Result<Child> {
	let mut shell = Command::new("/bin/sh");
	shell.args(["-c", script]).stdin(Stdio::piped()).stdout(output()).stderr(output());
	// SAFETY: `setpgid` may be called between a fork and an exec.
	unsafe {
		shell.pre_exec(move || match setpgid(0, group) {
			0 => Ok(()),
			_ => Err(io::Error::last_os_error()),
		});
	}
	shell.spawn()
}

impl Family {
	/// Starts `command` with its three streams piped.
	pub fn start(command: &str) -> io::Result<Family> {
		let mut family = Family { shell: start(command, 0, Stdio::piped)?, guard: None };
		family.guard = Some(start(GUARD, family.shell.id() as i32, Stdio::null)?);
		Ok(family)
	}
}

impl Drop for Family {
	fn drop(&mut self) {
		// SAFETY: a member is not reaped yet, so no other group can have this number.
		unsafe { killpg(self.shell.id() as i32, KILL) };
		for member in self.guard.iter_mut().chain([&mut self.shell]) {
			let _ = member.kill().and_then(|()| member.wait());
		}
	}
}
