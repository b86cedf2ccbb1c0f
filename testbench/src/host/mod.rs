//! The built-in host. It keeps every rule unless a vector tells it otherwise.

pub(crate) mod i2c;
mod parallel;
mod start_up;
mod transfers;

pub(crate) use parallel::strobe_times;
pub(crate) use start_up::initialise;
pub(crate) use transfers::{Host, StuckBusy};
