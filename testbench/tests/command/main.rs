//! The `comseg` command, tested as a user runs it.

mod assumptions;
mod bad_input;
mod causes;
mod chips;
mod cosimulation;
mod designs;
mod docs;
mod forms;
mod fpga;
mod glass;
mod guesses;
mod hosts;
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
mod testbenches;
mod traffic;
mod verilog;
