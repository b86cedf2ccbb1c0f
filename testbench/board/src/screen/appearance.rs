//! What the eye makes of the glass: how dark its lit and unlit dots are, and at what VLCD they would be right.

use super::measurement::Measurement;
use crate::circuit::{Backend, Board};
use crate::setup::Rig;
use comseg_waveforms::{NoScan, Shades};
use std::ops::RangeInclusive;

/// More DC than this across a dot damages the liquid crystal, by its makers' notes.
pub const MOST_DC_VOLTS: f64 = 0.05;

/// A figure is `None` where the glass has no dot of the kind that it needs.
#[derive(Clone, Debug, PartialEq)]
pub struct Appearance {
    /// Of the faintest lit dot, from 0 to 1.
    pub darkness_on: Option<f64>,
    /// Of the darkest unlit dot.
    pub darkness_off: Option<f64>,
    /// Between those two.
    pub contrast: Option<f64>,
    /// In volts: where lit dots are at least 90 % dark, and unlit ones at most 10 %.
    pub vlcd_window: Option<RangeInclusive<f64>>,
    /// In °C: where the same holds at this VLCD.
    pub temperature_window: Option<RangeInclusive<f64>>,
    /// The most across any dot.
    pub dc_volts: f64,
}

impl Appearance {
    /// Of the dots of these controllers.
    pub fn of(rig: &Rig, measured: &[Measurement]) -> Self {
        let (fluid, vlcd) = (rig.fluid(), rig.vlcd.volts());
        let on = measured.iter().filter_map(|each| each.rms()[0]).reduce(f64::min);
        let off = measured.iter().filter_map(|each| each.rms()[1]).reduce(f64::max);
        let [darkness_on, darkness_off] = [on, off].map(|rms| rms.map(|rms| fluid.darkness(rms * vlcd)));
        Self {
            darkness_on,
            darkness_off,
            contrast: darkness_on.zip(darkness_off).map(|(on, off)| fluid.contrast(on, off)),
            vlcd_window: on.zip(off).and_then(|(on, off)| fluid.vlcd_window(on, off)),
            temperature_window: on.zip(off).and_then(|(on, off)| fluid.temperature_window(on * vlcd, off * vlcd)),
            dc_volts: measured.iter().map(|each| each.voltages.dc * vlcd).fold(0.0, f64::max),
        }
    }
}

/// The whole glass, once its dots have settled.
pub fn photograph<D: Backend + ?Sized>(board: &mut Board<D>) -> Result<(Shades, Appearance), NoScan> {
    let rig = board.rig;
    let measured =
        (0..board.lanes.len()).map(|controller| Measurement::take(board, controller)).collect::<Result<Vec<_>, _>>()?;
    let shades = Shades::measure(rig.module, measured.iter().map(|each| &each.frames), rig.vlcd, &rig.fluid());
    Ok((shades, Appearance::of(&rig, &measured)))
}
