//! Reads a table and its numbers, however a spreadsheet has written them.

/// A spreadsheet keeps at most this many digits of a number.
const PRECISION: usize = 15;

/// A row's line number, and its cells in lower case.
pub type Record<const N: usize> = (usize, [String; N]);

/// The cells under `titles`, in the lines below the first that has the first `needed` of them.
/// Columns are parted by tabs, semicolons or commas. One that is missing reads as empty.
pub fn records<const N: usize>(
	text: &str, titles: [&str; N], needed: usize,
) -> Option<Vec<Record<N>>> {
	let mut lines = (1..).zip(text.lines());
	let (separator, columns) = lines.find_map(|(_, line)| {
		['\t', ';', ','].into_iter().find_map(|separator| {
			let header = cells(line, separator);
			let columns = titles.map(|title| header.iter().position(|cell| cell == title));
			columns[..needed].iter().all(Option::is_some).then_some((separator, columns))
		})
	})?;
	let record = |(number, line): (usize, &str)| {
		let cells = cells(line, separator);
		(number, columns.map(|column| cells.get(column?).cloned()).map(Option::unwrap_or_default))
	};
	Some(lines.map(record).collect())
}

/// No cell holds a tab, so between tabs even a quote that never closes swallows nothing.
fn cells(line: &str, separator: char) -> Vec<String> {
	let mut cells: Vec<String> = Vec::new();
	for piece in line.split(separator) {
		let is_open = |cell: &str| cell.starts_with('"') && cell.matches('"').count() % 2 == 1;
		match cells.last_mut() {
			Some(cell) if separator != '\t' && is_open(cell) => {
				*cell += &format!("{separator}{piece}")
			}
			_ => cells.push(piece.trim_start().to_string()),
		}
	}
	cells.iter().map(|cell| cell.trim_end().trim_matches('"').trim().to_lowercase()).collect()
}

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
