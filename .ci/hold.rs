//! Holds a file for a while, as a virus scanner does on Windows.
//! Usage: hold FILE SHARE_MODE MILLISECONDS. It makes `holding` first, and `released` last.

use std::{env, fs, os::windows::fs::OpenOptionsExt, thread, time::Duration};

fn main() {
	let words: Vec<String> = env::args().collect();
	let [mode, time] = [2, 3].map(|index| words[index].parse::<u32>().expect("a number"));
	let mut options = fs::File::options();
	options.read(true).write(true).create(true).share_mode(mode);
	let _file = options.open(&words[1]).expect("a free file");
	fs::write("holding", "").expect("a mark");
	thread::sleep(Duration::from_millis(time.into()));
	fs::write("released", "").expect("a mark");
}
