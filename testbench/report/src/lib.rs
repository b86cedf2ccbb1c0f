//! The one way out: what any source of traffic comes to, and the words, JSON and JUnit XML for it.
//!
//! This crate is internal to comseg, and any release may change it.
#![forbid(unsafe_code)]
#![expect(missing_docs, reason = "internal: a name that explains itself has no comment")]

pub mod appearance;
mod failure;
pub mod findings;
#[cfg(feature = "json")]
pub mod json;
#[cfg(feature = "junit")]
mod junit;
pub mod matrix;
mod outcome;
mod result;
pub mod summary;

pub use failure::{Checked, Failure};
#[cfg(feature = "junit")]
pub use junit::{junit, legal};
pub use outcome::{Mismatch, Outcome, ReadCheck, View};
pub use result::{Gap, Origin, Recorded, Report, Tally, Verdict};
