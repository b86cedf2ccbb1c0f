//! Why the screen is blank or wrong. Causes explain; they never judge.

mod cause;
mod circumstances;
mod diagnosis;
mod folding;
mod hidden;
mod hypotheses;
mod memory;
mod opening;
mod trial;

pub use cause::{Cause, CauseKind};
pub use diagnosis::Diagnosis;
pub use opening::Opening;
