//! How dark every dot of a module is.

use crate::fluid::Fluid;
use crate::frame::Frame;
use crate::voltages::integrals;
use comseg_model::{Glass, Millivolts, Module, Picoseconds};

/// A module's dots, each from 0 for clear to 1 for dark.
#[derive(Clone, Debug, PartialEq)]
pub struct Shades {
    module: &'static Module,
    /// By controller, then common, then segment.
    dots: Vec<f32>,
}

impl Shades {
    /// From two frames of each controller, by the RMS voltage between each dot's own COM and SEG.
    pub fn measure<'a>(
        module: &'static Module,
        frames: impl IntoIterator<Item = &'a [Frame; 2]>,
        vlcd: Millivolts,
        fluid: &Fluid,
    ) -> Self {
        let dots = frames.into_iter().flat_map(|frames| integrals(module, frames));
        Self { module, dots: dots.map(|dot| fluid.darkness(dot.rms * vlcd.volts()) as f32).collect() }
    }

    /// With every lit dot wholly dark, and every other clear.
    pub fn ideal(glass: &Glass) -> Self {
        let module = glass.module();
        let mut shades =
            Self { module, dots: vec![0.0; module.controllers() * usize::from(module.duty.slots()) * module.segs()] };
        for (row, column) in (0..module.rows).flat_map(|row| (0..module.columns).map(move |column| (row, column))) {
            let pattern = glass.cell(row, column);
            for (line, dot) in (0..module.duty.cell_height()).flat_map(|line| (0..5).map(move |dot| (line, dot))) {
                let place = shades.place(row, column, line, dot);
                shades.dots[place] = f32::from(pattern.row(line) >> (4 - dot) & 1);
            }
        }
        for icon in glass.icons() {
            let place = shades.icon_place(icon);
            shades.dots[place] = 1.0;
        }
        shades
    }

    /// The module that these are the dots of.
    pub fn module(&self) -> &'static Module {
        self.module
    }

    pub(crate) fn place(&self, row: u8, column: u8, line: u8, dot: u8) -> usize {
        let site = self.module.site(row, column);
        let com = site.controller * usize::from(self.module.duty.slots()) + usize::from(site.band * 8 + line);
        com * self.module.segs() + usize::from(site.cell) * 5 + usize::from(dot)
    }

    pub(crate) fn icon_place(&self, icon: u8) -> usize {
        usize::from(self.module.duty.slots() - 1) * self.module.segs() + usize::from(icon).saturating_sub(1)
    }

    /// One dot of a cell. All four count from 0, from the top and from the left.
    pub fn dot(&self, row: u8, column: u8, line: u8, dot: u8) -> f32 {
        let is_on_glass =
            row < self.module.rows && column < self.module.columns && line < self.module.duty.cell_height() && dot < 5;
        if is_on_glass { self.at(self.place(row, column, line, dot)) } else { 0.0 }
    }

    /// One icon, numbered from 1.
    pub fn icon(&self, icon: u8) -> f32 {
        self.at(self.icon_place(icon))
    }

    pub(crate) fn at(&self, place: usize) -> f32 {
        self.dots.get(place).copied().unwrap_or(0.0)
    }

    /// Each dot moves towards `target` for this long, in first order: nine tenths of the way in the response time.
    pub fn approach(&mut self, target: &Self, time: Picoseconds) {
        let optics = self.module.optics;
        let [rising, falling] =
            [optics.rise, optics.fall].map(|response| (-2.3 * time.seconds() / response.seconds()).exp() as f32);
        for (dot, &goal) in self.dots.iter_mut().zip(&target.dots) {
            *dot = goal + (*dot - goal) * if goal > *dot { rising } else { falling };
        }
    }

    /// The most that any dot differs.
    pub fn distance(&self, other: &Self) -> f32 {
        self.dots.iter().zip(&other.dots).map(|(own, other)| (own - other).abs()).fold(0.0, f32::max)
    }
}
