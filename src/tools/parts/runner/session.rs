//! Ends the processes of a Unix session.

use std::{collections::HashSet, fs, process, ptr};

pub const KILL: i32 = 9;
pub const NO_HANG: i32 = 1;
/// On macOS and the BSDs, which have no `/proc`, no process has a higher number.
const MAX_PROCESS: i32 = 99_999;

extern "C" {
	pub fn getsid(process: i32) -> i32;
	pub fn kill(process: i32, signal: i32) -> i32;
	pub fn waitpid(process: i32, status: *mut i32, options: i32) -> i32;
}

/// What becomes of the leader's children that have left its session.
#[derive(Clone, Copy, PartialEq)]
pub enum Daemons {
	End,
	Live,
}

/// Kills all others in the session of `leader`, until no more show up. Only the leader itself can
/// find its `daemons`. It must not be reaped, so that it holds its number.
pub fn end(leader: u32, daemons: Daemons) {
	let (is_leader, leader) = (leader == process::id(), leader as i32);
	// SAFETY, here and below: these calls take any number, and the status may be null.
	let wait = |process: i32, options: i32| unsafe { waitpid(process, ptr::null_mut(), options) };
	let mut killed = HashSet::new();
	let mut has_changed = true;
	while std::mem::take(&mut has_changed) {
		for process in processes().into_iter().filter(|&process| process != leader) {
			// 0 for a child that lives, and its number for one that is now reaped.
			let child = if is_leader { wait(process, NO_HANG) } else { -1 };
			let is_ours = child == 0 && daemons == Daemons::End
				|| child <= 0 && unsafe { getsid(process) } == leader;
			if is_ours && unsafe { kill(process, KILL) } == 0 {
				has_changed |= killed.insert(process);
				has_changed |= child == 0 && wait(process, 0) > 0;
			}
			// A child that has ended may have left us children of its own.
			has_changed |= child > 0;
		}
	}
}

/// Every number that a process may have now.
fn processes() -> Vec<i32> {
	let number = |entry: fs::DirEntry| entry.file_name().to_str()?.parse().ok();
	// The `/proc` of another namespace has other numbers, for us too.
	let own = process::id().to_string();
	let is_ours = fs::read_link("/proc/self").map_or(true, |name| name.as_os_str() == &*own);
	let entries = fs::read_dir("/proc").into_iter().filter(|_| is_ours).flatten().flatten();
	let mut numbers: Vec<i32> = entries.filter_map(number).filter(|&number| number > 0).collect();
	if numbers.is_empty() {
		numbers.extend(1..=MAX_PROCESS);
	}
	numbers
}
