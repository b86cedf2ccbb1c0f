//! Single-line faults in our Verilog, to measure how much the built-in vectors notice.

mod fault;
mod mechanical;
mod simulation;

pub use fault::Fault;
pub use simulation::{Fate, FaultSimulator};
