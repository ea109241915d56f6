//! The command line: everything that the judge does not need.

mod arguments;
mod bench;
pub mod bound;
mod check;
pub mod files;
pub mod fit;
pub mod generate;
mod progress;
pub mod referee;
pub mod solve;
mod spelling;
mod view;

use arguments::Arguments;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::{env, process};

/// Why a command stopped early.
#[derive(Debug)]
pub enum Failure {
	/// A plan breaks a rule: exit code 1.
	Illegal(String),
	/// Bad usage or input: exit code 2.
	Usage(String),
	/// This signal came: exit code 128 plus its number.
	Interrupted(i32, String),
	/// Nobody is reading the output any more: exit code 0.
	Closed,
}

impl From<String> for Failure {
	fn from(message: String) -> Failure {
		Failure::Usage(message)
	}
}

/// A subcommand, or the solver itself.
struct Command {
	name: &'static str,
	help: &'static str,
	/// Each of these takes one value.
	flags: &'static [&'static str],
	run: fn(&Arguments) -> Result<(), Failure>,
}

const SUBCOMMANDS: [Command; 6] = [
	check::COMMAND,
	bound::COMMAND,
	generate::COMMAND,
	bench::COMMAND,
	view::COMMAND,
	fit::COMMAND,
];

pub fn main() {
	let (code, label, message) = match dispatch() {
		Ok(()) | Err(Failure::Closed) => return,
		Err(Failure::Illegal(message)) => (1, "illegal", message),
		Err(Failure::Usage(message)) => (2, "error", message),
		Err(Failure::Interrupted(signal, message)) => (128 + signal, "interrupted", message),
	};
	crate::say(label, &message);
	process::exit(code);
}

fn dispatch() -> Result<(), Failure> {
	let words: Result<Vec<String>, _> = env::args_os().skip(1).map(|w| w.into_string()).collect();
	let mut words = words.map_err(|word| format!("{word:?} is not valid Unicode"))?;
	if words.first().map_or(false, |word| word == "help" && !Path::new(word).is_file()) {
		words.remove(0);
		words.push("--help".into());
	}
	let first = words.first().map_or("", String::as_str);
	let named = SUBCOMMANDS.iter().find(|command| command.name == first);
	let command = named.unwrap_or(&solve::COMMAND);
	let rest = &words[named.is_some() as usize..];
	let asked = |flags: [&str; 2]| rest.iter().any(|word| flags.contains(&word.as_str()));
	if asked(["--help", "-h"]) {
		print(command.help)
	} else if asked(["--version", "-V"]) {
		print(concat!("warehouseman ", env!("CARGO_PKG_VERSION"), "\n"))
	} else if let (None, Some(meant)) = (named, meant_subcommand(first)) {
		let cause = format!("{first:?} is no subcommand, and there is no such file");
		Err(format!("{cause}; did you mean 'warehouseman {meant}'?").into())
	} else {
		(command.run)(&Arguments::parse(command, rest)?)
	}
}

/// The nearest subcommand to a word that names no file, and does not look like a file's name.
fn meant_subcommand(word: &str) -> Option<&'static str> {
	let is_plain = !word.is_empty() && word.chars().all(char::is_alphabetic);
	let names = SUBCOMMANDS.iter().map(|command| command.name).chain(["help"]);
	spelling::nearest(word, names).filter(|_| is_plain && !Path::new(word).exists())
}

fn print(text: &str) -> Result<(), Failure> {
	let mut output = io::stdout().lock();
	output.write_all(text.as_bytes()).and_then(|()| output.flush()).map_err(|error| {
		match error.kind() {
			ErrorKind::BrokenPipe => Failure::Closed,
			_ => Failure::Usage(format!("cannot write the output: {error}")),
		}
	})
}
