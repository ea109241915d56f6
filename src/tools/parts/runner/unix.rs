//! A shell command and all that it starts, on Unix: a session of its own.

use std::os::unix::process::CommandExt;
use std::process::{self, Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, io};

const KILL: i32 = 9;
/// The environment variable by which a process is known if it leaves the session.
const MARK: &str = "WAREHOUSEMAN_RUN";

extern "C" {
	fn setsid() -> i32;
	fn getsid(process: i32) -> i32;
	fn kill(process: i32, signal: i32) -> i32;
}

/// Dropping it ends all its processes.
pub struct Family {
	pub shell: Child,
	mark: String,
}

impl Family {
	/// Starts `command` with its three streams piped.
	pub fn start(command: &str) -> io::Result<Family> {
		static STARTED: AtomicUsize = AtomicUsize::new(0);
		let mark = format!("{}-{}", process::id(), STARTED.fetch_add(1, Ordering::Relaxed));
		let mut shell = Command::new("/bin/sh");
		shell.args(["-c", command]).env(MARK, &mark);
		shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
		// SAFETY: `setsid` may be called between a fork and an exec.
		unsafe {
			shell.pre_exec(|| if setsid() < 0 { Err(io::Error::last_os_error()) } else { Ok(()) });
		}
		Ok(Family { shell: shell.spawn()?, mark: format!("{MARK}={mark}") })
	}

	/// The processes in the session or with the mark, as far as there is a `/proc` to tell.
	fn members(&self) -> Vec<i32> {
		let is_member = |&id: &i32| {
			let is_marked = |variables: Vec<u8>| {
				variables.split(|&byte| byte == 0).any(|variable| variable == self.mark.as_bytes())
			};
			// SAFETY: `getsid` takes any number and touches no memory of ours.
			let session = unsafe { getsid(id) };
			session == self.shell.id() as i32
				|| fs::read(format!("/proc/{id}/environ")).map_or(false, is_marked)
		};
		let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
		entries
			.filter_map(|entry| entry.file_name().to_str()?.parse().ok())
			.filter(is_member)
			.collect()
	}
}

impl Drop for Family {
	fn drop(&mut self) {
		// First the shell's process group. Then those that left it, as `timeout` and `setsid` do,
		// until no new one shows up.
		let mut ended = Vec::new();
		let mut targets = vec![-(self.shell.id() as i32)];
		while !targets.is_empty() {
			for target in targets {
				// SAFETY: `kill` touches no memory of ours.
				unsafe { kill(target, KILL) };
				ended.push(target);
			}
			targets = self.members();
			targets.retain(|id| !ended.contains(id));
		}
		let _ = self.shell.wait();
	}
}
