//! Numbers, however a spreadsheet has written them. A note beside one makes it none.

/// The numbers that `cell` can mean, least first: `50.000` is 50 or 50,000.
fn readings(cell: &str) -> impl Iterator<Item = f64> + '_ {
	// The accounting format shows 0 as a dash.
	let cell = if cell == "-" { "0" } else { cell };
	let unsigned = cell.strip_prefix(['-', '\u{2212}']);
	let (sign, cell) = unsigned.map_or((1.0, cell), |rest| (-1.0, rest));
	let (digits, power) = cell.split_once('e').unwrap_or((cell, "0"));
	let splits = digits.rsplit_once(['.', ',']).into_iter().chain([(digits, "")]);
	splits.filter_map(move |(whole, fraction)| {
		// 4.45E+03 has lost a digit.
		let power = power.parse::<i32>().ok().filter(|&power| power <= fraction.len() as i32)?;
		let text = [&ungrouped(whole)?, ".", fraction, "e", &power.to_string()].concat();
		text.parse::<f64>().ok().map(|number| sign * number)
	})
}

/// The digits of a `whole` number. Any one mark but a letter may stand between groups of three,
/// since each code page spells such marks anew.
fn ungrouped(whole: &str) -> Option<String> {
	match whole.split(|letter: char| letter.is_ascii_digit()).find(|mark| !mark.is_empty()) {
		None => Some(whole.into()),
		Some(mark) => {
			let (first, rest) = whole.split_once(mark)?;
			let is_grouped = (1..=3).contains(&first.len())
				&& rest.split(mark).all(|group| group.len() == 3)
				&& !mark.contains(char::is_alphabetic);
			is_grouped.then(|| whole.replace(mark, ""))
		}
	}
}

/// The whole ones among the `readings`.
pub fn whole_numbers(cell: &str) -> impl Iterator<Item = i32> + '_ {
	readings(cell).filter_map(|number| (number as i32 as f64 == number).then_some(number as i32))
}

/// Whether `cell` is a number, if need be as a percentage or as money.
pub fn is_number(cell: &str) -> bool {
	let is_sign = |letter: char| " \u{A0}%$\u{A3}\u{A5}\u{20AC}".contains(letter);
	readings(cell.trim_matches(is_sign)).next().is_some()
}
