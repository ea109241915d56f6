//! The worked positions, as the prover's manual draws them.

use super::one_phase::{is_enough, position};
use crate::forklift::{Forklift, WRONG_STEP};
use crate::tools::parts::prover::Price;
use crate::warehouse::{Due, Warehouse};
use std::rc::Rc;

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
