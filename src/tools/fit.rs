//! `fit`: refits the estimate's weights by temporal-difference learning on generated cases.

mod episodes;
mod learner;

use super::generate::Random;
use super::{print, Arguments, Command, Failure};
use crate::estimate::{self, Network, INPUTS};
use episodes::Episode;
use learner::Learner;
use std::thread;

pub(super) const COMMAND: Command = Command {
	name: "fit",
	help: "\
Refits the solver's estimate on generated cases, starting from the built-in weights.
Prints the rows of WEIGHTS for src/main.rs, and its progress on standard error.

Usage: warehouseman fit [--rounds N] [--cases T] [--seed N] [--jobs N]

  --rounds N  rounds of playing and learning (default: 300)
  --cases T   cases that each job plays in a round (default: 16)
  --seed N    picks the cases (default: 0)
  --jobs N    threads that play (default: 1)

Example:
  warehouseman fit --rounds 600 --jobs 2 > weights.txt
",
	flags: &["--rounds", "--cases", "--seed", "--jobs"],
	run,
};

/// Episodes kept to learn from, at about 30 kB each.
const MEMORY: usize = 60_000;
/// The share of the rounds that only play, so that learning starts from enough episodes.
const WARM_UP: f32 = 0.05;
/// How often an episode is learnt from, on average.
const REUSE: usize = 10;
/// The first step size. It falls to a tenth.
const RATE: f32 = 0.002;
const ROUNDS_PER_REPORT: usize = 25;

fn run(arguments: &Arguments) -> Result<(), Failure> {
	arguments.exactly([])?;
	let rounds: usize = arguments.number("--rounds", 1..=1_000_000)?.unwrap_or(300);
	let cases: usize = arguments.number("--cases", 1..=1000)?.unwrap_or(16);
	let jobs: usize = arguments.number("--jobs", 1..=1024)?.unwrap_or(1);
	// Inverted, so that these are not the cases that `gen` prints for small seeds.
	let mut random: Random = Random(!arguments.number("--seed", 0..=u64::MAX)?.unwrap_or(0));
	let mut network: Network = estimate::fitted();
	let mut learner: Option<Learner> = None;
	let mut memory: Vec<Episode> = Vec::new();
	let mut scores: Vec<f32> = Vec::new();
	for round in 1..=rounds {
		let known: usize = memory.len();
		thread::scope(|scope| {
			let seeds: Vec<u64> = (0..jobs).map(|_| random.bits()).collect();
			let players: Vec<_> =
				seeds.into_iter().map(|seed| scope.spawn(move || episodes::play(network, seed, cases))).collect();
			for player in players {
				let (episodes, score): (Vec<Episode>, f32) = player.join().expect("the search does not panic");
				memory.extend(episodes);
				scores.push(score);
			}
		});
		let (fresh, done): (usize, f32) = (memory.len() - known, round as f32 / rounds as f32);
		memory.drain(..memory.len().saturating_sub(MEMORY));
		if done >= WARM_UP && fresh > 0 {
			let learner: &mut Learner = learner.get_or_insert_with(|| Learner::new(&network, &memory, &mut random));
			for _ in 0..fresh * REUSE / learner::BATCH {
				learner.step(&memory, RATE * (1.0 - 0.9 * done), &mut random);
			}
			network = learner.network();
		}
		if round % ROUNDS_PER_REPORT == 0 || round == rounds {
			let mean: f32 = scores.iter().sum::<f32>() / scores.len() as f32;
			crate::say("fit", &format!("round {round} of {rounds}: a narrow, noisy beam scores {mean:.3}"));
			scores.clear();
		}
	}
	print(&table(&network))
}

/// The weights in hundredths, with each unit rescaled to an output weight of 1 or -1.
fn table(network: &Network) -> String {
	let row = |unit: &[f32; INPUTS + 1]| -> String {
		let mut row: [f32; INPUTS + 1] = unit.map(|weight| weight * unit[INPUTS].abs());
		row[INPUTS] = unit[INPUTS].signum();
		let codes = row.map(|weight| ((100.0 * weight).round() as i32 + 4050).clamp(0, 8099));
		codes
			.iter()
			.flat_map(|code| [code / 90, code % 90])
			.map(|digit| (b'#' + digit as u8) as char)
			.chain(['\n'])
			.collect()
	};
	network.iter().map(row).collect()
}
