//! When the file of best plans is written.

use crate::tools::parts::best::{BestFile, Pace};
use std::time::{Duration, Instant};
use std::{env, fs, process, thread};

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
