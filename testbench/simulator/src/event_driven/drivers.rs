//! The extension drivers, for a controller whose simulator does not run ours.

use comseg_model::{Drive, Link};
use std::collections::VecDeque;
use std::ops::Range;

pub(super) struct ExtensionChain {
    /// The segments that they drive, counted from 0.
    segs: Range<usize>,
    /// The nearest dot first.
    shifted: VecDeque<bool>,
    latched: VecDeque<bool>,
}

impl ExtensionChain {
    pub(super) fn new(segs: Range<usize>) -> Self {
        let unlit = VecDeque::from(vec![false; segs.len()]);
        Self { segs, shifted: unlit.clone(), latched: unlit }
    }

    /// They shift as CLK2 falls, and latch as CLK1 does.
    pub(super) fn follow(&mut self, old: Link, new: Link) {
        if old.clk1 && !new.clk1 {
            self.latched.clone_from(&self.shifted);
        }
        if old.clk2 && !new.clk2 {
            self.shifted.push_front(old.d);
            self.shifted.pop_back();
        }
    }

    pub(super) fn add_levels(&self, drive: &mut Drive, m: bool) {
        for (seg, &is_lit) in self.segs.clone().zip(&self.latched) {
            let (word, bit) = (seg / u64::BITS as usize, seg % u64::BITS as usize);
            drive.seg_outer.0[word] |= u64::from(is_lit) << bit;
            drive.seg_low.0[word] |= u64::from(m) << bit;
        }
    }
}
