//! Icarus and GHDL. Each runs as a process of its own, and a harness in its language tells of the pins through a pipe, so
//! neither needs a C compiler.

mod design;
mod drivers;
pub(crate) mod entity;
pub(crate) mod ghdl;
pub(crate) mod icarus;
mod pipe;
mod stepped;

pub use design::EventDrivenDesign;
pub(crate) use pipe::{EARLY, Ended, Pipe, PipeReading};
