//! What is on the board.

mod choices;
mod rig;

pub use choices::{Setup, SetupError};
pub(crate) use rig::{Bus, Pace, Rig};
