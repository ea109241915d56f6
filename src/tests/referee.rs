use super::{example, lengths, orders::structured, EXAMPLE_PLAN};
use crate::tools::common::random::Random;
use crate::tools::parts::answer;
use crate::tools::parts::referee::{excess, judge, score, Foul};
use crate::{plan, warehouse::Warehouse};

#[test]
fn the_statements_answer_scores_21() {
	assert_eq!(judge(&example(), EXAMPLE_PLAN), Ok(50));
	assert_eq!((excess(2, 3, 50), score(2, 3, 50)), (4, 21.0));
}

#[test]
fn each_rule_has_a_plan_that_breaks_it() {
	let stored = &EXAMPLE_PLAN[..27];
	let outside = "that cell is outside the warehouse";
	for (plan, position, rule, scene) in [
		("N", 1, outside, "1, column 1, and aims north"),
		("W", 1, outside, "1, column 1, and aims west"),
		("SS", 2, outside, "2, column 1, and aims south"),
		("EEE", 3, outside, "1, column 3, and aims east"),
		("PUN", 2, outside, "1, column 1 with shipment 3, and aims north"),
		("LW", 1, outside, "1, column 1, and aims west"),
		(
			"PSEUEWNPUSPS",
			12,
			"the forklift drives into a shipment",
			"1, column 1 with shipment 2, and aims south at shipment 1",
		),
		("EP", 2, "P away from the entrance", "1, column 2"),
		("PP", 2, "P while carrying a shipment", "1, column 1 with shipment 3"),
		(&format!("{stored}P"), 28, "P when no arrivals remain", "1, column 1"),
		("PSD", 3, "D away from the entrance", "2, column 1 with shipment 3"),
		("PUEPD", 5, "D before all shipments are taken in", "1, column 1 with shipment 1"),
		(&format!("{stored}D"), 28, "D while carrying nothing", "1, column 1"),
		(
			&format!("{stored}LSD"),
			30,
			"D of shipment 5 when 1 is due",
			"1, column 1 with shipment 5",
		),
		(
			"PUEPLE",
			5,
			"L while carrying a shipment",
			"1, column 1 with shipment 1, and aims east at shipment 3",
		),
		("LE", 1, "L from an empty cell", "1, column 1, and aims east"),
		("UE", 1, "U while carrying nothing", "1, column 1, and aims east"),
		(
			"PUEPUE",
			5,
			"U into an occupied cell",
			"1, column 1 with shipment 1, and aims east at shipment 3",
		),
		(stored, 28, "the plan ends with 0 of 5 shipments handed out", "1, column 1"),
		(&format!("{EXAMPLE_PLAN}E"), 52, "the plan ends away from the entrance", "1, column 2"),
	] {
		let rule = format!("{rule}; the forklift is in row {scene}");
		assert_eq!(judge(&example(), plan), Err(Foul { position, rule }));
	}
}

#[test]
fn a_fault_of_the_text_needs_no_place() {
	for (plan, position, rule) in [
		("x", 1, "'x' is not an instruction"),
		("PU", 2, "L and U must be followed by N, S, W or E"),
		("LP", 1, "L and U must be followed by N, S, W or E"),
		(
			&format!("{EXAMPLE_PLAN}EWP"),
			53,
			"the plan was complete at character 50, but its line goes on",
		),
		(&"EW".repeat(250_001), 500_001, "the plan is longer than 500,000 characters"),
	] {
		assert_eq!(judge(&example(), plan), Err(Foul { position, rule: rule.to_string() }));
	}
}

#[test]
fn the_length_limit_holds_only_on_the_judges_sizes() {
	assert_eq!(judge(&example(), &("EW".repeat(249_975) + EXAMPLE_PLAN)), Ok(500_000));
	let cases = [structured(1, 2, 21, &mut Random(0))];
	let warehouse = Warehouse::new(&cases[0]);
	let (net, _) = plan::write(&cases[0], super::net_plan(&warehouse));
	let plan = "EW".repeat(250_000) + &net;
	assert_eq!(judge(&cases[0], &plan), Ok(500_000 + lengths(&cases, 0)[0]));
}

#[test]
fn there_is_one_plan_for_each_case() {
	let text = format!("\n {EXAMPLE_PLAN}\t\n\n{EXAMPLE_PLAN}\u{A0}\n");
	let last = |count: usize| {
		let cases: Vec<_> = (0..count).map(|_| example()).collect();
		answer::judge(&cases, &text).pop().unwrap().length.map_err(|fault| fault.to_string())
	};
	assert_eq!(last(2), Ok(50));
	let (start, tally) = (&EXAMPLE_PLAN[..40], "there are 2 lines for 1 case");
	assert_eq!(last(1), Err(format!("line 4 comes after the last plan: {start:?}...; {tally}")));
	assert_eq!(
		last(3).unwrap_err(),
		"there is no plan for this case; there are 2 lines for 3 cases"
	);
}

/// The page replays a plan up to its fault, and trusts that part to be legal.
#[test]
fn any_output_gets_a_verdict_for_each_case_on_one_short_line() {
	let mut random = Random(40);
	let (cases, good) = ([example(), example()], format!("{EXAMPLE_PLAN}\n{EXAMPLE_PLAN}\n"));
	let mut legal = 0;
	for _ in 0..5000 {
		let bytes = super::mutate(good.as_bytes(), b"\n\n\n PDEx#\x1B\xE9", &mut random);
		let text = crate::input::decode(&bytes);
		let verdicts = answer::judge(&cases, &text);
		assert_eq!(verdicts.len(), 2);
		for (verdict, fault) in
			verdicts.iter().filter_map(|it| Some((it, it.length.as_ref().err()?)))
		{
			let played = judge(&cases[0], verdict.plan).map_or_else(|it| it.position, |it| it + 1);
			assert!(fault.position <= played, "{text:?}");
			assert!(fault.cause.len() < 400 && !fault.cause.contains(char::is_control), "{text:?}");
		}
		let lines: Vec<&str> = text.lines().map(str::trim).filter(|it| !it.is_empty()).collect();
		let is_legal = lines.len() == 2 && lines.iter().all(|it| judge(&cases[0], it).is_ok());
		assert_eq!(verdicts.iter().all(|it| it.length.is_ok()), is_legal, "{text:?}");
		legal += is_legal as usize;
	}
	assert!(legal > 20, "{legal}");
}
