//! Finds the word that was meant.

/// The fewest letters to insert, remove or replace to get from one word to the other.
fn distance(from: &str, to: &str) -> usize {
	let mut row: Vec<usize> = (0..=to.len()).collect();
	for letter in from.bytes() {
		let mut next = vec![row[0] + 1];
		for (index, other) in to.bytes().enumerate() {
			let replacing = row[index] + (letter != other) as usize;
			next.push(replacing.min(row[index + 1] + 1).min(next[index] + 1));
		}
		row = next;
	}
	row[to.len()]
}

/// The name nearest to `word`. A longer or shorter form of a name is nearer than any typo.
pub fn nearest<'a>(word: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
	let word = word.to_lowercase();
	let is_form = |name: &str| word.starts_with(name) || name.starts_with(&word);
	let strangers = |name: &str| word.chars().filter(|&letter| !name.contains(letter)).count();
	names.min_by_key(|name| (!is_form(name), distance(&word, name), strangers(name)))
}
