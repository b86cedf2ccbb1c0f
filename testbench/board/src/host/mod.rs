//! The built-in host. It keeps every rule unless a vector tells it otherwise.

pub mod i2c;
mod parallel;
mod serial;
pub mod spi;
mod start_up;
mod transfers;

pub use parallel::strobe_times;
pub use start_up::initialise;
pub use transfers::{Host, StuckBusy};
