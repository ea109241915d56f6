//! The command line: everything that the judge does not need.

mod arguments;
mod bench;
mod check;
mod fit;
pub mod generate;
mod progress;
pub mod referee;
mod results;
mod runner;
pub mod solve;
mod view;

use crate::input::{self, Case};
use arguments::Arguments;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::{env, process};

/// Why a command stopped early.
#[derive(Debug)]
pub enum Failure {
	/// A plan breaks a rule: exit code 1.
	Illegal(String),
	/// Bad usage or input: exit code 2.
	Usage(String),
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

const SUBCOMMANDS: [Command; 5] = [check::COMMAND, generate::COMMAND, bench::COMMAND, view::COMMAND, fit::COMMAND];

pub fn main() {
	let (code, label, message): (i32, &str, String) = match dispatch() {
		Ok(()) | Err(Failure::Closed) => return,
		Err(Failure::Illegal(message)) => (1, "illegal", message),
		Err(Failure::Usage(message)) => (2, "error", message),
	};
	crate::say(label, &message);
	process::exit(code);
}

fn dispatch() -> Result<(), Failure> {
	let words: Result<Vec<String>, _> = env::args_os().skip(1).map(|w| w.into_string()).collect();
	let words: Vec<String> = words.map_err(|word| format!("{word:?} is not valid Unicode"))?;
	let named = SUBCOMMANDS.iter().find(|command| words.first().map_or(false, |w| w == command.name));
	let command: &Command = named.unwrap_or(&solve::COMMAND);
	let words: &[String] = &words[named.is_some() as usize..];
	let asked = |flags: [&str; 2]| words.iter().any(|word| flags.contains(&word.as_str()));
	if asked(["--help", "-h"]) {
		print(command.help)
	} else if asked(["--version", "-V"]) {
		print(concat!("warehouseman ", env!("CARGO_PKG_VERSION"), "\n"))
	} else {
		(command.run)(&Arguments::parse(command, words)?)
	}
}

fn print(text: &str) -> Result<(), Failure> {
	let mut output = io::stdout().lock();
	output.write_all(text.as_bytes()).and_then(|()| output.flush()).map_err(|error| match error.kind() {
		ErrorKind::BrokenPipe => Failure::Closed,
		_ => Failure::Usage(format!("cannot write the output: {error}")),
	})
}

/// Reads a file, or standard input for `-`, in any spelling that the solver accepts.
fn read_file(path: &str, limit: u64) -> Result<String, String> {
	if path == "-" {
		return input::read_text(io::stdin(), limit);
	}
	let file: File = File::open(path).map_err(|error| format!("cannot open {path}: {error}"))?;
	input::read_text(file, limit).map_err(|error| format!("{path}: {error}"))
}

fn read_cases(path: &str) -> Result<Vec<Case>, String> {
	let source: String = if path == "-" { String::new() } else { format!("{path}: ") };
	let (cases, warning): (Vec<Case>, Option<String>) =
		input::parse(&read_file(path, input::MAX_MIB)?).map_err(|error| source.clone() + &error)?;
	if let Some(warning) = warning {
		crate::say("warning", &(source + &warning));
	}
	Ok(cases)
}

fn write_file(path: &str, text: &str) -> Result<(), String> {
	fs::write(path, text).map_err(|error| format!("cannot write {path}: {error}"))
}
