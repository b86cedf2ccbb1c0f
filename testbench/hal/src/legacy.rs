//! embedded-hal 0.2, by way of 1.0.

use super::delay::Delay;
use super::i2c::I2c;
use super::pin::Pin;
use embedded_hal::i2c::ErrorKind;
use embedded_hal_02::blocking::{delay, i2c};
use embedded_hal_02::digital::v2 as digital;
use std::convert::Infallible;

impl digital::OutputPin for Pin {
    type Error = Infallible;

    fn set_low(&mut self) -> Result<(), Infallible> {
        embedded_hal::digital::OutputPin::set_low(self)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        embedded_hal::digital::OutputPin::set_high(self)
    }
}

impl digital::StatefulOutputPin for Pin {
    fn is_set_high(&self) -> Result<bool, Infallible> {
        Ok(self.is_set_high)
    }

    fn is_set_low(&self) -> Result<bool, Infallible> {
        Ok(!self.is_set_high)
    }
}

impl digital::toggleable::Default for Pin {}

impl digital::InputPin for Pin {
    type Error = Infallible;

    fn is_high(&self) -> Result<bool, Infallible> {
        Ok(self.read())
    }

    fn is_low(&self) -> Result<bool, Infallible> {
        Ok(!self.read())
    }
}

macro_rules! delays {
    ($($count:ty),*) => {$(
        impl delay::DelayUs<$count> for Delay {
            fn delay_us(&mut self, us: $count) {
                embedded_hal::delay::DelayNs::delay_us(self, us.into());
            }
        }

        impl delay::DelayMs<$count> for Delay {
            fn delay_ms(&mut self, ms: $count) {
                embedded_hal::delay::DelayNs::delay_ms(self, ms.into());
            }
        }
    )*};
}

delays!(u8, u16, u32);

impl i2c::Write for I2c {
    type Error = ErrorKind;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        embedded_hal::i2c::I2c::write(self, address, bytes)
    }
}

impl i2c::Read for I2c {
    type Error = ErrorKind;

    fn read(&mut self, address: u8, buffer: &mut [u8]) -> Result<(), ErrorKind> {
        embedded_hal::i2c::I2c::read(self, address, buffer)
    }
}

impl i2c::WriteRead for I2c {
    type Error = ErrorKind;

    fn write_read(&mut self, address: u8, bytes: &[u8], buffer: &mut [u8]) -> Result<(), ErrorKind> {
        embedded_hal::i2c::I2c::write_read(self, address, bytes, buffer)
    }
}
