//! A shell command and all that it starts, on Unix: a session of its own, and a guard that ends it.

use std::io::{self, Write};
use std::os::unix::process::CommandExt;
use std::process::{self, Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

/// The environment variable by which a process is known if it leaves the session.
const MARK: &str = "WAREHOUSEMAN_RUN";
/// Reads the session's number, and waits for its input to close, as it does however we end. Then it
/// kills the shell's process group, and, as far as there is a `/proc` to tell, what lives in the
/// session or has the mark `$1`, until no new process shows up.
const GUARD: &str = r#"
read session || exit
read nothing
kill -9 "-$session"
while
	last=$found
	found=$(command -p grep -lsE -e "$1" -e "^[0-9]+ \(.*\) [^Z] [0-9]+ [0-9]+ $session " \
		/proc/[0-9]*/environ /proc/[0-9]*/stat)
	[ "$found" != "$last" ]
do
	for file in $found; do
		file=${file#/proc/}
		kill -9 "${file%/*}"
	done
done
"#;

extern "C" {
	fn setsid() -> i32;
}

/// Dropping it ends all its processes.
pub struct Family {
	pub shell: Child,
	guard: Child,
}

/// A shell in a session of its own, which no signal to our process group reaches.
fn shell(script: &str) -> Command {
	let mut shell = Command::new("/bin/sh");
	shell.args(["-c", script]).stdin(Stdio::piped());
	// SAFETY: `setsid` may be called between a fork and an exec.
	unsafe {
		shell.pre_exec(|| if setsid() < 0 { Err(io::Error::last_os_error()) } else { Ok(()) });
	}
	shell
}

impl Family {
	/// Starts `command` with its three streams piped.
	pub fn start(command: &str) -> io::Result<Family> {
		static STARTED: AtomicUsize = AtomicUsize::new(0);
		let mark = format!("{}-{}-", process::id(), STARTED.fetch_add(1, Ordering::Relaxed));
		let guard = shell(GUARD)
			.args(["guard", &format!("{MARK}={mark}")])
			.env_clear()
			.stdout(Stdio::null())
			.stderr(Stdio::null())
			.spawn()?;
		let shell =
			shell(command).env(MARK, mark).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
		let family = Family { shell, guard };
		writeln!(family.guard.stdin.as_ref().expect("a pipe"), "{}", family.shell.id())?;
		Ok(family)
	}
}

impl Drop for Family {
	fn drop(&mut self) {
		// Waiting closes the guard's input first.
		let _ = self.guard.wait();
		let _ = self.shell.kill();
		let _ = self.shell.wait();
	}
}
