//! A shell command and all that it starts, on Windows: a job object.

use std::ffi::c_void;
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle, RawHandle};
use std::os::windows::process::CommandExt;
use std::process::{Child, Command, Stdio};
use std::{io, ptr};

const CREATE_SUSPENDED: u32 = 4;

extern "system" {
	fn CreateJobObjectW(attributes: *const c_void, name: *const u16) -> RawHandle;
	fn AssignProcessToJobObject(job: RawHandle, process: RawHandle) -> i32;
	fn TerminateJobObject(job: RawHandle, exit_code: u32) -> i32;
}
#[link(name = "ntdll")]
extern "system" {
	fn NtResumeProcess(process: RawHandle) -> i32;
}

/// Dropping it ends all its processes.
pub struct Family {
	pub shell: Child,
	job: OwnedHandle,
}

impl Family {
	/// Starts `command` with its three streams piped.
	pub fn start(command: &str) -> io::Result<Family> {
		// SAFETY: both arguments may be null.
		let job = unsafe { CreateJobObjectW(ptr::null(), ptr::null()) };
		if job.is_null() {
			return Err(io::Error::last_os_error());
		}
		// SAFETY: the handle is new, and has no other owner.
		let job = unsafe { OwnedHandle::from_raw_handle(job) };
		let mut shell = Command::new("cmd");
		// `cmd` knows no escapes. With /S it strips the outer quotes and takes the rest as it is.
		shell.raw_arg(format!("/S /C \"{command}\""));
		shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
		// Suspended, it can start nothing before it is in the job.
		let family = Family { shell: shell.creation_flags(CREATE_SUSPENDED).spawn()?, job };
		let (job, shell) = (family.job.as_raw_handle(), family.shell.as_raw_handle());
		// SAFETY: both handles are open.
		if unsafe { AssignProcessToJobObject(job, shell) == 0 || NtResumeProcess(shell) < 0 } {
			return Err(io::Error::last_os_error());
		}
		Ok(family)
	}
}

impl Drop for Family {
	fn drop(&mut self) {
		// SAFETY: the handle is open.
		unsafe { TerminateJobObject(self.job.as_raw_handle(), 1) };
		let _ = self.shell.kill();
		let _ = self.shell.wait();
	}
}
