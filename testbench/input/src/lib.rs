//! What people write, read with one set of manners: names, quantities, encodings, limits, and the error for input
//! that cannot be used.
//!
//! This crate is internal to comseg, and any release may change it.
#![forbid(unsafe_code)]

#[cfg(feature = "files")]
pub mod encoding;
mod error;
#[cfg(feature = "files")]
mod keys;
pub mod limits;
pub mod lines;
pub mod names;
pub mod quantity;

pub use error::{Result, Unusable};
