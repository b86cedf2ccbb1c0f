//! Reading logic-analyser captures and simulators' dumps, as a stream of changes on the bus.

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

pub(crate) use changes::{Ending, Moment, Timestamp};
pub(crate) use channel::{Levels, Role};
pub(crate) use file::Capture;
pub(crate) use mapping::Mapping;
pub(crate) use rate::Rate;
pub(crate) use request::Request;
