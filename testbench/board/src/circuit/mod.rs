//! A module's controllers on one bus and one time line, with the rules watching.

mod backend;
mod board;
mod i2c_port;
mod lane;
mod record;

pub use backend::{Backend, Halt};
pub use board::Board;
pub(crate) use board::SkippedStrobe;
pub use lane::Lane;
pub use record::{BoardEvent, Record};
