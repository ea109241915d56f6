//! Splits a command line into flags and operands, and checks their values.

use super::failure::Failure;
use std::{fmt::Display, ops::RangeInclusive, str::FromStr};

/// A subcommand, or the solver itself.
pub struct Command {
	pub name: &'static str,
	/// The command takes each flag that this names before a space, with one value. A flag
	/// that this shows alone in brackets, as `[--flag]`, takes none. One that it shows as
	/// `[--flag VALUE]...` may be repeated.
	pub help: &'static str,
	pub run: fn(&Arguments) -> Result<(), Failure>,
}

impl Command {
	fn repeats(&self, flag: &str) -> bool {
		let usage = self.help.split_once(&format!("[{flag} "));
		let rest = usage.and_then(|(_, usage)| usage.split_once(']'));
		rest.map_or(false, |(_, rest)| rest.starts_with("..."))
	}
}

pub struct Arguments {
	pub operands: Vec<String>,
	flags: Vec<(String, String)>,
	/// Where to find help, for the end of an error message.
	hint: String,
}

impl Arguments {
	/// Accepts both `--flag VALUE` and `--flag=VALUE`.
	pub fn parse(command: &Command, words: &[String]) -> Result<Arguments, String> {
		let name = format!("warehouseman {}", command.name);
		let hint = format!("see '{} --help'", name.trim_end());
		let mut parsed = Arguments { operands: Vec::new(), flags: Vec::new(), hint };
		let mut words = words.iter().map(String::as_str);
		while let Some(word) = words.next() {
			if word == "-" || !word.starts_with('-') {
				parsed.operands.push(word.to_string());
				continue;
			}
			let (flag, attached) =
				word.split_once('=').map_or((word, None), |(flag, value)| (flag, Some(value)));
			let is_named = command.help.split([' ', '[']).any(|named| named == flag);
			if !is_named || !flag.ends_with(char::is_alphabetic) {
				return Err(parsed.misuse(&format!("unknown flag {flag}")));
			}
			if parsed.text(flag).is_some() && !command.repeats(flag) {
				return Err(parsed.misuse(&format!("{flag} is given twice")));
			}
			let is_switch = command.help.contains(&format!("[{flag}]"));
			if is_switch && attached.is_some() {
				return Err(parsed.misuse(&format!("{flag} takes no value")));
			}
			match attached.or_else(|| if is_switch { Some("") } else { words.next() }) {
				Some(value) => parsed.flags.push((flag.to_string(), value.to_string())),
				None => return Err(parsed.misuse(&format!("{flag} needs a value"))),
			}
		}
		Ok(parsed)
	}

	pub fn misuse(&self, cause: &str) -> String {
		format!("{cause}; {}", self.hint)
	}

	pub fn text(&self, flag: &str) -> Option<&str> {
		self.texts(flag).first().copied()
	}

	/// Each value of a flag that may be repeated.
	pub fn texts(&self, flag: &str) -> Vec<&str> {
		self.flags
			.iter()
			.filter(|(name, _)| name == flag)
			.map(|(_, value)| value.as_str())
			.collect()
	}

	pub fn number<T: FromStr + PartialOrd + Display>(
		&self, flag: &str, range: RangeInclusive<T>,
	) -> Result<Option<T>, String> {
		let (low, high) = (range.start(), range.end());
		let check = |text: &str| {
			let value = text.parse().ok().filter(|value| range.contains(value));
			value.ok_or(format!("{flag} must be a number from {low} to {high}, not {text:?}"))
		};
		self.text(flag).map(check).transpose()
	}

	/// The operands, if there is exactly one for each of `names`.
	pub fn exactly<const N: usize>(&self, names: [&str; N]) -> Result<[&str; N], String> {
		if let Some(extra) = self.operands.get(N) {
			return Err(self.misuse(&format!("unexpected argument {extra:?}")));
		}
		if let Some(missing) = names.get(self.operands.len()) {
			return Err(self.misuse(&format!("{missing} is missing")));
		}
		Ok(std::array::from_fn(|index| self.operands[index].as_str()))
	}
}
