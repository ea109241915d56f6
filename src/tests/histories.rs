//! Histories of updates on one saved run, beside a plain map of what it should say.

use super::pick;
use crate::input::Case;
use crate::tools::common::random::Random;
use crate::tools::parts::campaign::solution::Standing;
use crate::tools::parts::generator::draw;
use crate::tools::parts::saved::baseline::{self, Baseline};
use crate::tools::parts::saved::{fingerprint, format::Format, update::update, Row};
use std::collections::BTreeMap;

const UPDATES: usize = 12;
const CASES: usize = 8;
const NAMES: [&str; 5] = ["a.in", "./a.in", "b.in", "all, new.in", "seed 1"];
const FORMATS: [Format; 2] = [Format::TSV, Format::CSV];
/// A perfect plan's length at 3x3. No plan of a run has less excess than any bound.
const PERFECT: usize = 88;
const HIGHEST_BOUND: i32 = 8;

/// A file's name, and its cases by their places among all.
type Input = (&'static str, Vec<usize>);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Fact {
	length: Option<usize>,
	bound: Option<i32>,
}

/// The rows of a run, and where their cases stand among all.
struct Run {
	files: Vec<(&'static str, Vec<Case>)>,
	cases: Vec<usize>,
	rows: Vec<Row>,
}

impl Run {
	/// Up to three files, which overlap. The `excess` is drawn for each place of each case.
	fn new(all: &[Case], random: &mut Random, excess: impl Fn(usize, &mut Random) -> i32) -> Run {
		let input = |random: &mut Random| -> Input {
			let cases = (0..1 + random.below(3)).map(|_| random.below(CASES)).collect();
			(pick(&NAMES, random), cases)
		};
		let inputs: Vec<Input> = (0..1 + random.below(3)).map(|_| input(random)).collect();
		let is_proving = random.below(2) == 0;
		let mut run = Run { files: Vec::new(), cases: Vec::new(), rows: Vec::new() };
		for (name, cases) in inputs {
			for (number, &case) in (1..).zip(&cases) {
				let excess = excess(case, random);
				let bound = Some(random.below(1 + HIGHEST_BOUND as usize) as i32);
				run.rows.push(Row {
					file: name.into(),
					case: number,
					rows: 3,
					cols: 3,
					input: fingerprint::of(&all[case]),
					length: Ok(PERFECT + excess as usize),
					seconds: 0.5,
					standing: is_proving.then_some(Standing { excess, bound }),
				});
			}
			let copy = |&case: &usize| Case { arrivals: all[case].arrivals.clone(), ..all[case] };
			run.files.push((name, cases.iter().map(copy).collect()));
			run.cases.extend(cases);
		}
		run
	}

	fn index(&self) -> fingerprint::Index<'_> {
		fingerprint::index(self.files.iter().map(|(name, cases)| (*name, &cases[..])))
	}

	fn update(&self, text: &str, format: Format) -> Result<String, String> {
		let rows = Vec::from_iter(&self.rows);
		update(text.as_bytes(), format, &self.index(), &rows)
			.map(|update| String::from_utf8(update.bytes).unwrap())
	}

	fn enter(&self, facts: &mut BTreeMap<usize, Fact>) {
		for (row, &case) in self.rows.iter().zip(&self.cases) {
			let fact = facts.entry(case).or_default();
			fact.length = row.length.clone().ok();
			fact.bound = fact.bound.max(row.standing.and_then(|standing| standing.bound));
		}
	}
}

fn any_excess(random: &mut Random) -> i32 {
	HIGHEST_BOUND + 2 * random.below(50) as i32
}

/// A run's rows as a person may keep them: with fewer columns, in another order, and with notes.
fn edited(run: &Run, columns: &[usize], separator: &str, random: &mut Random) -> String {
	let mut text = String::new();
	for (nth, line) in Format::TSV.text(&Vec::from_iter(&run.rows)).lines().enumerate() {
		let cells: Vec<&str> = line.split('\t').collect();
		let cells = columns.iter().filter_map(|&column| cells.get(column));
		let mut cells: Vec<String> = cells.map(|cell| format!("\"{cell}\"")).collect();
		// A short row with a separator in one of our cells would be in doubt from the start.
		let notes = if line.contains(separator) && separator != "\t" { 2 } else { random.below(3) };
		match nth {
			0 => cells.extend(["note", "more"].map(String::from)),
			_ => cells.extend((0..notes).map(|_| format!("\"a{separator}\nb\""))),
		}
		text += &(cells.join(separator) + "\n");
	}
	text
}

