//! One case of a campaign: its best plan, its bound, and the tasks that bring them together.

use super::{guide, sieve::Sieve, tuning::*};
use crate::blame::{charge, condemn, Blames};
use crate::solver::{shaken, Job};
use crate::tools::parts::prover::{memo::Table, search::Search};
use crate::tuning::{CHOICES, MAX_PASSES};
use crate::{beam::Beam, beam::Stop, forklift::WRONG_STEP, input::Case};
use crate::{moves::mix, plan, warehouse::Warehouse};
use std::panic::{catch_unwind, AssertUnwindSafe};

/// In the order of `SHARES`.
#[derive(Clone, Copy)]
enum Task {
	Plain,
	Proof,
	GuidedToBound,
	GuidedBelowPlan,
}

const TASKS: [Task; 4] = [Task::Plain, Task::Proof, Task::GuidedToBound, Task::GuidedBelowPlan];

/// The guided passes with one budget.
struct Aim {
	passes: usize,
	width: f32,
	blames: Blames,
}

pub struct Attempt<'a> {
	case: &'a Case,
	warehouse: &'a Warehouse,
	pub job: Job<'a>,
	/// No plan has less excess. An order that ends in 1 has none.
	pub bound: Option<i32>,
	/// The proof, while it can gain.
	search: Option<Search<'a>>,
	sieve: Sieve<'a>,
	/// By budget.
	aims: Table<i32, Aim>,
	/// By task: how often it has run, and its work.
	runs: [usize; 4],
	work: [u64; 4],
}

impl<'a> Attempt<'a> {
	pub fn new(case: &'a Case, warehouse: &'a Warehouse, job: Job<'a>) -> Self {
		let sieve = Sieve::new(warehouse);
		let bound = (case.arrivals.last() != Some(&1)).then_some(0);
		let search = bound.map(|_| Search::new(warehouse, &sieve.rules));
		let (aims, runs, work) = Default::default();
		Attempt { case, warehouse, job, bound, search, sieve, aims, runs, work }
	}

	pub fn work(&self) -> u64 {
		self.work.iter().sum()
	}

	/// The most that a plan of this solver can still save.
	pub fn distance(&self) -> i32 {
		self.job.excess - self.bound.unwrap_or(0)
	}

	/// Whether it has had no pass yet.
	pub fn is_new(&self) -> bool {
		self.runs == [0; 4]
	}

	/// Whether any task is left.
	pub fn is_open(&self) -> bool {
		self.next_task().is_some()
	}

	/// The task that has had the least work for its share. A plain pass comes first, then the
	/// proof.
	fn next_task(&self) -> Option<Task> {
		let is_useful = |&task: &Task| match task {
			Task::Plain => self.runs[task as usize] < MAX_PASSES,
			Task::Proof => self.search.is_some(),
			Task::GuidedToBound => self.bound.map_or(false, |bound| self.has_passes(bound)),
			Task::GuidedBelowPlan => self.has_passes(self.job.excess - WRONG_STEP),
		};
		// A task's next run is taken to cost what a plain pass has cost on average.
		let plain = Task::Plain as usize;
		let pass = self.work[plain] / self.runs[plain].max(1) as u64;
		let far = self.distance() as f32 / FAR;
		let turn = |&task: &Task| {
			let work = (self.work[task as usize] + pass) as f32 / SHARES[task as usize];
			match task {
				Task::Plain | Task::Proof if self.runs[task as usize] == 0 => 0,
				Task::Plain => work as u64,
				_ => (work * (1.0 + far * far)) as u64,
			}
		};
		TASKS.into_iter().filter(is_useful).min_by_key(turn).filter(|_| self.distance() > 0)
	}

	fn has_passes(&self, budget: i32) -> bool {
		self.aims.get(&budget).map_or(true, |aim| aim.passes < MAX_GUIDED_PASSES)
	}

	/// Runs the next task once.
	pub fn step(&mut self, stop: Stop, seed: u64) {
		let task = self.next_task().expect("an open case");
		let (plain, proving) = (self.job.work, self.sieve.rules.meter.done());
		let budget = self.job.excess - WRONG_STEP;
		let mut work = 0;
		match task {
			Task::Plain => self.job.pass(stop, seed),
			Task::Proof => self.prove(),
			Task::GuidedToBound => work = self.guide(self.bound.unwrap_or(0), stop, seed),
			Task::GuidedBelowPlan => work = self.guide(budget, stop, seed),
		}
		work += self.job.work - plain;
		work += (self.sieve.rules.meter.done() - proving) / PROVER_WORK_PER_UNIT;
		self.work[task as usize] += work;
		self.runs[task as usize] += 1;
	}

	/// Goes on with the proof for one slice, or until the bound meets the plan.
	fn prove(&mut self) {
		let search = self.search.as_mut().expect("a proof under way");
		self.sieve.rules.meter.allow(SLICE_WORK);
		while search.bound() < self.job.excess && search.raise(&mut self.sieve.rules) {}
		self.bound = Some(search.bound());
		let slices = 1 + self.runs[Task::Proof as usize];
		if search.is_exact() || slices == MAX_SLICES {
			self.search = None;
		}
	}

	/// Seeks a plan within `budget`, and returns the beam's work. A panic, as from an illegal plan,
	/// changes nothing.
	fn guide(&mut self, budget: i32, stop: Stop, seed: u64) -> u64 {
		let Attempt { case, warehouse, job, sieve, aims, runs, .. } = self;
		aims.retain(|&other, _| other < job.excess);
		let fresh = Aim { passes: 0, width: FIRST_WIDTH, blames: Blames::default() };
		let Aim { passes, width, blames } = aims.entry(budget).or_insert(fresh);
		if blames.len() > MAX_OPENINGS {
			blames.clear();
		}
		let luck = mix(mix(!seed) ^ runs.iter().sum::<usize>() as u64);
		let start = luck >> 32;
		let mut beam = Beam {
			warehouse,
			network: shaken(TRUSTED_EXCESS, luck),
			steer: Box::new(|trip| charge(blames, trip)),
			width: *width as usize,
			choices: CHOICES,
			budget,
			stop,
			// The beam draws its samples by this count.
			work: start,
		};
		let write = |forklifts| plan::write(case, forklifts);
		let search = || guide::run(&mut beam, sieve, job.start.clone()).map(write);
		let outcome = catch_unwind(AssertUnwindSafe(search));
		let work = beam.work - start;
		drop(beam);
		(*passes, *width) = (*passes + 1, MAX_WIDTH.min(*width * GROWTH));
		match outcome {
			Ok(Ok((plan, excess))) if excess < job.excess => {
				(job.plan, job.excess) = (plan, excess)
			}
			Ok(Err(best)) => (0..BLAMES).for_each(|_| condemn(blames, best.opening)),
			_ => {}
		}
		work
	}
}
