//! The bench: a module's controllers on one bus and one time line, with the rules watching.

mod backend;
mod board;
mod i2c_port;
mod lane;

pub(crate) use backend::{Backend, Fault, wrap_device};
pub(crate) use board::Bench;
