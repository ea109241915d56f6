//! Unit tests of the submission and of the referee. They borrow the tools' generator.
#![cfg(feature = "tools")]

mod best;
mod blame;
mod board;
mod campaign;
mod debt;
mod exhaustive;
mod games;
mod histories;
mod input;
mod loops;
mod orders;
mod plan;
mod prover;
mod referee;
mod safety_net;
mod saved;
mod schedule;
mod sheets;
mod sitting;
mod solver;
mod sources;
mod submission;
mod survey;

use crate::beam::{Beam, Stop};
use crate::forklift::{Forklift, Pair, UNREACHED};
use crate::input::Case;
use crate::tools::common::random::Random;
use crate::tools::parts::learner::episodes::free_beam;
use crate::tools::parts::planner::{groups, Settings};
use crate::tools::parts::referee::{excess, judge};
use crate::warehouse::{Due, Warehouse, EMPTY};
use crate::{estimate, tuning};
use std::rc::Rc;
use std::time::Instant;

const EXAMPLE_PLAN: &str = "PSEUENWPUSPEUSWPEUEWLSUEPUSLEDELSWDESLENWDELEWDLSD";
const NEVER: Stop = &|| false;

fn pick<T: Copy>(items: &[T], random: &mut Random) -> T {
	items[random.below(items.len())]
}

fn example() -> Case {
	Case { rows: 2, cols: 3, arrivals: vec![3, 1, 2, 4, 5] }
}

/// Full floors, but the north and the west edge begin with shipments that have these `dues` in the
/// first phase, and are gone in the second.
fn floors_with_edges(warehouse: &Warehouse, dues: [&[Due]; 2]) -> [Vec<Due>; 2] {
	let mut floors = [0, 1].map(|_| warehouse.full.clone());
	for (cells, dues) in warehouse.edges.iter().zip(dues) {
		for (&cell, &due) in cells.iter().zip(dues) {
			(floors[0][cell], floors[1][cell]) = (due, EMPTY);
		}
	}
	floors
}

/// The shipped beam, with no budget and no deadline.
fn beam(warehouse: &Warehouse, width: usize) -> Beam<'_> {
	Beam { width, ..free_beam(warehouse, &estimate::unpack(tuning::WEIGHTS), 0.0, 0) }
}

fn pass(warehouse: &Rc<Warehouse>, width: usize, budget: i32) -> Option<Pair> {
	Beam { budget, ..beam(warehouse, width) }.run(Forklift::pair(warehouse.clone())).ok()
}

fn free_pass(warehouse: &Rc<Warehouse>, width: usize) -> Pair {
	pass(warehouse, width, UNREACHED / 2).unwrap()
}

fn net_plan(warehouse: &Rc<Warehouse>) -> Pair {
	let mut forklifts = Forklift::pair(warehouse.clone());
	warehouse.turns.iter().for_each(|turn| crate::safety_net::play(&mut forklifts, turn));
	forklifts
}

/// The excess of a legal plan, on which the referee and the plan's writer agree.
fn refereed(case: &Case, forklifts: &Pair) -> i32 {
	let (plan, claimed) = crate::plan::write(case, forklifts.clone());
	let length =
		judge(case, &plan).unwrap_or_else(|foul| panic!("{foul:?} for {:?}", case.arrivals));
	assert_eq!(excess(case.rows, case.cols, length), claimed as i64);
	claimed
}

/// Solves at a fixed effort. Returns each plan's length, once the referee has passed it.
fn lengths(cases: &[Case], effort: u32) -> Vec<usize> {
	let settings = Settings { effort: Some(effort), ..Settings::default() };
	let judge = |(case, plan): (&Case, String)| {
		crate::tools::parts::referee::judge(case, &plan)
			.unwrap_or_else(|foul| panic!("{foul:?} for {:?}", case.arrivals))
	};
	cases.iter().zip(groups(cases, settings, Instant::now()).flatten()).map(judge).collect()
}

fn mean_score(cases: &[Case], effort: u32) -> f64 {
	let score = |(case, length): (&Case, usize)| {
		crate::tools::parts::referee::score(case.rows, case.cols, length)
	};
	cases.iter().zip(lengths(cases, effort)).map(score).sum::<f64>() / cases.len() as f64
}

/// Makes one to three edits: a byte is replaced, inserted or removed, or the rest is cut off.
fn mutate(bytes: &[u8], alphabet: &[u8], random: &mut Random) -> Vec<u8> {
	let mut bytes = bytes.to_vec();
	for _ in 0..1 + random.below(3) {
		let (at, byte) = (random.below(bytes.len() + 1), alphabet[random.below(alphabet.len())]);
		match random.below(10) {
			0 => bytes.truncate(at),
			1..=3 if at < bytes.len() => bytes[at] = byte,
			4..=6 if at < bytes.len() => drop(bytes.remove(at)),
			_ => bytes.insert(at, byte),
		}
	}
	bytes
}
