//! What the commands are made of. No part knows the command line.

pub mod answer;
pub mod benchmark;
pub mod best;
pub mod campaign;
pub mod generator;
pub mod learner;
pub mod limit;
pub mod page;
pub mod planner;
pub mod prover;
pub mod referee;
pub mod runner;
pub mod saved;
