//! Verilog on the board, through Verilator.

#[expect(unsafe_code, reason = "this is the foreign-function boundary")]
mod binding;
mod build;
mod coverage;
mod design;
mod host;
#[expect(unsafe_code, reason = "this is the foreign-function boundary")]
mod host_binding;
mod lockstep;
mod names;
mod ports;
mod preprocess;
mod rewrite;
mod sources;
mod toggles;
mod tools;

pub use binding::Verilated;
pub use build::Purpose;
pub use coverage::{Coverage, Score};
pub use design::Design;
pub(crate) use host::HostBuilder;
pub use lockstep::Lockstep;
pub(crate) use ports::ports_of;
pub(crate) use tools::is_installed;
