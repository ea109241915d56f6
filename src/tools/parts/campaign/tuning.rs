//! Every tuned number of a campaign. Work is in the beam's own count, unless it is the prover's.
//!
//! They were picked in trials on a few hundred hard cases, where luck hides small differences. So
//! none is known to be the best. `samples/README.md` says what was measured.

use crate::warehouse::Due;

/// A sitting starts with empty memos, so it is long: it takes a seat up to this much work, or to
/// `SITTING_GROWTH` times what it has had.
pub const FIRST_SITTING: u64 = 6_000_000;
pub const SITTING_GROWTH: u64 = 4;
/// A first pass takes about this much work, times the square of the number of cells.
pub const PASS_COST: u64 = 5;
/// In the first round, a sitting goes on until it has had one in so many of the mean first pass.
pub const HEAD_START: u64 = 8;
/// Within a sitting, a case's share falls in proportion to its distance plus so many characters.
pub const SHARE_CUSHION: u64 = 12;
/// Fixed work must not depend on the workers, so it fills this many seats to keep several busy.
/// That begins after `SOLO_ROUNDS`, so that a little work is not split among them.
pub const FIXED_SEATS: usize = 4;
pub const SOLO_ROUNDS: usize = 3;
/// Between sittings, all seats together keep the blame of this many openings.
pub const MAX_KEPT_OPENINGS: usize = 1_500_000;

/// The beam counts too little work on a floor with fewer cells than this, walls included: about by
/// the square of their ratio.
pub const SMALL_FLOOR: u64 = 50;
/// This much of the prover's work takes as long as one unit of the beam's.
pub const PROVER_WORK_PER_UNIT: u64 = 2;
/// The prover's work in one slice, between two looks at the clock. A sitting gets so many.
pub const SLICE_WORK: u64 = 400_000;
pub const MAX_SLICES: usize = 40;
/// The prover's work on one state of a guided pass. If that runs out, the state passes the sieve.
pub const STATE_WORK: u64 = 10_000;
/// The sieve first asks whether a state would pass this many trips later too.
pub const LOOK_AHEAD: Due = 8;

/// Of the work of a first seat and of any other, the shares for plain passes, for the proof, and
/// for guided passes that aim at the bound or just below the best plan.
pub const SHARES: [[f32; 4]; 2] = [[1.0, 0.25, 1.5, 1.0], [0.5, 0.0, 1.5, 1.0]];
/// The last three are halved if the plan is this many characters from the bound, and fall with the
/// square of that distance.
pub const FAR: f32 = 12.0;
/// Near the bound, they double after so many plain passes, and rise up to this many times.
pub const DOUBLING_PASSES: f32 = 16.0;
pub const MAX_RISE: f32 = 5.0;

/// Plain and guided passes start afresh after so many, or up to `LONGEST_START` times as many.
pub const PLAIN_START: usize = 48;
pub const GUIDED_START: usize = 8;
pub const LONGEST_START: usize = 8;
/// For one start of the guided passes after another: the trips by which the first phase leads.
pub const LEADS: [Due; 8] = [0, 1, -2, 3, 0, -5, 1, 6];
/// Without `--time-limit`, a seat gives up after this many plain passes.
pub const MAX_PLAIN_PASSES: usize = 1000;

/// Each guided pass with one aim is `GUIDED_GROWTH` times as wide as the last, within these widths.
pub const FIRST_GUIDED_WIDTH: f32 = 8.0;
pub const MAX_GUIDED_WIDTH: f32 = 40.0;
pub const GUIDED_GROWTH: f32 = 1.25;
/// It rates this many moves for each state.
pub const GUIDED_CHOICES: usize = 32;
/// After about `GUIDED_WIDE_LAPS`, it narrows to the share `GUIDED_NARROWED` of that.
pub const GUIDED_WIDE_LAPS: f32 = 0.6;
pub const GUIDED_NARROWED: f32 = 0.35;
/// It trusts the estimate as a plain pass does that has this excess to beat.
pub const TRUSTED_EXCESS: i32 = 20;
/// A guided pass that dies is blamed as often as this many plain ones.
pub const BLAMES: usize = 6;

/// A turn that leaves no state is played again from this many of the best.
pub const LEADERS: usize = 8;
/// They get this many rounds of relocations, in cells with (row + 1) * (column + 1) up to this.
pub const RESCUE_ROUNDS: usize = 2;
pub const RESCUE_AREA: i16 = 12;
/// Each round sifts its best `RESCUE_WIDTH` states down to `RESCUE_KEPT`.
pub const RESCUE_WIDTH: usize = 60;
pub const RESCUE_KEPT: usize = 30;
