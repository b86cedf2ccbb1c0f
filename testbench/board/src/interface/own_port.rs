//! What a controller's own I2C and SPI ports share: they hand whole bytes to its core, and only write.

use super::kind::Response;
use crate::wires::{Enables, Wires};
use comseg_input::lines::{Line, LineLevels};
use comseg_model::Instruction;

/// Of a function set.
const DL: u8 = 0x10;

/// The core's bus.
#[derive(Clone)]
pub(super) struct CoreBus(Wires);

impl CoreBus {
    pub(super) fn at_power_on() -> Self {
        Self(Wires { driven: 0xFF, ..Wires::default() })
    }

    pub(super) fn levels(&self) -> LineLevels {
        self.0.levels()
    }

    /// XRESET is a pin of its own, whichever port is used.
    pub(super) fn follow_reset(&mut self, outer: LineLevels) -> Response {
        let reset = !outer.high.has(Line::Reset);
        let has_moved = std::mem::replace(&mut self.0.reset, reset) != reset;
        Response { bus: has_moved.then(|| self.levels()), ..Response::default() }
    }

    /// DL has no effect behind a serial port, so the core always gets it set.
    pub(super) fn write(&mut self, rs: bool, byte: u8) -> Response {
        let is_function_set = matches!(Instruction::decode(rs, false, byte), Instruction::FunctionSet { .. });
        (self.0.rs, self.0.db) = (rs, if is_function_set { byte | DL } else { byte });
        Response { bus: Some(Wires { e: Enables::FIRST, ..self.0 }.levels()), is_pulse: true, ..Response::default() }
    }
}
