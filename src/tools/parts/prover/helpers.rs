//! What the rules and the search are built from. None of it knows a rule.

pub mod bitboard;
pub mod chains;
pub mod memo;
pub mod meter;
pub mod span;
pub mod walk;
