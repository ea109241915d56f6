//! The mean of a figure over cases, with its standard error.

use crate::tools::parts::saved::Row;

/// The mean of all the `values`, as text with so many `decimals`. Repeats of a case tell nothing
/// of other cases, so in the standard error they count as one, with their own mean.
pub fn mean(values: &[(f64, &Row)], decimals: usize) -> String {
	let all: Vec<f64> = values.iter().map(|&(value, _)| value).collect();
	let by_case = means_by_case(values);
	match by_case.len() {
		0 => "none".to_string(),
		1 => format!("{:.decimals$}", average(&all)),
		_ => format!("{:.decimals$} +- {:.decimals$}", average(&all), standard_error(&by_case)),
	}
}

/// Takes O(n log n).
fn means_by_case(values: &[(f64, &Row)]) -> Vec<f64> {
	let mut sorted: Vec<(f64, &Row)> = values.to_vec();
	sorted.sort_by_key(|&(_, row)| &row.input);
	let (mut means, mut rest) = (Vec::new(), &sorted[..]);
	while let Some((_, first)) = rest.first() {
		let count = rest.iter().take_while(|(_, row)| row.input == first.input).count();
		means.push(rest[..count].iter().map(|(value, _)| value).sum::<f64>() / count as f64);
		rest = &rest[count..];
	}
	means
}

fn average(values: &[f64]) -> f64 {
	values.iter().sum::<f64>() / values.len() as f64
}

/// Needs two values at least.
fn standard_error(values: &[f64]) -> f64 {
	let (count, mean) = (values.len() as f64, average(values));
	let squares: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
	(squares / (count - 1.0) / count).sqrt()
}
