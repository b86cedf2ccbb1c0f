//! A user's HDL, whatever it is for and whichever simulator runs it: finding the files, the top, the clocks and the reset.

mod connectivity;
mod constraints;
mod file_list;
mod folders;
mod hierarchy;
pub(crate) mod names;
pub(crate) mod ports;
pub(crate) mod project;
mod reader;
mod simulator;
pub(crate) mod sources;
pub(crate) mod stimulus;
mod synthesis;
mod tokens;
pub(crate) mod unit;
pub(crate) mod vendor;
mod verilog;
mod vhdl;

pub use project::Project;
pub use simulator::{Simulator, SimulatorOptions};
pub use sources::{Define, Sources};
pub use stimulus::Stimulus;
