//! The controller's own segment shift register and latch.

use core::hint::select_unpredictable;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SegmentLatch {
    /// The top bit is one stage past the last segment, and drives D.
    register: u128,
    /// SEG1's stage, where dots enter.
    first_stage: u128,
    /// SEG1's dot is bit 0.
    pub(crate) latched: u128,
}

impl SegmentLatch {
    pub(crate) fn new(segs: u8) -> Self {
        Self { register: 0, first_stage: 1 << (127 - segs), latched: 0 }
    }

    #[inline]
    pub(crate) fn shift(&mut self, dot: bool) {
        self.register = self.register << 1 | select_unpredictable(dot, self.first_stage, 0);
    }

    /// Shifts in 1 to 7 dots, highest bit first, and returns those that D carried meanwhile.
    #[inline]
    pub(crate) fn shift_many(&mut self, dots: u8, count: u8) -> u8 {
        let next_out = (self.register >> 119) as u8;
        self.register = self.register << (count & 7) | (u128::from(dots) * self.first_stage);
        next_out >> (8 - count)
    }

    pub(crate) fn latch(&mut self) {
        self.latched = (self.register & u128::MAX >> 1) >> self.first_stage.trailing_zeros();
    }

    #[inline]
    pub(crate) fn d(&self) -> bool {
        self.register >> 127 == 1
    }
}
