//! A user's host in Verilog or VHDL, in a harness that clocks it and brings chosen pins out.

mod design;
mod four_state;
mod pads;
mod pinout;
mod verilog;
mod vhdl;

pub use design::HostDesign;
