//! A module's controllers on one bus and one time line, with the rules watching.

mod backend;
mod board;
mod i2c_port;
mod joining;
mod lane;
mod record;
mod wires;

pub use backend::{Backend, Halt};
pub use board::Board;
pub use lane::Lane;
pub use record::{BoardEvent, Record};
pub use wires::{Enables, Wires};
