//! When the file of best plans is written, and with what.

use super::{example, EXAMPLE_PLAN};
use crate::tools::parts::best::{pace::Pace, BestFile};
use std::{cell::Cell, env, fs, process, time::Duration};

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

/// These plans are not legal, so this also shows that a run does not referee its own writes.
#[test]
fn a_gain_waits_for_the_pace_of_its_files_size_but_the_last_write_does_not() {
	let path = env::temp_dir().join(format!("warehouseman-pace-{}", process::id()));
	let now = Cell::new(Duration::ZERO);
	let clock = || now.get();
	let cases = [example()];
	let mut best = BestFile::new(&path, None, &cases, &clock, Duration::MAX);
	let size = || fs::metadata(&path).unwrap().len() - 1;
	let sizes = [(0, 12_000_000), (550, 3), (650, 2), (1100, 1)].map(|(millis, length)| {
		now.set(Duration::from_millis(millis));
		best.take_in(vec![(0, "P".repeat(length).into())]);
		best.keep_up();
		size()
	});
	best.finish().unwrap();
	let last = size();
	fs::remove_file(&path).unwrap();
	assert_eq!((sizes, last), ([12_000_000, 12_000_000, 2, 2], 1));
}

#[test]
fn a_slow_write_that_fails_is_soon_tried_again_without_another_gain() {
	let folder = env::temp_dir().join(format!("warehouseman-best-{}", process::id()));
	let path = folder.join("best.out");
	// The first write takes from 0 to 2 s, and the second may start 0.5 s later.
	let times = Cell::new(&[0, 2000, 2500, 2510][..]);
	let clock = || Duration::from_millis(times.replace(&times.get()[1..])[0]);
	let cases = [example(), example()];
	let mut best = BestFile::new(&path, None, &cases, &clock, Duration::MAX);
	best.take_in(vec![(1, "B".into()), (0, "A".into())]);
	best.keep_up();
	fs::create_dir(&folder).unwrap();
	best.keep_up();
	let written = fs::read_to_string(&path);
	fs::remove_dir_all(&folder).unwrap();
	assert_eq!(written.unwrap(), "A\nB\n");
}

#[test]
fn later_gains_lengthen_no_plan_of_another_run_and_follow_the_plans_aside() {
	let folder = env::temp_dir().join(format!("warehouseman-shared-{}", process::id()));
	fs::create_dir(&folder).unwrap();
	let [path, aside] = ["best.out", "best.aside.out"].map(|name| folder.join(name));
	let (cases, now) = ([example(), example()], Cell::new(Duration::ZERO));
	let clock = || now.get();
	let mut best = BestFile::new(&path, None, &cases, &clock, Duration::MAX);
	let plan = |detours: usize| "EW".repeat(detours) + EXAMPLE_PLAN;
	let text = |detours: [usize; 2]| detours.map(|count| plan(count) + "\n").concat();
	let mut gain = |detours: [usize; 2]| {
		now.set(now.get() + SLOW);
		best.take_in((0..2).map(|case| (case, plan(detours[case]).into())).collect());
		best.keep_up();
		[&path, &aside].map(|path| fs::read_to_string(path).unwrap_or_default())
	};
	fs::write(&path, text([1, 9])).unwrap();
	let shared = [gain([5, 5]), gain([4, 4])];
	fs::write(&path, "notes").unwrap();
	let diverted = [gain([3, 3]), gain([2, 2])];
	fs::remove_dir_all(&folder).unwrap();
	assert_eq!(shared, [[1, 5], [1, 4]].map(|it| [text(it), String::new()]));
	assert_eq!(diverted, [[1, 3], [1, 2]].map(|it| ["notes".into(), text(it)]));
}
