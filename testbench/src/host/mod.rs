//! A live host on the board: a design in Verilog, or firmware on an AVR.

mod avr;
mod session;
mod simulation;
mod socket;

pub(crate) use avr::Firmware;
pub(crate) use session::{HostOptions, host, lines};
pub(crate) use simulation::{HostEvent, HostLevels, Program, Simulation, Stop};
