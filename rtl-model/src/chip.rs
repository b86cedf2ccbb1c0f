//! The chip table.

use crate::character_rom::Rom;
use crate::instruction::Instruction;
use crate::mode::{Duty, Mode};
use crate::units::{Clocks, Hertz, Millivolts, Ohms, Picoseconds};
use core::fmt;
use core::ops::RangeInclusive;

/// Where the drive alternates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Waveform {
    /// In the middle of every line.
    A,
    /// From one frame to the next.
    B,
}

impl Waveform {
    /// Both types.
    pub const ALL: &[Self] = &[Self::A, Self::B];
}

impl fmt::Display for Waveform {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(if *self == Self::A { "a" } else { "b" })
    }
}

/// The datasheet's initialisation by instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StartUp {
    /// One function set, which relies on the power-on reset.
    Samsung,
    /// Three 8-bit function sets first, which recover from any nibble phase.
    Hitachi,
    /// The function set twice.
    Sitronix,
}

/// How long an operation keeps the chip busy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cost {
    /// Busy ends at this many rising oscillator edges after it began.
    pub clocks: Clocks,
    /// The datasheet's figure, at 270 kHz.
    pub nominal: Picoseconds,
}

impl Cost {
    /// The wait that a host owes: the datasheet's, unless the clocks take longer still
    /// (ten clocks are 37.04 µs, which the sheets round down).
    pub fn at(self, fosc: Hertz) -> Picoseconds {
        let scaled = self.nominal * u64::from(Chip::TYPICAL_FOSC.0) / u64::from(fosc.0.max(1));
        scaled.max(fosc.period() * self.clocks.0)
    }
}

/// Limits on the bus pins at one supply voltage. All but `read_delay` are minima.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BusTiming {
    /// From one rise of E to the next.
    pub e_cycle: Picoseconds,
    /// E high in a write.
    pub e_high: Picoseconds,
    /// E high in a read.
    pub e_high_read: Picoseconds,
    /// E low.
    pub e_low: Picoseconds,
    /// RS and R/W steady before E rises.
    pub address_setup: Picoseconds,
    /// RS and R/W steady after E falls.
    pub address_hold: Picoseconds,
    /// Data steady before E falls.
    pub data_setup: Picoseconds,
    /// Data steady after E falls.
    pub data_hold: Picoseconds,
    /// The longest that read data takes after E rises.
    pub read_delay: Picoseconds,
}

/// A column of the datasheet's AC table, in nanoseconds and in the order of [`BusTiming`].
type Nanoseconds = [u16; 9];

/// A figure that the datasheet gives for each supply range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct BySupply<T> {
    five: T,
    three: T,
}

const fn by_supply<T>(five: T, three: T) -> BySupply<T> {
    BySupply { five, three }
}

impl<T: Copy> BySupply<T> {
    fn at(&self, vdd: Millivolts) -> T {
        if vdd >= Millivolts(4500) { self.five } else { self.three }
    }
}

/// One row of the chip table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chip {
    /// Part number, in lower case.
    pub name: &'static str,
    /// Distinct common outputs. The S6A0079's COM0 is its COM33 on a second pad.
    pub coms: u8,
    /// Segment outputs.
    pub segs: u8,
    /// The usual waveform.
    pub waveform: Waveform,
    /// The stock character ROM.
    pub rom: Rom,
    /// After a data transfer, the status shows the new address only 1.5 clocks after busy has ended.
    pub has_late_address: bool,
    /// Its datasheet warns that a display shift after a CGRAM read may go wrong.
    pub may_not_shift_after_cgram_read: bool,
    /// Its datasheet gives the blink's period. The others are taken from a sister chip.
    pub is_blink_published: bool,
    /// Its datasheet gives the mode after reset.
    pub is_reset_published: bool,
    /// The start-up sequence.
    pub start_up: StartUp,
    /// The internal reset, after power-on or RESET.
    pub reset: Cost,
    /// Each of the two phases of a blink.
    pub blink_phase: Clocks,
    /// The shortest pulse on the RESET pin, if there is such a pin.
    pub reset_width: Option<Picoseconds>,
    /// Whether there is a voltage booster.
    pub has_booster: bool,
    /// Allowed VDD.
    pub supply: RangeInclusive<Millivolts>,
    /// Allowed VDD - V5 with a 5 V supply. See [`Chip::vlcd_range`].
    pub vlcd: RangeInclusive<Millivolts>,
    /// How long after a write the busy flag must not be read.
    pub poll_hold_off: Picoseconds,
    highest_vlcd_at_3v: Millivolts,
    pub(crate) n_after_reset: bool,
    /// Indexed by N and F, as a two-bit number.
    modes: [Mode; 4],
    clear: Cost,
    other: Cost,
    data: Cost,
    power_on_wait: BySupply<Picoseconds>,
    fastest_clock: BySupply<Hertz>,
    timing: BySupply<Nanoseconds>,
}

