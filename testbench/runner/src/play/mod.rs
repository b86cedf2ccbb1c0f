//! Runs a vector on a board and judges it.

mod doubts;
mod engine;
mod expect;
mod invariants;
mod job;
mod needs;
mod oscillator;
mod probe;
mod steps;
#[cfg(test)]
mod stopped;
mod suite;
pub mod watch;

pub use doubts::Standard;
pub use engine::Engine;
pub use expect::check_frame_rate;
pub use job::{AnyBoard, Job, Played, failure_of};
pub use needs::{fitted_setup, fitted_steps, obstacle};
pub use probe::{Probe, ProbeDetail};
pub use steps::Player;
pub use suite::{SuiteEntry, SuiteRun, VectorSource};
