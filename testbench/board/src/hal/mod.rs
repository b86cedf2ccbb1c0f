//! embedded-hal 1.0 on simulated time.

mod delay;
mod i2c;
mod lcd;
mod pin;
mod setup;
mod shared;

pub use delay::Delay;
pub use i2c::I2c;
pub use lcd::Lcd;
pub use pin::{Line, Pin};
pub use setup::Setup;
