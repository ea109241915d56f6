//! The command line: everything that the judge does not need.
//!
//! Imports run one way: from this dispatcher to the `commands`, their `parts`, and what is `common`.

mod commands;
pub mod common;
pub mod parts;

use commands::{bench, bound, check, fit, generate, solve, view};
use common::arguments::{Arguments, Command};
use common::{failure::Failure, output::print, streams::say};
use std::{env, path::Path, process};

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
		Ok(()) | Err(Failure::Closed) => return,
		Err(Failure::Illegal(message)) => (1, "illegal", message),
		Err(Failure::Usage(message)) => (2, "error", message),
		Err(Failure::Interrupted(signal, message)) => (128 + signal, "interrupted", message),
	};
	say(label, &message);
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

/// For a word that names no file and does not look like a file's name: the subcommand that is a
/// longer or shorter form of it, or else differs in the fewest letters.
fn meant_subcommand(word: &str) -> Option<&'static str> {
	let is_plain = !word.is_empty() && word.chars().all(char::is_alphabetic);
	let word = (is_plain && !Path::new(word).exists()).then(|| word.to_lowercase())?;
	let is_form = |name: &str| word.starts_with(name) || name.starts_with(&word);
	let lacks = |a: &str, b: &str| b.chars().filter(|&letter| !a.contains(letter)).count();
	let names = SUBCOMMANDS.iter().map(|command| command.name).chain(["help"]);
	names.min_by_key(|name| (!is_form(name), lacks(name, &word) + lacks(&word, name)))
}
