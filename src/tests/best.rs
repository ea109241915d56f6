//! The pace at which the file of best plans is written.

use crate::tools::parts::best::Pace;
use std::time::Duration;

/// When the writes start in a `run` with a gain at every tick, if each takes `cost`.
fn writes(run: Duration, cost: Duration) -> Vec<Duration> {
	let (mut pace, mut now, mut starts) = (Pace::default(), Duration::ZERO, Vec::new());
	while now < run {
		if pace.allows(now) {
			starts.push(now);
			pace.note(now, now + cost);
			now += cost;
		}
		now += Duration::from_millis(100);
	}
	starts
}

#[test]
fn a_quick_write_comes_within_a_second_of_a_gain() {
	let starts = writes(Duration::from_secs(60), Duration::from_millis(10));
	let gaps: Vec<u128> = starts.windows(2).map(|pair| (pair[1] - pair[0]).as_millis()).collect();
	assert!(gaps.len() > 60 && gaps.iter().all(|gap| (500..1000).contains(gap)), "{gaps:?}");
}

#[test]
fn slow_writes_and_the_last_take_a_twentieth_of_the_run() {
	let cost = Duration::from_millis(500);
	for run in (20..200).map(Duration::from_secs) {
		let spent = cost * (writes(run, cost).len() as u32 + 1);
		assert!(run / 40 < spent && spent <= run / 20, "{spent:?} of {run:?}");
	}
}
