use crate::lanes::LANES;
use crate::survey::Survey;
use crate::tools::generate::Random;
use crate::warehouse::{Cell, Due, Warehouse, EMPTY};
use std::collections::VecDeque;

/// The cells in which a forklift can stand at `time`, driving outward, with `moved` out of the way.
fn plain_search(site: &Warehouse, floor: &[Due], time: Due, moved: Option<Cell>) -> Vec<bool> {
	let mut reached = vec![false; floor.len()];
	let mut queue = VecDeque::from([site.entrance]);
	while let Some(cell) = queue.pop_front() {
		if !reached[cell] && (floor[cell] <= time || moved == Some(cell)) {
			reached[cell] = true;
			queue.extend([cell + 1, cell + site.stride]);
		}
	}
	reached
}

#[test]
fn stand_times_match_a_plain_search_on_random_layouts() {
	let mut random = Random(14);
	for _ in 0..20 {
		let (rows, cols) = (2 + random.below(6), 2 + random.below(6));
		let site = Warehouse::new(&random.case(Some(rows), Some(cols)));
		let cells: Vec<Cell> = (0..site.full.len()).filter(|&cell| site.full[cell] < EMPTY).collect();
		// One survey serves several batches, as it does in the beam.
		let mut survey = Survey::<128>::new(&site);
		survey.set_turn(0);
		for phase in [0, 1, 0] {
			let mut floors = vec![site.full.clone(); LANES];
			for (lane, floor) in floors.iter_mut().enumerate() {
				cells.iter().for_each(|&cell| floor[cell] = random.below(site.shipments + 1) as Due);
				floor.iter().enumerate().for_each(|(cell, &due)| survey.floors[phase][cell].0[lane] = due);
			}
			survey.measure();
			for (lane, floor) in floors.iter().enumerate() {
				for time in 0..=site.shipments as Due {
					let direct = plain_search(&site, floor, time, None);
					let cleared: Vec<_> =
						cells.iter().map(|&cell| plain_search(&site, floor, time, Some(cell))).collect();
					for &cell in &cells {
						let stands = survey.stands[phase][cell].map(|stand| stand.0[lane] <= time);
						let with_move = cleared.iter().any(|reached| reached[cell]);
						assert_eq!(stands, [direct[cell], with_move, direct[cell], direct[cell]]);
					}
				}
			}
		}
	}
}

#[test]
fn an_edge_lacks_what_the_longest_chain_cannot_fill() {
	// Reversed, the arrivals are 2 4 1 5 3 7 6: the longest rising chain has four, 2 4 5 7.
	let site = Warehouse::new(&crate::input::Case { rows: 2, cols: 4, arrivals: vec![6, 7, 3, 5, 1, 4, 2] });
	let mut survey = Survey::<128>::new(&site);
	survey.set_turn(0);
	for floor in &mut survey.floors {
		floor.iter_mut().zip(&site.full).for_each(|(lanes, &due)| lanes.0 = [due; LANES]);
	}
	// In lane 1, the north edge starts with shipment 7, which no chain can follow.
	survey.floors[0][site.entrance + 1].0[1] = 6;
	survey.floors[1][site.entrance + 1].0[1] = 7;
	survey.measure();
	// Three vacant cells and a chain of four are a lack of -1; two and none, a lack of 2.
	assert_eq!(survey.of_edge[0][0][9][..2], [-1.0 / 4.0, 2.0 / 3.0]);
}
