//! Numbers, however a spreadsheet has written them.

/// A spreadsheet keeps at most this many digits of a number.
const PRECISION: usize = 15;

/// The whole numbers that `cell` can mean, least first: `50.000` is 50 or 50,000. Anything but a
/// letter may stand between groups of three digits, since each code page spells such marks anew.
pub fn whole_numbers(cell: &str) -> impl Iterator<Item = u64> + '_ {
	let whole = cell.trim_end_matches('0').strip_suffix(['.', ',']);
	whole.into_iter().chain([cell]).filter_map(|grouped| {
		let is_digit = |letter: char| letter.is_ascii_digit();
		let marked = grouped.split(|letter: char| !letter.is_ascii_alphanumeric());
		let groups: Vec<&str> = marked.filter(|group| !group.is_empty()).collect();
		let is_grouped = grouped.starts_with(is_digit)
			&& grouped.ends_with(is_digit)
			&& groups[1..].iter().all(|group| group.len() == 3 && groups[0].len() <= 3);
		groups.concat().parse().ok().filter(|_| is_grouped)
	})
}

/// Whether `cell` has no letter that a number could not have.
pub fn is_numeric(cell: &str) -> bool {
	!cell.contains(|letter: char| letter.is_ascii_alphabetic() && letter != 'e')
}

/// `cell` without groups, and with a decimal point.
fn plain(cell: &str) -> String {
	whole_numbers(cell).next().map_or(cell.replace(',', "."), |whole| whole.to_string())
}

/// A spreadsheet may show a number that is too large for it as `inf`.
pub fn number(cell: &str) -> Option<f64> {
	plain(cell).parse().ok()
}

/// Whether `cell` is the number `text`, to the digits that it shows.
pub fn shows_number(cell: &str, text: &str) -> bool {
	let cell = plain(cell);
	let mantissa = cell.split('e').next().unwrap_or_default().replace('.', "");
	let digits = mantissa.trim_matches('0').len().min(PRECISION) as i32;
	cell.parse::<f64>().ok().zip(text.parse::<f64>().ok()).map_or(false, |(shown, exact)| {
		#[allow(clippy::disallowed_methods)] // A tolerance need not be exact.
		let last_digit = 10f64.powf(exact.log10().floor()) / 10f64.powi(digits - 1);
		shown == exact || digits > 0 && exact.is_finite() && (shown - exact).abs() < last_digit
	})
}
