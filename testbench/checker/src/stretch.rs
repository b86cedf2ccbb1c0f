//! A time in which the glass's pins stand still.

use crate::geometry::CELL_WIDTH;
use comseg_model::{Drive, Picoseconds};
use std::ops::Range;

/// The sheets do not time COM and SEG against each other or against CLK1. This is how far apart they may change.
pub const SKEW_CLOCKS: u64 = 4;

/// What a chain of extension drivers holds, from the 41st dot on. The widest glass has 400 (S6A0069 p.23).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ExtensionDots(pub(crate) [u64; 6]);

impl ExtensionDots {
    #[inline]
    pub(crate) fn shift_in(&mut self, dot: bool) {
        let mut carry = u64::from(dot);
        for word in &mut self.0 {
            (*word, carry) = (*word << 1 | carry, *word >> 63);
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Stretch {
    pub(crate) start: Picoseconds,
    /// Of the controller's own pins.
    pub(crate) drive: Drive,
    pub(crate) m: bool,
    pub(crate) latched: ExtensionDots,
}

impl Stretch {
    /// A cell's dots, with bit 4 leftmost, on a controller with `own_segs` of its own.
    #[inline]
    pub(crate) fn cell(&self, cell: u8, own_segs: usize) -> u8 {
        let first = usize::from(cell) * CELL_WIDTH;
        let (words, first) = if first < own_segs {
            (&self.drive.seg_outer.0[..], first)
        } else {
            (&self.latched.0[..], first - own_segs)
        };
        let pair = u128::from(words[first / 64]) | u128::from(words.get(first / 64 + 1).copied().unwrap_or(0)) << 64;
        ((pair >> (first % 64)) as u8).reverse_bits() >> (8 - CELL_WIDTH)
    }
}

/// Each of `stretches` with its time, where the last ends at `end`.
pub(crate) fn timed(
    stretches: &[Stretch],
    end: Picoseconds,
) -> impl Iterator<Item = (&Stretch, Range<Picoseconds>)> + Clone {
    let ends = stretches.iter().skip(1).map(|next| next.start).chain([end]);
    stretches.iter().zip(ends).map(|(stretch, end)| (stretch, stretch.start..end)).filter(|(_, time)| !time.is_empty())
}
