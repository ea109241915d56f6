//! The parking rule: what the corner and the edges must cost together.
//!
//! Each phase pays for its tracked shipments, and gets one of their timelines. While that shuts an
//! edge, the edge can keep nothing that falls due, so its other shipments pay or its chain has a
//! gap.

pub mod timelines;

use crate::tools::parts::prover::helpers::chains::{is_in, Chains, Gap, Range};
use crate::tools::parts::prover::helpers::{
	memo::Memo, meter::Meter, span::halve, span::Span, walk::Walk,
};
use crate::tools::parts::prover::{sides, vacant, Price};
use crate::warehouse::{Cell, Due, Made, Phase, Warehouse, EMPTY};
use std::rc::Rc;
use timelines::{Timeline, Timelines, MAX_TRACKED};

/// The highest price that timelines are sought at. For the next one, all counts as open.
const MAX_PRICE: Price = 4;
/// The most answers that are remembered, at up to 700 bytes each.
const MAX_KNOWN: usize = 50_000;
/// The work of putting one question, and of pricing both edges once.
const ASKING_WORK: u64 = 30;
const PRICING_WORK: u64 = 40;

/// What the rule sees of one phase.
#[derive(PartialEq, Eq, Hash)]
struct View {
	/// The tracked shipments, in the order of their dues.
	places: Vec<(usize, usize)>,
	dues: Vec<Due>,
	/// By edge: the dues of its other assigned shipments.
	others: [Vec<Due>; 2],
	made: Due,
	at: (usize, usize),
}

#[derive(PartialEq, Eq, Hash)]
struct Question {
	views: [View; 2],
	vacant: [usize; 2],
	slack: Price,
}

/// In one `spell`, the `first` edge shuts and the other opens, at some time in its `span`.
#[derive(Clone, Copy)]
struct Switch {
	phase: Phase,
	spell: Gap,
	first: usize,
	span: Span,
}

impl Switch {
	/// The trips for which `edge` is shut, whenever the switch comes.
	fn gap(&self, edge: usize) -> Gap {
		match edge == self.first {
			true => (self.span.latest, self.spell.1),
			false => (self.spell.0, self.span.earliest),
		}
	}
}

pub struct ParkingRule<'a> {
	warehouse: &'a Warehouse,
	timelines: Timelines,
	chains: Chains<'a>,
	known: Memo<Question, bool>,
	meter: Meter,
}

impl<'a> ParkingRule<'a> {
	pub fn new(warehouse: &'a Warehouse, meter: Meter) -> Self {
		let [cols, rows] = sides(warehouse);
		let timelines = Timelines::new(rows, cols, meter.clone());
		let chains = Chains::new(warehouse, meter.clone());
		ParkingRule { warehouse, timelines, chains, known: Memo::new(MAX_KNOWN), meter }
	}

	/// `false` is a proof that the rest of the game costs more than `slack`. Each phase's forklift
	/// is empty, `at` its cell.
	pub fn allows(&mut self, floors: [&[Due]; 2], made: Made, at: [Cell; 2], slack: Price) -> bool {
		self.meter.add(ASKING_WORK);
		let views = [0, 1].map(|phase| self.view(floors[phase], made[phase], at[phase]));
		let question = Question { views, vacant: vacant(self.warehouse, floors), slack };
		if let Some(answer) = self.known.get(&question) {
			return answer;
		}
		let answer = self.decide(&question);
		if !self.meter.is_spent() {
			self.known.insert(question, answer);
		}
		answer
	}

