//! Numbers, however a spreadsheet has written them.

/// A spreadsheet keeps at most this many digits of a number.
const PRECISION: usize = 15;

/// The whole numbers that `cell` can mean, least first: `50.000` is 50 or 50,000.
pub fn whole_numbers(cell: &str) -> impl Iterator<Item = u64> + '_ {
	let whole = cell.trim_end_matches('0').strip_suffix(['.', ',']);
	whole.into_iter().chain([cell]).filter_map(|grouped| {
		let is_mark = |mark: char| ".,'\u{2019}".contains(mark) || mark.is_whitespace();
		let groups: Vec<&str> = grouped.split(is_mark).collect();
		let is_grouped = groups[1..].iter().all(|group| group.len() == 3);
		groups.concat().parse().ok().filter(|_| is_grouped)
	})
}

/// Whether `cell` is the number `text`, to the digits that it shows.
pub fn shows_number(cell: &str, text: &str) -> bool {
	let cell = whole_numbers(cell).next().map_or(cell.replace(',', "."), |whole| whole.to_string());
	let mantissa = cell.split('e').next().unwrap_or_default().replace('.', "");
	let digits = mantissa.trim_matches('0').len().min(PRECISION) as i32;
	cell.parse::<f64>().ok().zip(text.parse::<f64>().ok()).map_or(false, |(shown, exact)| {
		#[allow(clippy::disallowed_methods)] // A tolerance need not be exact.
		let last_digit = 10f64.powf(exact.log10().floor()) / 10f64.powi(digits - 1);
		shown == exact || digits > 0 && exact.is_finite() && (shown - exact).abs() < last_digit
	})
}
