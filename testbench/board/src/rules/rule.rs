//! The list of rules, each with its meaning and cure.

use std::fmt;

/// How bad breaking a rule is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The datasheet forbids it.
    Error,
    /// It often works, or is legal but rarely meant.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(if *self == Self::Error { "error" } else { "warning" })
    }
}

macro_rules! rules {
    ($($rule:ident, $name:literal, $severity:ident, $meaning:literal, $cure:literal;)*) => {
        /// Something that a host must do, or had better.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = $meaning] $rule,)*
        }

        impl Rule {
            /// Every rule.
            pub const ALL: &[Self] = &[$(Self::$rule),*];

            /// Its name in vectors and reports.
            pub fn name(self) -> &'static str {
                match self { $(Self::$rule => $name,)* }
            }

            /// Whether breaking it is an error.
            pub fn severity(self) -> Severity {
                match self { $(Self::$rule => Severity::$severity,)* }
            }

            /// What a host does that breaks it.
            pub fn meaning(self) -> &'static str {
                match self { $(Self::$rule => $meaning,)* }
            }

            /// What to do instead.
            pub fn cure(self) -> &'static str {
                match self { $(Self::$rule => $cure,)* }
            }
        }
    };
}

rules! {
    Busy, "busy", Error,
        "A write or data read comes before the last operation's time is up, and the flag was not read low.",
        "Wait longer, or poll the busy flag.";
    PowerOnWait, "power-on-wait", Error,
        "E is strobed too soon after power-on.",
        "Wait before the first strobe; 60 ms suits every chip.";
    SplitByte, "split-byte", Error,
        "RS or R/W differs between the two nibbles of a byte.",
        "Strobe twice for every transfer, reads too, and start up with the nibbles 3, 3, 3, 2.";
    ECycle, "e-cycle", Error,
        "E rises too soon after its last rise.",
        "Add a delay between strobes.";
    EWidth, "e-width", Error,
        "E is high, or on Samsung chips low, for too short a time.",
        "Add a delay after each edge of E.";
    AddressHold, "address-hold", Error,
        "RS or R/W changes too soon after E falls.",
        "Lower E on its own, and only then change RS and R/W.";
    DataSetup, "data-setup", Error,
        "The data changes too shortly before E falls.",
        "Put the data on the bus before raising E.";
    DataHold, "data-hold", Error,
        "The data changes too soon after E falls.",
        "Lower E on its own, and only then change the data.";
    ReadDelay, "read-delay", Error,
        "The host samples the bus before the chip's data is valid.",
        "Add a delay between raising E and reading.";
    BusContention, "bus-contention", Error,
        "Two outputs drive the data lines at once.",
        "Release the data lines before a read (on a backpack, write them high), and read one controller at a time.";
    ResetWidth, "reset-width", Error,
        "RESET is low for too short a time.",
        "Hold RESET low for 10 ms.";
    SupplyRange, "supply-range", Error,
        "VDD is outside the chip's range, or the module's.",
        "Use the supply that the module is made for.";
    FoscRange, "fosc-range", Error,
        "The oscillator is outside the chip's range.",
        "Change the oscillator's resistor or the external clock.";
    VlcdRange, "vlcd-range", Error,
        "VDD - V5, or the booster's input, is outside the chip's range.",
        "Change V5, or boost by less.";
    AddressSetup, "address-setup", Warning,
        "RS or R/W changes too shortly before E rises, or while it is high.",
        "Set RS and R/W first, and raise E in a write of its own.";
    ReadyGap, "ready-gap", Warning,
        "A transfer follows within half a clock of the busy flag being read low.",
        "Wait 3 µs after the flag reads low.";
    InitWait, "init-wait", Warning,
        "The three function sets that start up an HD44780U or SPLC780D are too close together.",
        "Wait 4.1 ms after the first and 100 µs after the second.";
    HalfByte, "half-byte", Warning,
        "The run ends between the two nibbles of a byte.",
        "Look for a lost or extra strobe; the nibbles 3, 3, 3, 2 restore the phase.";
    BadAddress, "bad-address", Warning,
        "A DDRAM address lies in a gap between lines.",
        "Use an address that the line mode has; the second of two lines starts at 0x40.";
    StaleRead, "stale-read", Warning,
        "Data is read while the data register does not hold the byte at the address counter.",
        "Set the address before reading.";
    CgramText, "cgram-text", Warning,
        "A printable character is written while the address counter is in CGRAM.",
        "Set a DDRAM address after defining glyphs.";
    LineMode, "line-mode", Warning,
        "Text is written while the mode leaves part of the glass unscanned.",
        "Send the function set that suits the glass; most modules need N=1, even a 16x1, whose right half then starts at 0x40.";
    I2cSpeed, "i2c-speed", Warning,
        "SCL is faster than the backpack's chip allows.",
        "Slow the bus down; 100 kHz suits every backpack.";
    I2cNack, "i2c-nack", Warning,
        "Nothing acknowledges an address.",
        "Check the address against the backpack's chip and its pads.";
    LateFunctionSet, "late-function-set", Warning,
        "N or F changes after start-up, which the HD44780U and SPLC780D do not allow.",
        "Choose the line mode and the font once, or go through the whole start-up again.";
    EarlyPoll, "early-poll", Warning,
        "The busy flag is read before the third function set of a start-up, or on an ST7066U within 80 µs of a write.",
        "Use fixed waits for the start-up; on an ST7066U, wait 80 µs before the first poll.";
    ShiftAfterRead, "shift-after-read", Warning,
        "The display is shifted after a CGRAM read, which Samsung's and Sitronix's chips may get wrong.",
        "Set a DDRAM address before shifting.";
    ResetWait, "reset-wait", Warning,
        "A transfer follows RESET sooner than the internal reset is assumed to take.",
        "Poll the busy flag after RESET, or wait as long as after power-on.";
    RfRange, "rf-range", Warning,
        "The oscillator that Rf is estimated to give is outside the chip's range.",
        "Fit 91 kΩ at 5 V, or 75 kΩ at 3 V.";
    TemperatureRange, "temperature-range", Warning,
        "The temperature is outside the module's operating range.",
        "Choose a module that is rated for it.";
    GlyphTable, "glyph-table", Warning,
        "A glyph is written while IS=1, so its address acts as an instruction of the extension table.",
        "Send the function set with IS=0, such as 0x38, before defining glyphs.";
    ContrastUnset, "contrast-unset", Warning,
        "An ST7032's display is on and its follower is off, so the glass has no voltage.",
        "Set the contrast, the power and the follower with IS=1; at 3.3 V, send 0x39, 0x70, 0x56, 0x6C, 0x38.";
    ExpanderInput, "expander-input", Warning,
        "The host strobes through an expander whose pins for the display are still inputs.",
        "Clear their bits in IODIR first.";
    LogicLevel, "logic-level", Error,
        "The host's high level is below the module's VIH, or too far above its supply.",
        "Use a level shifter, or one supply for both.";
    UnknownState, "unknown-state", Error,
        "The supply was off too briefly for the chip to reset, and the host relies on that reset.",
        "Keep it off for longer; or start up with the nibbles 3, 3, 3, or on an ST7032 pulse XRESET.";
}

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}