	/// The cells whose shipments can be tracked, the nearest first.
	pub fn zone(&self) -> impl Iterator<Item = Cell> + '_ {
		let Warehouse { entrance, stride, .. } = *self.warehouse;
		self.timelines.places.iter().map(move |&(row, col)| entrance + row * stride + col)
	}

	/// An edge's tracked shipments must be its innermost assigned ones, as the zone's order makes
	/// them.
	fn view(&self, floor: &[Due], made: Due, at: Cell) -> View {
		let held = self.zone().map(|cell| floor[cell]).zip(self.timelines.places.iter().copied());
		let mut tracked: Vec<_> = held.filter(|&(due, _)| due > EMPTY).take(MAX_TRACKED).collect();
		tracked.sort_unstable();
		let (dues, places): (Vec<Due>, _) = tracked.into_iter().unzip();
		let others = [0, 1].map(|edge| {
			let held = self.warehouse.edges[edge].iter().map(|&cell| floor[cell]);
			held.filter(|due| *due > EMPTY && !dues.contains(due)).collect()
		});
		let [row, col] = self.warehouse.places[at];
		View { places, dues, others, made, at: (row as usize, col as usize) }
	}

	/// Tries each way to share the slack between the two puzzles and the edges.
	fn decide(&mut self, question: &Question) -> bool {
		let room = question.slack - self.price(question, &Default::default(), question.slack);
		let prices = |most: Price| 0..=most.min(MAX_PRICE + 1);
		let mut shares: Vec<[Price; 2]> = prices(room)
			.flat_map(|first| prices(room - first).map(move |second| [first, second]))
			.collect();
		// The quickest puzzles come first.
		let depth = |price: Price| price % (MAX_PRICE + 1);
		shares.sort_by_key(|&[first, second]| (depth(first).max(depth(second)), first + second));
		let mut refused: Vec<([Timeline; 2], Price)> = Vec::new();
		shares.into_iter().any(|paid| {
			let quicker = (depth(paid[1]) < depth(paid[0])) as Phase;
			let left = question.slack - paid[0] - paid[1];
			for &one in self.timelines(&question.views[quicker], paid[quicker]).iter() {
				for &two in self.timelines(&question.views[1 - quicker], paid[1 - quicker]).iter() {
					let both = if quicker == 0 { [one, two] } else { [two, one] };
					let is_refused = refused.iter().any(|&(better, more)| {
						better[0].covers(both[0]) && better[1].covers(both[1]) && more >= left
					});
					if !is_refused {
						if self.fits(question, both, left) {
							return true;
						}
						refused.push((both, left));
					}
				}
			}
			false
		})
	}

	fn timelines(&mut self, view: &View, price: Price) -> Rc<[Timeline]> {
		match price <= MAX_PRICE {
			true => self.timelines.within(&view.places, view.at, price),
			false => Rc::new([Timeline::ALL_OPEN]),
		}
	}

	/// Whether the edges can do with `slack` under these `timelines`. A span of times for a switch
	/// is priced at the best end for each edge, and is halved while that fits.
	fn fits(&mut self, question: &Question, timelines: [Timeline; 2], slack: Price) -> bool {
		let mut shut: [[Vec<Gap>; 2]; 2] = Default::default();
		let mut switches = Vec::new();
		for (phase, view) in question.views.iter().enumerate() {
			let starts = std::iter::once(view.made).chain(view.dues.iter().copied());
			for (index, spell) in starts.zip(view.dues.iter().copied()).enumerate() {
				for edge in (0..2).filter(|&edge| !timelines[phase].is_open(index, edge)) {
					shut[edge][phase].push(spell);
				}
				if let Some(first) = timelines[phase].first_of_two(index) {
					let span = Span { earliest: spell.0, latest: spell.1 - 1 };
					switches.push(Switch { phase, spell, first, span });
				}
			}
		}
		let mut spans = vec![switches];
		while let Some(switches) = spans.pop() {
			let mut gaps = shut.clone();
			for (switch, edge) in switches.iter().flat_map(|switch| [(switch, 0), (switch, 1)]) {
				gaps[edge][switch.phase].push(switch.gap(edge));
			}
			if self.price(question, &gaps, slack) <= slack {
				match halve(switches, |switch| &mut switch.span) {
					Some(halves) if !self.meter.is_spent() => spans.extend(halves),
					_ => return true,
				}
			}
		}
		false
	}

	/// The least that the edges' untracked shipments pay, with these `gaps` by edge and phase. Any
	/// price beyond `slack` may stand for a higher one.
	fn price(&mut self, question: &Question, gaps: &[[Vec<Gap>; 2]; 2], slack: Price) -> Price {
		self.meter.add(PRICING_WORK);
		let mut total = 0;
		for (edge, gaps) in gaps.iter().enumerate() {
			let [firsts, seconds] =
				[0, 1].map(|phase| question.views[phase].last_kept(edge, &gaps[phase]));
			let mut least = slack + 1 - total;
			for &(first_paid, first) in &firsts {
				for &(second_paid, second) in &seconds {
					if first_paid + second_paid < least {
						let range = Range { after: [first, second], gaps: gaps.clone() };
						let lack = self.chains.lack(question.vacant[edge], range);
						least = least.min(first_paid + second_paid + lack);
					}
				}
			}
			total += least;
		}
		total
	}
}

impl View {
	/// The ways of a `Walk` along an edge, which keeps each untracked shipment or pays a step.
	fn last_kept(&self, edge: usize, gaps: &[Gap]) -> Vec<(Price, Due)> {
		let mut walk = Walk::new(self.made);
		for &due in &self.others[edge] {
			walk.keep_or_pay(due, !is_in(gaps, due), |_| 1);
		}
		walk.ways
	}
}
