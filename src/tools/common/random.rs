//! Random numbers. A seed gives the same on any machine.

use std::{process, time::UNIX_EPOCH};

/// A seed that differs from run to run. It is never 0, and short enough to type.
pub fn new_seed() -> u64 {
	let time = UNIX_EPOCH.elapsed().map_or(0, |time| time.as_nanos() as u64);
	1 + Random(time ^ (process::id() as u64) << 32).below(999_999_999) as u64
}

/// SplitMix64. It is the tools' own, so that no change to the search can alter a seed's file.
pub struct Random(pub u64);

impl Random {
	pub fn bits(&mut self) -> u64 {
		self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
		let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
		let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
		mixed ^ mixed >> 31
	}

	pub fn below(&mut self, limit: usize) -> usize {
		(self.bits() % limit as u64) as usize
	}

	/// Uniform in 0..1.
	pub fn fraction(&mut self) -> f32 {
		(self.bits() >> 40) as f32 / (1 << 24) as f32
	}

	pub fn shuffle<T>(&mut self, items: &mut [T]) {
		for index in 1..items.len() {
			items.swap(index, self.below(index + 1));
		}
	}
}
