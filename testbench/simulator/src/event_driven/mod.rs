//! Icarus and GHDL. Each runs as a process of its own, and a harness in its language tells of the pins through a pipe, so
//! neither needs a C compiler.

pub(crate) mod entity;
pub(crate) mod ghdl;
pub(crate) mod icarus;
mod pipe;

pub(crate) use pipe::{EARLY, Ended, Pipe, PipeReading};
