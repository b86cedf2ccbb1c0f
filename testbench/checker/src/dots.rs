//! The dots that RAM and the mode allow in one row of one cell.

use crate::assumption::{Assumption, Known};
use crate::geometry::{CELL_WIDTH, Geometry};
use crate::link::has_link;
use crate::registers::Registers;
use comseg_model::{Duty, Pattern, Picoseconds, Rom};

const ALL_DOTS: u8 = Pattern::FULL_ROW;
/// Five to a byte, from the top of CGRAM down (S6A0079, Table 5).
const ICON_CELLS: u8 = 16;
const LAST_CGRAM_ADDRESS: usize = 0x3F;

/// Five dots, with bit 4 leftmost. Each dot is judged alone, since a scan may meet a write within a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Allowed {
    pub(crate) must: u8,
    pub(crate) may: u8,
    /// Why any dots are allowed, if they are.
    pub(crate) doubt: Option<Assumption>,
}

impl Allowed {
    /// Before any possibility is added.
    const NOTHING: Self = Self { must: ALL_DOTS, may: 0, doubt: None };

    #[inline]
    fn or(self, dots: Known<u8>) -> Self {
        match dots {
            Ok(dots) => Self { must: self.must & dots, may: self.may | dots & ALL_DOTS, ..self },
            Err(reason) => Self { must: 0, may: ALL_DOTS, doubt: self.doubt.or(Some(reason)) },
        }
    }

    /// The dots that are not as they must be.
    #[inline]
    pub(crate) fn wrong_in(self, dots: u8) -> u8 {
        dots & !self.may | !dots & self.must
    }
}

/// One common's line, as it may be from `since` on.
pub(crate) struct LineOfDots<'a> {
    registers: &'a Registers,
    rom: Rom,
    pub(crate) geometry: Geometry,
    since: Picoseconds,
    pub(crate) row: u8,
    pub(crate) is_icons: bool,
    first_address: u8,
    first_place: u8,
    length: u8,
    /// Whether the underline may be in this row, and must be.
    underline: (bool, bool),
    pub(crate) may_blink: bool,
    /// A bit for each address that the cursor may be at, and why it may be at any.
    cursor_may_be_at: u128,
    cursor_doubt: Option<Assumption>,
}

impl<'a> LineOfDots<'a> {
    pub(crate) fn new(registers: &'a Registers, rom: Rom, geometry: Geometry, com: u8, since: Picoseconds) -> Self {
        let height = geometry.duty.cell_height();
        let (band, row) = (com / height, com % height);
        let is_icons = band >= geometry.duty.slots() / height;
        let (first_address, first_place) = geometry.band_start(if is_icons { 0 } else { band });
        let may_underline = row == height - 1 && registers.cursor.steady(since) != Some(Ok(false));
        let mut line = Self {
            registers,
            rom,
            geometry,
            since,
            row,
            is_icons,
            first_address,
            first_place,
            length: geometry.line_length(),
            underline: (may_underline, may_underline && registers.cursor.steady(since) == Some(Ok(true))),
            may_blink: registers.blink.steady(since) != Some(Ok(false)),
            cursor_may_be_at: 0,
            cursor_doubt: None,
        };
        if line.underline.0 || line.may_blink {
            line.find_cursor();
        }
        line
    }

    fn find_cursor(&mut self) {
        let in_ddram = |in_cgram: Known<bool>| if in_cgram? { Err(Assumption::CursorInCgram) } else { Ok(()) };
        self.cursor_doubt = self.registers.in_cgram.values(self.since).find_map(|each| in_ddram(each).err());
        for address in self.registers.address.values(self.since) {
            match address {
                Ok(address) => self.cursor_may_be_at |= 1 << address,
                Err(reason) => self.cursor_doubt = self.cursor_doubt.or(Some(reason)),
            }
        }
    }

    /// Those that reach a pin: without a link to extension drivers, only the chip's own.
    pub(crate) fn cells(&self) -> u8 {
        let chip = self.registers.chip;
        if has_link(chip) { self.geometry.cells() } else { chip.segs / CELL_WIDTH as u8 }
    }

    #[inline]
    fn address_at(&self, cell: u8, shift: u8) -> u8 {
        self.first_address + (self.first_place + cell + shift) % self.length
    }

