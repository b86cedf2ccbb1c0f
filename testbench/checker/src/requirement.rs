//! Everything that the datasheets promise at the pins.

use comseg_model::Chip;
use std::fmt;

/// What checks a requirement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    /// The data lines, in every read.
    Reads,
    /// Every dot of every line.
    Glass,
    /// The order, length and levels of every line.
    Scan,
    /// CLK1, CLK2, M and D, at every edge.
    Link,
    /// All of the others, under stimulus of this kind. A failure is laid to it if it goes away without that.
    Stimulus,
    /// Why a simulation cannot judge it.
    None(&'static str),
}

/// The chip whose sheet speaks for its relatives, wherever they have no page of their own.
const FAMILY_HEAD: &str = "s6a0069";
/// In place of a page: this chip's sheet does not promise it.
const NOT_PROMISED: &str = "-";

macro_rules! requirements {
    ($($variant:ident, $id:literal, $check:ident$(($reason:literal))?, $statement:literal, $places:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Requirement {
            $($variant,)*
        }

        impl Requirement {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn id(self) -> &'static str {
                match self { $(Self::$variant => $id,)* }
            }

            pub fn check(self) -> Check {
                match self { $(Self::$variant => Check::$check$(($reason))?,)* }
            }

            pub fn statement(self) -> &'static str {
                match self { $(Self::$variant => $statement,)* }
            }

            /// Each chip with its page. The S6A0079's sheet is cited by its headings.
            fn places(self) -> &'static [(&'static str, &'static str)] {
                match self { $(Self::$variant => &$places,)* }
            }
        }
    };
}

impl Requirement {
    /// Where it is promised of this chip, if it is.
    pub fn source(self, chip: &Chip) -> Option<String> {
        if self.places().is_empty() {
            return Some("the design itself".into());
        }
        let place = |name: &str| self.places().iter().find(|(own, _)| *own == name);
        let is_relative = Chip::named(FAMILY_HEAD).is_some_and(|head| head.coms == chip.coms);
        let (name, place) = place(chip.name).or(place(FAMILY_HEAD).filter(|_| is_relative))?;
        (*place != NOT_PROMISED).then(|| format!("{} {place}", name.to_uppercase()))
    }
}

impl fmt::Display for Requirement {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.id())
    }
}

