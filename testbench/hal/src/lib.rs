//! A display for a driver or a simulator to hold, with embedded-hal on simulated time.
//!
//! This crate is internal to comseg, and any release may change it.
#![forbid(unsafe_code)]

#[cfg(feature = "embedded-hal-async")]
mod asynchronous;
mod delay;
pub mod front_end;
mod i2c;
mod lcd;
#[cfg(feature = "embedded-hal-02")]
mod legacy;
mod live;
mod pin;
mod setup;
mod shared;
mod spi;

pub use comseg_input::lines::Line;
pub use delay::Delay;
pub use i2c::I2c;
pub use lcd::Lcd;
pub use live::HostPins;
pub use pin::Pin;
pub use setup::Setup;
pub use spi::Spi;
