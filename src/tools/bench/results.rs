//! A benchmark's results: their summary, their TSV file, and the comparison of two runs.

use crate::input::Case;
use crate::tools::{generate, referee};
use std::collections::HashMap;

const HEADER: &str = "file\tcase\trows\tcols\tinput\tlength\texcess\tscore\tseconds";
const WORST_SHOWN: usize = 5;

/// The outcome of one case.
pub struct Row {
	pub file: String,
	/// Its number in the file, from 1.
	pub case: usize,
	pub rows: usize,
	pub cols: usize,
	/// The case's `fingerprint`.
	pub input: String,
	/// The plan's length, or why it does not count.
	pub length: Result<usize, String>,
	/// The time for the whole file.
	pub seconds: f64,
}

impl Row {
	pub fn score(&self) -> Option<f64> {
		self.length.as_ref().ok().map(|&length| referee::score(self.rows, self.cols, length))
	}

	pub fn name(&self) -> String {
		format!("{} case {} ({}x{})", self.file, self.case, self.rows, self.cols)
	}
}

/// Names a case by its content, whatever its file is called: FNV-1a over its clean text.
pub fn fingerprint(case: &Case) -> String {
	let step = |hash: u64, byte: u8| (hash ^ byte as u64).wrapping_mul(0x0100_0000_01B3);
	let text = generate::to_text(std::slice::from_ref(case));
	format!("{:016x}", text.bytes().fold(0xCBF2_9CE4_8422_2325, step))
}

/// The mean and its standard error, as text.
fn mean(values: &[f64]) -> String {
	let count = values.len() as f64;
	let mean = values.iter().sum::<f64>() / count;
	let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
	match values.len() {
		0 => "none".to_string(),
		1 => format!("{mean:.3}"),
		_ => format!("{mean:.3} +- {:.3}", (squares / (count - 1.0) / count).sqrt()),
	}
}

/// The band that a side falls in, for the table of scores by size.
fn band(side: usize) -> (usize, usize) {
	match side {
		0..=5 => (2, 5),
		6..=10 => (6, 10),
		11..=15 => (11, 15),
		16..=20 => (16, 20),
		_ => (21, 64),
	}
}

pub fn summary(rows: &[&Row]) -> String {
	let mut legal: Vec<(f64, &Row)> =
		rows.iter().filter_map(|&row| Some((row.score()?, row))).collect();
	let scores: Vec<f64> = legal.iter().map(|&(score, _)| score).collect();
	let mut text = format!(
		"cases    {}\nillegal  {}\nmean     {}\n",
		rows.len(),
		rows.len() - legal.len(),
		mean(&scores)
	);
	if let Some(row) = rows.iter().max_by(|a, b| a.seconds.total_cmp(&b.seconds)) {
		text += &format!("slowest  {:.2} s, {}\n", row.seconds, row.file);
	}
	let mut sizes: std::collections::BTreeMap<[(usize, usize); 2], Vec<f64>> = Default::default();
	for &(score, row) in &legal {
		sizes
			.entry([band(row.rows.min(row.cols)), band(row.rows.max(row.cols))])
			.or_default()
			.push(score);
	}
	text += "\nshort side  long side  cases  mean\n";
	for (bands, scores) in sizes {
		let [short, long] = bands.map(|(low, high)| format!("{low}-{high}"));
		text += &format!("{short:<12}{long:<11}{:<7}{}\n", scores.len(), mean(&scores));
	}
	text += "\nworst cases\n";
	legal.sort_by(|a, b| b.0.total_cmp(&a.0));
	for (score, row) in legal.iter().take(WORST_SHOWN) {
		text += &format!("{score:.3}  {}\n", row.name());
	}
	text
}

pub fn to_tsv(rows: &[&Row]) -> String {
	let mut text = format!("{HEADER}\n");
	for Row { file, case, rows, cols, input, length, seconds } in rows {
		let outcome = match *length {
			Ok(length) => format!(
				"{length}\t{}\t{:.6}",
				referee::excess(*rows, *cols, length),
				referee::score(*rows, *cols, length)
			),
			Err(_) => "illegal\tillegal\tillegal".to_string(),
		};
		let file = file.replace(char::is_control, " ");
		text += &format!("{file}\t{case}\t{rows}\t{cols}\t{input}\t{outcome}\t{seconds:.3}\n");
	}
	text
}

/// The lengths in a saved run, one for each of the fingerprints `inputs`; `None` was illegal.
/// Columns are found by name. The run must cover these cases and no others.
pub fn saved_lengths(text: &str, inputs: &[String]) -> Result<Vec<Option<usize>>, String> {
	let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
	let header = lines.next().map_or("", |(_, line)| line);
	let column = |name: &str| -> Result<usize, String> {
		let missing = || format!("no column {name:?}: this is not a file from --save");
		header.split('\t').position(|title| title.trim() == name).ok_or_else(missing)
	};
	let (input, length) = (column("input")?, column("length")?);
	let mut places: HashMap<&str, Vec<usize>> = HashMap::new();
	for (index, input) in inputs.iter().enumerate().rev() {
		places.entry(input).or_default().push(index);
	}
	let mut lengths = vec![None; inputs.len()];
	for (number, line) in lines {
		let field = |column: usize| line.split('\t').nth(column).unwrap_or("").trim();
		let index = places.get_mut(field(input)).and_then(Vec::pop);
		let index = index.ok_or_else(|| format!("line {number} belongs to other inputs"))?;
		lengths[index] = match field(length) {
			"illegal" => None,
			text => {
				Some(text.parse().map_err(|_| format!("line {number}: {text:?} is not a length"))?)
			}
		};
	}
	match places.values().map(Vec::len).sum::<usize>() {
		0 => Ok(lengths),
		missing => Err(format!("it has no row for {missing} of these {} cases", inputs.len())),
	}
}

/// Compares the cases that are legal in both runs. A negative difference favours `rows`.
pub fn comparison(rows: &[&Row], saved: &[Option<usize>]) -> String {
	let difference = |(row, saved): (&&Row, &Option<usize>)| -> Option<f64> {
		Some(row.score()? - referee::score(row.rows, row.cols, (*saved)?))
	};
	let differences: Vec<f64> = rows.iter().zip(saved).filter_map(difference).collect();
	let wins = differences.iter().filter(|&&difference| difference < 0.0).count();
	let losses = differences.iter().filter(|&&difference| difference > 0.0).count();
	format!(
		"difference  {} (below 0: this run is better)\n\
		 wins {wins}, losses {losses}, ties {}, not compared {}\n",
		mean(&differences),
		differences.len() - wins - losses,
		rows.len() - differences.len()
	)
}
