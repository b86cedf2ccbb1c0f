//! A user's controller, whichever simulator runs it: which port is which pin, how it is clocked, and what it lacks.

mod divided;
pub(crate) mod pins;
mod profile;
mod request;
pub(crate) mod verilog;
pub(crate) mod vhdl;
pub(crate) mod wiring;
mod wrapper;

pub use divided::Divided;
pub use profile::{Feature, Profile, SystemClock};
pub use request::ControllerRequest;
pub(crate) use request::parameters;
