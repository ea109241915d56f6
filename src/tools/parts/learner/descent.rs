//! Gradient descent (Adam) on the TD(λ) errors of episodes.
//!
//! A beam only compares states at one turn, so each error counts relative to those of its rivals.

use super::episodes::{Episode, Snapshot, Views, RIVALS};
use crate::estimate::Network;
use crate::survey::INPUTS;
use crate::tools::common::random::Random;
use crate::tuning::UNITS;
use std::array::from_fn;

/// Episodes in a step.
pub const BATCH: usize = 8;
/// How much of a target comes from beyond the next snapshot.
const LAMBDA: f32 = 0.5;
/// Errors are scaled down to this spread, in characters, so that one disaster cannot rule a step.
const CLIP: f32 = 2.5;
/// The share of a weight that a step of size 1 takes away.
const DECAY: f32 = 0.03;
/// The result follows the weights by this share of the gap in each step.
const AVERAGING: f32 = 0.003;
/// A unit whose weights sum to less than this is dead, and starts afresh.
const DEAD: f32 = 0.05;

/// The survey's first inputs say only which turn it is.
const OF_TURN: usize = 5;

/// The network by input rather than by unit, for inputs with mean 0 and spread 1.
type Weights = [[f32; UNITS]; INPUTS + 1];
const ZERO: Weights = [[0.0; UNITS]; INPUTS + 1];

pub struct Learner {
	weights: Weights,
	average: Weights,
	momentum: Weights,
	variance: Weights,
	mean: [f32; INPUTS],
	spread: [f32; INPUTS],
}

/// One state's way through the network.
struct Trace {
	inputs: Views,
	hidden: [[f32; UNITS]; 2],
	estimate: f32,
}

/// Whether more of an input can only be worse: all but those of the turn, and the debt.
/// Held to that, the network leaves the beam no false bargains in states that it never saw.
fn is_trouble(input: usize) -> bool {
	(OF_TURN..INPUTS - 1).contains(&input)
}

impl Learner {
	pub fn new(network: &Network, episodes: &[Episode], random: &mut Random) -> Learner {
		let seen: Vec<&[f32; INPUTS]> =
			episodes.iter().flat_map(|episode| episode[0][0].views.iter().flatten()).collect();
		let (mut mean, mut spread) = ([0.0; INPUTS], [1.0; INPUTS]);
		// Input 0 is the constant 1.
		for input in 1..INPUTS {
			mean[input] = seen.iter().map(|view| view[input]).sum::<f32>() / seen.len() as f32;
			let squares: f32 = seen.iter().map(|view| square(view[input] - mean[input])).sum();
			spread[input] = (squares / seen.len() as f32).sqrt() + 0.02;
		}
		let mut weights = ZERO;
		for (index, unit) in network.iter().enumerate() {
			let mut scaled: [f32; INPUTS] = from_fn(|input| unit[input] * spread[input]);
			scaled[0] =
				unit.iter().zip(&mean).map(|(weight, mean)| weight * mean).sum::<f32>() + unit[0];
			let size = scaled.iter().map(|weight| weight * weight).sum::<f32>().sqrt();
			let mut output = unit[INPUTS];
			if size * output.abs() < DEAD {
				scaled = scaled.map(|_| (random.fraction() - 0.5) * 0.4);
				output = if index % 2 == 0 { 0.1 } else { -0.1 };
			} else {
				// Steps have one size for all weights, so a unit's two layers should be in balance.
				let factor = (output.abs() / size).sqrt();
				scaled = scaled.map(|weight| weight * factor);
				output /= factor;
			}
			for (row, weight) in weights.iter_mut().zip(scaled.into_iter().chain([output])) {
				row[index] = weight;
			}
		}
		// A large first variance keeps the first steps small.
		Learner {
			weights,
			average: weights,
			momentum: ZERO,
			variance: [[1000.0; UNITS]; INPUTS + 1],
			mean,
			spread,
		}
	}

	/// The averaged weights, for inputs as the survey gives them.
	pub fn network(&self) -> Network {
		from_fn(|index| {
			let mut unit = self.average.map(|row| row[index]);
			for input in 1..INPUTS {
				unit[input] /= self.spread[input];
				unit[0] -= unit[input] * self.mean[input];
			}
			unit
		})
	}

