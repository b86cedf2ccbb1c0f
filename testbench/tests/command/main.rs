//! The `comseg` command, tested as a user runs it.

mod assumptions;
mod bad_input;
mod chips;
mod cosimulation;
mod designs;
mod docs;
mod fpga;
mod glass;
mod messages;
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
