//! Runs a vector on a board and judges it.

mod expect;
mod failure;
mod invariants;
mod job;
mod probe;
mod steps;

pub(crate) use expect::check_frame_rate;
pub(crate) use failure::Failure;
pub(crate) use job::{Job, Outcome, Policy};
pub(crate) use probe::{Detail, Probe};
