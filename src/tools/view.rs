//! `view`: writes the cases, their plans and the referee's verdicts into one page.

use super::files::{self, Sources};
use super::referee::{self, Foul};
use super::{check, print, Arguments, Command, Failure};
use crate::input::Case;
use std::path::Path;

pub(super) const COMMAND: Command = Command {
	name: "view",
	help: "\
Writes one page that replays the plans in a browser, with no network. An illegal plan
plays up to the broken rule; the page is still written, and the exit code is 1.

Usage: warehouseman view INPUT OUTPUT [-o PAGE] [--case N]

  -o PAGE   where to write (default: replay.html; - for standard output)
  --case N  the case that the page opens on (default: the first illegal one, or 1)

Example:
  warehouseman view cases.in plans.out -o replay.html
",
	flags: &["-o", "--case"],
	run,
};

/// A JSON string in plain ASCII, with nothing that could end the script element around it.
fn quote(text: &str) -> String {
	let mut quoted = String::from('"');
	for unit in text.encode_utf16() {
		match u8::try_from(unit) {
			Ok(byte) if byte.is_ascii_alphanumeric() || b" .,:-_".contains(&byte) => {
				quoted.push(byte as char)
			}
			_ => quoted += &format!("\\u{unit:04x}"),
		}
	}
	quoted + "\""
}

fn describe(case: &Case, plan: &str, verdict: &Result<usize, Foul>) -> String {
	let Case { rows, cols, arrivals } = case;
	let verdict = match verdict {
		Ok(length) => format!(
			r#""excess":{},"score":{}"#,
			referee::excess(*rows, *cols, *length),
			referee::score(*rows, *cols, *length)
		),
		Err(foul) => {
			format!(r#""foul":{{"position":{},"rule":{}}}"#, foul.position, quote(&foul.rule))
		}
	};
	format!(
		r#"{{"rows":{rows},"cols":{cols},"arrivals":{arrivals:?},"plan":{},{verdict}}}"#,
		quote(plan)
	)
}

fn run(arguments: &Arguments) -> Result<(), Failure> {
	let target = Some(arguments.text("-o").unwrap_or("replay.html")).filter(|&path| path != "-");
	let sources = Sources::new(arguments.exactly(["INPUT", "OUTPUT"])?);
	target.map_or(Ok(()), |path| sources.clear(Path::new(path)))?;
	let (cases, text) = check::read_pair(arguments)?;
	let chosen = arguments.number("--case", 1..=cases.len())?;
	let plans = referee::plans(&text);
	let verdicts = referee::judge_all(&cases, &plans);
	let described: Vec<String> = (0..cases.len())
		.map(|index| describe(&cases[index], plans.get(index).unwrap_or(&""), &verdicts[index]))
		.collect();
	let foul =
		(1..).zip(&verdicts).find_map(|(number, verdict)| Some((number, verdict.as_ref().err()?)));
	let first = chosen.or(foul.map(|(number, _)| number)).unwrap_or(1);
	let title = quote(&arguments.operands.join(", "));
	let page = include_str!("view/page.html")
		.replace("/*STYLE*/", include_str!("view/page.css"))
		.replace(
			"/*SCRIPT*/",
			concat!(include_str!("view/replay.js"), include_str!("view/page.js")),
		)
		.replace(
			"/*DATA*/",
			&format!(r#"{{"title":{title},"first":{first},"cases":[{}]}}"#, described.join(",")),
		);
	match target {
		None => print(&page)?,
		Some(path) => {
			files::write(Path::new(path), page.as_bytes())?;
			crate::say("note", &format!("wrote {path}: open it in a browser"));
		}
	}
	match foul {
		Some((number, foul)) => Err(Failure::Illegal(format!("case {number}, {foul}"))),
		None => Ok(()),
	}
}
