//! `bound`: proves how short a plan can be at best.

use super::options::read_pair;
use crate::tools::common::arguments::{Arguments, Command};
use crate::tools::common::{failure::Failure, files::read_cases, output::print, progress};
use crate::tools::parts::answer;
use crate::tools::parts::prover::{proof::describe, proof::prove, DEFAULT_EFFORT};
use crate::tools::parts::referee;

pub const COMMAND: Command = Command {
	name: "bound",
	help: "\
Proves for each case an excess that no plan can go below, and prints the mean score that
these bounds allow. Given plans, it referees them, adds each one's excess, and says
'optimal' where the two meet. It stops with an error if its rules would exclude one of
these plans. An order that ends in 1 has no bound.

Usage: warehouseman bound INPUT [OUTPUT] [--effort N]

  --effort N  the work for each case, the same on any machine (default: 10, which takes
              up to about 2 s); more work can prove more

Example:
  warehouseman cases.in > plans.out
  warehouseman bound cases.in plans.out
",
	run,
};

fn run(arguments: &Arguments) -> Result<(), Failure> {
	let effort = arguments.number("--effort", 0..=1_000_000)?.unwrap_or(DEFAULT_EFFORT);
	let (cases, text) = match arguments.operands.len() {
		0 | 1 => (read_cases(arguments.exactly(["INPUT"])?[0])?, None),
		_ => read_pair(arguments).map(|(cases, text)| (cases, Some(text)))?,
	};
	let plans = text
		.as_deref()
		.map_or(Ok(Vec::new()), |text| answer::legal_plans(&cases, text))
		.map_err(Failure::Illegal)?;
	let mut bounds = Vec::new();
	let (mut optimal, mut total) = (0, 0.0);
	for (index, case) in cases.iter().enumerate() {
		let (number, plan) = (index + 1, plans.get(index).copied());
		let score = |excess| referee::score_of_excess(case.rows, case.cols, excess);
		let report =
			|bound| progress::show(&format!("case {number} of {}: at least {bound}", cases.len()));
		let bound =
			prove(case, plan, effort, report).map_err(|it| format!("case {number}: {it}"))?;
		let mut line = format!("case {number}: {}x{} {}", case.rows, case.cols, describe(bound));
		if let Some((_, excess)) = plan {
			total += score(excess);
			line += &format!(" excess {excess}");
			if bound == Some(excess) {
				line += " optimal";
				optimal += 1;
			}
		}
		progress::show("");
		print(&(line + "\n"))?;
		bounds.extend(bound.map(score));
	}
	let mut summary = match bounds.len() {
		0 => "mean none".to_string(),
		count => format!("mean {}", referee::shown(bounds.iter().sum::<f64>() / count as f64)),
	};
	if (1..cases.len()).contains(&bounds.len()) {
		summary += &format!(" over the {} of {} cases with a bound", bounds.len(), cases.len());
	}
	if let count @ 1.. = plans.len() {
		let mean = referee::shown(total / count as f64);
		summary += &format!("\nthe plans score {mean}; {optimal} of {count} proved shortest");
	}
	print(&(summary + "\n"))
}
