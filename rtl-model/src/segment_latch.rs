//! The controller's own segment shift register and latch.

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SegmentLatch {
    /// SEG1's dot is bit 0. One stage past the last segment drives D.
    register: u128,
    /// That last stage.
    d_stage: u128,
    pub(crate) latched: u128,
}

impl SegmentLatch {
    pub(crate) fn new(segs: u8) -> Self {
        Self { register: 0, d_stage: 1 << segs, latched: 0 }
    }

    #[inline]
    pub(crate) fn shift(&mut self, dot: bool) {
        self.register = (self.register & (self.d_stage - 1)) << 1 | u128::from(dot);
    }

    /// Shifts in up to 7 dots, highest bit first, and returns those that D carried meanwhile.
    #[inline]
    pub(crate) fn shift_many(&mut self, dots: u8, count: u8) -> u8 {
        let wide = (self.register & (self.d_stage - 1)) << (count & 7) | u128::from(dots);
        self.register = wide & (2 * self.d_stage - 1);
        (wide >> self.d_stage.trailing_zeros()) as u8
    }

    pub(crate) fn latch(&mut self) {
        self.latched = self.register & (self.d_stage - 1);
    }

    #[inline]
    pub(crate) fn d(&self) -> bool {
        self.register & self.d_stage != 0
    }
}
