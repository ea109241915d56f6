//! The replay page: the cases, their plans and the referee's verdicts, in one file.

use super::referee::{self, Foul};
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

/// The page opens on case `first`, counted from 1.
pub fn render(
	title: &str, cases: &[Case], plans: &[&str], verdicts: &[Result<usize, Foul>], first: usize,
) -> String {
	let described: Vec<String> = (0..cases.len())
		.map(|index| describe(&cases[index], plans.get(index).unwrap_or(&""), &verdicts[index]))
		.collect();
	let (title, cases) = (quote(title), described.join(","));
	let script = concat!(include_str!("page/replay.js"), include_str!("page/page.js"));
	include_str!("page/page.html")
		.replace("/*STYLE*/", include_str!("page/page.css"))
		.replace("/*SCRIPT*/", script)
		.replace("/*DATA*/", &format!(r#"{{"title":{title},"first":{first},"cases":[{cases}]}}"#))
}
