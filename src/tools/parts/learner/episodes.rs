//! Plays the games that the estimate learns from.
//!
//! A narrow beam plays a case. Now and then a few of its states go on alone for a while, each
//! greedily and with noise. How they fare against each other is an episode.

use crate::beam::Beam;
use crate::estimate::Network;
use crate::forklift::{Forklift, UNREACHED, WRONG_STEP};
use crate::input::Case;
use crate::lanes::{by_phase, Lanes, BATCH};
use crate::moves::{Account, State};
use crate::plan;
use crate::survey::{survey, INPUTS};
use crate::tools::common::random::Random;
use crate::tools::parts::{generator, referee};
use crate::warehouse::{Due, Made, Turn, Warehouse};
use std::array::from_fn;

/// States that are compared in an episode.
pub const RIVALS: usize = 4;
/// An episode's length in snapshots, and the turns between them: odd, so that both phases show.
const SNAPSHOTS: usize = 10;
const GAP: usize = 7;
/// The width of the beam, and its width on a turn that starts an episode.
const WIDTH: f32 = 2.8;
const SAMPLED_WIDTH: f32 = 16.0;
/// The share of either that is left after the early turns.
const NARROWED: f32 = 0.35;
/// Without noise, play cannot show what a small risk costs, and its weight drifts to nothing.
const NOISE: f32 = 0.9;
/// The chance that a turn starts an episode: at any time, and on top of that early on.
const CHANCE: f32 = 0.02;
const EARLY_CHANCE: f32 = 0.12;
/// How long the turns count as early.
const EARLY_LAPS: f32 = 2.5;
/// The share of cases whose order ascends, nearly or by batches, which is the hardest kind.
const STRUCTURED: f32 = 0.16;

/// The cases on which every report is made, and the width of the beam that plays them.
const TRIAL_CASES: usize = 100;
const TRIAL_WIDTH: usize = 6;

/// A state as the network sees it, once for each phase.
pub type Views = [[f32; INPUTS]; 2];

pub struct Snapshot {
	/// `None` once the plan is complete.
	pub views: Option<Views>,
	/// Excess plus debt.
	pub certain: f32,
}

/// For each rival, its snapshots at the same turns.
pub type Episode = [Vec<Snapshot>; RIVALS];

/// A greedy pass without a budget or a deadline. Each trip gets a random price of up to `noise`.
pub fn free_beam<'a>(
	warehouse: &'a Warehouse, network: &Network, noise: f32, seed: u64,
) -> Beam<'a> {
	let mut random = Random(seed);
	Beam {
		warehouse,
		network: *network,
		steer: Box::new(move |trip| trip.account.handicap = noise * random.fraction()),
		width: 1,
		choices: 64,
		budget: UNREACHED / 2,
		stop: &|| false,
		work: 0,
	}
}

/// Plays `count` cases, and returns their episodes.
pub fn play(network: &Network, seed: u64, count: usize) -> Vec<Episode> {
	let mut random = Random(seed);
	let mut episodes = Vec::new();
	for _ in 0..count {
		let warehouse = Warehouse::new(&draw_case(&mut random));
		let mut beam = free_beam(&warehouse, network, NOISE, random.bits());
		let mut alone = free_beam(&warehouse, network, NOISE, random.bits());
		let mut states = vec![State::new(Forklift::pair(warehouse.clone()), Account::default(), 0)];
		for (index, turn) in warehouse.turns.iter().enumerate() {
			let time = turn.due as f32 / warehouse.lap / EARLY_LAPS;
			let early = 1.0 / (1.0 + time * time * time);
			let sampled = random.fraction() < CHANCE + EARLY_CHANCE * early;
			let width = if sampled { SAMPLED_WIDTH } else { WIDTH };
			beam.width = (width * (NARROWED + early)).ceil() as usize;
			states = beam.advance(states, turn);
			let rest = &warehouse.turns[index + 1..];
			if sampled && states.len() >= RIVALS && !rest.is_empty() {
				let mut rivals: Vec<&State> = states.iter().collect();
				random.shuffle(&mut rivals);
				episodes.push(from_fn(|rival| follow(&mut alone, rivals[rival], rest)));
			}
		}
	}
	episodes
}

/// The mean score of one narrow pass, always on the same cases, so that reports compare.
pub fn trial(network: &Network) -> f64 {
	let mut random = Random(u64::MAX / 2);
	let mut total = 0.0;
	for _ in 0..TRIAL_CASES {
		let case = generator::case(&mut random, None, None);
		let warehouse = Warehouse::new(&case);
		let mut beam = Beam { width: TRIAL_WIDTH, ..free_beam(&warehouse, network, 0.0, 0) };
		let forklifts = beam.run(Forklift::pair(warehouse.clone())).ok().expect("an ample budget");
		total += referee::score(case.rows, case.cols, plan::write(&case, forklifts).0.len());
	}
	total / TRIAL_CASES as f64
}

/// A judge's case, or now and then one with a structured order.
fn draw_case(random: &mut Random) -> Case {
	let mut case = generator::case(random, None, None);
	if random.fraction() < STRUCTURED {
		let spread =
			1 + (case.arrivals.len() as f32 * random.fraction() * random.fraction()) as usize;
		if random.below(2) == 0 {
			case.arrivals.sort_by_cached_key(|shipment| shipment + random.below(spread));
		} else {
			case.arrivals.sort_by_key(|shipment| shipment / (2 * spread));
		}
	}
	case
}

/// Lets one state play the first of the `turns` that are left.
fn follow(alone: &mut Beam, start: &State, turns: &[Turn]) -> Vec<Snapshot> {
	let mut states = vec![State::new(start.forklifts.clone(), start.account, turns[0].phase)];
	let mut snapshots = Vec::new();
	for stretch in turns.chunks(GAP) {
		snapshots.push(snapshot(&states[0], stretch[0].before));
		if snapshots.len() == SNAPSHOTS {
			return snapshots;
		}
		for turn in stretch {
			states = alone.advance(states, turn);
		}
	}
	snapshots.push(Snapshot { views: None, certain: states[0].account.excess as f32 });
	snapshots
}

/// One state's two floors, as a batch that holds it in every lane.
pub fn in_every_lane(first: &[Due], second: &[Due]) -> Vec<Lanes<()>> {
	first.iter().zip(second).map(|(&first, &second)| by_phase([first, second])).collect()
}

fn snapshot(State { forklifts: [first, second], account, .. }: &State, made: Made) -> Snapshot {
	let floors = in_every_lane(&first.floor, &second.floor);
	let (inputs, debts) = survey(&first.warehouse, &floors, made);
	let views = from_fn(|phase| from_fn(|input| inputs[input][phase * BATCH]));
	Snapshot {
		views: Some(views),
		certain: (account.excess + WRONG_STEP * debts.0[0][0] as i32) as f32,
	}
}
