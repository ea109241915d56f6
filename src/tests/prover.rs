//! The prover's tests, under the names of what they hold.

mod audit;
mod corner_puzzle;
mod edge_debt;
mod one_phase;
mod parking_rule;
mod rules;
mod search;
mod swap_rule;
mod way_home;
mod worked;
