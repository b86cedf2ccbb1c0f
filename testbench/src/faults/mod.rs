//! Single-line faults in our Verilog, to measure how much the built-in vectors notice.

mod fault;
mod mechanical;
mod simulation;

pub(crate) use fault::Fault;
pub(crate) use simulation::{Fate, FaultSimulator};
