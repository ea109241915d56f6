//! The worked positions, as the prover's manual draws them.

use super::one_phase::{is_enough, position};
use crate::forklift::{Forklift, WRONG_STEP};
use crate::tools::parts::prover::Price;
use crate::warehouse::{Due, Warehouse, EMPTY, WALL};
use std::{collections::HashSet, rc::Rc};

const MANUAL: &str = include_str!("../../tools/parts/prover/README.md");

pub struct Worked {
	pub warehouse: Rc<Warehouse>,
	pub forklift: Forklift,
	pub floors: [Vec<Due>; 2],
	pub price: Price,
}

impl Worked {
	/// The first position under this `heading`.
	pub fn under(heading: &str) -> Worked {
		let manual = MANUAL.replace('\r', "");
		let (_, section) = manual.split_once(&format!("\n## {heading}\n")).unwrap();
		let (_, rest) = section.split_once("```text\n").unwrap();
		let (picture, rest) = rest.split_once("```\n\nPrice: ").unwrap();
		let price = rest.split('.').next().unwrap().parse::<i32>().unwrap() / WRONG_STEP;
		let marks: Vec<&str> = picture.split_whitespace().collect();
		let rows = picture.lines().count();
		let cols = marks.len() / rows;
		let [mut forklift, done] = position(rows, cols, &[]);
		let warehouse = forklift.warehouse.clone();
		for (index, mark) in marks.into_iter().enumerate() {
			let cell = warehouse.entrance + index / cols * warehouse.stride + index % cols;
			match (mark, mark.parse()) {
				(_, Ok(due)) => forklift.floor[cell] = due,
				("#", _) => forklift.floor[cell] = warehouse.full[cell],
				("F", _) => forklift.at = cell,
				_ => {}
			}
		}
		Worked { warehouse, floors: [forklift.floor.clone(), done.floor], forklift, price }
	}

	/// Whether the exhaustive solver needs just the price.
	pub fn is_exact(&self) -> bool {
		is_enough(&self.forklift, self.price) && !is_enough(&self.forklift, self.price - 1)
	}
}

/// The fewest characters that empty the floor, by single instructions. This knows no price.
fn shortest(Forklift { warehouse, floor, at, .. }: &Forklift) -> i32 {
	let mut by_length = vec![vec![(floor.clone(), *at, EMPTY)]];
	let mut seen = HashSet::new();
	for length in 0.. {
		by_length.resize(length + 3, Vec::new());
		for (floor, at, load) in std::mem::take(&mut by_length[length]) {
			if !seen.insert((floor.clone(), at, load)) {
				continue;
			}
			let next_due = *floor.iter().filter(|&&due| due != EMPTY).min().unwrap();
			if at == warehouse.entrance && load != EMPTY && load < next_due {
				if next_due == WALL {
					return length as i32 + 1;
				}
				by_length[length + 1].push((floor.clone(), at, EMPTY));
			}
			for cell in warehouse.neighbours(at).into_iter().filter(|&cell| floor[cell] != WALL) {
				if floor[cell] == EMPTY {
					by_length[length + 1].push((floor.clone(), cell, load));
				}
				if (floor[cell] == EMPTY) != (load == EMPTY) {
					let mut handled = floor.clone();
					handled[cell] = load;
					by_length[length + 2].push((handled, at, floor[cell]));
				}
			}
		}
	}
	unreachable!()
}

#[test]
fn the_first_position_has_its_excess_with_the_empty_driving() {
	let Worked { warehouse, forklift, .. } = Worked::under("The edge debt");
	let held = (0..forklift.floor.len()).filter(|&it| ![EMPTY, WALL].contains(&forklift.floor[it]));
	let perfect: i32 = held.map(|cell| 2 * warehouse.depth(cell) + 1).sum();
	let excess = shortest(&forklift) - perfect;
	assert!(MANUAL.contains(&format!("the least excess is {excess}.")), "{excess}");
}
