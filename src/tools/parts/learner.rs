//! Fits the estimate's weights by temporal-difference learning on generated cases.

mod descent;
pub mod episodes;
pub mod packing;

use crate::tools::common::random::Random;
use crate::tuning::UNITS;
use crate::{estimate::Network, survey::INPUTS};
use descent::Learner;
use episodes::Episode;
use std::thread;

/// The most episodes that are kept to learn from, at up to 9 kB each.
const MEMORY: usize = 80_000;
/// For each new episode this share of an old one is forgotten, because a weaker network played it.
const FORGETTING: f32 = 0.3;
/// The share of the rounds that only play, so that good weights do not meet too few episodes.
const WARM_UP: f32 = 0.05;
/// How often an episode is learnt from, on average.
const REUSE: usize = 14;
/// The first step size. It falls to a twentieth.
const RATE: f32 = 0.005;
/// A fit has this many stages. In the first half, each has a new learner.
const STAGES: usize = 10;

/// In each round, each of the jobs plays so many cases.
pub struct Course {
	pub rounds: usize,
	pub jobs: usize,
	pub cases: usize,
	pub seed: u64,
}

/// Improves on `start`, or begins with nothing. `report` hears each stage's round and score.
pub fn fit(start: Option<Network>, course: Course, report: impl Fn(usize, f64)) -> Network {
	let Course { rounds, jobs, cases, seed } = course;
	// Inverted, so that these are not the cases that `gen` prints for small seeds.
	let mut random = Random(!seed);
	let warm_up = if start.is_some() { WARM_UP } else { 0.0 };
	let mut network = start.unwrap_or([[0.0; INPUTS + 1]; UNITS]);
	let mut learner = None;
	let mut memory: Vec<Episode> = Vec::new();
	for round in 1..=rounds {
		let done = round as f32 / rounds as f32;
		let fresh = play_round(&network, jobs, cases, &mut random);
		let count = fresh.len();
		memory.drain(..memory.len().min((FORGETTING * count as f32) as usize));
		memory.extend(fresh);
		memory.drain(..memory.len().saturating_sub(MEMORY));
		if done >= warm_up && count > 0 {
			let learner =
				learner.get_or_insert_with(|| Learner::new(&network, &memory, &mut random));
			for _ in 0..count * REUSE / descent::BATCH {
				learner.step(&memory, RATE * (1.0 - 0.95 * done), &mut random);
			}
			network = learner.network();
		}
		if round % (rounds / STAGES).max(STAGES) == 0 {
			report(round, episodes::trial(&network));
			if done <= 0.5 {
				learner = None;
			}
		}
	}
	network
}

/// A job that the system gives no thread is played by the caller, with the same result.
fn play_round(network: &Network, jobs: usize, cases: usize, random: &mut Random) -> Vec<Episode> {
	let play = |seed: u64| episodes::play(network, seed, cases);
	thread::scope(|scope| {
		let spawn =
			|seed| thread::Builder::new().spawn_scoped(scope, move || play(seed)).or(Err(seed));
		let players: Vec<_> = (0..jobs).map(|_| spawn(random.bits())).collect();
		let played =
			players.into_iter().map(|player| player.map(|it| it.join().expect("no panic")));
		played.flat_map(|episodes| episodes.unwrap_or_else(play)).collect()
	})
}
