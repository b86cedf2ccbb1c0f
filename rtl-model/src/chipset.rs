//! A controller wired to its extension drivers. [`Chipset::edge`] defines the model.

use crate::chip::Variant;
use crate::controller::Controller;
use crate::extension_driver::{DRIVER_SEGS, DriverChain};
use crate::level_select::levels;
use crate::module::Module;
use crate::pins::{Drive, Link, SegSet};

/// The model of one controller and its extension drivers. Drive it through [`Device`](crate::Device).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chipset {
    pub(crate) controller: Controller,
    pub(crate) chain: DriverChain,
    pub(crate) d_is_connected: bool,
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
        let mut chipset = Self { controller, chain, d_is_connected: true, fitted, drive: Drive::default() };
        chipset.select_levels();
        chipset
    }

    /// Cuts the D wire, so that the first driver's input reads low.
    pub fn break_d_line(&mut self) {
        self.d_is_connected = false;
    }

    /// One oscillator edge.
    #[inline]
    pub(crate) fn edge(&mut self) {
        self.controller.oscillator = !self.controller.oscillator;
        if self.controller.oscillator {
            self.controller.tick();
        }
        if self.chain.sense(self.wires()) {
            self.select_levels();
        }
    }

    /// The link as it reaches the first driver.
    #[inline]
    pub(crate) fn wires(&self) -> Link {
        let link = self.controller.link();
        Link { d: link.d && self.d_is_connected, ..link }
    }

    pub(crate) fn select_levels(&mut self) {
        let Controller { segments, scanner, variant, .. } = &self.controller;
        let mut lit = SegSet([segments.latched as u64, (segments.latched >> 64) as u64, 0, 0]);
        for (position, driver) in self.chain.drivers().iter().enumerate() {
            lit.insert_run(usize::from(variant.chip.segs) + position * DRIVER_SEGS, driver.latched);
        }
        self.drive = levels(scanner.shown, variant.chip.coms, lit, self.fitted, scanner.m);
    }
}
