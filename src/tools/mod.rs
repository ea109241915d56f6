//! The command line: everything that the judge does not need.
//!
//! Imports run one way: from this dispatcher to the `commands`, their `parts`, and what is
//! `common`.

mod commands;
pub mod common;
pub mod parts;

use commands::{bench, bound, check, fit, generate, solve, view};
use common::arguments::{Arguments, Command};
use common::{failure::Failure, interrupt, output::print, spelling, streams::say};
use std::{env, path::Path};

const SUBCOMMANDS: [Command; 6] = [
	check::COMMAND,
	bound::COMMAND,
	generate::COMMAND,
	bench::COMMAND,
	view::COMMAND,
	fit::COMMAND,
];

pub fn main() {
	#[cfg(unix)]
	parts::runner::guard::serve();
	let (code, label, message) = match dispatch() {
		Ok(()) | Err(Failure::Closed) => interrupt::exit(0),
		Err(Failure::Illegal(message)) => (1, "illegal", message),
		Err(Failure::Usage(message)) => (2, "error", message),
		Err(Failure::Interrupted(signal, message)) => (128 + signal, "interrupted", message),
	};
	say(label, &message);
	interrupt::exit(code)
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
	} else if named.is_none() && is_stray_word(first) {
		let cause = format!("{first:?} is no subcommand, and there is no such file");
		Err(format!("{cause}; {}", advice(first)).into())
	} else {
		(command.run)(&Arguments::parse(command, rest)?)
	}
}

/// Whether `word` names no file, and does not look like a file's name.
fn is_stray_word(word: &str) -> bool {
	!word.is_empty() && word.chars().all(char::is_alphabetic) && !Path::new(word).exists()
}

/// What to type in place of `word`. One that is like no subcommand is taken for a wish to solve.
fn advice(word: &str) -> String {
	let names = SUBCOMMANDS.iter().map(|command| command.name).chain(["help", "prove"]);
	match spelling::nearest(word, names) {
		Some("prove") => "did you mean 'warehouseman --prove'?".into(),
		Some(meant) => format!("did you mean 'warehouseman {meant}'?"),
		None => "solving needs none, as in 'warehouseman cases.in'; see 'warehouseman help'".into(),
	}
}
