//! One sitting at a case: the tasks that bring its plan and its bound together.

use super::loops::{Seats, Worker};
use super::sieve::{Sieve, Verdicts};
use super::solution::{Mishap, Plan, Standing};
use super::{board::Step, guide, restarts::Series, tuning::*};
use crate::blame::{charge, condemn, Blames};
use crate::forklift::{Forklift, WRONG_STEP};
use crate::solver::{shaken, Job};
use crate::tools::parts::prover::{audit::audit, rules::Rules, search::Search};
use crate::tools::parts::prover::{DEFAULT_EFFORT, PROOF_WORK_PER_EFFORT};
use crate::{beam::Beam, beam::Stop, input::Case, moves::mix, plan, warehouse::Warehouse};
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::{collections::BTreeMap, iter, mem::take, rc::Rc};

/// In the order of `SHARES`.
#[derive(Clone, Copy)]
enum Task {
	Plain,
	Proof,
	GuidedToBound,
	GuidedBelowPlan,
}

const TASKS: [Task; 4] = [Task::Plain, Task::Proof, Task::GuidedToBound, Task::GuidedBelowPlan];

/// The plan that a task has found, with its excess, and the beam's work on it.
type Outcome = (Option<(String, i32)>, u64);

/// What a seat keeps from one sitting to the next. The memos are left behind: they are large, and
/// only save time.
#[derive(Default)]
pub struct Lessons {
	/// The plain passes, and the excess that they have to beat.
	plain: Series,
	plain_excess: i32,
	/// The guided passes, by budget.
	guided: BTreeMap<i32, Series>,
	/// By task: how often it has run, and its work.
	runs: [usize; 4],
	work: [u64; 4],
	/// Whether the proof can gain no more.
	is_proof_over: bool,
	/// The given plan, until the proof has audited it.
	unaudited: Option<Plan>,
}

impl Lessons {
	/// For the first seat at a case that starts with this `excess`.
	pub fn new(excess: i32, given: Option<Plan>) -> Self {
		Lessons { plain_excess: excess, unaudited: given, ..Lessons::default() }
	}

	/// The blame of the plain passes, and then of each budget.
	pub fn blames(&mut self) -> impl Iterator<Item = &mut Blames> {
		iter::once(&mut self.plain).chain(self.guided.values_mut()).map(|series| &mut series.blames)
	}

	/// How many plain passes the seat has had.
	pub fn passes(&self) -> usize {
		self.runs[Task::Plain as usize]
	}
}

/// The seats of a real campaign.
pub struct Searches<'a> {
	pub cases: &'a [Case],
	pub seed: u64,
	/// After so many plain passes, a seat has no more passes of either kind.
	pub max_passes: usize,
}

impl Seats for Searches<'_> {
	type Lessons = Lessons;

	fn sit(&self, worker: &mut Worker<Lessons>, mut lessons: Lessons) -> Option<Lessons> {
		let (case, seat) = (&self.cases[worker.ticket.case], worker.ticket.seat);
		let warehouse = Warehouse::new(case);
		let mut sitting =
			Sitting::new(case, &warehouse, seat, self.seed, self.max_passes, &mut lessons);
		loop {
			let step = sitting.step(worker.standing, &|| worker.must_stop())?;
			worker.post(step);
			if !worker.goes_on() {
				sitting.leave(worker.ticket.room);
				return Some(lessons);
			}
		}
	}
}

pub struct Sitting<'a> {
	warehouse: &'a Warehouse,
	/// The first seat alone works on the proof. The others differ from it by their seeds.
	seat: usize,
	seed: u64,
	max_passes: usize,
	lessons: &'a mut Lessons,
	job: Job<'a>,
	/// The proof and the sieve both ask these, and so share their memos and their meter.
	rules: Rules<'a>,
	verdicts: Verdicts,
	/// The proof once it has begun, and the slices that it has had in this sitting.
	search: Option<Search<'a>>,
	slices: usize,
}

