//! The rows of "Assumed behaviour" in docs/model.md that a run can come to rest on.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assumption {
    BusyTime,
    BrokenRule,
    SplitByte,
    InstructionZero,
    LateFunctionSet,
    LinesAfterReset,
    EndOfLine,
    AddressBitSix,
    RamInAnotherMode,
    PowerOnTime,
    AddressInAGap,
    DataRegister,
    UnwrittenCgram,
    CursorInCgram,
    ShiftAfterCgramRead,
    TallGlyphs,
    Blink,
    DisplayOff,
    IconWiring,
    DoubleHeight,
}

/// A value that the datasheet fixes, or else what the model assumes of it.
pub type Known<T> = Result<T, Assumption>;

impl Assumption {
    /// Whether two designs that both make our guess can still differ, through the phase of their clocks.
    pub fn depends_on_phase(self) -> bool {
        matches!(self, Self::BusyTime | Self::PowerOnTime | Self::BrokenRule | Self::Blink)
    }
}

impl fmt::Display for Assumption {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::BusyTime => "the busy time in clocks",
            Self::BrokenRule => "what a chip does when a rule is broken",

            Self::SplitByte => "what a split byte means",
            Self::InstructionZero => "instruction 0x00",
            Self::LateFunctionSet => "a late function set",
            Self::LinesAfterReset => "N after reset",
            Self::EndOfLine => "the address counter past the end of a line or of CGRAM",
            Self::AddressBitSix => "bit 6 of a CGRAM address",
            Self::RamInAnotherMode => "what a change of line mode keeps",
            Self::PowerOnTime => "how long the internal reset takes",

            Self::AddressInAGap => "an address in a gap",
            Self::DataRegister => "what a stale data register holds",
            Self::UnwrittenCgram => "what CGRAM holds before it is written",
            Self::CursorInCgram => "the cursor while the address counter is in CGRAM",
            Self::ShiftAfterCgramRead => "a display shift after a CGRAM read",
            Self::TallGlyphs => "CGRAM glyphs in the 5x11 font",
            Self::Blink => "the timing of the blink",
            Self::DisplayOff => "the scan while the display is off",
            Self::IconWiring => "the wiring of the icons",
            Self::DoubleHeight => "the scan and the addresses in double height",
        })
    }
}
