//! For tests: a chip whose oscillator never started.

use comseg_board::circuit::{Backend, Halt};
use comseg_board::setup::Rig;
use comseg_board::wrap_device;
use comseg_model::{BusPins, Chipset, Device, Edges, Picoseconds};
use comseg_waveforms::Outputs;

pub(super) struct Stopped {
    device: Chipset,
    halt: Option<Halt>,
}

impl Stopped {
    pub(super) fn new(rig: &Rig, halt: Option<Halt>) -> Self {
        Self { device: Chipset::new(rig.variant, rig.module), halt }
    }
}

impl Device for Stopped {
    fn set_bus(&mut self, pins: BusPins) {
        self.device.set_bus(pins);
    }

    wrap_device!();

    fn advance(&mut self, _edges: Edges) {}
}

impl Backend for Stopped {
    fn power_on_again(&mut self, at: Picoseconds, rig: &Rig) {
        self.device.power_on_again(at, rig);
    }

    fn halt(&self) -> Option<&Halt> {
        self.halt.as_ref()
    }

    fn twin(&self) -> Option<Outputs> {
        Some(Outputs::of(&self.device))
    }
}
