//! What the board needs from an implementation, beyond its pins.

use crate::setup::Rig;
use comseg_model::{BusPins, Chipset, Device, Drive, Edges, Link, Oscillator, Picoseconds};
use comseg_waveforms::Outputs;
use std::fmt;

/// A controller that a board can hold: the model, a Verilog design, or a wrapper round either.
pub trait Backend: Device {
    /// Like [`Device::set_bus`], for those that record when it happened.
    #[inline]
    fn set_bus_at(&mut self, _at: Picoseconds, pins: BusPins) {
        self.set_bus(pins);
    }

    /// The supply has been off, and comes back now. The oscillator is low.
    fn power_on_again(&mut self, at: Picoseconds, rig: &Rig);

    /// The supply goes off. Only the model shows anything of that: a blank glass.
    fn power_off(&mut self, _rig: &Rig) {}

    /// The chip has changed its oscillator, which `rig` has as it runs from `at`. For those that keep time by it.
    fn retune(&mut self, _at: Picoseconds, _oscillator: Oscillator, _rig: &Rig) {}

    /// Takes up to `limit` edges, and stops after one that changes a level, M or the data lines. Adds CLK1, CLK2, M and D
    /// after each edge to `links`. A simulator does this in one call, where [`Device::step`] takes one for each edge.
    fn follow(&mut self, limit: Edges, links: &mut Vec<Link>) {
        let before = (self.drive(), self.link().m, self.db());
        for _ in 0..limit.0 {
            self.step();
            links.push(self.link());
            if (self.drive(), self.link().m, self.db()) != before {
                break;
            }
        }
    }

    /// What has changed since the last call, for a design whose outputs do not keep to the oscillator's edges.
    fn take_changes(&mut self) -> Option<Vec<OutputChange>> {
        None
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

/// Outputs as they are from a time on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutputChange {
    /// CLK1, CLK2, M and D.
    Link(Picoseconds, Link),
    /// COM and SEG.
    Levels(Picoseconds, Drive),
}

impl OutputChange {
    /// That time.
    pub fn at(&self) -> Picoseconds {
        let (Self::Link(at, _) | Self::Levels(at, _)) = *self;
        at
    }
}

/// A device has stopped, and takes no more edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Halt {
    /// How many oscillator edges had passed.
    pub edges: Edges,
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

impl Backend for Chipset {
    fn power_on_again(&mut self, _at: Picoseconds, rig: &Rig) {
        self.power_off(rig);
    }

    fn power_off(&mut self, rig: &Rig) {
        *self = Self::new(rig.variant, rig.module);
    }
}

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
