//! `fit`: fits the estimate's weights by temporal-difference learning on generated cases.

pub mod episodes;
mod learner;
pub mod packing;

use super::generate::Random;
use super::{print, Arguments, Command, Failure};
use crate::estimate::{self, Network, INPUTS};
use crate::tuning::{UNITS, WEIGHTS};
use episodes::Episode;
use learner::Learner;
use std::thread;

pub(super) const COMMAND: Command = Command {
	name: "fit",
	help: "\
Fits the solver's estimate on generated cases. Prints the text of WEIGHTS for
src/main.rs, and its progress on standard error. The same flags give the same weights.

Usage: warehouseman fit [--from START] [--rounds N] [--cases T] [--seed N] [--jobs N]

  --from START  built-in (the default) improves on the solver's weights; nothing does
                not use them
  --rounds N    rounds of playing and learning (default: 300)
  --cases T     cases that each job plays in a round (default: 16)
  --seed N      picks the cases (default: 0)
  --jobs N      threads that play (default: 1)

Example:
  warehouseman fit --from nothing --seed 1 > weights.txt
",
	flags: &["--from", "--rounds", "--cases", "--seed", "--jobs"],
	run,
};

/// The most episodes that are kept to learn from, at up to 26 kB each.
const MEMORY: usize = 80_000;
/// For each new episode this share of an old one is forgotten, because a weaker network played it.
const FORGETTING: f32 = 0.3;
/// The share of the rounds that only play, so that good weights do not meet too few episodes.
const WARM_UP: f32 = 0.05;
/// How often an episode is learnt from, on average.
const REUSE: usize = 14;
/// The first step size. It falls to a twentieth.
const RATE: f32 = 0.005;
/// A fit has this many stages, each with a report. In the first half, each has a new learner.
const STAGES: usize = 10;

fn run(arguments: &Arguments) -> Result<(), Failure> {
	arguments.exactly([])?;
	let rounds = arguments.number("--rounds", 1..=1_000_000)?.unwrap_or(300usize);
	let cases = arguments.number("--cases", 1..=1000)?.unwrap_or(16);
	let jobs = arguments.number("--jobs", 1..=1024)?.unwrap_or(1);
	// Inverted, so that these are not the cases that `gen` prints for small seeds.
	let mut random = Random(!arguments.number("--seed", 0..=u64::MAX)?.unwrap_or(0));
	let (mut network, warm_up) = match arguments.text("--from").unwrap_or("built-in") {
		"built-in" => (estimate::unpack(WEIGHTS), WARM_UP),
		"nothing" => ([[0.0; INPUTS + 1]; UNITS], 0.0),
		start => return Err(format!("--from must be built-in or nothing, not {start:?}").into()),
	};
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
			for _ in 0..count * REUSE / learner::BATCH {
				learner.step(&memory, RATE * (1.0 - 0.95 * done), &mut random);
			}
			network = learner.network();
		}
		if round % (rounds / STAGES).max(STAGES) == 0 {
			let score = episodes::trial(&network);
			crate::say(
				"fit",
				&format!("round {round} of {rounds}: a narrow beam scores {score:.3}"),
			);
			if done <= 0.5 {
				learner = None;
			}
		}
	}
	print(&packing::pack(&network))
}

fn play_round(network: &Network, jobs: usize, cases: usize, random: &mut Random) -> Vec<Episode> {
	thread::scope(|scope| {
		let spawn = |seed| scope.spawn(move || episodes::play(network, seed, cases));
		let players: Vec<_> = (0..jobs).map(|_| spawn(random.bits())).collect();
		players.into_iter().flat_map(|player| player.join().expect("no panic")).collect()
	})
}
