//! Reading logic-analyser captures and simulators' dumps, as a stream of changes on the bus.
//!
//! It knows nothing of chips. This crate is internal to comseg, and any release may change it.
#![forbid(unsafe_code)]

mod changes;
mod channel;
mod decoded;
mod file;
mod foreign;
mod fst;
mod levels;
mod mapping;
mod naming;
mod rate;
mod request;
mod session;
mod source;
mod table;
mod timing;
mod usual_names;
mod vcd;

pub use changes::{Ending, Moment, Timestamp};
pub use channel::Channel;
pub use file::Capture;
pub use levels::{CapturedLevels, LogicLevel, Role, Tap};
pub use mapping::Mapping;
pub use naming::{Inquiry, Naming};
pub use rate::{Rate, TimeScale};
pub use request::Request;
pub use timing::{CaptureDetail, Timing};
pub use usual_names::suggests_a_line;
