//! Knowing a file again.

use crate::tools::common::sources::Sources;
use std::{env, fs, process};

/// Otherwise an update that starts as another ends would be taken for a plain save.
#[test]
fn a_file_is_known_after_another_run_has_made_or_replaced_it() {
	let path = env::temp_dir().join(format!("warehouseman-source-{}", process::id()));
	let draft = path.with_extension("tmp");
	let known = [0; 2].map(|_| {
		let sources = Sources::new(path.to_str());
		fs::write(&draft, "rows").unwrap();
		fs::rename(&draft, &path).unwrap();
		sources.is_replaced_by(&path)
	});
	fs::remove_file(&path).unwrap();
	assert_eq!(known, [true; 2]);
}
