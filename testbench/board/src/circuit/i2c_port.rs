//! The backpack on the board: from SCL and SDA to the parallel wires, and back.

use crate::rules::{Findings, I2cWatch};
use crate::wires::{Enables, Wires};
use comseg_model::{Backpack, Expander, I2cByte, I2cLines, Picoseconds, PortPins};

#[derive(Clone, Debug)]
pub(crate) struct I2cPort {
    backpack: Backpack,
    pub(crate) expander: Expander,
    watch: I2cWatch,
}

impl I2cPort {
    pub(crate) fn new(backpack: Backpack) -> Self {
        Self { backpack, expander: Expander::new(backpack), watch: I2cWatch::default() }
    }

    fn pins(&self) -> PortPins {
        self.backpack.pin_map.decode(self.expander.port())
    }

    pub(crate) fn backlight(&self) -> bool {
        self.pins().backlight
    }

    /// Only the data lines that are written low are driven.
    pub(crate) fn wires(&self) -> Wires {
        let PortPins { rs, rw, e, nibble, .. } = self.pins();
        Wires { e: Enables(e.into()), rs, rw, db: 0, driven: !nibble << 4, reset: false }
    }

    /// Takes new levels, with `db` on the data lines. Returns any byte that they complete, and
    /// whether a read sampled the port.
    pub(crate) fn sense(
        &mut self,
        at: Picoseconds,
        lines: I2cLines,
        db: u8,
        findings: &mut Findings,
    ) -> (Option<I2cByte>, bool) {
        if lines.scl && !self.expander.lines().scl {
            self.watch.scl_rises(at);
        }
        let (pins, pin_map, mut sampled) = (self.pins(), self.backpack.pin_map, false);
        let byte = self.expander.sense(lines, || {
            sampled = true;
            pin_map.read_back(PortPins { nibble: db >> 4, ..pins })
        });
        if let Some(byte) = byte {
            self.watch.byte(at, byte, self.backpack.address(), findings);
        }
        (byte, sampled)
    }
}
