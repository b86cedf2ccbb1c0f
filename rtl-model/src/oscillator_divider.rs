//! The oscillator divider: dots, cells and the blink.

use crate::mode::CELL_WIDTH;
use crate::units::Clocks;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct OscillatorDivider {
    /// The cell being shifted out. It counts down, since the line's last dot goes first.
    pub(crate) cell: u8,
    /// Dots of that cell still to come after this clock's.
    pub(crate) dots_left: u8,
    blink_count: u32,
    blink_phase: u32,
}

impl OscillatorDivider {
    /// Power-on is the last half clock of a line.
    pub(crate) fn new(blink_phase: Clocks) -> Self {
        Self { cell: 0, dots_left: 0, blink_count: 0, blink_phase: blink_phase.0 as u32 }
    }

    #[inline]
    pub(crate) fn ends_cell(&self) -> bool {
        self.dots_left == 0
    }

    #[inline]
    pub(crate) fn ends_line(&self) -> bool {
        self.dots_left == 0 && self.cell == 0
    }

    #[inline]
    pub(crate) fn blink_is_solid(&self) -> bool {
        self.blink_count >= self.blink_phase
    }

    /// Moves on to the next cell, or to the far end of a line of `cells`.
    #[inline]
    pub(crate) fn start_cell(&mut self, cells: u8) {
        self.cell = if self.cell == 0 { cells - 1 } else { self.cell - 1 };
        self.dots_left = CELL_WIDTH - 1;
    }

    #[inline]
    pub(crate) fn count_blink(&mut self, clocks: Clocks) {
        let (count, period) = (u64::from(self.blink_count) + clocks.0, 2 * u64::from(self.blink_phase));
        self.blink_count = if count < period { count } else { count % period } as u32;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_blink_starts_with_the_character_however_the_clocks_are_taken() {
        for stride in [1, 2, 6, 7] {
            let mut divider = OscillatorDivider::new(Clocks(3));
            for clock in (0..50).step_by(stride) {
                assert_eq!(divider.blink_is_solid(), clock % 6 >= 3, "clock {clock}, in strides of {stride}");
                divider.count_blink(Clocks(stride as u64));
            }
        }
    }
}
