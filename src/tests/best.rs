//! When the file of best plans is written.

use crate::tools::parts::best::{BestFile, Pace};
use std::time::{Duration, Instant};
use std::{env, fs, process, thread};

/// When the writes start in a `run` with a gain at every tick, if the nth takes `cost(n)`.
fn writes(run: Duration, cost: impl Fn(usize) -> Duration) -> Vec<Duration> {
	let (mut pace, mut now, mut starts) = (Pace::default(), Duration::ZERO, Vec::new());
	while now < run {
		if pace.allows(now) {
			let cost = cost(starts.len());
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
	let starts = writes(Duration::from_secs(60), |_| Duration::from_millis(10));
	let gaps: Vec<u128> = starts.windows(2).map(|pair| (pair[1] - pair[0]).as_millis()).collect();
	assert!(gaps.len() > 60 && gaps.iter().all(|gap| (500..1000).contains(gap)), "{gaps:?}");
}

#[test]
fn slow_writes_and_the_last_take_a_twentieth_of_the_run() {
	let cost = Duration::from_millis(500);
	for run in (20..200).map(Duration::from_secs) {
		// The last comes on top of these, and the first is taken for a stall.
		let spent = cost * writes(run, |_| cost).len() as u32;
		assert!(run / 40 < spent && spent <= run / 20, "{spent:?} of {run:?}");
	}
}

#[test]
fn one_stall_does_not_delay_the_writes_after_it() {
	for (stalled, stall) in [(0, 1000), (5, 1000), (0, 600_000), (5, 600_000)] {
		let cost = |nth| Duration::from_millis(if nth == stalled { stall } else { 10 });
		let starts = writes(Duration::from_secs(700), cost);
		let pause = |nth: usize| starts[nth + 1] - starts[nth] - cost(nth);
		assert!((0..100).all(|nth| pause(nth) < Duration::from_secs(1)), "{:?}", &starts[..9]);
	}
}

#[test]
fn a_gain_waits_for_the_pace_but_the_last_write_does_not() {
	let path = env::temp_dir().join(format!("warehouseman-pace-{}", process::id()));
	// Until its start, a run's clock stands still.
	let mut best = BestFile::new(&path, 1, Instant::now() + Duration::from_secs(3600));
	for plan in ["first", "second"] {
		best.take_in(vec![(0, plan.into())]);
		best.keep_up();
	}
	let early = fs::read_to_string(&path).unwrap();
	best.finish().unwrap();
	let late = fs::read_to_string(&path).unwrap();
	fs::remove_file(&path).unwrap();
	assert_eq!([early, late], ["first\n", "second\n"]);
}

#[test]
fn a_failed_write_is_tried_again_without_another_gain() {
	let folder = env::temp_dir().join(format!("warehouseman-best-{}", process::id()));
	let (path, start) = (folder.join("best.out"), Instant::now());
	let mut best = BestFile::new(&path, 2, start);
	best.take_in(vec![(1, "B".into()), (0, "A".into())]);
	best.keep_up();
	fs::create_dir(&folder).unwrap();
	// The limit only keeps a failure from hanging.
	while !path.exists() && start.elapsed() < Duration::from_secs(60) {
		thread::sleep(Duration::from_millis(20));
		best.keep_up();
	}
	let written = fs::read_to_string(&path);
	fs::remove_dir_all(&folder).unwrap();
	assert_eq!(written.unwrap(), "A\nB\n");
}
