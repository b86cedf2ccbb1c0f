//! The speed targets, each as a ratio of two times taken in one run.
//!
//! This crate is internal to comseg, and any release may change it.
#![forbid(unsafe_code)]
#![expect(missing_docs, reason = "internal: a name that explains itself has no comment")]

mod comparisons;
mod inputs;
mod ratio;

pub use comparisons::{Group, Selection, measure};
pub use ratio::Ratio;
