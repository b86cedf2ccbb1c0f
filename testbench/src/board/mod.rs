//! The board: a module's controllers on one bus and one time line, with the rules watching.

mod backend;
mod circuit;
mod i2c_port;
mod lane;

pub(crate) use backend::{Backend, Halt, wrap_device};
pub(crate) use circuit::Board;
