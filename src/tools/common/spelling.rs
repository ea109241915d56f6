//! Finds the word that was meant.

/// The fewest letters to insert, remove, replace or exchange with the next, to get from one word to
/// the other.
fn distance(from: &[u8], to: &[u8]) -> usize {
	let mut table: Vec<Vec<usize>> = vec![(0..=to.len()).collect()];
	for row in 0..from.len() {
		let mut next = vec![row + 1];
		for col in 0..to.len() {
			let replacing = table[row][col] + (from[row] != to[col]) as usize;
			let mut least = replacing.min(table[row][col + 1] + 1).min(next[col] + 1);
			if row > 0 && col > 0 && [from[row - 1], from[row]] == [to[col], to[col - 1]] {
				least = least.min(table[row - 1][col - 1] + 1);
			}
			next.push(least);
		}
		table.push(next);
	}
	table[from.len()][to.len()]
}

/// The name that is a longer or shorter form of `word`. Failing that, the nearest one of which
/// `word` has more than half right.
pub fn nearest<'a>(word: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
	let word = word.to_lowercase();
	let is_form = |name: &str| word.starts_with(name) || name.starts_with(&word);
	let typos = |name: &str| distance(word.as_bytes(), name.as_bytes());
	let near = names.filter(|name| is_form(name) || 2 * typos(name) < name.len());
	near.min_by_key(|name| (!is_form(name), typos(name)))
}
