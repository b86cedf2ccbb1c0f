//! The glass, which sees nothing but COM and SEG levels.

use crate::character_rom::Pattern;
use crate::mode::CELL_WIDTH;
use crate::module::Module;
use crate::pins::{Drive, SegSet};

const COMS: usize = 33;

/// Which crossings of one controller's commons and segments have had the whole of VLCD across
/// them. In a multiplexed drive that is what lifts a dot's RMS voltage from off to on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exposure([SegSet; COMS]);

impl Default for Exposure {
    fn default() -> Self {
        Self([SegSet::default(); COMS])
    }
}

impl Exposure {
    /// Applies one set of levels.
    pub fn add(&mut self, drive: &Drive) {
        for (com, lit) in self.0.iter_mut().enumerate().filter(|(com, _)| drive.com_outer >> com & 1 == 1) {
            let com_low = if drive.com_low >> com & 1 == 1 { u64::MAX } else { 0 };
            for (word, dots) in lit.0.iter_mut().enumerate() {
                *dots |= drive.seg_outer.0[word] & (drive.seg_low.0[word] ^ com_low);
            }
        }
    }

    /// Whether the dot where these two cross, both counted from 0, is lit.
    pub fn is_lit(&self, com: usize, seg: usize) -> bool {
        self.0.get(com).is_some_and(|lit| lit.contains(seg))
    }
}

/// A module's dots during one frame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Glass {
    module: &'static Module,
    exposures: [Exposure; 2],
}

impl Glass {
    /// From each controller's exposure, in order.
    pub fn new(module: &'static Module, exposures: impl IntoIterator<Item = Exposure>) -> Self {
        let mut exposures = exposures.into_iter();
        Self { module, exposures: core::array::from_fn(|_| exposures.next().unwrap_or_default()) }
    }

    /// The module that this is the glass of.
    pub fn module(&self) -> &'static Module {
        self.module
    }

    /// The dots of the cell at a row and column, both from 0. Off the glass, none.
    pub fn cell(&self, row: u8, column: u8) -> Pattern {
        if row >= self.module.rows || column >= self.module.columns {
            return Pattern::default();
        }
        let site = self.module.site(row, column);
        let exposure = &self.exposures[site.controller];
        let first_seg = usize::from(site.cell) * usize::from(CELL_WIDTH);
        Pattern::from_rows((0..self.module.duty.cell_height()).map(|line| {
            let com = usize::from(site.band * 8 + line);
            (0..usize::from(CELL_WIDTH))
                .fold(0, |dots, dot| dots << 1 | u8::from(exposure.is_lit(com, first_seg + dot)))
        }))
    }

    /// The lit icons, numbered from 1 as in the datasheet.
    pub fn icons(&self) -> impl Iterator<Item = u8> {
        let com = usize::from(self.module.duty.slots() - 1);
        (1..=self.module.icons).filter(move |&icon| self.exposures[0].is_lit(com, usize::from(icon - 1)))
    }
}
