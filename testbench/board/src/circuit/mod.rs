//! A module's controllers on one bus and one time line, with the rules watching.

mod backend;
mod board;
mod lane;
mod port;
mod record;

pub use backend::{Backend, Halt, OutputChange, StartState};
pub use board::Board;
pub(crate) use board::{Outage, SkippedStrobe};
pub use lane::Lane;
pub use port::{Answer, Connection, Port, Visibility};
pub use record::{BoardEvent, Record};
