//! A controller wired to its extension drivers. [`Chipset::edge`] defines the model.

use crate::chip::Variant;
use crate::controller::Controller;
use crate::extension_driver::{DRIVER_SEGS, DriverChain};
use crate::level_select::levels;
use crate::module::Module;
use crate::pins::{Drive, SegSet};

/// The model of one controller and its extension drivers. Drive it through [`Device`](crate::Device).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chipset {
    pub(crate) controller: Controller,
    pub(crate) chain: DriverChain,
    /// The outputs of the controller and of the drivers that the module has.
    fitted: SegSet,
    /// Level selection is combinational; this holds its result until an input changes.
    pub(crate) drive: Drive,
}

impl Chipset {
    /// At power-on, with the extension drivers that the module has.
    pub fn new(variant: Variant, module: &Module) -> Self {
        let controller = Controller::new(variant);
        let chain = DriverChain::new(module.drivers(), controller.link());
        let fitted = SegSet::first(usize::from(variant.chip.segs) + module.drivers() * DRIVER_SEGS);
        let mut chipset = Self { controller, chain, fitted, drive: Drive::default() };
        chipset.select_levels();
        chipset
    }

    /// Cuts the D wire, so that the first driver's input reads low.
    pub fn break_d_line(&mut self) {
        self.chain.d_is_connected = false;
    }

    /// One oscillator edge. Each arm propagates for itself, which lets the compiler drop the half
    /// of the drivers' edge detection that cannot fire.
    #[inline(always)]
    pub(crate) fn edge(&mut self) {
        if self.controller.oscillator {
            self.controller.oscillator = false;
            self.propagate();
        } else {
            self.controller.tick();
            self.controller.oscillator = true;
            self.propagate();
        }
    }

    /// The drivers and the level selection follow the controller's outputs.
    #[inline(always)]
    pub(crate) fn propagate(&mut self) {
        if self.chain.sense(self.controller.link()) {
            self.select_levels();
        }
    }

    #[cold]
    fn select_levels(&mut self) {
        let Controller { segments, scanner, variant, .. } = &self.controller;
        let mut lit = SegSet([segments.latched as u64, (segments.latched >> 64) as u64, 0, 0]);
        for (position, driver) in self.chain.drivers().iter().enumerate() {
            lit.insert_run(usize::from(variant.chip.segs) + position * DRIVER_SEGS, driver.latched);
        }
        self.drive = levels(scanner.shown, variant.chip.coms, lit, self.fitted, scanner.m);
    }
}