impl<'a> Sitting<'a> {
	pub fn new(
		case: &'a Case, warehouse: &'a Rc<Warehouse>, seat: usize, seed: u64, max_passes: usize,
		lessons: &'a mut Lessons,
	) -> Self {
		let job = Job {
			case,
			start: Forklift::pair(warehouse.clone()),
			blames: Blames::default(),
			plan: String::new(),
			excess: lessons.plain_excess,
			passes: 0,
			work: lessons.work[Task::Plain as usize],
		};
		let seed = seed ^ mix(0) ^ mix(seat as u64);
		let (rules, verdicts) = (Rules::new(warehouse), Verdicts::default());
		Sitting {
			warehouse,
			seat,
			seed,
			max_passes,
			lessons,
			job,
			rules,
			verdicts,
			search: None,
			slices: 0,
		}
	}

	/// Brings the lessons up to date. They keep their blame if it has at most `room` openings.
	pub fn leave(self, mut room: usize) {
		self.lessons.plain_excess = self.job.excess;
		for blames in self.lessons.blames() {
			match room.checked_sub(blames.len()) {
				Some(left) => room = left,
				None => blames.clear(),
			}
			blames.shrink_to_fit();
		}
	}

	/// The task that has had the least work for its share. A plain pass comes first, then the
	/// proof.
	fn next_task(&self, standing: Standing) -> Option<Task> {
		let bound = standing.bound;
		let Lessons { runs, work, is_proof_over, .. } = &*self.lessons;
		let is_useful = |&task: &Task| match task {
			Task::Proof => self.seat == 0 && bound.is_some() && !is_proof_over,
			Task::GuidedToBound if bound.is_none() => false,
			_ => self.lessons.passes() < self.max_passes,
		};
		// A task's next run is taken to cost what a plain pass has cost on average.
		let plain = Task::Plain as usize;
		let pass = work[plain] / runs[plain].max(1) as u64;
		let favour = plain_favour(standing.distance(), runs[plain]);
		let shares = SHARES[self.seat.min(1)];
		let turn = |&task: &Task| {
			let work = (work[task as usize] + pass) as f32 / shares[task as usize];
			match task {
				Task::Plain | Task::Proof if runs[task as usize] == 0 => 0,
				Task::Plain => work as u64,
				_ => (work * favour) as u64,
			}
		};
		let task = TASKS.into_iter().filter(is_useful).min_by_key(turn);
		task.filter(|_| standing.distance() > 0)
	}

	/// Runs the next task once, if any is left.
	pub fn step(&mut self, mut standing: Standing, stop: Stop) -> Option<Step> {
		let task = self.next_task(standing)?;
		let Standing { excess, bound } = standing;
		let proving = self.rules.meter.done();
		let mut mishap = None;
		let (found, work) = match task {
			Task::Plain => self.pass(excess, stop),
			Task::Proof => {
				mishap = self.prove(&mut standing, stop).err();
				(None, 0)
			}
			Task::GuidedToBound => self.guide(standing, bound.unwrap_or(0), stop),
			Task::GuidedBelowPlan => self.guide(standing, excess - WRONG_STEP, stop),
		};
		let work = work.max(work * SMALL_FLOOR.pow(2) / (self.warehouse.full.len() as u64).pow(2));
		let work = work + (self.rules.meter.done() - proving) / PROVER_WORK_PER_UNIT;
		self.lessons.work[task as usize] += work;
		self.lessons.runs[task as usize] += 1;
		let found = found.filter(|&(_, lower)| lower < excess);
		standing.excess = found.as_ref().map_or(excess, |&(_, lower)| lower);
		Some(Step { work, standing, plan: found.map(|(plan, _)| plan), mishap })
	}

	/// A plain pass. Until they start afresh, the first seat's pay no heed to the `best` excess. So
	/// they are the very passes of the pasted solver, and find what it finds.
	fn pass(&mut self, best: i32, stop: Stop) -> Outcome {
		let Sitting { job, lessons: Lessons { plain, .. }, .. } = self;
		if self.seat > 0 || plain.restarts > 0 {
			job.excess = best;
		}
		let Job { excess, work, .. } = *job;
		(job.passes, job.blames) = (plain.passes, take(&mut plain.blames));
		job.pass(stop, self.seed ^ (plain.restarts as u64) << 32);
		plain.blames = take(&mut job.blames);
		plain.count(PLAIN_START);
		let found = (job.excess < excess).then(|| (take(&mut job.plan), job.excess));
		(found, job.work - work)
	}

