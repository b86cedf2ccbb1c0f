//! The rows of "Assumed behaviour" in docs/model.md that a run can come to rest on.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assumption {
    BusyTime,
    BrokenRule,
    WhenAnInstructionActs,
    StrobeWhileBusy,
    SplitByte,
    InstructionZero,
    LateFunctionSet,
    LinesAfterReset,
    EndOfLine,
    AddressInAGap,
    DataRegister,
    UnwrittenCgram,
    CursorInCgram,
    ShiftAfterCgramRead,
    TallGlyphs,
    Blink,
    DisplayOff,
    IconWiring,
}

impl Assumption {
    /// Whether two designs that both make our guess can still differ, through the phase of their clocks.
    pub(crate) fn depends_on_phase(self) -> bool {
        matches!(self, Self::BusyTime | Self::BrokenRule | Self::Blink)
    }
}

impl fmt::Display for Assumption {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::BusyTime => "the busy time in clocks",
            Self::BrokenRule => "what a chip does when a rule is broken",
            Self::WhenAnInstructionActs => "when an instruction acts",
            Self::StrobeWhileBusy => "the nibble phase after a strobe while busy",
            Self::SplitByte => "what a split byte means",
            Self::InstructionZero => "instruction 0x00",
            Self::LateFunctionSet => "a late function set",
            Self::LinesAfterReset => "N after reset",
            Self::EndOfLine => "the address counter at the end of a line",
            Self::AddressInAGap => "an address in a gap",
            Self::DataRegister => "what a stale data register holds",
            Self::UnwrittenCgram => "what CGRAM holds before it is written",
            Self::CursorInCgram => "the cursor while the address counter is in CGRAM",
            Self::ShiftAfterCgramRead => "a display shift after a CGRAM read",
            Self::TallGlyphs => "CGRAM glyphs in the 5x11 font",
            Self::Blink => "the timing of the blink",
            Self::DisplayOff => "the scan while the display is off",
            Self::IconWiring => "the wiring of the icons",
        })
    }
}
