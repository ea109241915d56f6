//! The commands: their help, their flags and their text. None imports another.

pub mod bench;
pub mod bound;
pub mod check;
pub mod fit;
pub mod generate;
mod options;
pub mod solve;
pub mod view;
