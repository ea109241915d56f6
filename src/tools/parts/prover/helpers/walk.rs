//! The walk outward along an edge, which keeps each shipment or pays to take it off.

use crate::tools::parts::prover::Price;
use crate::warehouse::Due;

/// Pairs of a price, and a due that all kept further out must be after. No pair beats another in
/// both, and the cheapest is first.
pub struct Walk {
	pub ways: Vec<(Price, Due)>,
}

impl Walk {
	/// At the entrance, after `made` trips.
	pub fn new(made: Due) -> Walk {
		Walk { ways: vec![(0, made)] }
	}

	/// Passes a shipment. It is kept, if it `may_stay` and its `due` is after the last one kept, or
	/// else costs `price` of what has been paid so far.
	pub fn keep_or_pay(&mut self, due: Due, may_stay: bool, price: impl Fn(Price) -> Price) {
		let keeping = self.ways.iter().find(|&&(_, last)| last < due).map(|&(paid, _)| (paid, due));
		self.ways.iter_mut().for_each(|(paid, _)| *paid += price(*paid));
		self.ways.extend(keeping.filter(|_| may_stay));
		self.drop_beaten();
	}

	/// Passes a shipment that leaves for `price`, and that nothing passes in the first `trips`.
	pub fn pay(&mut self, price: Price, trips: Due) {
		self.ways.iter_mut().for_each(|way| *way = (way.0 + price, way.1.max(trips)));
		self.drop_beaten();
	}

	fn drop_beaten(&mut self) {
		self.ways.sort_unstable();
		self.ways.dedup_by(|dearer, cheaper| dearer.1 >= cheaper.1);
	}
}
