//! What N and F select, by the datasheets' figures. It is written out again here on purpose, apart from the model's.

use comseg_model::{Chip, Clocks, Duty};

pub(crate) const CELL_WIDTH: usize = 5;
/// The address counter has seven bits.
pub(crate) const ADDRESSES: usize = 128;
/// The ST7032's COMI, counted from 0.
const ICON_COMMON: u8 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Geometry {
    pub duty: Duty,
    pub lines: u8,
}

impl Geometry {
    pub fn of(chip: &Chip, n: bool, f: bool) -> Self {
        Self { duty: chip.duty(n, f), lines: chip.lines(n) }
    }

    /// In addresses (S6A0069 p.14; S6A0079, "Set DDRAM Address").
    #[inline]
    pub fn line_length(self) -> u8 {
        (if self.duty == Duty::OneIn33 { 96 } else { 80 }) / self.lines
    }

    /// From the start of one line to the start of the next.
    #[inline]
    fn stride(self) -> u8 {
        (ADDRESSES / usize::from(self.lines)) as u8
    }

    /// Every DDRAM address, in order.
    pub fn addresses(self) -> impl Iterator<Item = u8> {
        (0..ADDRESSES as u8).filter(move |&address| self.has(address))
    }

    pub(crate) fn has(self, address: u8) -> bool {
        address % self.stride() < self.line_length()
    }

    /// The sheets take the counter forwards from one line to the next, and nowhere else past a line's end.
    pub fn step(self, address: u8, up: bool) -> Option<u8> {
        let (line, place) = (address / self.stride(), address % self.stride());
        match up {
            true if place + 1 < self.line_length() => Some(address + 1),
            true => (line + 1 < self.lines).then(|| (line + 1) * self.stride()),
            false => (place > 0).then(|| address - 1),
        }
    }

    /// How long one common is selected (S6A0069 p.25-27; S6A0079, "Frame Frequency"; ST7032 p.51, 53).
    #[inline]
    pub fn line_clocks(self) -> Clocks {
        Clocks(match self.duty {
            Duty::OneIn16 | Duty::OneIn17 => 200,
            Duty::OneIn33 => 120,
            _ => 400,
        })
    }

    /// A bit for each common that is scanned. At 1/9 duty the icons' follows COM8 (ST7032 p.8).
    #[inline]
    pub(crate) fn commons(self) -> u64 {
        if self.duty == Duty::OneIn9 { 0xFF | 1 << ICON_COMMON } else { (1 << self.duty.slots()) - 1 }
    }

    /// The common that is selected after this one, if this one is scanned at all.
    #[inline]
    pub(crate) fn common_after(self, com: u8) -> Option<u8> {
        let later = self.commons() >> com >> 1;
        (self.commons() >> com & 1 == 1).then(|| if later == 0 { 0 } else { com + 1 + later.trailing_zeros() as u8 })
    }

    pub fn frame_clocks(self) -> Clocks {
        Clocks(self.line_clocks().0 * u64::from(self.duty.slots()))
    }

    /// The cells that one common carries: a dot for each clock.
    #[inline]
    pub(crate) fn cells(self) -> u8 {
        (self.line_clocks().0 as usize / CELL_WIDTH) as u8
    }

    /// The commons of one row of characters are a band. Gives its line's first address, and its first cell's place in that line.
    #[inline]
    pub(crate) fn band_start(self, band: u8) -> (u8, u8) {
        let bands_a_line = self.line_length() / self.cells();
        (band / bands_a_line * self.stride(), band % bands_a_line * self.cells())
    }
}