/// The first text of a history: none, a bare one, or an ordinary sheet of joined runs. That may end
/// in a table of the user's own, for the case beyond those that are run.
fn start(all: &[Case], facts: &mut BTreeMap<usize, Fact>, random: &mut Random) -> String {
	let excesses = [0; CASES].map(|_| any_excess(random));
	let mut run = |random: &mut Random| {
		let run = Run::new(all, random, |case, _| excesses[case]);
		run.enter(facts);
		run
	};
	match random.below(4) {
		0 => return String::new(),
		1 => return pick(&FORMATS, random).text(&Vec::from_iter(&run(random).rows)),
		_ => {}
	}
	// `input`, `length`, `excess` and `bound` always stay.
	let is_kept = |column: &usize| [4, 5, 6, 9].contains(column) || random.below(4) > 0;
	let mut columns: Vec<usize> = (0..10).filter(is_kept).collect();
	random.shuffle(&mut columns);
	let separator = pick(&["\t", ";", ","], random);
	let mut text = String::from("My runs\n");
	for _ in 0..1 + random.below(2) {
		text += &edited(&run(random), &columns, separator, random);
	}
	text += &format!("hardest: {}\n", fingerprint::of(&all[0]));
	if random.below(2) == 0 {
		let table = format!("input|length|who\n{}|100|me\n", fingerprint::of(&all[CASES]));
		text += &table.replace('|', separator);
	}
	text
}

fn read(text: &str, name: &str, cases: &[Case]) -> Baseline {
	baseline::read(text.as_bytes(), &fingerprint::index([(name, cases)])).unwrap()
}

fn facts_of(Baseline { cases, .. }: &Baseline) -> Vec<Fact> {
	cases.iter().map(|saved| Fact { length: saved.length, bound: saved.bound }).collect()
}

#[test]
fn after_each_update_every_case_has_its_last_length_and_its_best_bound_under_any_name() {
	let all = draw(7, CASES + 1, Some(3), Some(3));
	for seed in 0..300 {
		let (random, mut facts) = (&mut Random(seed), BTreeMap::new());
		let mut text = start(&all, &mut facts, random);
		let own_doubts = text.matches("who").count();
		for step in 0..UPDATES {
			let excesses = [0; CASES].map(|_| any_excess(random));
			let run = Run::new(&all, random, |case, _| excesses[case]);
			let updated = run.update(&text, FORMATS[seed as usize % 2]);
			text = updated.unwrap_or_else(|cause| panic!("seed {seed}: {cause}\n{text}"));
			run.enter(&mut facts);
			let wanted = (0..=CASES).map(|case| facts.get(&case).copied().unwrap_or_default());
			let wanted: Vec<Fact> = wanted.collect();
			for name in NAMES.into_iter().chain(["unseen.in"]) {
				let read = read(&text, name, &all);
				let found = (facts_of(&read), read.doubts.len(), read.others);
				assert_eq!(found, (wanted.clone(), own_doubts, 0), "seed {seed}, {step}:\n{text}");
			}
		}
	}
}

#[test]
fn a_run_that_gives_one_case_several_lengths_gets_each_back() {
	let (all, mut outcomes) = (draw(7, CASES + 1, Some(3), Some(3)), [0; 2]);
	for seed in 0..300 {
		let random = &mut Random(seed);
		let mut text = start(&all, &mut BTreeMap::new(), random);
		for _ in 0..UPDATES {
			let run = Run::new(&all, random, |_, random| any_excess(random));
			let updated = run.update(&text, Format::TSV);
			outcomes[updated.is_ok() as usize] += 1;
			match updated {
				Ok(updated) => text = updated,
				// That is known before any work.
				Err(cause) => {
					assert!(cause.starts_with("lines ") && cause.contains("disagree"), "{cause}");
					continue;
				}
			}
			let read = baseline::read(text.as_bytes(), &run.index()).unwrap();
			let lengths = run.rows.iter().map(|row| row.length.clone().ok());
			assert!(lengths.eq(read.cases.iter().map(|it| it.length)), "seed {seed}:\n{text}");
		}
	}
	assert!(outcomes.iter().all(|&count| count > 300), "refused, updated: {outcomes:?}");
}
