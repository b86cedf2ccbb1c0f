//! Signs a controller off against its datasheet: stimulus for the checker, and a verdict on each requirement.
//!
//! This crate is internal to comseg, and any release may change it.
#![forbid(unsafe_code)]
#![expect(missing_docs, reason = "internal: a name that explains itself has no comment")]

mod blame;
mod case;
mod extent;
mod faults;
mod plan;
mod random;
mod run;
mod scenarios;
mod script;
mod table;
mod unseen;

pub use blame::Witness;
pub use case::Case;
pub use extent::PlanExtent;
pub use faults::SignoffSimulator;
pub use plan::Plan;
pub use run::{Engines, Results};
pub use table::{Row, RowStatus, Table};
