//! What the N and F bits select: a duty, and how DDRAM divides into lines.

use crate::units::{Address, Clocks};
use core::fmt;

/// Dots across one character cell.
pub(crate) const CELL_WIDTH: u8 = 5;

/// The share of a frame for which each common is selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Duty {
    /// One line of 5x8.
    OneIn8,
    /// One line of 5x11.
    OneIn11,
    /// Two lines of 5x8.
    OneIn16,
    /// The S6A0079's four bands and its icon row.
    OneIn33,
    /// The ST7032's one line of 5x8 and its icon row.
    OneIn9,
    /// The ST7032's two lines, or one of double height, and its icon row.
    OneIn17,
}

impl Duty {
    /// Every duty.
    pub const ALL: &[Self] = &[Self::OneIn8, Self::OneIn11, Self::OneIn16, Self::OneIn33, Self::OneIn9, Self::OneIn17];

    /// Line slots in a frame.
    #[inline]
    pub const fn slots(self) -> u8 {
        match self {
            Self::OneIn8 => 8,
            Self::OneIn11 => 11,
            Self::OneIn16 => 16,
            Self::OneIn33 => 33,
            Self::OneIn9 => 9,
            Self::OneIn17 => 17,
        }
    }

    /// The common, counted from 0, that a slot selects. The icons have their own at any duty (ST7032, p.8).
    pub const fn common(self, slot: u8) -> u8 {
        if matches!(self, Self::OneIn9) && slot == 8 { 16 } else { slot }
    }

    /// Whether it is a duty of the chip with the extension table.
    #[inline]
    pub(crate) const fn is_extended(self) -> bool {
        matches!(self, Self::OneIn9 | Self::OneIn17)
    }

    /// Rows of dots in a character cell, the cursor's row included.
    #[inline]
    pub const fn cell_height(self) -> u8 {
        match self {
            Self::OneIn11 => 11,
            _ => 8,
        }
    }

    /// Character cells shifted out in each line slot.
    #[inline]
    pub(crate) const fn cells(self) -> u8 {
        match self {
            Self::OneIn8 | Self::OneIn9 | Self::OneIn11 => 80,
            Self::OneIn16 | Self::OneIn17 => 40,
            Self::OneIn33 => 24,
        }
    }

    pub(crate) fn line_clocks(self) -> Clocks {
        Clocks(u64::from(self.cells()) * u64::from(CELL_WIDTH))
    }
}

impl fmt::Display for Duty {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "1/{}", self.slots())
    }
}

/// A place in the DDRAM array, which has no gaps between lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Index(pub(crate) u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mode {
    pub(crate) duty: Duty,
    /// Characters in all of DDRAM.
    pub(crate) size: u8,
    /// Characters in one line.
    length: u8,
    /// Addresses from the start of one line to the start of the next.
    stride: u8,
}

impl Mode {
    pub(crate) const fn new(duty: Duty, size: u8, lines: u8) -> Self {
        Self { duty, size, length: size / lines, stride: 128 / lines }
    }

    pub(crate) fn lines(self) -> u8 {
        self.size / self.length
    }

    /// One line on both bands of commons, each row of dots twice.
    pub(crate) fn is_double_height(self) -> bool {
        self.duty == Duty::OneIn17 && self.lines() == 1
    }

    /// An address in a gap runs on into the next line.
    #[inline]
    pub(crate) fn index(self, address: Address) -> Index {
        let line = address.0 >> self.stride.trailing_zeros();
        let index = line * self.length + (address.0 & (self.stride - 1));
        Index(if index < self.size { index } else { index - self.size })
    }

    #[inline]
    pub(crate) fn address(self, index: Index) -> Address {
        Address(index.0 / self.length * self.stride + index.0 % self.length)
    }

    /// The character under a cell of a band of commons. Each line rotates on its own.
    #[inline]
    pub(crate) fn shown(self, band: u8, cell: u8, shift: u8) -> Index {
        // A line is one band long, or two.
        let (line, first) =
            if self.length == self.duty.cells() { (band, 0) } else { (band / 2, band % 2 * self.duty.cells()) };
        let place = first + cell + shift;
        Index(line * self.length + if place < self.length { place } else { place % self.length })
    }
}
