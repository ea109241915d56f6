//! Saved runs, and what a spreadsheet does to them.
#![cfg(feature = "tools")]

mod common;

use common::*;

#[cfg(unix)]
#[test]
fn file_names_stay_text() {
	let folder = Folder::new("names");
	let names = ["=1+1.in", "\"q.in", "+a.in", "@a.in", " =a.in", "007", "1e5", "1-2"];
	for (name, written) in names.map(|name| (name, "./")).into_iter().chain([("01.in", "")]) {
		folder.write(name, EXAMPLE);
		let rows = folder.feed(&["bench", name, "--effort", "0", "--save", "-"], "").stdout;
		assert!(rows.contains(&format!("\n{written}{name}\t1\t")), "{rows}");
	}
}
