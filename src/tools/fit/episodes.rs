//! Plays the games that the estimate learns from.
//!
//! A narrow beam plays a case. Now and then a few of its states go on alone for a while, each
//! greedily and with noise. How they fare against each other is an episode.

use crate::beam::{Beam, Move, Pass, State};
use crate::estimate::{Network, INPUTS};
use crate::input::Case;
use crate::survey::Survey;
use crate::tools::generate::Random;
use crate::warehouse::{Warehouse, UNREACHED};

/// States that are compared in an episode.
pub const RIVALS: usize = 4;
/// An episode's length in snapshots, and the turns between them: odd, so that both phases show.
const SNAPSHOTS: usize = 10;
const GAP: usize = 7;
/// The width of the beam, and its width on a turn that starts an episode.
const WIDTH: f32 = 8.0;
const SAMPLED_WIDTH: f32 = 45.0;
/// Without noise, play cannot show what a small risk costs, and its weight drifts to nothing.
const NOISE: f32 = 0.9;
/// The chance that a turn starts an episode: at any time, and on top of that in the opening.
const CHANCE: f32 = 0.02;
const OPENING_CHANCE: f32 = 0.12;
/// The share of cases whose order is nearly ascending, which is the hardest kind.
const STRUCTURED: f32 = 0.03;

/// A state as the network sees it, once for each pair of a phase and an edge.
pub type Views = [[f32; INPUTS]; 4];

pub struct Snapshot {
	/// `None` once the plan is complete.
	pub views: Option<Views>,
	pub excess: f32,
}

/// For each rival, its snapshots at the same turns.
pub type Episode = [Vec<Snapshot>; RIVALS];

/// Plays `count` cases. Returns their episodes, and the beam's mean score.
pub fn play(network: Network, seed: u64, count: usize) -> (Vec<Episode>, f32) {
	let play = if crate::lanes::has_avx2() { play_with::<256> } else { play_with::<128> };
	play(network, seed, count)
}

fn play_with<const BITS: u32>(network: Network, seed: u64, count: usize) -> (Vec<Episode>, f32) {
	let mut random: Random = Random(seed);
	let (mut episodes, mut score): (Vec<Episode>, f32) = (Vec::new(), 20.0);
	for _ in 0..count {
		let site: Warehouse = Warehouse::new(&draw_case(&mut random));
		let pass: Pass =
			Pass { width: 1.0, trust: 1.0, noise: NOISE, seed: random.bits(), bound: UNREACHED / 2, deadline: None };
		let [mut beam, mut alone]: [Beam<BITS>; 2] = [0, 1].map(|_| Beam::new(&site, network, pass));
		let end: usize = 2 * site.shipments;
		while beam.turn < end {
			let time: f32 = beam.turn as f32 / 5.0 / site.side;
			let sampled: bool = random.fraction() < CHANCE + OPENING_CHANCE / (1.0 + time * time * time);
			beam.pass.width = if sampled { SAMPLED_WIDTH } else { WIDTH };
			beam.advance();
			if sampled && beam.states.len() >= RIVALS && beam.turn < end {
				let mut rivals: Vec<&State> = beam.states.iter().collect();
				random.shuffle(&mut rivals);
				episodes.push(std::array::from_fn(|index| follow(&mut alone, rivals[index], beam.turn, end)));
			}
		}
		score += beam.states[0].last.excess as f32 / ((site.rows + site.cols - 1) * count) as f32;
	}
	(episodes, score)
}

/// Small grids come up more often than the judge draws them: they weigh more, and play faster.
fn draw_case(random: &mut Random) -> Case {
	let mut case: Case = random.case(None, None);
	while case.arrivals.len() > 100 + random.below(400) {
		case = random.case(None, None);
	}
	if random.fraction() < STRUCTURED {
		let spread: usize = 1 + random.below(case.arrivals.len());
		case.arrivals.sort_by_cached_key(|shipment| shipment + random.below(spread));
	}
	case
}

fn follow<const BITS: u32>(alone: &mut Beam<BITS>, start: &State, turn: usize, end: usize) -> Vec<Snapshot> {
	(alone.states, alone.turn) = (vec![start.clone()], turn);
	alone.survey.set_turn(turn);
	let mut snapshots: Vec<Snapshot> = Vec::new();
	for index in 0..SNAPSHOTS {
		while alone.turn < end.min(turn + index * GAP) {
			alone.advance();
		}
		// The default move changes nothing, so this surveys the state itself.
		alone.evaluate(0, &mut [Move::default()]);
		let views: Option<Views> = (alone.turn < end).then(|| views(&alone.survey));
		snapshots.push(Snapshot { views, excess: alone.states[0].last.excess as f32 });
		if views.is_none() {
			break;
		}
	}
	snapshots
}

/// The views of the batch's first state.
fn views<const BITS: u32>(survey: &Survey<BITS>) -> Views {
	[(0, 0), (0, 1), (1, 0), (1, 1)].map(|(phase, edge)| {
		let columns = survey.of_phase[phase].iter().chain(&survey.of_edge[phase][edge]);
		let mut inputs = survey.of_turn.iter().copied().chain(columns.map(|column| column[0]));
		std::array::from_fn(|_| inputs.next().expect("one for each input"))
	})
}
