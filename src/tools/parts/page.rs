//! The replay page: the cases, their plans and the referee's verdicts, in one file.

use super::{answer::Verdict, referee};
use crate::input::Case;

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

fn describe(case: &Case, Verdict { plan, length }: &Verdict) -> String {
	let Case { rows, cols, arrivals } = case;
	let verdict = match length {
		Ok(length) => format!(
			r#""excess":{},"score":"{}""#,
			referee::excess(*rows, *cols, *length),
			referee::shown(referee::score(*rows, *cols, *length))
		),
		Err(fault) => {
			let text = format!("Illegal{} {fault}", if fault.is_in_plan { " at" } else { ":" });
			let (position, is_in_plan, text) = (fault.position, fault.is_in_plan, quote(&text));
			format!(r#""foul":{{"position":{position},"isInPlan":{is_in_plan},"text":{text}}}"#)
		}
	};
	format!(
		r#"{{"rows":{rows},"cols":{cols},"arrivals":{arrivals:?},"plan":{},{verdict}}}"#,
		quote(plan)
	)
}

/// The page opens on case `first`, counted from 1.
pub fn render(title: &str, cases: &[Case], verdicts: &[Verdict], first: usize) -> String {
	let described: Vec<String> =
		cases.iter().zip(verdicts).map(|(case, verdict)| describe(case, verdict)).collect();
	let (title, cases) = (quote(title), described.join(","));
	let script = concat!(
		include_str!("page/replay.js"),
		include_str!("page/page.js"),
		include_str!("page/draw.js"),
		include_str!("page/controls.js")
	);
	include_str!("page/page.html")
		.replace("/*STYLE*/", include_str!("page/page.css"))
		.replace("/*SCRIPT*/", script)
		.replace("/*DATA*/", &format!(r#"{{"title":{title},"first":{first},"cases":[{cases}]}}"#))
}
