//! Why the screen is blank or wrong. Causes explain; they never judge.

mod cause;
mod folding;
mod hidden;
mod history;
mod hypotheses;
mod memory;
mod trial;

pub use cause::{Cause, CauseKind, Diagnosis};
pub(crate) use history::History;
pub(crate) use trial::has_wiring_fault;