requirements! {
    // Power-on
    ResetBusy, "reset-busy", Reads,
        "The busy flag stays high until the internal reset is over: once it reads low, instructions are taken.",
        [("s6a0069", "p.25"), ("s6a0079", "Initializing"), ("hd44780u", "p.23"), ("st7066u", "p.22"), ("ks0066u", "p.24"), ("aip31068", "p.18"), ("st7032", "p.28")];
    ResetTime, "reset-time", Reads,
        "The chip is ready once the wait after power-on is over. The wait is given for the typical oscillator, and grows below that.",
        [("s6a0069", "p.28"), ("s6a0079", "Initializing by Instruction"), ("hd44780u", "p.45"), ("splc780d", "p.10"), ("aip31068", "p.20"), ("st7032", "p.28, 29")];
    ResetClears, "reset-clears", Reads,
        "The internal reset does a Clear: DDRAM holds spaces, and the address is 0.",
        [("s6a0069", "p.25"), ("s6a0079", "Initializing"), ("hd44780u", "p.23"), ("st7066u", "p.22"), ("ks0066u", "p.24"), ("aip31068", "p.18, 19"), ("st7032", "p.28")];
    ResetFunction, "reset-function", Scan,
        "After the internal reset the bus has 8 bits, F is 0, and N is as the sheet gives it.",
        [("s6a0069", "p.25"), ("s6a0079", "Initializing"), ("hd44780u", "p.23"), ("st7066u", "p.22"), ("ks0066u", "p.24"), ("splc780d", "-"), ("aip31068", "p.18, 19"), ("st7032", "p.28")];
    ResetDisplay, "reset-display", Glass,
        "After the internal reset the display is off.",
        [("s6a0069", "p.25"), ("s6a0079", "Initializing"), ("hd44780u", "p.23"), ("st7066u", "p.22"), ("ks0066u", "p.24"), ("aip31068", "p.18, 19"), ("st7032", "p.28")];
    ResetEntry, "reset-entry", Reads,
        "After the internal reset the address counts up, and a write does not shift the display.",
        [("s6a0069", "p.25"), ("s6a0079", "Initializing"), ("hd44780u", "p.23"), ("st7066u", "p.22"), ("ks0066u", "p.24"), ("aip31068", "p.18, 19"), ("st7032", "p.28")];
    ResetFromAnyState, "reset-any-state", Stimulus,
        "The internal reset works whatever the registers and memories held, and works a second time.",
        [("s6a0069", "p.25"), ("s6a0079", "Initializing"), ("aip31068", "p.18"), ("st7032", "p.28")];
    ResetPin, "reset-pin", Reads,
        "RESET, held low for its least time, resets the chip as power-on does.",
        [("s6a0079", "Initializing by Hardware Reset Input"), ("st7032", "p.28, 47")];
    ResetPinIgnored, "reset-pin-ignored", None("a reset that starts again looks like one that is slow"),
        "RESET is ignored during the power-on reset.",
        [("s6a0079", "Initializing by Hardware Reset Input")];

    // The bus
    EightBitBus, "eight-bit-bus", Stimulus,
        "With DL=1 a byte crosses DB7-0 in one strobe.",
        [("s6a0069", "p.14, 17"), ("s6a0079", "Interface with MPU"), ("st7032", "p.10, 36"), ("aip31068", "-")];
    FourBitBus, "four-bit-bus", Stimulus,
        "With DL=0 a byte crosses DB7-4 in two strobes, the high nibble first, in reads too.",
        [("s6a0069", "p.14, 18"), ("s6a0079", "Interface with MPU"), ("st7032", "p.10, 35"), ("aip31068", "-")];
    BusWidthChange, "bus-width-change", Reads,
        "Any function set selects the width of the bus.",
        [("s6a0069", "p.14"), ("s6a0079", "Function Set"), ("st7032", "p.23"), ("aip31068", "-")];
    ShortStrobe, "short-strobe", Stimulus,
        "A strobe is taken with the shortest cycle and pulse of E, and the shortest setup and hold of RS and R/W.",
        [("s6a0069", "p.33"), ("s6a0079", "AC Characteristics"), ("hd44780u", "p.49, 52"), ("splc780d", "p.21, 23"), ("st7066u", "p.32, 33"), ("ks0066u", "p.31"), ("st7032", "p.44"), ("aip31068", "-")];
    SetupAndHold, "setup-and-hold", Stimulus,
        "Outside their setup and hold times the lines do not matter, nor do DB3-0 on a 4-bit bus; E may be low for its shortest time.",
        [("s6a0069", "p.29, 33, 34"), ("s6a0079", "AC Characteristics"), ("hd44780u", "p.49, 52"), ("splc780d", "p.21, 23"), ("st7066u", "p.32, 33"), ("ks0066u", "p.31"), ("st7032", "p.44"), ("aip31068", "-")];
    SlowStrobe, "slow-strobe", Stimulus,
        "The bus timings have no maximum: a strobe, or the gap between two nibbles, may last any time.",
        [("s6a0069", "p.33"), ("s6a0079", "AC Characteristics"), ("hd44780u", "p.49, 52"), ("splc780d", "p.21, 23"), ("st7066u", "p.32, 33"), ("ks0066u", "p.31"), ("st7032", "p.44"), ("aip31068", "-")];
    ReadDelay, "read-delay", Reads,
        "In a read the data lines are driven from the data output delay after E rises until it falls.",
        [("s6a0069", "p.33, 34"), ("s6a0079", "AC Characteristics"), ("hd44780u", "p.49, 52"), ("splc780d", "p.21, 23"), ("st7066u", "p.32, 33"), ("ks0066u", "p.31"), ("st7032", "p.44"), ("aip31068", "-")];
    BusReleased, "bus-released", Reads,
        "The data lines are driven only while E and R/W are high.",
        [("s6a0069", "p.6, 34"), ("s6a0079", "Pad Description"), ("st7032", "p.44"), ("aip31068", "-")];
    ReadHold, "read-hold", None("the simulation has no gate delays"),
        "Read data is held for its hold time after E falls.",
        [("s6a0069", "p.33"), ("s6a0079", "AC Characteristics"), ("st7032", "p.44"), ("aip31068", "-")];
    BusyFlag, "busy-flag", Reads,
        "The busy flag is high while an operation lasts: once it reads low it stays so, and half a clock later the next is taken.",
        [("s6a0069", "p.7, 12, 14"), ("s6a0079", "Busy Flag"), ("st7032", "p.13, 24")];
    IgnoredWhileBusy, "ignored-while-busy", Reads,
        "While the flag is high, an instruction or data is not accepted.",
        [("s6a0069", "p.7"), ("s6a0079", "Busy Flag"), ("st7032", "p.13, 24")];
    StatusRead, "status-read", Reads,
        "A status read gives the address counter on DB6-0. It takes no time, and changes nothing.",
        [("s6a0069", "p.7, 14, 16"), ("s6a0079", "Read Busy Flag & Address"), ("aip31068", "p.17"), ("st7032", "p.13, 24")];
    LateAddress, "late-address", Reads,
        "The status shows the new address no later than 1.5 clocks after a data transfer has ended.",
        [("hd44780u", "p.25")];
    ClockRange, "clock-range", Stimulus,
        "The chip works at any clock in its range, with times that scale.",
        [("s6a0069", "p.31, 32"), ("s6a0079", "DC Characteristics"), ("st7032", "p.19, 20, 48")];
    DontCare, "dont-care", Reads,
        "The bits of an instruction that are marked X do not matter.",
        [("s6a0069", "p.12-14, 16"), ("s6a0079", "Table 6"), ("st7032", "p.20-22")];

    // Instructions
    ClearTime, "clear-time", Reads,
        "Clear and Home are over within their time, which scales with the clock.",
        [("s6a0069", "p.16"), ("s6a0079", "Table 6"), ("hd44780u", "p.24, 25"), ("splc780d", "p.7"), ("aip31068", "p.18"), ("st7032", "p.20")];
    InstructionTime, "instruction-time", Reads,
        "Any other instruction is over within its time.",
        [("s6a0069", "p.16"), ("s6a0079", "Table 6"), ("hd44780u", "p.24, 25"), ("splc780d", "p.7"), ("aip31068", "p.18"), ("st7032", "p.20")];
    DataTime, "data-time", Reads,
        "A data write or read is over within its time.",
        [("s6a0069", "p.16"), ("s6a0079", "Table 6"), ("hd44780u", "p.24, 25"), ("splc780d", "p.7"), ("aip31068", "p.18"), ("st7032", "p.20")];
    Clear, "clear", Reads,
        "Clear writes a space to every DDRAM address, and sets the address to 0 in DDRAM.",
        [("s6a0069", "p.12"), ("s6a0079", "Display Clear"), ("aip31068", "p.15"), ("st7032", "p.21")];
    ClearGlass, "clear-glass", Glass,
        "Clear brings the cursor to the left edge of the first line, and so undoes any shift.",
        [("s6a0069", "p.12"), ("s6a0079", "Display Clear"), ("aip31068", "p.15"), ("st7032", "p.21")];
    ClearIncrements, "clear-increments", Reads,
        "Clear sets I/D to 1.",
        [("s6a0069", "p.12"), ("s6a0079", "Display Clear"), ("aip31068", "p.15"), ("st7032", "p.21")];
    Home, "home", Reads,
        "Home sets the address to 0 in DDRAM, and leaves DDRAM as it is.",
        [("s6a0069", "p.12"), ("s6a0079", "Return Home"), ("aip31068", "p.15"), ("st7032", "p.21")];
    HomeGlass, "home-glass", Glass,
        "Home undoes any shift of the display.",
        [("s6a0069", "p.12"), ("s6a0079", "Return Home"), ("aip31068", "p.15"), ("st7032", "p.21")];
    EntryDirection, "entry-direction", Reads,
        "I/D makes the address count up or down after each write and read, in CGRAM too.",
        [("s6a0069", "p.13"), ("s6a0079", "Entry Mode Set"), ("aip31068", "p.15"), ("st7032", "p.21")];
    EntryShift, "entry-shift", Glass,
        "With SH=1 a DDRAM write shifts the display, left if I/D=1. No read does, nor any CGRAM access.",
        [("s6a0069", "p.13"), ("s6a0079", "Entry Mode Set"), ("aip31068", "p.15"), ("st7032", "p.21")];
    DisplayControl, "display-control", Reads,
        "Display control leaves DDRAM, the address and the entry mode as they are.",
        [("s6a0069", "p.13"), ("s6a0079", "Display ON/OFF Control"), ("aip31068", "p.15"), ("st7032", "p.22")];
    DisplayOn, "display-on", Glass,
        "With D=1 the display shows DDRAM, also after it has been off.",
        [("s6a0069", "p.13"), ("s6a0079", "Display ON/OFF Control"), ("aip31068", "p.15"), ("st7032", "p.22")];
    DisplayOff, "display-off", Glass,
        "With D=0 no dot is lit.",
        [("s6a0069", "p.13"), ("s6a0079", "Display ON/OFF Control"), ("aip31068", "p.15"), ("st7032", "p.22")];
    Cursor, "cursor", Glass,
        "With C=1, and only then, the last row of the cell at the address counter is lit.",
        [("s6a0069", "p.13, 19"), ("s6a0079", "Display ON/OFF Control"), ("st7032", "p.16, 22")];
    Blink, "blink", Glass,
        "With B=1, and only then, that cell alternates between all dots lit and its character.",
        [("s6a0069", "p.13"), ("s6a0079", "Display ON/OFF Control"), ("st7032", "p.22")];
    BlinkTime, "blink-time", Glass,
        "The blink has the interval that the sheet gives, as a phase or as a period.",
        [("s6a0079", "Display ON/OFF Control"), ("hd44780u", "p.26"), ("st7032", "p.22")];
    CursorShift, "cursor-shift", Reads,
        "A cursor shift moves the address by one, whatever I/D is, and leaves DDRAM as it is.",
        [("s6a0069", "p.13, 14"), ("s6a0079", "Cursor or Display Shift"), ("aip31068", "p.16"), ("st7032", "p.22")];
    NextLine, "next-line", Reads,
        "From the last address of a line the counter goes on to the first of the next.",
        [("s6a0069", "p.13"), ("s6a0079", "Cursor or Display Shift"), ("aip31068", "p.16"), ("st7032", "p.22")];
    DisplayShift, "display-shift", Glass,
        "A display shift turns every line by one place as a ring of its own, and the cursor goes with it.",
        [("s6a0069", "p.8, 9, 13, 14"), ("s6a0079", "Cursor or Display Shift"), ("aip31068", "p.16"), ("st7032", "p.14, 15, 22")];
    ShiftKeepsAddress, "shift-keeps-address", Reads,
        "A display shift leaves the address counter and DDRAM as they are.",
        [("s6a0069", "p.13"), ("s6a0079", "Cursor or Display Shift"), ("aip31068", "p.16"), ("st7032", "p.22")];
    FunctionSet, "function-set", Reads,
        "A function set that keeps N leaves DDRAM and the address as they are.",
        [("s6a0069", "p.14"), ("s6a0079", "Function Set"), ("aip31068", "p.16"), ("st7032", "p.23")];
    ModeChange, "mode-change", Scan,
        "A function set selects N and F at any time.",
        [("s6a0069", "p.14"), ("s6a0079", "Function Set"), ("hd44780u", "-"), ("splc780d", "-"), ("aip31068", "p.16"), ("st7032", "p.23")];
    CgramAddress, "cgram-address", Reads,
        "Set CGRAM Address loads AC5-0, and turns writes and reads to CGRAM.",
        [("s6a0069", "p.14"), ("s6a0079", "Set CGRAM Address"), ("aip31068", "p.16"), ("st7032", "p.24")];
    DdramAddress, "ddram-address", Reads,
        "Set DDRAM Address loads any address that the line mode has, and turns writes and reads to DDRAM.",
        [("s6a0069", "p.14"), ("s6a0079", "Set DDRAM Address"), ("aip31068", "p.16"), ("st7032", "p.24")];
    WriteData, "write-data", Reads,
        "A write stores its byte at the address counter, which then steps.",
        [("s6a0069", "p.7, 15"), ("s6a0079", "Write Data to RAM"), ("aip31068", "p.17"), ("st7032", "p.25")];
    ReadData, "read-data", Reads,
        "After an address set or a read, a read gives all 8 bits of the DDRAM byte at the address counter, which then steps.",
        [("s6a0069", "p.7, 8, 15"), ("s6a0079", "Read Data From RAM"), ("aip31068", "p.17"), ("st7032", "p.25")];
    CgramData, "cgram-data", Reads,
        "CGRAM keeps 64 bytes of 8 bits, which read back as DDRAM does.",
        [("s6a0069", "p.2, 15"), ("s6a0079", "Features"), ("st7032", "p.16, 25")];
    ShiftFetches, "shift-fetches", Reads,
        "In DDRAM a cursor shift fetches the byte for a read, as an address set does.",
        [("s6a0069", "p.15"), ("s6a0079", "Read Data From RAM")];
    ExtensionTable, "extension-table", Reads,
        "With IS=1, codes 10-1F and 50-7F set the drive, and leave RAM, the address and the shift as they are.",
        [("st7032", "p.20, 23, 26, 27")];
    IconAddress, "icon-address", Reads,
        "With IS=1, codes 40-4F load AC3-0, and turn writes and reads to icon RAM.",
        [("st7032", "p.25, 26")];

    // The glass
    DoubleHeight, "double-height", None("the sheet gives neither its duty nor how its rows are made"),
        "With N=0 and DH=1, addresses 00-27 show as one line of 5x16.",
        [("st7032", "p.23")];
    OneLine, "one-line", Glass,
        "With one line, addresses 00-4F show from left to right on COM1-8: 80 cells of five dots.",
        [("s6a0069", "p.8, 19, 23"), ("aip31068", "p.12"), ("st7032", "p.14")];
    TwoLines, "two-lines", Glass,
        "With two lines, each shows from left to right on its own commons, with half of DDRAM each.",
        [("s6a0069", "p.9, 20"), ("s6a0079", "Figure 2"), ("aip31068", "p.13"), ("st7032", "p.15")];
    FourLines, "four-lines", Glass,
        "With four lines, addresses 00, 20, 40 and 60 start lines of 24 cells on COM1, 9, 17 and 25.",
        [("s6a0079", "Figure 3")];
    NoSnow, "no-snow", Glass,
        "The scan shows RAM also while the host works: a dot is as it was before an operation, or as it is after.",
        [("s6a0069", "p.8-10"), ("s6a0079", "Display Data RAM"), ("hd44780u", "p.21")];
    RomGlyphs, "rom-glyphs", Glass,
        "Codes from 0x10 show the ROM's patterns. The ROM is a mask option, so it is held to the one that is named.",
        [("s6a0069", "p.10"), ("s6a0079", "CGROM"), ("st7032", "p.16, 62")];
    TallFont, "tall-font", Glass,
        "With one line and F=1 a character has eleven rows, and the cursor is on the last.",
        [("s6a0069", "p.10, 14, 19")];
    CgramGlyphs, "cgram-glyphs", Glass,
        "The lowest codes show the eight CGRAM patterns. Bit 3 of the code and bits 7-5 of a row do not matter.",
        [("s6a0069", "p.11"), ("s6a0079", "Table 4"), ("st7032", "p.17, 63")];
    Icons, "icons", Glass,
        "RAM holds the 80 icons, five to a byte. While they are on, they show on the last common.",
        [("s6a0079", "Table 5"), ("st7032", "p.18, 26")];
    IconCommon, "icon-common", None("the ports have one bit for both"),
        "COM0 carries the same signal as COM33.",
        [("s6a0079", "LCD Driver Circuit")];

    // The scan
    Duty, "duty", Scan,
        "One common at a time is selected, in order, and as many of them as the mode has.",
        [("s6a0069", "p.10, 25-27"), ("s6a0079", "Frame Frequency"), ("hd44780u", "p.38"), ("splc780d", "p.18"), ("st7066u", "p.36-38"), ("ks0066u", "p.24, 25"), ("aip31068", "p.19"), ("st7032", "p.8, 51, 53")];
    LinePeriod, "line-period", Scan,
        "Each is selected for the number of clocks that the sheet gives for the mode.",
        [("s6a0069", "p.25-27"), ("s6a0079", "Frame Frequency"), ("hd44780u", "p.38"), ("splc780d", "p.18"), ("st7066u", "p.36-38"), ("ks0066u", "p.24, 25"), ("aip31068", "p.19"), ("st7032", "p.51, 53")];
    Levels, "levels", Scan,
        "While the selected common is at V5, the others are at V1 and the segments at VDD or V2. At VDD, they are at V4, and V5 or V3.",
        [("s6a0069", "p.25-27"), ("s6a0079", "Frame Frequency"), ("aip31068", "p.19"), ("st7032", "p.51, 53")];
    Waveform, "waveform", Scan,
        "A-type: each line is V5 for its first half and VDD for its second. B-type: the levels turn over as COM1 is selected.",
        [("s6a0069", "p.25-27"), ("s6a0079", "Frame Frequency"), ("hd44780u", "p.38"), ("splc780d", "p.18"), ("st7066u", "p.36-38"), ("ks0066u", "p.24, 25"), ("aip31068", "p.19"), ("st7032", "p.51, 53")];
    NoDc, "no-dc", Scan,
        "The drive is AC, with the display on or off: no dot sees DC.",
        [("s6a0069", "p.6, 25-27"), ("s6a0079", "Frame Frequency"), ("aip31068", "p.19"), ("st7032", "p.51, 53")];

    // The extension drivers
    ExtensionDots, "extension-dots", Link,
        "The dots from the 41st on leave on D, the farthest first. CLK2 shifts them as it falls, and CLK1 latches them for their line.",
        [("s6a0069", "p.6, 8, 9, 23")];
    ExtensionPolarity, "extension-polarity", Link,
        "M gives the drivers the polarity of the chip's own levels: it is high while the selected common is at VDD.",
        [("s6a0069", "p.6, 23")];
    ClockWidth, "clock-width", Link,
        "CLK1 and CLK2 are high, and low, for at least 800 ns.",
        [("s6a0069", "p.34, 35"), ("hd44780u", "p.50, 53"), ("splc780d", "p.23"), ("st7066u", "p.32, 33"), ("ks0066u", "p.32")];
    ClockSetup, "clock-setup", Link,
        "CLK1 falls at least 500 ns after CLK2 does.",
        [("s6a0069", "p.34, 35"), ("hd44780u", "p.50, 53"), ("splc780d", "p.23"), ("st7066u", "p.32, 33"), ("ks0066u", "p.32")];
    DotSetup, "d-setup", Link,
        "D is steady for 300 ns before CLK2 falls.",
        [("s6a0069", "p.34, 35"), ("hd44780u", "p.50, 53"), ("splc780d", "p.23"), ("st7066u", "p.32, 33"), ("ks0066u", "p.32")];
    DotHold, "d-hold", Link,
        "D is steady for 300 ns after CLK2 falls.",
        [("s6a0069", "p.34, 35"), ("hd44780u", "p.50, 53"), ("splc780d", "p.23"), ("st7066u", "p.32, 33"), ("ks0066u", "p.32")];
    MDelay, "m-delay", Link,
        "At the end of a line, M changes within 1000 ns of the fall of CLK1.",
        [("s6a0069", "p.34, 35"), ("hd44780u", "p.50, 53"), ("splc780d", "p.23"), ("st7066u", "p.32, 33"), ("ks0066u", "p.32")];

    // Beyond a logic simulation
    Edges, "edge-times", None("the simulation has only logic levels"),
        "Inputs may rise and fall in the times given, and the clock have a duty of 45 to 55 %. CLK1 and CLK2 do so in 25 ns.",
        [("s6a0069", "p.31-34"), ("s6a0079", "AC Characteristics"), ("st7032", "p.44")];
    Voltages, "voltages", None("the simulation has only logic levels"),
        "Supplies, bias levels, input and output levels, the drop across a driver, currents and temperatures are within the tables.",
        [("s6a0069", "p.24, 30-32"), ("s6a0079", "DC Characteristics"), ("aip31068", "p.6, 7"), ("st7032", "p.47-49")];
    PullUps, "pull-ups", None("the ports lie behind the pull-ups"),
        "Open inputs are pulled up.",
        [("s6a0069", "p.6, 31, 32"), ("s6a0079", "DC Characteristics"), ("aip31068", "-")];
    Oscillator, "oscillator", None("the bench supplies the clock"),
        "The oscillator runs within its range: with the resistor given, or as an instruction sets it.",
        [("s6a0069", "p.6, 31, 32"), ("s6a0079", "DC Characteristics"), ("aip31068", "p.6, 7"), ("st7032", "p.26, 48, 49")];
    Booster, "booster", None("the simulation has only logic levels"),
        "The converter multiplies its input as the sheet gives.",
        [("s6a0079", "Power Supply for Driving LCD Panel"), ("st7032", "p.41")];
    Follower, "follower", None("the simulation has only logic levels"),
        "BS sets the bias, and Fon, Rab and C set V0.",
        [("st7032", "p.26, 27, 42")];
    SerialPorts, "serial-ports", None("the ports are the core's, behind the serial port"),
        "Bytes come by I2C, each after a control byte, or by a clocked serial line; with the timing given.",
        [("aip31068", "p.7-11"), ("st7032", "p.10-13, 37, 45, 46")];
    TestPins, "test-pins", None("the ports do not have them"),
        "With TEST1 and TEST2 wired as the sheet says, the chip works normally.",
        [("s6a0079", "Pad Description"), ("st7032", "p.8")];
    Runs, "runs", Stimulus,
        "The design's own assertions hold, and its simulation neither ends nor hangs.",
        [];
}
