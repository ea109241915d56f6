//! Other people's text, in forms that are safe to print.

use std::path::Path;

const ESCAPE: char = '\x1B';
const BELL: char = '\x07';

/// A line as a terminal would show it, but with no colour, and with no power over the terminal.
pub fn plain(line: &str) -> String {
	let mut plain = String::new();
	let mut letters = line.chars().peekable();
	while let Some(letter) = letters.next() {
		let turns_the_text = matches!(letter, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
		if letter != ESCAPE {
			plain.push(if letter.is_control() || turns_the_text { ' ' } else { letter });
		} else if letters.next_if_eq(&'[').is_some() {
			// A colour or a move: numbers, then a letter.
			letters.find(|letter| !(' '..='?').contains(letter));
		} else if letters.next_if(|&letter| "]PX^_".contains(letter)).is_some() {
			// A title or a link, up to a bell or the next code.
			while letters.next_if(|&letter| letter != BELL && letter != ESCAPE).is_some() {}
			letters.next_if_eq(&BELL);
		} else {
			letters.find(|letter| !(' '..='/').contains(letter));
		}
	}
	plain
}

/// A path as one word for the shell, which is not taken for a flag.
pub fn shell_word(path: &Path) -> String {
	let is_flag = path.to_string_lossy().starts_with('-') && path != Path::new("-");
	let word = Path::new(if is_flag { "." } else { "" }).join(path).display().to_string();
	let is_plain = |letter: char| {
		letter.is_alphanumeric() || "._-/".contains(letter) || letter == std::path::MAIN_SEPARATOR
	};
	if word.chars().all(is_plain) {
		word
	} else if cfg!(windows) {
		format!("\"{word}\"")
	} else {
		format!("'{}'", word.replace('\'', r"'\''"))
	}
}
