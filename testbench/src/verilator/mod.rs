//! Verilog on the board, through Verilator.

#[expect(unsafe_code, reason = "this is the foreign-function boundary")]
mod binding;
mod design;
mod lockstep;
mod ports;
mod tools;

pub(crate) use design::Design;
pub(crate) use lockstep::Lockstep;
