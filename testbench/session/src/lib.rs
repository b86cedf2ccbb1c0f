//! A capture or a live host, followed on a board. The two share how their lines are found and how the board is watched.
//!
//! This crate is internal to comseg, and any release may change it.
#![forbid(unsafe_code)]
#![expect(missing_docs, reason = "internal: a name that explains itself has no comment")]

mod event;
pub mod host;
mod identify;
mod lines;
mod recorder;
pub mod replay;
mod screens;
mod watchers;

pub use event::{Observer, ReplayEvent};
pub use lines::Settled;
pub use watchers::{Replayed, Wanted};
