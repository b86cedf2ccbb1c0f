//! embedded-hal-async. Simulated time passes at once, so every future is ready when it is first polled.

use super::delay::Delay;
use super::i2c::I2c;
use embedded_hal::i2c::{ErrorKind, Operation};

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        embedded_hal::delay::DelayNs::delay_ns(self, ns);
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        embedded_hal::i2c::I2c::transaction(self, address, operations)
    }
}
