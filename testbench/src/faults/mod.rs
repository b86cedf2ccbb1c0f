//! Single-line faults in our Verilog, to measure how much the built-in vectors notice.

mod fault;
mod jury;
mod mechanical;

pub(crate) use fault::Fault;
pub(crate) use jury::{Fate, Jury};
