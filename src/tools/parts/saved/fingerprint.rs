//! A fingerprint names a case by its content, whatever its file is called. It is text, and only
//! those of the run's own cases are looked for.

use crate::{input::Case, tools::parts::generator};
use std::{collections::HashMap, iter::repeat};

const DIGITS: usize = 16;

/// FNV-1a over the case's clean text.
fn hash(case: &Case) -> u64 {
	let step = |hash: u64, byte: u8| (hash ^ byte as u64).wrapping_mul(0x0100_0000_01B3);
	generator::to_text(std::slice::from_ref(case)).bytes().fold(0xCBF2_9CE4_8422_2325, step)
}

/// A spreadsheet would round a `hash` that looks like a number, so its first digit becomes an `f`.
fn respelt(hash: u64) -> u64 {
	format!("{hash:0DIGITS$x}").parse::<f64>().map_or(hash, |_| hash | 0xF << 60)
}

pub fn of(case: &Case) -> String {
	format!("{:0DIGITS$x}", respelt(hash(case)))
}

pub fn parse(text: &str) -> Option<u64> {
	let is_hexadecimal = text.len() == DIGITS && text.bytes().all(|byte| byte.is_ascii_hexdigit());
	is_hexadecimal.then(|| u64::from_str_radix(text, 16).ok())?
}

/// A case of the run.
#[derive(Clone, Copy)]
pub struct Place<'a> {
	pub case: &'a Case,
	/// Its file's name, and its number there, from 1.
	pub name: (&'a str, usize),
	/// Its place in the whole run, from 0.
	pub nth: usize,
}

#[derive(Default)]
pub struct Index<'a> {
	/// For each distinct case, where the run has it.
	pub places: Vec<Vec<Place<'a>>>,
	/// Leads from a fingerprint into `places`. So does the plain hash, which stored runs may have.
	pub known: HashMap<u64, usize>,
}

/// The cases of a run's `files`, each of which has a name.
pub fn index<'a>(files: impl IntoIterator<Item = (&'a str, &'a [Case])>) -> Index<'a> {
	let Index { mut places, mut known } = Index::default();
	let all = files.into_iter().flat_map(|(file, cases)| cases.iter().zip(repeat(file).zip(1..)));
	for (nth, (case, name)) in all.enumerate() {
		let (hash, place) = (hash(case), Place { case, name, nth });
		if let Some(&distinct) = known.get(&hash) {
			places[distinct].push(place);
		} else {
			known.extend([hash, respelt(hash)].map(|spelling| (spelling, places.len())));
			places.push(vec![place]);
		}
	}
	Index { places, known }
}
