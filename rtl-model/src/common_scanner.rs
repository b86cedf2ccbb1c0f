//! The common scanner: which line is shown, which is being shifted, and M.

use crate::chip::Waveform;
use crate::mode::Mode;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CommonScanner {
    /// N and F are taken once a frame, so a function set never cuts a frame short.
    pub(crate) mode: Mode,
    /// The common that is selected.
    pub(crate) shown: u8,
    /// The slot whose dots are being shifted, to be shown next.
    pub(crate) shifting: u8,
    pub(crate) m: bool,
    /// Frames so far, which wrap round.
    pub(crate) frames: u8,
}

impl CommonScanner {
    /// Power-on is the very end of a frame.
    pub(crate) fn new(mode: Mode) -> Self {
        Self { mode, shown: mode.duty.common(mode.duty.slots() - 1), shifting: 0, m: true, frames: 0 }
    }

    pub(crate) fn next_line(&mut self, selected: Mode, waveform: Waveform) {
        self.shown = self.mode.duty.common(self.shifting);
        self.shifting += 1;
        if self.shifting == self.mode.duty.slots() {
            self.shifting = 0;
            self.mode = selected;
            self.frames = self.frames.wrapping_add(1);
        }
        if waveform == Waveform::B && self.shown == 0 {
            self.m = !self.m;
        }
    }

    #[inline]
    pub(crate) fn next_cell(&mut self, cell: u8, waveform: Waveform) {
        if waveform == Waveform::A {
            self.m = cell < self.mode.duty.cells() / 2;
        }
    }
}
