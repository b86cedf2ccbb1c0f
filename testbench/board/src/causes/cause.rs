//! A cause, and the order in which causes are looked for.

use std::fmt;

/// What kind of thing is amiss.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CauseKind {
    /// There is text, and the display is off.
    DisplayOff,
    /// There is text where this glass does not show it.
    OffGlass,
    /// A backpack has the backlight off.
    BacklightOff,
    /// The start-up never came, or never ended.
    NotStarted,
    /// Lines are swapped, reversed or rotated.
    LineOrder,
    /// A line never moves.
    StuckLine,
    /// The host and the chip disagree on four bits or eight.
    BusWidth,
    /// The bytes are for another backpack.
    OtherExpander,
    /// The text is in UTF-8 or Latin-1, and not in the ROM's code.
    TextEncoding,
    /// A CGRAM glyph is shown that was never written.
    UnwrittenGlyph,
    /// The dots are too faint, or all too dark.
    Contrast,
    /// The supply dropped, and no start-up followed.
    BrownOut,
}

impl CauseKind {
    /// Its name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::DisplayOff => "display-off",
            Self::OffGlass => "off-glass",
            Self::BacklightOff => "backlight-off",
            Self::NotStarted => "not-started",
            Self::LineOrder => "line-order",
            Self::StuckLine => "stuck-line",
            Self::BusWidth => "bus-width",
            Self::OtherExpander => "other-expander",
            Self::TextEncoding => "text-encoding",
            Self::UnwrittenGlyph => "unwritten-glyph",
            Self::Contrast => "contrast",
            Self::BrownOut => "brown-out",
        }
    }

    /// Whether the chip gets other bytes than the host meant, so that all else follows from it.
    pub fn is_wiring(self) -> bool {
        matches!(self, Self::LineOrder | Self::StuckLine | Self::BusWidth | Self::OtherExpander)
    }
}

impl fmt::Display for CauseKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

/// A reason why the screen is blank or wrong.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cause {
    /// Its kind.
    pub kind: CauseKind,
    /// When it first showed in the traffic, in seconds.
    pub time_s: f64,
    /// The evidence, then the cure.
    pub message: String,
    /// The rows that would show without it, where those are known.
    pub screen: Option<Vec<String>>,
}

impl Cause {
    /// With no screen.
    #[doc(hidden)]
    pub fn new(kind: CauseKind, time_s: f64, message: impl fmt::Display) -> Self {
        Self { kind, time_s, message: message.to_string(), screen: None }
    }

    pub(super) fn showing(self, rows: Vec<String>) -> Self {
        Self { screen: rows.iter().any(|row| !row.is_empty()).then_some(rows), ..self }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "cause [{}] at {:.4} ms: {}", self.kind, self.time_s * 1e3, self.message)
    }
}
