//! Runs another solver through the shell, with a time-out.

use super::check::MAX_PLANS_MIB;
use crate::input;
use std::io::Write;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

/// Feeds `text` to `command`, and returns what it prints.
pub fn run(command: &str, text: String, timeout: f64) -> Result<String, String> {
	let deadline: Instant = Instant::now() + Duration::from_secs_f64(timeout);
	let mut child: Child = shell(command)
		.stdin(Stdio::piped())
		.stdout(Stdio::piped())
		.stderr(Stdio::null())
		.spawn()
		.map_err(|error| format!("cannot start the solver: {error}"))?;
	let (mut stdin, stdout) = child.stdin.take().zip(child.stdout.take()).expect("both are piped");
	let (sender, receiver) = mpsc::channel::<Result<String, String>>();
	// A solver need not read all its input, so a failed write is not an error.
	thread::spawn(move || stdin.write_all(text.as_bytes()));
	thread::spawn(move || sender.send(input::read_text(stdout, MAX_PLANS_MIB)));
	let late: String = format!("the solver timed out after {timeout} s");
	let output: Result<String, String> =
		receiver.recv_timeout(deadline.saturating_duration_since(Instant::now())).unwrap_or_else(|_| Err(late.clone()));
	let outcome: Result<String, String> = output.and_then(|output| match wait(&mut child, deadline) {
		Some(status) if status.success() => Ok(output),
		Some(status) => Err(format!("the solver failed ({status})")),
		None => Err(late),
	});
	if outcome.is_err() {
		stop(&mut child);
	}
	outcome
}

fn wait(child: &mut Child, deadline: Instant) -> Option<ExitStatus> {
	loop {
		match child.try_wait() {
			Ok(None) if Instant::now() < deadline => thread::sleep(Duration::from_millis(1)),
			ended => return ended.ok().flatten(),
		}
	}
}

fn shell(command: &str) -> Command {
	let (program, flag): (&str, &str) = if cfg!(windows) { ("cmd", "/C") } else { ("sh", "-c") };
	let mut shell: Command = Command::new(program);
	shell.args([flag, command]);
	shell
}

/// Ends the shell and what it started. They stay in our process group, so that Ctrl-C reaches them.
fn stop(child: &mut Child) {
	if let Ok(None) = child.try_wait() {
		let id: String = child.id().to_string();
		let command: String = if cfg!(windows) {
			format!("taskkill /F /T /PID {id}")
		} else {
			format!("end() {{ kill -STOP $1; for c in $(pgrep -P $1); do end $c; done; kill -KILL $1; }}; end {id}")
		};
		let _ = shell(&command).output();
		let _ = child.kill();
	}
	let _ = child.wait();
}