const fn cost(clocks: u64, microseconds: u64) -> Cost {
    Cost { clocks: Clocks(clocks), nominal: Picoseconds::us(microseconds) }
}

const TWO_OF_40: Mode = Mode::new(Duty::OneIn16, 80, 2);
const TWO_OF_48: Mode = Mode::new(Duty::OneIn33, 96, 2);
const FOUR_OF_24: Mode = Mode::new(Duty::OneIn33, 96, 4);

pub(crate) const S6A0069: Chip = Chip {
    name: "s6a0069",
    coms: 16,
    segs: 40,
    waveform: Waveform::B,
    rom: Rom::A00,
    has_late_address: false,
    may_not_shift_after_cgram_read: true,
    is_blink_published: false,
    is_reset_published: true,
    start_up: StartUp::Samsung,
    reset: cost(2700, 10_000),
    blink_phase: Clocks(102_400),
    reset_width: None,
    has_booster: false,
    supply: Millivolts(2700)..=Millivolts(5500),
    vlcd: Millivolts(3000)..=Millivolts(13_000),
    poll_hold_off: Picoseconds::ZERO,
    highest_vlcd_at_3v: Millivolts(13_000),
    n_after_reset: true,
    modes: [Mode::new(Duty::OneIn8, 80, 1), Mode::new(Duty::OneIn11, 80, 1), TWO_OF_40, TWO_OF_40],
    clear: cost(413, 1530),
    other: cost(10, 39),
    data: cost(11, 43),
    power_on_wait: by_supply(Picoseconds::ms(30), Picoseconds::ms(40)),
    fastest_clock: by_supply(Hertz::khz(350), Hertz::khz(410)),
    timing: by_supply([500, 230, 230, 230, 40, 10, 80, 10, 120], [1000, 450, 450, 450, 60, 20, 195, 10, 360]),
};

pub(crate) const S6A0079: Chip = Chip {
    name: "s6a0079",
    coms: 33,
    segs: 120,
    blink_phase: Clocks(99_900),
    is_blink_published: true,
    reset_width: Some(Picoseconds::ms(10)),
    has_booster: true,
    modes: [TWO_OF_48, TWO_OF_48, FOUR_OF_24, FOUR_OF_24],
    power_on_wait: by_supply(Picoseconds::ms(20), Picoseconds::ms(30)),
    timing: by_supply([500, 230, 230, 230, 40, 10, 60, 10, 160], S6A0069.timing.three),
    ..KS0066U
};

const KS0066U: Chip = Chip {
    name: "ks0066u",
    n_after_reset: false,
    fastest_clock: by_supply(Hertz::khz(410), Hertz::khz(410)),
    ..S6A0069
};

pub(crate) const SPLC780D: Chip = Chip {
    name: "splc780d",
    rom: Rom::Sitronix0A,
    may_not_shift_after_cgram_read: false,
    is_reset_published: false,
    start_up: StartUp::Hitachi,
    vlcd: Millivolts(3000)..=Millivolts(11_000),
    highest_vlcd_at_3v: Millivolts(9000),
    clear: cost(410, 1520),
    other: cost(10, 38),
    data: cost(10, 38),
    power_on_wait: by_supply(Picoseconds::ms(15), Picoseconds::ms(40)),
    fastest_clock: by_supply(Hertz::khz(350), Hertz::khz(350)),
    timing: by_supply([500, 230, 230, 0, 40, 10, 80, 10, 120], [1000, 450, 450, 0, 60, 20, 195, 10, 360]),
    ..KS0066U
};

const HD44780U: Chip = Chip {
    name: "hd44780u",
    waveform: Waveform::A,
    rom: Rom::A00,
    has_late_address: true,
    is_blink_published: true,
    is_reset_published: true,
    highest_vlcd_at_3v: Millivolts(11_000),
    other: cost(10, 37),
    data: cost(10, 37),
    timing: by_supply([500, 230, 230, 0, 40, 10, 80, 10, 160], SPLC780D.timing.three),
    ..SPLC780D
};

