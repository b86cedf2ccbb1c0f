//! What the board needs from an implementation, beyond its pins.

use comseg_model::{BusPins, Chipset, Device, Picoseconds};
use comseg_waveforms::Outputs;
use std::fmt;

/// A controller that a board can hold: the model, a Verilog design, or a wrapper round either.
pub trait Backend: Device {
    /// Like [`Device::set_bus`], for those that record when it happened.
    #[inline]
    fn set_bus_at(&mut self, _at: Picoseconds, pins: BusPins) {
        self.set_bus(pins);
    }

    /// Why it has stopped, if it has: a mismatch in lock-step, or a failure of its own.
    fn halt(&self) -> Option<&Halt> {
        None
    }

    /// The outputs of a second implementation that runs beside it.
    fn twin(&self) -> Option<Outputs> {
        None
    }
}

/// A device has stopped, and takes no more edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Halt {
    /// How many oscillator edges had passed.
    pub edges: comseg_model::Edges,
    /// Why.
    pub message: String,
}

/// What a design's registers and memories hold before its reset.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum StartState {
    /// Every bit low.
    #[default]
    Zeros,
    /// Every bit high.
    Ones,
    /// The seed is never zero, for which Verilator would choose its own.
    Random(i32),
}

impl fmt::Display for StartState {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Zeros => "zeros",
            Self::Ones => "all ones",
            Self::Random(_) => "random values",
        })
    }
}

impl Backend for Chipset {}

/// The part of [`Device`] that is the same in everything that wraps a `device` to count its edges.
#[macro_export]
macro_rules! wrap_device {
    () => {
        fn step(&mut self) {
            self.advance(comseg_model::Edges(1));
        }

        fn db(&self) -> Option<u8> {
            self.device.db()
        }

        fn link(&self) -> comseg_model::Link {
            self.device.link()
        }

        fn drive(&self) -> comseg_model::Drive {
            self.device.drive()
        }
    };
}
