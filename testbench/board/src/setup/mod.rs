//! What is on the board.

mod choices;
mod corners;
mod rig;

pub use choices::{Choices, RF_RANGE, SetupError};
pub use comseg_input::lines::Bus;
pub use corners::Sweep;
pub use rig::{HostTiming, Pace, Rig};
