use super::beam;
use crate::beam::Beam;
use crate::blame::{charge, condemn, Blames};
use crate::forklift::Forklift;
use crate::moves::Move;
use crate::tools::parts::generator::draw;
use crate::tuning::BLAME;
use crate::warehouse::Warehouse;

#[test]
fn a_death_is_blamed_on_each_step_of_its_opening_and_on_no_other() {
	let mut blames =
		Blames::from_iter([(1, (0.0, 0)), (2, (0.0, 1)), (3, (0.0, 1)), (4, (0.0, 0))]);
	condemn(&mut blames, 2);
	condemn(&mut blames, 3);
	assert_eq!([1, 2, 3, 4].map(|opening| blames[&opening].0), [2.0 * BLAME, BLAME, BLAME, 0.0]);
}

/// With one network and one width, only blame can make a pass differ from the last.
#[test]
fn a_pass_leaves_the_opening_that_was_blamed() {
	let mut deaths = 0;
	for case in draw(40, 30, Some(8), Some(8)) {
		let warehouse = Warehouse::new(&case);
		let last_opening = |blames: &mut Blames| {
			let steer = Box::new(|trip: &mut Move| charge(blames, trip));
			let mut beam = Beam { steer, budget: 8, ..beam(&warehouse, 4) };
			beam.run(Forklift::pair(warehouse.clone())).err().map(|best| best.opening)
		};
		let mut blames = Blames::default();
		if let Some(opening) = last_opening(&mut blames) {
			assert_eq!(last_opening(&mut blames), Some(opening));
			(0..20).for_each(|_| condemn(&mut blames, opening));
			assert_ne!(last_opening(&mut blames), Some(opening));
			deaths += 1;
		}
	}
	assert!(deaths >= 3, "{deaths}");
}
