//! The `comseg` command, tested as a user runs it.

mod bad_input;
mod cosimulation;
mod designs;
mod docs;
mod fpga;
mod plan;
mod plots;
mod proofs;
mod replays;
mod rules;
mod runs;
mod sandbox;
mod simulators;
mod spellings;
mod traffic;
mod verilog;
