//! The character ROMs, read at compile time from the Verilog tables that are their one source.

use core::fmt;

/// The dots of one cell: up to 11 rows of 5, with bit 4 of a row leftmost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pattern(u64);

impl Pattern {
    /// A row with every dot lit.
    pub const FULL_ROW: u8 = 0x1F;
    const ROWS: u8 = 11;

    /// From its rows, the top one first.
    pub fn from_rows(rows: impl IntoIterator<Item = u8>) -> Self {
        (0..Self::ROWS).zip(rows).fold(Self(0), |pattern, (row, dots)| pattern.with(row, dots))
    }

    /// One row, counted from 0.
    #[inline]
    pub const fn row(self, row: u8) -> u8 {
        if row < Self::ROWS { (self.0 >> (5 * row)) as u8 & Self::FULL_ROW } else { 0 }
    }

    /// With these dots of a row lit as well.
    #[must_use]
    pub const fn with(self, row: u8, dots: u8) -> Self {
        if row < Self::ROWS { Self(self.0 | ((dots & Self::FULL_ROW) as u64) << (5 * row)) } else { self }
    }

    /// Only the top `height` rows.
    #[must_use]
    pub fn cropped(self, height: u8) -> Self {
        Self(self.0 & ((1 << (5 * height.min(Self::ROWS))) - 1))
    }
}

/// A mask option: the set of glyphs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rom {
    /// ASCII, katakana and some Greek.
    A00,
    /// ASCII, Latin-1 and some Cyrillic.
    A02,
    /// Sitronix's and Sunplus's A00, which draws a few characters differently.
    Sitronix0A,
    /// ASCII, western European letters, Greek and mathematical signs.
    Sitronix0B,
    /// The ST7032's: 0A's ASCII and katakana, with western European letters, Greek and signs.
    Sitronix0D,
}

struct RomTable {
    patterns: [Pattern; 256],
    characters: [Option<char>; 256],
}

static A00: RomTable = parse(include_bytes!("../verilog/character_rom_a00.v"));
static A02: RomTable = parse(include_bytes!("../verilog/character_rom_a02.v"));
static SITRONIX_0A: RomTable = parse(include_bytes!("../verilog/character_rom_0a.v"));
static SITRONIX_0B: RomTable = parse(include_bytes!("../verilog/character_rom_0b.v"));
static SITRONIX_0D: RomTable = parse(include_bytes!("../verilog/character_rom_0d.v"));

impl Rom {
    /// Every ROM.
    pub const ALL: &[Self] = &[Self::A00, Self::A02, Self::Sitronix0A, Self::Sitronix0B, Self::Sitronix0D];

    #[inline]
    fn table(self) -> &'static RomTable {
        match self {
            Self::A00 => &A00,
            Self::A02 => &A02,
            Self::Sitronix0A => &SITRONIX_0A,
            Self::Sitronix0B => &SITRONIX_0B,
            Self::Sitronix0D => &SITRONIX_0D,
        }
    }

    /// The dots of a character code.
    #[inline]
    pub fn pattern(self, code: u8) -> Pattern {
        self.table().patterns[usize::from(code)]
    }

    /// The Unicode character nearest to a code's glyph, if there is one.
    pub fn character(self, code: u8) -> Option<char> {
        self.table().characters[usize::from(code)]
    }
}

impl fmt::Display for Rom {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(["a00", "a02", "0a", "0b", "0d"][*self as usize])
    }
}

/// Reads lines of the form `8'h21: dots_o = 50'b00100_00100_...;  // U+0021`.
const fn parse(text: &[u8]) -> RomTable {
    let mut table = RomTable { patterns: [Pattern(0); 256], characters: [None; 256] };
    let (mut at, mut code) = (0, 0);
    while at + 1 < text.len() {
        let marker = [text[at], text[at + 1]];
        at += 1;
        match &marker {
            b"'h" => code = number(text, at + 1, 16) as usize,
            b"U+" => table.characters[code] = char::from_u32(number(text, at + 1, 16)),
            b"'b" => {
                let mut row = 0;
                while text[at] != b';' {
                    table.patterns[code] = table.patterns[code].with(row, number(text, at + 1, 2) as u8);
                    row += 1;
                    at += 6;
                }
            }
            _ => {}
        }
    }
    table
}

const fn number(text: &[u8], mut at: usize, radix: u32) -> u32 {
    let mut value = 0;
    while let Some(digit) = (text[at] as char).to_digit(radix) {
        value = value * radix + digit;
        at += 1;
    }
    value
}
