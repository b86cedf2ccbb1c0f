//! A live host on the board: a design in HDL, or firmware on an AVR.

mod options;
mod recording;
mod session;
mod socket;
mod survey;

pub use options::HostOptions;
pub use session::host;
pub use survey::lines;
