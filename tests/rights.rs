//! The rights of a file that is replaced.
#![cfg(all(feature = "tools", target_os = "linux"))]

mod common;

use common::*;

/// Gives the file `page` a group that is not ours.
const OTHER_GROUP: &str = "chgrp 34 page || chgrp $(id -G | sed 's/.* //') page";

/// The rights of `page` and its list's, once the binary has replaced it under this `launcher`.
fn rights_after_view(folder: &Folder, launcher: &str) -> String {
	let view = format!("{launcher} \"$0\" view example.in example.out -o page");
	let shown = folder.shell(&format!("{view} && getfacl -c page | cut -d: -f3 | xargs"));
	String::from_utf8_lossy(&shown.stdout).trim().into()
}

#[test]
fn a_save_leaves_a_files_access_control_list_as_it_was() {
	let folder = Folder::new("access");
	// One file has a list. The other has none, though its folder would give a new file one.
	let lists = "touch listed plain; chmod 640 listed plain; setfacl -m u:12:rw listed";
	if !folder.can(&format!("{lists} && setfacl -d -m u:34:rw .")) {
		return;
	}
	let before = folder.shell("getfacl -n listed plain").stdout;
	for name in ["listed", "plain"] {
		folder.ok(&format!("bench example.in --effort 0 --save {name}"));
	}
	assert!(String::from_utf8_lossy(&before).contains("user:12:rw-\ngroup::r--"));
	assert_eq!(folder.shell("getfacl -n listed plain").stdout, before);
}

/// A library that is loaded first stands for a user who may not give a file to its group.
#[cfg(target_env = "gnu")]
#[test]
fn without_its_group_a_file_keeps_the_rights_that_everybody_had() {
	let folder = Folder::new("outsider");
	let outsider = folder.preload("int fchown() { return -1; }");
	for (rights, wanted) in [
		("chmod 666 page", "rw- rw- rw-"),
		("chmod 664 page", "rw- r-- r--"),
		("chmod 660 page", "rw- --- ---"),
		("chmod 606 page", "rw- --- ---"),
		("chmod 666 page && setfacl -m u:12:r page", "rw- r-- r--"),
		("chmod 666 page && setfacl -d -m u:12:r .", "rw- rw- rw-"),
	] {
		let is_theirs = "[ $(stat -c %g page) != $(id -g) ]";
		let make = format!("rm -f page; touch page; {OTHER_GROUP}; {is_theirs} && {rights}");
		if !folder.can(&format!("{make} && getfacl page")) {
			return;
		}
		assert_eq!(rights_after_view(&folder, outsider), wanted, "{rights}");
	}
}

/// As in a rootless container, which maps only our own user and group.
#[test]
fn a_list_or_a_group_that_a_namespace_cannot_name_leaves_the_rights_that_everybody_had() {
	let folder = Folder::new("unmapped");
	// The folder gives new files a group that reads there as the page's does, as any other would.
	let groups = format!("{{ {OTHER_GROUP}; }} && chgrp --reference=page . && chmod g+s .");
	for (rights, wanted) in [
		("chmod 664 page", "rw- rw- r--"),
		("chmod 664 page && setfacl -m u:2002:rw page", "rw- r-- r--"),
		("chmod 666 page && setfacl -m u:2002:- page", "rw- --- ---"),
		(&format!("chmod 664 page && {groups}"), "rw- r-- r--"),
	] {
		let make = format!("rm -f page; touch page; {rights} && getfacl page");
		if !folder.can(&format!("unshare -Ur true && {{ {make}; }}")) {
			return;
		}
		assert_eq!(rights_after_view(&folder, "unshare -Ur"), wanted, "{rights}");
	}
}
