//! Benches a shell script as the solver.

use super::*;

/// Notes its process number, and then sleeps for far longer than any test.
pub const SLOW: &str = "echo $$ >pid.new; mv pid.new pid; exec sleep 600";

pub fn bench(folder: &Folder, solver: &str, flags: &str) -> Outcome {
	Outcome::of(start(folder, solver, flags))
}

pub fn start(folder: &Folder, solver: &str, flags: &str) -> Running {
	let mut command = folder.command(&["bench", "--solver", solver]);
	command.args(flags.split(' ')).spawn().unwrap().into()
}

/// Waits for the process of `SLOW` to be gone, or to be a zombie that only waits for its parent.
pub fn assert_ended(folder: &Folder) {
	let id = folder.read("pid");
	let script = format!("kill -0 {0} && ! grep -q ') Z' /proc/{0}/stat", id.trim());
	let is_alive = || Command::new("sh").args(["-c", &script]).output().unwrap().status.success();
	eventually("the solver's end", || !is_alive());
	fs::remove_file(folder.0.join("pid")).unwrap();
}
