//! Runs a vector on a board and judges it.

mod assumption;
mod assumption_tracker;
mod engine;
mod expect;
mod invariants;
mod job;
mod probe;
mod steps;
#[cfg(test)]
mod stopped;
mod suite;
pub(crate) mod watch;

pub(crate) use assumption_tracker::AssumptionTracker;
pub(crate) use engine::Engine;
pub(crate) use expect::check_frame_rate;
pub(crate) use job::{AnyBoard, Job, Played};
pub(crate) use probe::{Probe, ProbeDetail};
pub(crate) use steps::Player;
pub(crate) use suite::{Plan, SuiteEntry, VectorSource};
