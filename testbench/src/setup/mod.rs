//! What is on the bench.

mod choices;
mod rig;

pub use choices::{Setup, SetupError};
pub(crate) use rig::{Bus, Pace, Rig};