    /// The address that the cell shows, unless the display is on the move.
    pub(crate) fn address(&self, cell: u8) -> Option<u8> {
        Some(self.address_at(cell, self.registers.shift.steady(self.since)?.ok()?))
    }

    /// The code that it shows, if only one is possible.
    pub(crate) fn code(&self, cell: u8) -> Option<u8> {
        self.registers.ddram[usize::from(self.address(cell)?)].steady(self.since)?.ok()
    }

    /// Whether the cursor is in this cell and nowhere else, where it is drawn at all.
    #[inline]
    pub(crate) fn has_cursor(&self, cell: u8) -> bool {
        self.cursor_may_be_at.is_power_of_two()
            && self.cursor_doubt.is_none()
            && !self.is_icons
            && self.address(cell).is_some_and(|address| self.cursor_may_be_at == 1 << address)
    }

    pub(crate) fn is_underlined(&self, cell: u8) -> bool {
        self.underline.1 && self.has_cursor(cell)
    }

    /// While it does not blink.
    #[inline]
    pub(crate) fn plain(&self, cell: u8) -> Allowed {
        let (registers, since) = (self.registers, self.since);
        if self.is_icons {
            return match cell < ICON_CELLS {
                true if registers.chip.has_extension_table => self.own_icons(cell),
                true => registers.cgram[LAST_CGRAM_ADDRESS - usize::from(cell)]
                    .values(since)
                    .fold(Allowed::NOTHING, Allowed::or),
                false => Allowed::NOTHING.or(Err(Assumption::IconWiring)),
            };
        }
        if self.is_underlined(cell) {
            return Allowed::NOTHING.or(Ok(ALL_DOTS));
        }
        let glyphs = registers.shift.values(since).fold(Allowed::NOTHING, |allowed, shift| match shift {
            Ok(shift) => {
                let codes = registers.ddram[usize::from(self.address_at(cell, shift))].values(since);
                codes.fold(allowed, |allowed, code| self.with_glyph(allowed, code))
            }
            Err(reason) => allowed.or(Err(reason)),
        });
        if self.underline.0 { self.with_mark(glyphs, cell) } else { glyphs }
    }

    /// A word of icon RAM for each cell, while Ion is set (ST7032 p.18, 26).
    fn own_icons(&self, cell: u8) -> Allowed {
        self.registers.icons_on.values(self.since).fold(Allowed::NOTHING, |allowed, is_on| match is_on {
            Ok(true) => self.registers.icon_ram[usize::from(cell)].values(self.since).fold(allowed, Allowed::or),
            off => allowed.or(off.map(|_| 0)),
        })
    }

    /// Whether a code shows CGRAM, and not the ROM.
    #[inline]
    pub(crate) fn is_in_cgram(&self, code: u8) -> bool {
        code < self.registers.chip.cgram_codes
    }

    #[inline]
    pub(crate) fn allowed(&self, cell: u8) -> Allowed {
        if self.may_blink && !self.is_icons { self.with_mark(self.plain(cell), cell) } else { self.plain(cell) }
    }

    #[inline]
    fn with_glyph(&self, allowed: Allowed, code: Known<u8>) -> Allowed {
        match code {
            Ok(code) if !self.is_in_cgram(code) => allowed.or(Ok(self.rom.pattern(code).row(self.row))),
            Ok(_) if self.geometry.duty == Duty::OneIn11 => allowed.or(Err(Assumption::TallGlyphs)),
            Ok(code) => {
                self.registers.cgram[usize::from(code % 8 * 8 + self.row)].values(self.since).fold(allowed, Allowed::or)
            }
            Err(reason) => allowed.or(Err(reason)),
        }
    }

    /// With all five dots lit, if the cursor may be here.
    fn with_mark(&self, allowed: Allowed, cell: u8) -> Allowed {
        let mut shifts = self.registers.shift.values(self.since).flatten();
        let may_be_here = self.cursor_doubt.is_some()
            || shifts.any(|shift| self.cursor_may_be_at >> self.address_at(cell, shift) & 1 == 1);
        if may_be_here {
            Allowed { doubt: allowed.doubt.or(self.cursor_doubt), ..allowed.or(Ok(ALL_DOTS)) }
        } else {
            allowed
        }
    }
}
