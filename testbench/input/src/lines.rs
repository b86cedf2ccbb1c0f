//! The module's outer lines, as every front end names them.

use std::fmt;
use std::ops::{BitAnd, BitOr, Not};

/// How the host is wired.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bus {
    /// DB7-0.
    EightBit,
    /// DB7-4, with DB3-0 open.
    FourBit,
    /// SCL and SDA.
    I2c,
    /// SCK, MOSI and CS, and for a controller's own port RS.
    Spi,
}

impl Bus {
    /// All four.
    pub const ALL: [Self; 4] = [Self::EightBit, Self::FourBit, Self::I2c, Self::Spi];

    /// Whether the host reaches the controller only through an expander or a serial port.
    #[inline]
    pub fn is_serial(self) -> bool {
        matches!(self, Self::I2c | Self::Spi)
    }
}

impl fmt::Display for Bus {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(["8bit", "4bit", "i2c", "spi"][*self as usize])
    }
}

/// One of the module's bus lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names are the datasheet's")]
pub enum Line {
    D0,
    D1,
    D2,
    D3,
    D4,
    D5,
    D6,
    D7,
    Rs,
    Rw,
    E,
    /// The lower half's enable, on a 40x4.
    E2,
    Scl,
    Sda,
    /// The S6A0079's RESET or the ST7032's XRESET, which is active low.
    Reset,
    /// SPI's clock: an ST7032's SCL, or a 74HC595's SHCP.
    Sck,
    /// SPI's data: SI, or DS.
    Mosi,
    /// SPI's select, which is active low: CSB, or STCP.
    Cs,
    /// The module's supply, which is on unless this is low.
    Vdd,
}

/// A set of lines. Each has the bit of its place in [`Line`], so DB7 to DB0 are the low byte.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LineSet(pub u32);

impl LineSet {
    /// No line.
    pub const NONE: Self = Self(0);
    /// DB7 to DB0.
    pub const DATA: Self = Self(0xFF);
    /// E and E2.
    pub const ENABLES: Self = Self::of(&[Line::E, Line::E2]);
    /// The data lines, RS, R/W and the enables.
    pub const PARALLEL: Self = Self(Self::DATA.0 | Self::of(&[Line::Rs, Line::Rw]).0 | Self::ENABLES.0);
    /// SCL and SDA.
    pub const I2C: Self = Self::of(&[Line::Scl, Line::Sda]);
    /// SCK, MOSI and CS.
    pub const SPI: Self = Self::of(&[Line::Sck, Line::Mosi, Line::Cs]);
    /// Every line.
    pub const ALL: Self = Self(Self::PARALLEL.0 | Self::I2C.0 | Self::SPI.0 | Self::of(&[Line::Reset, Line::Vdd]).0);

    /// These lines.
    pub const fn of(lines: &[Line]) -> Self {
        match lines {
            [] => Self::NONE,
            [first, rest @ ..] => Self(1 << *first as u32 | Self::of(rest).0),
        }
    }

    /// That line, or none.
    #[inline]
    pub fn only_if(line: Line, is_in: bool) -> Self {
        Self(u32::from(is_in) << line as u32)
    }

    /// The data lines whose bits are set.
    #[inline]
    pub fn of_data(byte: u8) -> Self {
        Self(byte.into())
    }

    /// Whether the line is in the set.
    #[inline]
    pub fn has(self, line: Line) -> bool {
        self.0 >> line as u32 & 1 == 1
    }

    /// A bit for each of DB7 to DB0.
    #[inline]
    pub fn data(self) -> u8 {
        self.0 as u8
    }
}

impl From<Line> for LineSet {
    #[inline]
    fn from(line: Line) -> Self {
        Self::only_if(line, true)
    }
}

impl BitOr for LineSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for LineSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for LineSet {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(!self.0 & Self::ALL.0)
    }
}

/// What one side puts on the lines. A line that is in neither set is open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LineLevels {
    /// Held high: driven, or else weakly.
    pub high: LineSet,
    /// Driven, high or low.
    pub driven: LineSet,
}

impl LineLevels {
    /// These lines pulled low, and the others let go.
    #[inline]
    pub fn pulling_low(lines: LineSet) -> Self {
        Self { high: LineSet::NONE, driven: lines }
    }

    /// The same, but with `lines` as `other` has them.
    #[inline]
    #[must_use]
    pub fn with(self, lines: LineSet, other: Self) -> Self {
        Self { high: self.high & !lines | other.high & lines, driven: self.driven & !lines | other.driven & lines }
    }
}
