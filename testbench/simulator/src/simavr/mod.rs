//! Firmware on an AVR, through simavr.

mod firmware;

pub use firmware::Firmware;
