//! The module table: how the glass is wired to controllers.

use crate::backpack::{Backpack, ExpanderKind};
use crate::bias::Bias;
use crate::chip::{AIP31068, Chip, S6A0069, S6A0079, SPLC780D, ST7032};
use crate::extension_driver::DRIVER_SEGS;
use crate::mode::{CELL_WIDTH, Duty};
use crate::units::{Millidegrees, Millivolts, Picoseconds};
use core::fmt;
use core::ops::RangeInclusive;

/// Where a cell of the glass is wired.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Site {
    /// Which controller, from 0.
    pub controller: usize,
    /// Which group of commons: 0 starts at COM1, 1 at COM9.
    pub band: u8,
    /// Which group of five segments: 0 starts at SEG1.
    pub cell: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum RowLayout {
    /// A band to a row.
    Straight,
    /// The lower rows continue the upper rows' bands.
    Folded,
    /// Each row is two bands end to end.
    EndToEnd,
    /// One controller for the upper two rows and one for the lower.
    Twin,
}

/// The colours of the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tint {
    /// Dark dots on yellow-green.
    YellowGreen,
    /// White dots on blue.
    Blue,
}

/// What a picture of the module needs. Lengths are in hundredths of a millimetre.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Look {
    /// Colours.
    pub tint: Tint,
    /// The side of a dot.
    pub dot: u32,
    /// Between dots.
    pub dot_gap: u32,
    /// Between cells.
    pub cell_gap: u32,
}

/// What a module's datasheet says of its glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Optics {
    /// Between a wholly clear dot and a wholly dark one.
    pub contrast_ratio: u8,
    /// The response time of a dot that darkens.
    pub rise: Picoseconds,
    /// The response time of a dot that clears.
    pub fall: Picoseconds,
    celsius: [i8; 2],
}

impl Optics {
    /// The operating range.
    pub fn operating(&self) -> RangeInclusive<Millidegrees> {
        let [coldest, hottest] = self.celsius.map(|degrees| Millidegrees(i32::from(degrees) * 1000));
        coldest..=hottest
    }
}

const fn optics(contrast_ratio: u8, rise_ms: u64, fall_ms: u64, celsius: [i8; 2]) -> Optics {
    Optics { contrast_ratio, rise: Picoseconds::ms(rise_ms), fall: Picoseconds::ms(fall_ms), celsius }
}

/// One row of the module table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Module {
    /// Size or part number, in lower case.
    pub name: &'static str,
    /// Characters across.
    pub columns: u8,
    /// Characters down.
    pub rows: u8,
    /// The duty that the glass is made for.
    pub duty: Duty,
    /// The N bit that suits the glass.
    pub n: bool,
    /// Its resistor ladder.
    pub bias: Bias,
    /// The controller that it comes with.
    pub chip: &'static Chip,
    /// Its usual supply.
    pub vdd: Millivolts,
    /// The supplies that its own datasheet allows, if it has one.
    pub supply: Option<RangeInclusive<Millivolts>>,
    /// Its usual VDD - V5.
    pub vlcd: Millivolts,
    /// Icons, on the last common from SEG1 up.
    pub icons: u8,
    /// The I2C backpack that it comes with.
    pub backpack: Option<Backpack>,
    /// The I2C address of its backlight's own chip, if it has one.
    pub backlight_address: Option<u8>,
    /// Its appearance.
    pub look: Look,
    /// Assumed, unless it has a datasheet.
    pub optics: Optics,
    wiring: RowLayout,
}

/// The FDCC1604A's dimensions, which stand in for every module.
const LOOK: Look = Look { tint: Tint::YellowGreen, dot: 55, dot_gap: 5, cell_gap: 60 };

const fn duty_16(name: &'static str, columns: u8, rows: u8, wiring: RowLayout) -> Module {
    Module {
        name,
        columns,
        rows,
        duty: Duty::OneIn16,
        n: true,
        bias: Bias { b_in_tenths: 50 },
        chip: &S6A0069,
        vdd: Millivolts(5000),
        vlcd: Millivolts(4500),
        icons: 0,
        backpack: None,
        backlight_address: None,
        supply: None,
        look: LOOK,
        optics: optics(7, 150, 150, [-20, 70]),
        wiring,
    }
}

const fn duty_8(name: &'static str, columns: u8, rows: u8, wiring: RowLayout) -> Module {
    Module { duty: Duty::OneIn8, n: false, bias: Bias { b_in_tenths: 40 }, ..duty_16(name, columns, rows, wiring) }
}

