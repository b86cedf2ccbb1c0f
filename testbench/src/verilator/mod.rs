//! Verilog on the board, through Verilator.

#[expect(unsafe_code, reason = "this is the foreign-function boundary")]
mod binding;
mod build;
pub(crate) mod cache;
mod coverage;
mod design;
mod file_list;
mod host;
#[expect(unsafe_code, reason = "this is the foreign-function boundary")]
mod host_binding;
mod lockstep;
mod pads;
mod ports;
mod sources;
mod start;
pub(crate) mod tools;
mod wrapper;

pub(crate) use build::Purpose;
pub(crate) use coverage::{Coverage, Score};
pub(crate) use design::Design;
pub(crate) use host::{HostDesign, Stimulus};
pub(crate) use lockstep::Lockstep;
pub(crate) use sources::{Define, Sources};
pub(crate) use start::StartState;