const ST7066U: Chip = Chip {
    name: "st7066u",
    waveform: Waveform::B,
    rom: Rom::Sitronix0A,
    has_late_address: false,
    may_not_shift_after_cgram_read: true,
    is_blink_published: false,
    start_up: StartUp::Sitronix,
    vlcd: Millivolts(3000)..=Millivolts(10_000),
    highest_vlcd_at_3v: Millivolts(10_000),
    poll_hold_off: Picoseconds::us(80),
    reset: cost(10_800, 40_000),
    power_on_wait: by_supply(Picoseconds::ms(40), Picoseconds::ms(40)),
    fastest_clock: KS0066U.fastest_clock,
    timing: by_supply([1200, 140, 140, 0, 0, 10, 40, 10, 100], [1200, 460, 480, 0, 0, 10, 80, 10, 320]),
    ..HD44780U
};

impl Chip {
    /// Every chip.
    pub const ALL: &[Self] = &[S6A0069, S6A0079, KS0066U, SPLC780D, HD44780U, ST7066U];

    /// The oscillator frequency that datasheet times assume.
    pub const TYPICAL_FOSC: Hertz = Hertz::khz(270);

    /// The slowest, typical and fastest RC oscillator, on every chip.
    pub const FOSC_CORNERS: [Hertz; 3] = [Hertz::khz(190), Self::TYPICAL_FOSC, Hertz::khz(350)];

    /// Looks a chip up by part number, in any letter case.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|chip| chip.name.eq_ignore_ascii_case(name))
    }

    /// The busy time of an instruction.
    #[inline]
    pub fn cost(&self, instruction: Instruction) -> Cost {
        match instruction {
            Instruction::Nothing | Instruction::ReadStatus => cost(0, 0),
            Instruction::Clear | Instruction::Home => self.clear,
            Instruction::WriteData(_) | Instruction::ReadData => self.data,
            _ => self.other,
        }
    }

    /// How long a host must leave the bus alone after power-on.
    pub fn power_on_wait(&self, vdd: Millivolts) -> Picoseconds {
        self.power_on_wait.at(vdd)
    }

    /// Allowed frequencies of an external clock.
    pub fn clock_range(&self, vdd: Millivolts) -> RangeInclusive<Hertz> {
        Hertz::khz(125)..=self.fastest_clock.at(vdd)
    }

    /// Allowed VDD - V5.
    pub fn vlcd_range(&self, vdd: Millivolts) -> RangeInclusive<Millivolts> {
        *self.vlcd.start()..=by_supply(*self.vlcd.end(), self.highest_vlcd_at_3v).at(vdd)
    }

    /// The oscillator resistor that gives 270 kHz.
    pub fn typical_rf(&self, vdd: Millivolts) -> Ohms {
        by_supply(Ohms(91_000), Ohms(75_000)).at(vdd)
    }

    /// Limits on the bus pins.
    pub fn bus_timing(&self, vdd: Millivolts) -> BusTiming {
        let [e_cycle, e_high, e_high_read, e_low, address_setup, address_hold, data_setup, data_hold, read_delay] =
            self.timing.at(vdd).map(|ns| Picoseconds::ns(ns.into()));
        BusTiming {
            e_cycle,
            e_high,
            e_high_read,
            e_low,
            address_setup,
            address_hold,
            data_setup,
            data_hold,
            read_delay,
        }
    }

    /// The duty that a function set with these N and F bits selects.
    pub fn duty(&self, n: bool, f: bool) -> Duty {
        self.mode(n, f).duty
    }

    /// How many lines DDRAM is divided into with this N bit.
    pub fn lines(&self, n: bool) -> u8 {
        self.mode(n, false).lines()
    }

    pub(crate) fn mode(&self, n: bool, f: bool) -> Mode {
        self.modes[usize::from(n) * 2 + usize::from(f)]
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name)
    }
}

/// A chip with its mask options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variant {
    /// The chip.
    pub chip: &'static Chip,
    /// Its waveform type.
    pub waveform: Waveform,
    /// Its character ROM.
    pub rom: Rom,
}

impl Variant {
    /// The chip with its usual options.
    pub fn of(chip: &'static Chip) -> Self {
        Self { chip, waveform: chip.waveform, rom: chip.rom }
    }
}