const fn duty_33(name: &'static str, columns: u8, rows: u8, wiring: RowLayout) -> Module {
    Module {
        duty: Duty::OneIn33,
        n: rows == 4,
        bias: Bias { b_in_tenths: 67 },
        chip: &S6A0079,
        vlcd: Millivolts(7000),
        icons: 80,
        ..duty_16(name, columns, rows, wiring)
    }
}

const fn duty_17(name: &'static str, columns: u8) -> Module {
    Module {
        duty: Duty::OneIn17,
        chip: &ST7032,
        vdd: Millivolts(3300),
        ..duty_16(name, columns, 2, RowLayout::Straight)
    }
}

const GDM2004D: Module = Module {
    supply: Some(Millivolts(4700)..=Millivolts(5500)),
    optics: optics(10, 200, 300, [-20, 70]),
    ..duty_16("gdm2004d", 20, 4, RowLayout::Folded)
};

impl Module {
    /// Every module.
    pub const ALL: &[Self] = &[
        duty_8("8x1", 8, 1, RowLayout::Straight),
        duty_8("24x1", 24, 1, RowLayout::Straight),
        Self { duty: Duty::OneIn11, ..duty_8("8x1-5x11", 8, 1, RowLayout::Straight) },
        duty_8("4x2", 4, 2, RowLayout::Folded),
        duty_16("16x1", 16, 1, RowLayout::EndToEnd),
        duty_16("8x2", 8, 2, RowLayout::Straight),
        duty_16("16x2", 16, 2, RowLayout::Straight),
        duty_16("20x2", 20, 2, RowLayout::Straight),
        duty_16("24x2", 24, 2, RowLayout::Straight),
        duty_16("40x2", 40, 2, RowLayout::Straight),
        duty_16("16x4", 16, 4, RowLayout::Folded),
        duty_16("20x4", 20, 4, RowLayout::Folded),
        duty_16("40x4", 40, 4, RowLayout::Twin),
        duty_33("48x2", 48, 2, RowLayout::EndToEnd),
        duty_33("24x4", 24, 4, RowLayout::Straight),
        Self {
            supply: Some(Millivolts(2700)..=Millivolts(5500)),
            vlcd: Millivolts(5000),
            optics: optics(7, 160, 130, [0, 50]),
            ..duty_16("fnx404a", 40, 4, RowLayout::Twin)
        },
        GDM2004D,
        Self {
            chip: &SPLC780D,
            vdd: Millivolts(3000),
            supply: Some(Millivolts(2700)..=Millivolts(4500)),
            optics: optics(6, 150, 150, [-20, 70]),
            look: Look { tint: Tint::Blue, ..LOOK },
            ..duty_16("fdcc1604a", 16, 4, RowLayout::Folded)
        },
        Self { name: "dsp-1165", backpack: Some(Backpack::new(ExpanderKind::Pcf8574A)), ..GDM2004D },
        Self { chip: &AIP31068, backlight_address: Some(0x62), ..duty_16("grove-16x2", 16, 2, RowLayout::Straight) },
        Self { supply: Some(Millivolts(3100)..=Millivolts(5500)), ..duty_17("aqm1602", 16) },
        Self { supply: Some(Millivolts(3100)..=Millivolts(3500)), ..duty_17("aqm0802", 8) },
        Self { icons: 80, ..duty_17("16x2-icons", 16) },
    ];

    /// Looks a module up by name, in any letter case.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|module| module.name.eq_ignore_ascii_case(name))
    }

    /// Whether a chip can drive this glass.
    pub fn fits(&self, chip: &Chip) -> bool {
        chip.coms == self.chip.coms
    }

    /// How many controllers it has.
    pub fn controllers(&self) -> usize {
        if self.wiring == RowLayout::Twin { 2 } else { 1 }
    }

    /// Segment lines of the glass, for each controller.
    pub fn segs(&self) -> usize {
        usize::from(self.site(self.rows - 1, self.columns - 1).cell + 1) * usize::from(CELL_WIDTH)
    }

    /// Extension drivers, for each controller.
    pub fn drivers(&self) -> usize {
        self.segs().saturating_sub(self.chip.segs.into()).div_ceil(DRIVER_SEGS)
    }

    /// Where the cell at a row and column, both from 0, is wired.
    pub fn site(&self, row: u8, column: u8) -> Site {
        let (half_rows, half_columns) = (self.rows / 2, self.columns / 2);
        let (controller, band, cell) = match self.wiring {
            RowLayout::Straight => (0, row, column),
            RowLayout::Folded => (0, row % half_rows, row / half_rows * self.columns + column),
            RowLayout::EndToEnd => (0, row * 2 + column / half_columns, column % half_columns),
            RowLayout::Twin => (usize::from(row / 2), row % 2, column),
        };
        Site { controller, band, cell }
    }
}

impl fmt::Display for Module {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name)
    }
}
