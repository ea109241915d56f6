//! The board of a campaign, without threads.

use super::loops::{clock, start};
use crate::tools::parts::campaign::board::{Board, Next, Step};
use crate::tools::parts::campaign::schedule::Ticket;
use crate::tools::parts::campaign::solution::Standing;
use crate::tools::parts::limit::Limit;

const FIXED: Limit = Limit::Work(u64::MAX);

/// A board with one open case, and the ticket of the one worker that has asked.
fn begin(limit: Limit) -> (Board<()>, Ticket) {
	let mut board = Board::new(vec![start(1)], limit, 1);
	match board.next_work() {
		Next::Sit { ticket, .. } => (board, ticket),
		_ => panic!("no sitting"),
	}
}

fn proof() -> Step {
	Step { work: 1, standing: Standing { excess: 40, bound: Some(40) }, plan: None, mishap: None }
}

#[test]
fn a_proved_case_is_cancelled_on_the_clock_but_not_at_fixed_work() {
	for (limit, is_cancelled) in [(clock(), true), (FIXED, false)] {
		let (mut board, ticket) = begin(limit);
		assert!(!board.is_cancelled(0));
		board.post(&ticket, proof());
		assert_eq!(board.is_cancelled(0), is_cancelled);
	}
}

#[test]
fn a_worker_is_told_to_wait_while_a_sitting_goes_on() {
	for limit in [clock(), FIXED] {
		let (mut board, ticket) = begin(limit);
		assert!(matches!(board.next_work(), Next::Wait));
		board.post(&ticket, proof());
		board.end_sitting(ticket, Some(()));
		assert!(matches!(board.next_work(), Next::End));
	}
}
