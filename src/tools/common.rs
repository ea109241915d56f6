//! Helpers that the commands and the parts share.

pub mod access;
pub mod arguments;
pub mod clock;
pub mod courier;
pub mod draft;
pub mod failure;
pub mod files;
pub mod held;
pub mod interrupt;
pub mod lock;
pub mod output;
pub mod progress;
pub mod random;
pub mod sources;
pub mod spelling;
pub mod stamp;
pub mod streams;
pub mod terminal;
pub mod text;
