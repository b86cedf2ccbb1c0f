//! The pins.

use super::shared::Shared;
use comseg_board::circuit::{Connection, Visibility};
use comseg_input::lines::{Line, LineLevels, LineSet};
use embedded_hal::digital::{ErrorType, InputPin, OutputPin, StatefulOutputPin};
use std::convert::Infallible;

/// A microcontroller's pin, wired to a [`Line`]. Each call takes the [pin cost](super::Lcd::set_pin_cost).
pub struct Pin {
    pub(crate) shared: Shared,
    pub(crate) line: Line,
    pub(crate) open_drain: bool,
    pub(crate) is_set_high: bool,
}

impl Pin {
    fn connection(&self) -> Connection {
        Connection::new(Visibility::DrivesAndReads, self.line.into())
    }

    pub(super) fn read(&self) -> bool {
        let state = &mut *self.shared.lock();
        state.board.now += state.pin_cost;
        match self.line {
            Line::Rs | Line::Rw | Line::E | Line::E2 | Line::Reset | Line::Sck | Line::Mosi | Line::Cs | Line::Vdd => {
                self.is_set_high
            }
            line => state.board.port(self.connection()).read().has(line),
        }
    }

    fn set(&mut self, high: bool) {
        let state = &mut *self.shared.lock();
        state.board.now += state.pin_cost;
        let driven = LineSet::only_if(self.line, !(high && self.open_drain));
        state.board.port(self.connection()).drive(LineLevels { high: LineSet::only_if(self.line, high), driven });
        self.is_set_high = high;
    }
}

impl ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set(true);
        Ok(())
    }
}

impl StatefulOutputPin for Pin {
    fn is_set_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.is_set_high)
    }

    fn is_set_low(&mut self) -> Result<bool, Infallible> {
        Ok(!self.is_set_high)
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.read())
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}
