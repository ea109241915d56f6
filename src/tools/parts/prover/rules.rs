//! Whether a position could still finish within a price: all the rules, joined.
//!
//! Two prices add up only if they are paid for different shipments.

pub mod corner_puzzle;
pub mod edge_debt;
pub mod parking_rule;
pub mod way_home;

use super::{helpers::meter::Meter, sides, Price};
use crate::warehouse::{Cell, Due, Made, Phase, Warehouse};
use corner_puzzle::CornerPuzzle;
use edge_debt::EdgeDebt;
use parking_rule::ParkingRule;

/// What the rules remember about one case, and the work that they have done.
pub struct Rules<'a> {
	edge_debt: EdgeDebt<'a>,
	corner_puzzle: CornerPuzzle,
	pub parking_rule: ParkingRule<'a>,
	pub meter: Meter,
}

impl<'a> Rules<'a> {
	pub fn new(warehouse: &'a Warehouse) -> Self {
		let [cols, rows] = sides(warehouse);
		let meter = Meter::default();
		let edge_debt = EdgeDebt::new(warehouse, meter.clone());
		let corner_puzzle = CornerPuzzle::new(rows, cols, meter.clone());
		Rules {
			edge_debt,
			corner_puzzle,
			parking_rule: ParkingRule::new(warehouse, meter.clone()),
			meter,
		}
	}
}

/// A position, as the rules see it.
pub struct Outlook<'a> {
	pub warehouse: &'a Warehouse,
	pub floors: &'a [Vec<Due>; 2],
	pub made: Made,
	/// The phase whose forklift is away from the entrance, if any, and where it is.
	pub away: Option<(Phase, Cell)>,
}

impl Outlook<'_> {
	/// `false` is a proof that the rest of the game costs more than `slack`.
	pub fn allows(&self, slack: Price, rules: &mut Rules) -> bool {
		let mut at = [self.warehouse.entrance; 2];
		self.away.into_iter().for_each(|(phase, cell)| at[phase] = cell);
		self.allows_a_bill(slack, rules)
			&& rules.parking_rule.allows([&self.floors[0], &self.floors[1]], self.made, at, slack)
	}

	/// Whether one of the edges' bills leaves enough for the corner puzzles and the way home.
	fn allows_a_bill(
		&self, slack: Price, Rules { edge_debt, corner_puzzle, .. }: &mut Rules,
	) -> bool {
		let bills = edge_debt.bills(self.floors, self.made, slack);
		// Known prices: the puzzles by phase and by the edges that are left out, and the way
		// home by those and by the edges that lack a link.
		let (mut puzzles, mut ways) = ([[None; 4]; 2], [[None; 4]; 4]);
		let index = |[north, west]: [bool; 2]| north as usize + 2 * west as usize;
		let mut price = |phase: Phase, without: [bool; 2], lacking: [bool; 2]| {
			let (warehouse, floor) = (self.warehouse, &self.floors[phase]);
			match self.away {
				Some((away, at)) if away == phase => *ways[index(without)][index(lacking)]
					.get_or_insert_with(|| way_home::price(warehouse, floor, at, without, lacking)),
				_ => *puzzles[phase][index(without)].get_or_insert_with(|| {
					corner_puzzle.of_floor(warehouse, floor, without, slack + 1)
				}),
			}
		};
		bills.iter().any(|[north, west]| {
			let mut total = north.total() + west.total();
			for phase in 0..2 {
				if total <= slack {
					// Prices add up only if they are paid for different shipments.
					let paid = [north.paid[phase], west.paid[phase]];
					let lacking = [north.lack > 0, west.lack > 0];
					let beside = price(phase, paid.map(|paid| paid > 0), lacking);
					total += beside.max(price(phase, [false; 2], lacking) - paid[0] - paid[1]);
				}
			}
			total <= slack
		})
	}
}