	/// Goes on with the proof. A mishap ends it, and the bounds that it has reached stay.
	fn prove(&mut self, standing: &mut Standing, stop: Stop) -> Result<(), Mishap> {
		let slice = catch_unwind(AssertUnwindSafe(|| self.slice(standing, stop)));
		let goes_on = slice.unwrap_or(Err(Mishap::Crash));
		if goes_on != Ok(true) {
			(self.search, self.lessons.is_proof_over) = (None, true);
		}
		goes_on.map(drop)
	}

	/// Searches for one slice, or until the bound meets the plan. Tells whether another may gain.
	fn slice(
		&mut self, Standing { excess, bound }: &mut Standing, stop: Stop,
	) -> Result<bool, Mishap> {
		// The audit comes before any bound, and does not count as work.
		if let Some(Plan { text, excess }) = &self.lessons.unaudited {
			let work = DEFAULT_EFFORT * PROOF_WORK_PER_EFFORT;
			if !audit(self.warehouse, text, *excess, work, stop).map_err(Mishap::Excluded)? {
				return Ok(true);
			}
			self.lessons.unaudited = None;
		}
		let rules = &mut self.rules;
		let begin = || Search::new(self.warehouse, rules, bound.unwrap_or(0));
		let search = self.search.get_or_insert_with(begin);
		rules.meter.allow(SLICE_WORK);
		while search.bound() < *excess && search.raise(rules) {
			*bound = Some(search.bound());
		}
		self.slices += 1;
		Ok(!search.is_exact() && self.slices < MAX_SLICES)
	}

	/// Seeks a plan within `budget`. A panic, as from an illegal plan, changes nothing.
	fn guide(&mut self, standing: Standing, budget: i32, stop: Stop) -> Outcome {
		let Sitting {
			warehouse,
			seat,
			seed,
			lessons: Lessons { guided, runs, .. },
			job,
			rules,
			verdicts,
			..
		} = self;
		guided.retain(|&other, _| (standing.bound.unwrap_or(0)..standing.excess).contains(&other));
		let series = guided.entry(budget).or_default();
		let lead = LEADS[(series.restarts + *seat) % LEADS.len()];
		let widen = |width: f32, _| MAX_GUIDED_WIDTH.min(width * GUIDED_GROWTH);
		let luck = mix(mix(!*seed) ^ runs.iter().sum::<usize>() as u64);
		let start = luck >> 32;
		let mut beam = Beam {
			warehouse,
			network: shaken(TRUSTED_EXCESS, luck),
			steer: Box::new(|trip| charge(&mut series.blames, trip)),
			width: (0..series.passes).fold(FIRST_GUIDED_WIDTH, widen) as usize,
			choices: GUIDED_CHOICES,
			budget,
			stop,
			// The beam draws its samples by this count.
			work: start,
		};
		let write = |forklifts| plan::write(job.case, forklifts);
		let mut sieve = Sieve::new(warehouse, rules, verdicts);
		let search = || guide::run(&mut beam, &mut sieve, job.start.clone(), lead).map(write);
		let outcome = catch_unwind(AssertUnwindSafe(search));
		let work = beam.work - start;
		drop(beam);
		if let Ok(Err(best)) = outcome {
			(0..BLAMES).for_each(|_| condemn(&mut series.blames, best.opening));
		}
		series.count(GUIDED_START);
		(outcome.ok().and_then(Result::ok), work)
	}
}

/// How much the plain passes are favoured: the shares of the other tasks are divided by this. It
/// rises with the plan's `distance` from its bound, and falls with the plain `passes` so far.
fn plain_favour(distance: u64, passes: usize) -> f32 {
	let far = distance as f32 / FAR;
	let rise = MAX_RISE.min(1.0 + passes as f32 / DOUBLING_PASSES);
	1.0 / rise + far * far
}
