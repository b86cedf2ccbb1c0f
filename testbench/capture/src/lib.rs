//! Reading logic-analyser captures and simulators' dumps, as a stream of changes on the bus.
//!
//! It knows nothing of chips. This crate is internal to comseg, and any release may change it.
#![forbid(unsafe_code)]

mod changes;
mod channel;
mod csv_body;
mod csv_header;
mod file;
mod mapping;
mod rate;
mod request;
mod sigrok;
mod source;
mod usual_names;
mod vcd_body;
mod vcd_header;

pub use changes::{Ending, Moment, Timestamp};
pub use channel::{Channel, Levels, Role, Tap};
pub use file::Capture;
pub use mapping::{Mapping, Wiring};
pub use rate::Rate;
pub use request::Request;
