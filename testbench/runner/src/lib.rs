//! Vectors, run and judged: those in files, those made at random, and those tried on a design with a fault.
//!
//! This crate is internal to comseg, and any release may change it.
#![forbid(unsafe_code)]
#![expect(missing_docs, reason = "internal: a name that explains itself has no comment")]

pub mod faults;
pub mod play;
pub mod random;
pub mod vector;
