//! A live host on the board: a design in Verilog, or firmware on an AVR.

mod session;
mod socket;

pub use session::{HostOptions, host, lines};
