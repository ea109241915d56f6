//! The scripts of `.ci` say why they fail.
#![cfg(all(feature = "tools", target_os = "linux"))]

mod common;

use common::*;

const SCRIPTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/.ci");

#[test]
fn a_command_that_fails_is_named_with_its_output() {
	let folder = Folder::new("ci-strict");
	let step = "step() {\n\tls no-such-file >said.txt 2>&1\n}\nstep\necho unreached";
	folder.write("script.sh", format!(". '{SCRIPTS}/strict.sh'\nlogs=(said.txt)\n{step}"));
	let output = folder.shell("bash script.sh");
	let said = String::from_utf8_lossy(&output.stderr);
	assert!(output.status.code() == Some(1) && output.stdout.is_empty(), "{output:?}");
	assert!(said.starts_with("script.sh: line 4: exit code 2 from: ls no-such-file"), "{said}");
	assert!(said.ends_with(&format!("--- said.txt\n{}", folder.read("said.txt"))), "{said}");
}

#[test]
fn every_script_is_strict() {
	let folder = Folder::new("ci-scripts");
	// Each has a command of these among its first.
	folder.write("fail", "#!/bin/sh\nexit 1\n");
	folder.shell("for it in realpath npm apt-get sudo; do install -D fail bin/$it; done");
	for script in ["run", "submission.sh", "windows.sh"] {
		let output = folder.shell(&format!("PATH=$PWD/bin:$PATH bash '{SCRIPTS}/{script}' binary"));
		let said = String::from_utf8_lossy(&output.stderr);
		assert!(!output.status.success() && said.contains(": exit code 1 from: "), "{output:?}");
	}
}
