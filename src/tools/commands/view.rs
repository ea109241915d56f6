//! `view`: writes the replay page.

use super::options::read_pair;
use crate::tools::common::arguments::{Arguments, Command};
use crate::tools::common::output::print_to;
use crate::tools::common::{
	failure::Failure,
	sources::Sources,
	streams::{is_stream, say},
};
use crate::tools::parts::{answer, page};
use std::path::Path;

pub const COMMAND: Command = Command {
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
	run,
};

fn run(arguments: &Arguments) -> Result<(), Failure> {
	let target = Path::new(arguments.text("-o").unwrap_or("replay.html"));
	Sources::new(arguments.exactly(["INPUT", "OUTPUT"])?).clear(target)?;
	let (cases, text) = read_pair(arguments)?;
	let chosen = arguments.number("--case", 1..=cases.len())?;
	let verdicts = answer::judge(&cases, &text);
	let fault =
		(1..).zip(&verdicts).find_map(|(number, it)| Some((number, it.length.as_ref().err()?)));
	let first = chosen.or(fault.map(|(number, _)| number)).unwrap_or(1);
	let page = page::render(&arguments.operands.join(", "), &cases, &verdicts, first);
	let printed = print_to(target, &page);
	if printed.is_ok() && !is_stream(target) {
		say("note", &format!("wrote {}: open it in a browser", target.display()));
	}
	match (printed, fault) {
		// The verdict counts for more than a closed pipe.
		(Ok(()) | Err(Failure::Closed), Some((number, fault))) => {
			Err(Failure::Illegal(format!("case {number}, {fault}")))
		}
		(printed, _) => printed,
	}
}
