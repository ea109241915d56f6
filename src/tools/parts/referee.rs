//! The rules, written out a second time: nothing here is shared with the planner.

use crate::input::Case;
use crate::tools::common::{progress, streams::say};

/// The judge's limit on a plan's characters, and the longest side to which it applies.
pub const MAX_LENGTH: usize = 500_000;
const JUDGE_SIDE: usize = 20;
pub const SCORE_DECIMALS: usize = 3;

/// A broken rule, and the character at which its instruction starts, counted from 1.
#[derive(Debug, PartialEq)]
pub struct Foul {
	pub position: usize,
	pub rule: String,
}

/// The characters beyond those of a perfect plan. Negative only for an order that ends in 1.
pub fn excess(rows: usize, cols: usize, length: usize) -> i64 {
	length as i64 + 2 - (2 * rows * cols * (rows + cols - 1)) as i64
}

pub fn score(rows: usize, cols: usize, length: usize) -> f64 {
	score_of_excess(rows, cols, excess(rows, cols, length))
}

pub fn score_of_excess(rows: usize, cols: usize, excess: i64) -> f64 {
	20.0 + excess as f64 / (rows + cols - 1) as f64
}

/// A score as the commands and the replay page show it.
pub fn shown(score: f64) -> String {
	format!("{score:.SCORE_DECIMALS$}")
}

/// Says so if the plan for case `number` is legal only because its grid is beyond the judge's.
pub fn note_length(number: usize, length: usize) {
	if length > MAX_LENGTH {
		let note = format!("{length} characters are over the judge's limit of 500,000");
		progress::show("");
		say("note", &format!("case {number}: {note}"));
	}
}

/// Returns the length of a legal plan, or the first rule that it breaks.
pub fn judge(case: &Case, plan: &str) -> Result<usize, Foul> {
	let grid = vec![vec![None; case.cols]; case.rows];
	let mut game = Game { case, grid, at: (0, 0), load: None, taken: 0, handed: 0 };
	let mut letters = plan.chars();
	let mut length = 0;
	// The length at which the last shipment was handed out.
	let mut complete: Option<usize> = None;
	while let Some(letter) = letters.next() {
		let position = length + 1;
		let direction = if matches!(letter, 'L' | 'U') { letters.next() } else { Some(letter) };
		let played = game.play(letter, direction.and_then(Direction::of));
		let played = played.map_err(|rule| match complete {
			Some(end) => format!("the plan was complete at character {end}, but its line goes on"),
			None => rule,
		});
		length += if matches!(letter, 'L' | 'U') { 2 } else { 1 };
		let fits = length <= MAX_LENGTH || case.rows.max(case.cols) > JUDGE_SIDE;
		let short = require(fits, "the plan is longer than 500,000 characters");
		played.and(short).map_err(|rule| Foul { position, rule })?;
		complete = complete.or((game.handed == case.arrivals.len()).then_some(length));
	}
	game.end().map(|()| length).map_err(|rule| Foul { position: length + 1, rule })
}

#[derive(Clone, Copy)]
struct Direction {
	name: &'static str,
	/// In rows and columns.
	step: (isize, isize),
}

impl Direction {
	fn of(letter: char) -> Option<Direction> {
		let (name, step) = match letter {
			'N' => ("north", (-1, 0)),
			'S' => ("south", (1, 0)),
			'W' => ("west", (0, -1)),
			'E' => ("east", (0, 1)),
			_ => return None,
		};
		Some(Direction { name, step })
	}
}

struct Game<'a> {
	case: &'a Case,
	grid: Vec<Vec<Option<usize>>>,
	at: (usize, usize),
	load: Option<usize>,
	taken: usize,
	handed: usize,
}

fn require(condition: bool, rule: &str) -> Result<(), String> {
	condition.then_some(()).ok_or_else(|| rule.to_string())
}

impl Game<'_> {
	/// An instruction that breaks a rule changes nothing.
	fn play(&mut self, letter: char, direction: Option<Direction>) -> Result<(), String> {
		let played = match (letter, direction) {
			('P', _) => self.take(),
			('D', _) => self.hand_out(),
			('L', Some(direction)) => self.lift(direction),
			('U', Some(direction)) => self.set_down(direction),
			(_, Some(direction)) => self.drive(direction),
			('L' | 'U', None) => return Err("L and U must be followed by N, S, W or E".into()),
			(_, None) => return Err(format!("{letter:?} is not an instruction")),
		};
		played.map_err(|rule| self.locate(&rule, direction))
	}

	/// Adds to a broken `rule` where the forklift stands, what it carries, and what it aims at.
	fn locate(&self, rule: &str, direction: Option<Direction>) -> String {
		let (row, col) = (self.at.0 + 1, self.at.1 + 1);
		let mut text = format!("{rule}; the forklift is in row {row}, column {col}");
		text.extend(self.load.map(|load| format!(" with shipment {load}")));
		if let Some(direction) = direction {
			let there = self.beside(direction).ok().and_then(|(row, col)| self.grid[row][col]);
			text += &format!(", and aims {}", direction.name);
			text.extend(there.map(|shipment| format!(" at shipment {shipment}")));
		}
		text
	}

	fn beside(&self, Direction { step, .. }: Direction) -> Result<(usize, usize), String> {
		let (row, col) = (self.at.0 as isize + step.0, self.at.1 as isize + step.1);
		let is_within = |index: isize, side: usize| (0..side as isize).contains(&index);
		require(
			is_within(row, self.case.rows) && is_within(col, self.case.cols),
			"that cell is outside the warehouse",
		)?;
		Ok((row as usize, col as usize))
	}

	fn drive(&mut self, direction: Direction) -> Result<(), String> {
		let (row, col) = self.beside(direction)?;
		require(self.grid[row][col].is_none(), "the forklift drives into a shipment")?;
		self.at = (row, col);
		Ok(())
	}

	fn take(&mut self) -> Result<(), String> {
		require(self.at == (0, 0), "P away from the entrance")?;
		require(self.load.is_none(), "P while carrying a shipment")?;
		require(self.taken < self.case.arrivals.len(), "P when no arrivals remain")?;
		self.load = Some(self.case.arrivals[self.taken]);
		self.taken += 1;
		Ok(())
	}

	fn hand_out(&mut self) -> Result<(), String> {
		require(self.at == (0, 0), "D away from the entrance")?;
		require(self.taken == self.case.arrivals.len(), "D before all shipments are taken in")?;
		let (load, due) = (self.load.ok_or("D while carrying nothing")?, self.handed + 1);
		if load != due {
			return Err(format!("D of shipment {load} when {due} is due"));
		}
		(self.load, self.handed) = (None, due);
		Ok(())
	}

	fn lift(&mut self, direction: Direction) -> Result<(), String> {
		let (row, col) = self.beside(direction)?;
		require(self.load.is_none(), "L while carrying a shipment")?;
		self.load = self.grid[row][col].take();
		require(self.load.is_some(), "L from an empty cell")
	}

	fn set_down(&mut self, direction: Direction) -> Result<(), String> {
		let (row, col) = self.beside(direction)?;
		require(self.load.is_some(), "U while carrying nothing")?;
		require(self.grid[row][col].is_none(), "U into an occupied cell")?;
		self.grid[row][col] = self.load.take();
		Ok(())
	}

	fn end(&self) -> Result<(), String> {
		let (handed, all) = (self.handed, self.case.arrivals.len());
		require(
			handed == all,
			&format!("the plan ends with {handed} of {all} shipments handed out"),
		)
		.and(require(self.at == (0, 0), "the plan ends away from the entrance"))
		.map_err(|rule| self.locate(&rule, None))
	}
}
