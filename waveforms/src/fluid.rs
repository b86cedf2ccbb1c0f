//! The liquid crystal: from the RMS voltage across a dot to how dark it is.
//!
//! This is an estimate. Two points are published for STN, 10 % dark at 1.30 V and 90 % at 1.45 V (Displaytech 164A);
//! the curve through them is assumed, and is moved to each module's own voltage.

use comseg_model::{Level, Millidegrees, Module, Tint};
use std::ops::RangeInclusive;

/// From 10 % to 90 % dark, as a share of the voltage for 50 %.
const WIDTH: f64 = 0.109;
/// How much of that voltage each kelvin takes away.
const PER_KELVIN: f64 = 0.002;

/// A module's liquid crystal at one temperature. On negative glass a "dark" dot is a bright one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fluid {
    module: &'static Module,
    /// The RMS voltage that makes a dot half dark.
    half_dark: f64,
}

impl Fluid {
    /// The glass is taken to be made for its module: at 25 °C and the usual VLCD, lit and unlit dots lie equally far
    /// either side of half dark, as ratios.
    pub fn new(module: &'static Module, temperature: Millidegrees) -> Self {
        let [on, off] = Self::usual_rms(module);
        let at_room = (on * off).sqrt() * module.vlcd.volts();
        Self {
            module,
            half_dark: at_room * (1.0 - PER_KELVIN * (temperature.celsius() - Millidegrees::ROOM.celsius())),
        }
    }

    /// Across a lit dot and an unlit one at the module's own duty, as shares of VLCD.
    pub fn usual_rms(module: &Module) -> [f64; 2] {
        let (slots, step) = (f64::from(module.duty.slots()), module.bias.depth(Level::V1));
        [1.0, 1.0 - 2.0 * step].map(|selected| ((selected.powi(2) + (slots - 1.0) * step.powi(2)) / slots).sqrt())
    }

    /// From 0 to 1, once the dot has settled.
    pub fn darkness(&self, rms_volts: f64) -> f64 {
        1.0 / (1.0 + 81f64.powf((self.half_dark - rms_volts) / (WIDTH * self.half_dark)))
    }

    /// The ratio of the light from the brighter of two dots to that from the other. It is 1 where they look alike, and
    /// the module's published figure where one is wholly dark and the other wholly clear.
    pub fn contrast(&self, darkness_on: f64, darkness_off: f64) -> f64 {
        let least = 1.0 / f64::from(self.module.optics.contrast_ratio);
        let light = |darkness: f64| {
            let open = if self.module.look.tint == Tint::Blue { darkness } else { 1.0 - darkness };
            least + (1.0 - least) * open
        };
        let (on, off) = (light(darkness_on), light(darkness_off));
        on.max(off) / on.min(off)
    }

    /// The VLCD at which lit dots are at least 90 % dark and unlit ones at most 10 %, for RMS as shares of VLCD.
    pub fn vlcd_window(&self, rms_on: f64, rms_off: f64) -> Option<RangeInclusive<f64>> {
        let window = self.half_dark * (1.0 + WIDTH / 2.0) / rms_on..=self.half_dark * (1.0 - WIDTH / 2.0) / rms_off;
        Some(window).filter(|window| !window.is_empty())
    }

    /// The temperatures, in °C, at which the same holds for these RMS voltages.
    pub fn temperature_window(&self, volts_on: f64, volts_off: f64) -> Option<RangeInclusive<f64>> {
        let (low, high) = Self::new(self.module, Millidegrees::ROOM).vlcd_window(volts_on, volts_off)?.into_inner();
        let at = |factor: f64| Millidegrees::ROOM.celsius() + (1.0 - 1.0 / factor) / PER_KELVIN;
        Some(at(low)..=at(high))
    }
}