	fn forward(&self, snapshot: &Snapshot) -> Trace {
		let mut trace =
			Trace { inputs: [[0.0; INPUTS]; 2], hidden: [[0.0; UNITS]; 2], estimate: 0.0 };
		for (index, view) in snapshot.views.iter().flatten().enumerate() {
			let mut sums = [0.0; UNITS];
			for (input, value) in trace.inputs[index].iter_mut().enumerate() {
				*value = (view[input] - self.mean[input]) / self.spread[input];
				add_scaled(&mut sums, &self.weights[input], *value);
			}
			trace.hidden[index] = sums.map(|sum| sum.max(0.0));
			let outputs = trace.hidden[index].iter().zip(&self.weights[INPUTS]);
			trace.estimate += outputs.map(|(a, b)| a * b).sum::<f32>();
		}
		trace
	}

	fn backward(&self, trace: &Trace, error: f32, gradient: &mut Weights) {
		for (inputs, hidden) in trace.inputs.iter().zip(&trace.hidden) {
			let slopes: [f32; UNITS] =
				from_fn(|unit| if hidden[unit] > 0.0 { self.weights[INPUTS][unit] } else { 0.0 });
			for (row, input) in gradient.iter_mut().zip(inputs) {
				add_scaled(row, &slopes, error * input);
			}
			add_scaled(&mut gradient[INPUTS], hidden, error);
		}
	}

	/// Walks an episode from its end, so that each snapshot's target is known when it is reached.
	fn learn(&self, episode: &Episode, gradient: &mut Weights) {
		let last = episode[0].len() - 1;
		let mut targets =
			from_fn::<_, RIVALS, _>(|rival| self.forward(&episode[rival][last]).estimate);
		for time in (0..last).rev() {
			let traces: [Trace; RIVALS] = from_fn(|rival| self.forward(&episode[rival][time]));
			for (target, snapshots) in targets.iter_mut().zip(episode) {
				*target += snapshots[time + 1].certain - snapshots[time].certain;
			}
			let errors: [f32; RIVALS] = from_fn(|rival| traces[rival].estimate - targets[rival]);
			let mean = errors.iter().sum::<f32>() / RIVALS as f32;
			let squares: f32 = errors.iter().map(|error| square(error - mean)).sum();
			let damping = CLIP / CLIP.max((squares / RIVALS as f32).sqrt());
			for rival in 0..RIVALS {
				self.backward(&traces[rival], (errors[rival] - mean) * damping, gradient);
				targets[rival] += (1.0 - LAMBDA) * errors[rival];
			}
		}
	}

	pub fn step(&mut self, episodes: &[Episode], rate: f32, random: &mut Random) {
		let mut gradient = ZERO;
		for _ in 0..BATCH {
			self.learn(&episodes[random.below(episodes.len())], &mut gradient);
		}
		for (input, slopes) in gradient.iter().enumerate() {
			for (unit, slope) in slopes.iter().enumerate() {
				// The tiny terms keep these out of the slow subnormal range.
				let momentum = 0.9 * self.momentum[input][unit] + 0.1 * slope + 1e-12;
				let variance = 0.995 * self.variance[input][unit] + 0.005 * slope * slope + 1e-12;
				let mut weight = self.weights[input][unit];
				weight -= rate * (momentum / (variance.sqrt() + 1e-4) + DECAY * weight);
				if is_trouble(input) && weight * self.weights[INPUTS][unit] < 0.0 {
					weight = 0.0;
				}
				(self.momentum[input][unit], self.variance[input][unit]) = (momentum, variance);
				self.weights[input][unit] = weight;
				self.average[input][unit] +=
					AVERAGING * (weight + 1e-12 - self.average[input][unit]);
			}
		}
	}
}

fn square(value: f32) -> f32 {
	value * value
}

fn add_scaled(sums: &mut [f32; UNITS], values: &[f32; UNITS], factor: f32) {
	for (sum, value) in sums.iter_mut().zip(values) {
		*sum += factor * value;
	}
}
