//! Remembers answers, in a bounded memory.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};

/// A table with a quick hash. Its keys come from a search, and nothing depends on their order.
pub type Table<K, V> = HashMap<K, V, BuildHasherDefault<Mixer>>;

#[derive(Default)]
pub struct Mixer(u64);

impl Hasher for Mixer {
	fn write(&mut self, bytes: &[u8]) {
		for chunk in bytes.chunks(8) {
			let mut word = [0; 8];
			word[..chunk.len()].copy_from_slice(chunk);
			let mixed = self.0.rotate_left(23) ^ u64::from_le_bytes(word);
			self.0 = mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15);
		}
	}

	fn finish(&self) -> u64 {
		self.0 ^ self.0 >> 32
	}
}

/// Once it has `capacity` answers, it forgets them all.
pub struct Memo<K, V> {
	answers: Table<K, V>,
	capacity: usize,
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
	pub fn new(capacity: usize) -> Self {
		Memo { answers: Table::default(), capacity }
	}

	pub fn get(&self, question: &K) -> Option<V> {
		self.answers.get(question).cloned()
	}

	pub fn insert(&mut self, question: K, answer: V) {
		if self.answers.len() == self.capacity {
			self.answers.clear();
		}
		self.answers.insert(question, answer);
	}
}
