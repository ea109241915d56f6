//! A shell command and all that it starts, on Windows: a job object.

use std::os::windows::prelude::*;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::{ffi::c_void, io, os::windows::process::CommandExt, ptr};

const CREATE_SUSPENDED: u32 = 4;
const KILL_ON_JOB_CLOSE: u32 = 0x2000;
/// The class of a job's extended limits, and their size in 32-bit words. The fifth has the flags.
const EXTENDED_LIMITS: i32 = 9;
const LIMIT_WORDS: usize = if cfg!(target_pointer_width = "64") { 36 } else { 28 };

extern "system" {
	fn CreateJobObjectW(attributes: *const c_void, name: *const u16) -> RawHandle;
	fn AssignProcessToJobObject(job: RawHandle, process: RawHandle) -> i32;
	fn SetInformationJobObject(job: RawHandle, class: i32, limits: *const u32, bytes: u32) -> i32;
}
#[link(name = "ntdll")]
extern "system" {
	fn NtResumeProcess(process: RawHandle) -> i32;
}

/// Its processes end when the job's handle closes: when this is dropped, or however we end.
pub struct Family {
	/// The shell.
	pub head: Child,
	_job: OwnedHandle,
}

fn require(is_done: bool) -> io::Result<()> {
	is_done.then_some(()).ok_or_else(io::Error::last_os_error)
}

impl Family {
	/// Starts `command` with its three streams piped.
	pub fn start(command: &str) -> io::Result<Family> {
		// SAFETY: both arguments may be null.
		let handle = unsafe { CreateJobObjectW(ptr::null(), ptr::null()) };
		require(!handle.is_null())?;
		// SAFETY: the handle is new, and has no other owner.
		let _job = unsafe { OwnedHandle::from_raw_handle(handle) };
		let mut limits = [0; LIMIT_WORDS];
		limits[4] = KILL_ON_JOB_CLOSE;
		let (limits, bytes) = (limits.as_ptr(), 4 * LIMIT_WORDS as u32);
		// SAFETY: the handle is open, and the limits have that size.
		require(unsafe { SetInformationJobObject(handle, EXTENDED_LIMITS, limits, bytes) } != 0)?;
		let mut shell = Command::new("cmd");
		// `cmd` knows no escapes. With /S it strips the outer quotes and takes the rest as it is.
		// /D skips the user's AutoRun commands, whose output would land in the plans.
		shell.raw_arg(format!("/D /S /C \"{command}\""));
		shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
		// Suspended, it can start nothing before it is in the job.
		let family = Family { head: shell.creation_flags(CREATE_SUSPENDED).spawn()?, _job };
		let shell = family.head.as_raw_handle();
		// SAFETY: both handles are open.
		require(unsafe { AssignProcessToJobObject(handle, shell) } != 0)?;
		// SAFETY: the handle is open. This call returns its status, and sets no last error.
		match unsafe { NtResumeProcess(shell) } {
			0 => Ok(family),
			status => Err(io::Error::new(io::ErrorKind::Other, format!("status {status:#X}"))),
		}
	}

	/// How the shell has exited, once it has.
	pub fn status(&mut self) -> io::Result<Option<ExitStatus>> {
		self.head.try_wait()
	}

	/// Nothing can leave a job, so a run has no daemons that outlive it.
	pub fn finish(self) -> Option<Family> {
		None
	}

	pub fn has_daemons(&mut self) -> bool {
		false
	}
}

impl Drop for Family {
	fn drop(&mut self) {
		let _ = self.head.kill();
		let _ = self.head.wait();
	}
}
