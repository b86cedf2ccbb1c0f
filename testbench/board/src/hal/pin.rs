//! The pins.

use super::shared::Shared;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin, StatefulOutputPin};
use std::convert::Infallible;

/// One of the module's bus lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names are the datasheet's")]
pub enum Line {
    D0,
    D1,
    D2,
    D3,
    D4,
    D5,
    D6,
    D7,
    Rs,
    Rw,
    E,
    /// The lower half's enable, on a 40x4.
    E2,
}

/// A microcontroller's pin, wired to a [`Line`]. Each call takes the [pin cost](super::Lcd::set_pin_cost).
pub struct Pin {
    pub(crate) shared: Shared,
    pub(crate) line: Line,
    pub(crate) open_drain: bool,
    pub(crate) is_set_high: bool,
}

impl Pin {
    pub(super) fn read(&self) -> bool {
        let state = &mut *self.shared.lock();
        state.board.now += state.pin_cost;
        match self.line {
            Line::Rs | Line::Rw | Line::E | Line::E2 => self.is_set_high,
            data => state.board.sample() >> data as u8 & 1 == 1,
        }
    }

    fn set(&mut self, high: bool) {
        let state = &mut *self.shared.lock();
        state.board.now += state.pin_cost;
        let mut wires = state.board.wires();
        let put = |bits: &mut u8, bit: u8, set: bool| *bits = *bits & !(1 << bit) | u8::from(set) << bit;
        match self.line {
            Line::Rs => wires.rs = high,
            Line::Rw => wires.rw = high,
            Line::E => put(&mut wires.e.0, 0, high),
            Line::E2 if state.board.lanes.len() < 2 => {}
            Line::E2 => put(&mut wires.e.0, 1, high),
            data => {
                put(&mut wires.db, data as u8, high);
                put(&mut wires.driven, data as u8, !(high && self.open_drain));
            }
        }
        state.board.set_wires(wires);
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
