//! The `comseg` command, tested as a user runs it.

mod bad_input;
mod cosimulation;
mod docs;
mod plots;
mod replays;
mod rules;
mod runs;
mod sandbox;
mod simulators;
mod spellings;
mod traffic;
