//! When the file of best plans is written.

use crate::tools::parts::best::{BestFile, Pace};
use std::time::{Duration, Instant};
use std::{env, fs, process, thread};

const QUICK: Duration = Duration::from_millis(10);
const SLOW: Duration = Duration::from_secs(2);

/// The start and the end of each write of so many `bytes`, in a run of a minute with a gain at
/// every tick. The nth takes `cost(n)`, and has failed if that is an error.
fn writes(bytes: usize, cost: impl Fn(usize) -> Result<Duration, Duration>) -> Vec<[Duration; 2]> {
	let run = Duration::from_secs(60);
	let (mut pace, mut now, mut writes) = (Pace::new(run), Duration::ZERO, Vec::new());
	while now < run {
		if pace.allows(now) {
			let cost = cost(writes.len());
			let end = now + cost.unwrap_or_else(|time| time);
			pace.note(now, end, bytes, cost.is_err());
			writes.push([now, end]);
			now = end;
		}
		now += Duration::from_millis(100);
	}
	writes
}

/// The first pauses between those writes, in milliseconds.
fn pauses(bytes: usize, cost: impl Fn(usize) -> Result<Duration, Duration>) -> Vec<u128> {
	let writes = writes(bytes, cost);
	writes.windows(2).take(6).map(|pair| (pair[1][0] - pair[0][1]).as_millis()).collect()
}

#[test]
fn a_quick_write_comes_within_a_second_of_a_gain_unless_the_file_is_huge() {
	assert_eq!(pauses(1000, |_| Ok(QUICK)), [500; 6]);
	assert_eq!(pauses(100_000_000, |_| Ok(QUICK)), [5000; 6]);
}

#[test]
fn a_few_slow_or_failed_writes_delay_only_the_next() {
	let three = |cost| move |nth| if nth < 3 { cost } else { Ok(QUICK) };
	assert_eq!(pauses(1000, three(Ok(SLOW))), [1000, 2000, 4000, 500, 500, 500]);
	assert_eq!(pauses(1000, three(Err(SLOW))), [500; 6]);
	let stall = |nth| Ok(if nth == 0 { 20 * SLOW } else { QUICK });
	assert_eq!(pauses(1000, stall), [1000, 500, 500, 500, 500, 500]);
}

#[test]
fn a_disk_that_stays_slow_is_written_seldom_and_not_beyond_the_runs_end() {
	assert_eq!(pauses(1000, |_| Ok(SLOW)), [1000, 2000, 4000, 8000, 8000, 8000]);
	for tenths in 1..50 {
		let [_, end] = *writes(1000, |_| Ok(10 * tenths * QUICK)).last().unwrap();
		assert!((45..60).contains(&end.as_secs()), "{tenths}: {end:?}");
	}
}

#[test]
fn a_gain_waits_for_the_pace_but_the_last_write_does_not() {
	let path = env::temp_dir().join(format!("warehouseman-pace-{}", process::id()));
	// Until its start, a run's clock stands still.
	let mut best =
		BestFile::new(&path, 1, Instant::now() + Duration::from_secs(3600), Duration::MAX);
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
	let mut best = BestFile::new(&path, 2, start, Duration::MAX);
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
