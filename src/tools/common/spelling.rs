//! Finds the word that was meant.

/// The name nearest to `word`: a longer or shorter form of it, or else the one with the fewest
/// letters that only one of the two has.
pub fn nearest<'a>(word: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
	let word = word.to_lowercase();
	let is_form = |name: &str| word.starts_with(name) || name.starts_with(&word);
	let lacks = |a: &str, b: &str| b.chars().filter(|&letter| !a.contains(letter)).count();
	names.min_by_key(|name| (!is_form(name), lacks(name, &word) + lacks(&word, name)))
}
