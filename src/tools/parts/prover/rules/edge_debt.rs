//! The edge debt: shipments leave an edge for free only in the order in which they stand, and every
//! other one pays. This finds all the least ways in which the two edges can be paid for.

mod swap_rule;

use crate::tools::parts::prover::helpers::chains::{is_in, Chains, Gap, Range};
use crate::tools::parts::prover::helpers::{memo::Memo, meter::Meter, span::halve, walk::Walk};
use crate::tools::parts::prover::{vacant, Price};
use crate::warehouse::{Due, Made, Phase, Warehouse, EMPTY};
use std::rc::Rc;
use swap_rule::{Swap, TAKING_OFF};

/// The most answers that are remembered, at up to 700 bytes each.
const MAX_KNOWN: usize = 50_000;
/// The work of settling both edges once.
const SETTLING_WORK: u64 = 100;

/// One way to settle an edge: what each phase pays to take shipments off it, and how many
/// shipments its vacant end then lacks.
#[derive(Clone, Copy, Default)]
pub struct Settlement {
	pub paid: [Price; 2],
	pub lack: Price,
}

impl Settlement {
	pub fn total(&self) -> Price {
		self.paid[0] + self.paid[1] + self.lack
	}

	fn is_within(&self, other: &Settlement) -> bool {
		self.paid[0] <= other.paid[0] && self.paid[1] <= other.paid[1] && self.lack <= other.lack
	}
}

/// The settlements of the north and the west edge.
pub type Bill = [Settlement; 2];

fn is_within([north, west]: &Bill, other: &Bill) -> bool {
	north.is_within(&other[0]) && west.is_within(&other[1])
}

/// All that the debt depends on.
#[derive(PartialEq, Eq, Hash)]
struct Question {
	/// By edge and phase: what its cells hold, up to the vacant ones at the far end.
	dues: [[Vec<Due>; 2]; 2],
	made: Made,
	slack: Price,
}

pub struct EdgeDebt<'a> {
	warehouse: &'a Warehouse,
	chains: Chains<'a>,
	known: Memo<Question, Rc<[Bill]>>,
	meter: Meter,
}

impl<'a> EdgeDebt<'a> {
	pub fn new(warehouse: &'a Warehouse, meter: Meter) -> Self {
		let chains = Chains::new(warehouse, meter.clone());
		EdgeDebt { warehouse, chains, known: Memo::new(MAX_KNOWN), meter }
	}

	/// Any way to finish within `slack` pays at least one of these bills, in each of its parts.
	pub fn bills(&mut self, floors: &[Vec<Due>; 2], made: Made, slack: Price) -> Rc<[Bill]> {
		let warehouse = self.warehouse;
		let vacant = vacant(warehouse, [&floors[0], &floors[1]]);
		let dues = [0, 1].map(|edge| {
			let cells = &warehouse.edges[edge];
			let used = &cells[..cells.len() - vacant[edge]];
			[0, 1].map(|phase| used.iter().map(|&cell| floors[phase][cell].max(-1)).collect())
		});
		let question = Question { dues, made, slack };
		if let Some(bills) = self.known.get(&question) {
			return bills;
		}
		let mut bills = Vec::new();
		for swaps in swap_rule::sets(&question.dues, made, slack) {
			self.time(&question, swaps, &mut bills);
		}
		if self.meter.is_spent() {
			return Rc::new([Bill::default()]);
		}
		let bills: Rc<[Bill]> = bills.into();
		self.known.insert(question, bills.clone());
		bills
	}

	/// Adds the least `bills` over all the times of these `swaps`. A span of times is priced at the
	/// best end for each edge, and is halved only if that promises something new.
	fn time(&mut self, question: &Question, swaps: Vec<Swap>, bills: &mut Vec<Bill>) {
		let mut spans = vec![swaps];
		while let Some(swaps) = spans.pop().filter(|_| !self.meter.is_spent()) {
			self.meter.add(SETTLING_WORK);
			let [norths, wests] = [0, 1].map(|edge| self.settlements(question, edge, &swaps));
			let pairs =
				norths.iter().flat_map(|&north| wests.iter().map(move |&west| [north, west]));
			let mut new: Vec<Bill> = pairs.collect();
			new.retain(|bill| bill[0].total() + bill[1].total() <= question.slack);
			new.retain(|bill| !bills.iter().any(|known| is_within(known, bill)));
			if new.is_empty() {
				continue;
			}
			match halve(swaps, |swap| &mut swap.span) {
				Some(halves) => spans.extend(halves),
				None => {
					bills.retain(|known| !new.iter().any(|bill| is_within(bill, known)));
					bills.extend(new);
				}
			}
		}
	}

	/// The settlements of one edge, if just these `swaps` are made.
	fn settlements(&mut self, question: &Question, edge: usize, swaps: &[Swap]) -> Vec<Settlement> {
		let vacant = self.warehouse.edges[edge].len() - question.dues[edge][0].len();
		let swaps = [0, 1].map(|phase| -> Vec<Swap> {
			swaps.iter().filter(|swap| swap.phase == phase).copied().collect()
		});
		let gaps = [0, 1].map(|phase| -> Vec<Gap> {
			let landing = swaps[phase].iter().filter(|swap| swap.edge != edge);
			landing.map(|swap| (swap.span.latest, swap.due)).collect()
		});
		let [firsts, seconds] =
			[0, 1].map(|phase| question.last_kept(edge, phase, &swaps[phase], &gaps[phase]));
		let mut settlements = Vec::new();
		for &(first_paid, first) in &firsts {
			for &(second_paid, second) in &seconds {
				if first_paid + second_paid <= question.slack {
					let range = Range { after: [first, second], gaps: gaps.clone() };
					let lack = self.chains.lack(vacant, range);
					settlements.push(Settlement { paid: [first_paid, second_paid], lack });
				}
			}
		}
		settlements
	}
}

impl Question {
	/// The ways of a `Walk` along an edge's assigned shipments. `swaps` are those of the phase.
	fn last_kept(
		&self, edge: usize, phase: Phase, swaps: &[Swap], gaps: &[Gap],
	) -> Vec<(Price, Due)> {
		let mut walk = Walk::new(self.made[phase]);
		let mut anchor = EMPTY;
		for (index, &due) in self.dues[edge][phase].iter().enumerate() {
			let is_anchored = anchor > due;
			anchor = match due {
				EMPTY => EMPTY,
				_ if index < 2 => anchor.max(due),
				_ => anchor,
			};
			if let Some(swap) = swaps.iter().find(|swap| (swap.edge, swap.index) == (edge, index)) {
				walk.pay(swap.price(), swap.span.earliest);
			} else if due > EMPTY {
				// A swap needs both first cells empty.
				let is_in_the_way = index == 0 && swaps.iter().any(|swap| due > swap.span.latest);
				walk.keep_or_pay(due, !is_in_the_way && !is_in(gaps, due), |paid| {
					let further_out = 1 + (paid == 0 && is_anchored) as Price;
					TAKING_OFF.get(index).copied().unwrap_or(further_out)
				});
			}
			walk.ways.retain(|&(paid, _)| paid <= self.slack);
		}
		walk.ways
	}
}
