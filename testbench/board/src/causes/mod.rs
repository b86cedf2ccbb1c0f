//! Why the screen is blank or wrong. Causes explain; they never judge.
//!
//! Evidence is taken in this order: facts on the wires, then the rules that each reading of them breaks, then what the user
//! knows. How usual the bytes look comes last.

mod cause;
mod checklist;
mod controls;
mod diagnosis;
mod expected;
mod folding;
mod hidden;
mod interruptions;
mod lines;
mod memory;
mod opening;
mod placement;
mod rewirings;
mod trial;

pub use cause::{Cause, CauseKind, Certainty};
pub use diagnosis::Diagnosis;
pub use opening::Opening;
