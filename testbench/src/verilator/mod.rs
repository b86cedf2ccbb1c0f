//! Verilog on the board, through Verilator.

mod binding;
mod design;
mod lockstep;
mod ports;
mod tools;

pub(crate) use design::Design;
pub(crate) use lockstep::Lockstep;
