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
    /// The datasheet's figure, at the chip's typical oscillator.
    pub nominal: Picoseconds,
    typical_fosc: Hertz,
}

impl Cost {
    /// The wait that a host owes: the datasheet's, unless the clocks take longer still
    /// (ten clocks are 37.04 µs, which the sheets round down).
    pub fn at(self, fosc: Hertz) -> Picoseconds {
        let scaled = self.nominal * u64::from(self.typical_fosc.0) / u64::from(fosc.0.max(1));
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

impl BusTiming {
    /// For a bus that lies inside the chip, behind its serial port.
    pub const UNLIMITED: Self = Self::of([0; 9]);

    const fn of(ns: Nanoseconds) -> Self {
        const fn time(ns: u16) -> Picoseconds {
            Picoseconds::ns(ns as u64)
        }
        Self {
            e_cycle: time(ns[0]),
            e_high: time(ns[1]),
            e_high_read: time(ns[2]),
            e_low: time(ns[3]),
            address_setup: time(ns[4]),
            address_hold: time(ns[5]),
            data_setup: time(ns[6]),
            data_hold: time(ns[7]),
            read_delay: time(ns[8]),
        }
    }
}

/// The least voltage that an input is sure to take as high.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputHigh {
    /// Whatever the supply.
    Fixed(Millivolts),
    /// This share of the supply.
    Percent(u32),
}

impl InputHigh {
    /// At this supply.
    pub fn at(self, vdd: Millivolts) -> Millivolts {
        match self {
            Self::Fixed(level) => level,
            Self::Percent(percent) => Millivolts(vdd.0.saturating_mul(percent) / 100),
        }
    }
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
    /// The slowest, typical and fastest oscillator that it has by itself.
    pub fosc_corners: [Hertz; 3],
    /// It has an I2C port of its own, and its modules use that.
    pub has_serial_port: bool,
    /// It has a four-wire SPI port too.
    pub has_spi_port: bool,
    /// It has the second instruction table, and with it icon RAM, double height and [`DriveSettings`](crate::DriveSettings).
    pub has_extension_table: bool,
    /// The codes below this show CGRAM.
    pub cgram_codes: u8,
    /// How long the supply must be off for the chip to reset, if its datasheet says.
    pub least_off_time: Option<Picoseconds>,
    input_high: BySupply<InputHigh>,
    slowest_clock: Hertz,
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
    Cost { clocks: Clocks(clocks), nominal: Picoseconds::us(microseconds), typical_fosc: Chip::TYPICAL_FOSC }
}

const ST7032_FOSC: Hertz = Hertz::khz(540);

const fn st7032_cost(clocks: u64, nanoseconds: u64) -> Cost {
    Cost { clocks: Clocks(clocks), nominal: Picoseconds::ns(nanoseconds), typical_fosc: ST7032_FOSC }
}

const TWO_OF_40: Mode = Mode::new(Duty::OneIn16, 80, 2);
const TWO_OF_40_WITH_ICONS: Mode = Mode::new(Duty::OneIn17, 80, 2);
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
    fosc_corners: Chip::FOSC_CORNERS,
    has_serial_port: false,
    has_spi_port: false,
    has_extension_table: false,
    cgram_codes: 16,
    least_off_time: None,
    input_high: by_supply(InputHigh::Fixed(Millivolts(2200)), InputHigh::Percent(70)),
    slowest_clock: Hertz::khz(125),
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
    input_high: by_supply(InputHigh::Percent(70), InputHigh::Percent(70)),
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
    least_off_time: Some(Picoseconds::ms(1)),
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
    least_off_time: None,
    input_high: by_supply(InputHigh::Percent(70), InputHigh::Percent(70)),
    reset: cost(10_800, 40_000),
    power_on_wait: by_supply(Picoseconds::ms(40), Picoseconds::ms(40)),
    fastest_clock: KS0066U.fastest_clock,
    timing: by_supply([1200, 140, 140, 0, 0, 10, 40, 10, 100], [1200, 460, 480, 0, 0, 10, 80, 10, 320]),
    ..HD44780U
};

/// It has no parallel pins. The bus of its core is taken to be the KS0066U's.
pub(crate) const AIP31068: Chip = Chip {
    name: "aip31068",
    has_serial_port: true,
    vlcd: Millivolts(3000)..=Millivolts(11_000),
    highest_vlcd_at_3v: Millivolts(9000),
    input_high: by_supply(InputHigh::Fixed(Millivolts(2500)), InputHigh::Percent(70)),
    power_on_wait: by_supply(Picoseconds::ms(15), Picoseconds::ms(40)),
    ..KS0066U
};

/// With the options of the AQM modules: the extension table, the follower and the internal oscillator.
pub(crate) const ST7032: Chip = Chip {
    name: "st7032",
    coms: 17,
    segs: 80,
    rom: Rom::Sitronix0D,
    has_serial_port: true,
    has_spi_port: true,
    has_extension_table: true,
    cgram_codes: 8,
    may_not_shift_after_cgram_read: false,
    is_blink_published: true,
    // 64 frames at 1/17 duty.
    blink_phase: Clocks(64 * 17 * 200),
    reset_width: Some(Picoseconds::us(100)),
    least_off_time: Some(Picoseconds::ms(1)),
    poll_hold_off: Picoseconds::ZERO,
    vlcd: Millivolts(2700)..=Millivolts(7000),
    highest_vlcd_at_3v: Millivolts(7000),
    input_high: by_supply(InputHigh::Fixed(Millivolts(2700)), InputHigh::Fixed(Millivolts(1900))),
    // F is DH here. With N it is forbidden, and taken to do nothing.
    modes: [
        Mode::new(Duty::OneIn9, 80, 1),
        Mode::new(Duty::OneIn17, 80, 1),
        TWO_OF_40_WITH_ICONS,
        TWO_OF_40_WITH_ICONS,
    ],
    fosc_corners: [Hertz::khz(380), ST7032_FOSC, Hertz::khz(700)],
    slowest_clock: Hertz::khz(350),
    fastest_clock: by_supply(Hertz::khz(1100), Hertz::khz(1100)),
    reset: st7032_cost(21_600, 40_000_000),
    clear: st7032_cost(410, 760_000),
    other: st7032_cost(10, 18_500),
    data: st7032_cost(10, 18_500),
    timing: by_supply([280, 120, 120, 130, 20, 20, 80, 20, 400], [400, 200, 200, 150, 20, 20, 100, 40, 500]),
    ..ST7066U
};

impl Chip {
    /// Every chip.
    pub const ALL: &[Self] = &[S6A0069, S6A0079, KS0066U, SPLC780D, HD44780U, ST7066U, AIP31068, ST7032];

    /// The oscillator frequency that datasheet times assume, on every chip but the ST7032.
    pub const TYPICAL_FOSC: Hertz = Hertz::khz(270);

    /// The slowest, typical and fastest RC oscillator of those chips.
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
        self.slowest_clock..=self.fastest_clock.at(vdd)
    }

    /// The oscillator frequency that this chip's datasheet times assume.
    pub fn typical_fosc(&self) -> Hertz {
        self.fosc_corners[1]
    }

    /// VIH of its bus pins.
    pub fn input_high(&self, vdd: Millivolts) -> InputHigh {
        self.input_high.at(vdd)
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
        BusTiming::of(self.timing.at(vdd))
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
