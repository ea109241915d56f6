//! Whether a position could still finish within a price: all the rules, joined.

pub mod corner_puzzle;
pub mod edge_debt;
pub mod parking_rule;

use super::{helpers::meter::Meter, sides, Price, WRONG_REACH};
use crate::warehouse::{is_unassigned, Cell, Due, Made, Phase, Warehouse, EMPTY, WALL};
use corner_puzzle::{CornerPuzzle, WINDOW};
use edge_debt::EdgeDebt;
use parking_rule::ParkingRule;
use std::collections::VecDeque;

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
		// By phase, and by whether the shipments of the north and of the west edge are left out.
		let mut puzzles = [[[None; 2]; 2]; 2];
		let mut price = |phase: Phase, without: [bool; 2], lacking: [bool; 2]| match self.away {
			Some((away, at)) if away == phase => self.way_home(phase, at, without, lacking),
			_ => *puzzles[phase][without[0] as usize][without[1] as usize]
				.get_or_insert_with(|| self.puzzle(phase, without, slack, corner_puzzle)),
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

	/// The price of getting from `at` back to the entrance. The forklift can dig anywhere outward,
	/// but each shipment that it passes on the way in takes a lift from the north or west. An edge
	/// that is `without` loses its assigned shipments, and a `lacking` one its others. Takes O(N).
	fn way_home(&self, phase: Phase, at: Cell, without: [bool; 2], lacking: [bool; 2]) -> Price {
		let (warehouse, floor) = (self.warehouse, &self.floors[phase]);
		let is_open = |cell: Cell| {
			let ignored = if is_unassigned(floor[cell]) { lacking } else { without };
			let [row, col] = warehouse.places[cell];
			let is_lost = row == 0 && col > 0 && ignored[0] || col == 0 && row > 0 && ignored[1];
			floor[cell] == EMPTY || is_lost
		};
		// Where an edge is paid for, a further lift may be the one that its anchor's price counts.
		let max_lifts = if without == [false; 2] { Price::MAX } else { 1 };
		let mut is_reached = vec![false; floor.len()];
		let mut queue = VecDeque::from([(at, 0)]);
		loop {
			let (cell, lifts) = queue.pop_front().expect("a way");
			if cell == warehouse.entrance || lifts == max_lifts {
				return WRONG_REACH * lifts;
			}
			if floor[cell] == WALL || std::mem::replace(&mut is_reached[cell], true) {
				continue;
			}
			for next in warehouse.neighbours(cell).into_iter().rev() {
				if next > cell || is_open(next) {
					queue.push_front((next, lifts));
				} else {
					queue.push_back((next, lifts + 1));
				}
			}
		}
	}

	fn puzzle(
		&self, phase: Phase, [no_north, no_west]: [bool; 2], slack: Price,
		corner_puzzle: &mut CornerPuzzle,
	) -> Price {
		let Warehouse { stride, entrance, .. } = *self.warehouse;
		let [cols, rows] = sides(self.warehouse);
		let mut assigned = Vec::new();
		for row in no_north as usize..rows.min(WINDOW) {
			for col in no_west as usize..cols.min(WINDOW) {
				let due = self.floors[phase][entrance + row * stride + col];
				if due > EMPTY {
					assigned.push((due, (row, col)));
				}
			}
		}
		assigned.sort_unstable();
		corner_puzzle.price(assigned.into_iter().map(|(_, place)| place), slack + 1)
	}
}
