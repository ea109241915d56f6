//! The usual mistakes in a solver's output, as each command explains them.
#![cfg(feature = "tools")]

mod common;

use common::*;

/// A folder with five cases of different sizes in `cases.in`, and their plans.
fn start(name: &str) -> (Folder, Vec<String>) {
	let folder = Folder::new(name);
	folder.write("cases.in", folder.ok("gen --seed 1"));
	let plans = folder.ok("cases.in --effort 0").lines().map(String::from).collect();
	(folder, plans)
}

/// Asserts that each command refuses `output` with all these `words`. Returns the faults of
/// `bench`.
fn refuse(folder: &Folder, output: &str, words: &[&str]) -> Vec<String> {
	folder.write("plans.out", output);
	let solver = if cfg!(windows) { "type plans.out" } else { "cat plans.out" };
	let mut outcomes = ["check", "bound", "view"]
		.map(|command| folder.run(&format!("{command} cases.in plans.out")))
		.into_iter()
		.collect::<Vec<_>>();
	outcomes.push(folder.feed(&["bench", "cases.in", "--timeout", "60", "--solver", solver], ""));
	for Outcome { code, stderr, .. } in &outcomes {
		assert!(*code == 1 && words.iter().all(|word| stderr.contains(word)), "{stderr}");
		assert!(stderr.lines().all(|it| it.len() < 300 && !it.contains('\x1B')), "{stderr}");
	}
	outcomes[3].stderr.lines().skip(1).map(String::from).collect()
}

#[test]
fn a_line_of_text_is_named_and_spoils_no_other_plan() {
	let (folder, plans) = start("stray-text");
	let long = format!("\x1B[31m{}", "note ".repeat(1000));
	for (index, text, quoted) in [
		(0, "DEBUG n=5", "line 1 is not a plan: \"DEBUG n=5\""),
		(2, "\n-----", "line 4 is not a plan: \"-----\""),
		(5, "Done in 3 s", "line 6 is not a plan: \"Done in 3 s\""),
		(1, &long, "line 2 is not a plan: \"\\u{1b}[31mnote note"),
	] {
		let mut lines = plans.clone();
		lines.insert(index, text.into());
		let words = [quoted, "6 lines for 5 cases", "belongs on standard error"];
		assert_eq!(refuse(&folder, &lines.join("\n"), &words).len(), 1);
	}
}

#[test]
fn a_plan_in_the_wrong_spelling_is_quoted() {
	let (folder, plans) = start("spelling");
	let spaced: String = plans[1].chars().flat_map(|letter| [letter, ' ']).collect();
	for (line, rule) in [
		(format!("Case #2: {}", plans[1]), "character 1: 'C' is not an instruction"),
		(format!("DEBUG: {}", plans[1]), "character 1: this is not the start of a plan"),
		(spaced, "character 2: ' ' is not an instruction"),
		(plans[1].to_lowercase(), "character 1: 'p' is not an instruction"),
	] {
		let quoted = format!("line 2 has \"{}\"...", &line[..40]);
		let lines = [&plans[..1], &[line], &plans[2..]].concat();
		assert_eq!(refuse(&folder, &lines.join("\n"), &["case 2", rule, &quoted]).len(), 1);
	}
	let end = &plans[4][plans[4].len() - 20..];
	let quoted = format!("line 5 has ...\"{end} took 3 s\";");
	refuse(&folder, &(plans.join("\n") + " took 3 s"), &[&quoted, "was complete"]);
}

#[test]
fn plans_without_line_ends_are_found_complete() {
	let (folder, plans) = start("line-ends");
	let complete = format!("the plan was complete at character {}, but", plans[0].len());
	for separator in ["", " "] {
		refuse(&folder, &plans.join(separator), &[&complete, "there is 1 line for 5 cases"]);
	}
}

#[test]
fn lines_that_are_out_of_step_get_no_false_faults() {
	let (folder, plans) = start("out-of-step");
	let whole = plans.join("\n");
	for (output, word) in [
		(whole.replacen('\n', "", 1), "4 lines for 5 cases"),
		(whole.replacen("DL", "D\nL", 1), "6 lines for 5 cases"),
		(format!("DEBUG\n{}", plans[..4].join("\n")), "line 1 is not a plan"),
	] {
		let faults = refuse(&folder, &output, &[word]);
		assert_eq!(faults.len(), 5);
		assert!(faults[1..].iter().all(|fault| !fault.contains("character")), "{faults:?}");
	}
}

#[test]
fn files_in_the_wrong_order_get_the_right_one() {
	let folder = Folder::new("order");
	for command in ["check", "bound", "view"] {
		let line = format!("{command} example.out example.in");
		folder.refuses(&line, "try the other order: example.in example.out\n");
	}
	folder.refuses("check - example.in", "try the other order: example.in -\n");
	assert!(!folder.run("check example.out example.out").stderr.contains("order"));
}
