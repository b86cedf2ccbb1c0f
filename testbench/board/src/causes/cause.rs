//! A cause, and the order in which causes are looked for.

use super::memory::Memory;
use super::{folding, hidden, trial};
use crate::circuit::{Backend, Board};
use crate::rules::{Findings, Rule};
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

/// The causes of a screen.
#[derive(Clone, Debug, Default)]
pub struct Diagnosis {
    /// The likeliest first.
    pub causes: Vec<Cause>,
    /// Where no text can be seen, the name of the cause or the rule that tells why.
    pub blanked_by: Option<&'static str>,
}

impl Diagnosis {
    /// Whether the chip gets other bytes than the host meant.
    pub fn has_wiring_fault(&self) -> bool {
        self.causes.iter().any(|cause| cause.kind.is_wiring())
    }

    /// Of the board as it stands. Marks each of its `findings` that merely follows from something else.
    pub fn of<D: Backend + ?Sized>(board: &Board<D>, findings: &mut Findings) -> Self {
        let (memory, wiring) = (Memory::of(board), trial::wiring_fault(board, findings));
        folding::fold(&mut findings.violations, wiring.as_ref().map(|cause| cause.kind), &board.rig);
        let in_memory = wiring.map_or_else(|| hidden::in_memory(&memory, findings), |cause| vec![cause]);
        // On another backpack the text shows, and the backlight is on another pin.
        let is_our_backpack = in_memory.iter().all(|cause| cause.kind != CauseKind::OtherExpander);
        let backlight =
            board.backlight_off_since().filter(|_| is_our_backpack).map(|at| hidden::backlight(findings.seconds(at)));
        let contrast = hidden::contrast(&memory, findings);
        let is_blank = is_our_backpack && (memory.is_blank() || contrast.is_some());
        let causes: Vec<Cause> = in_memory.into_iter().chain(contrast).chain(backlight).collect();
        let by_rule = || hidden::by_rule(&memory, findings).map(Rule::name);
        let blanked_by = causes.first().map(|cause| cause.kind.name()).or_else(by_rule).filter(|_| is_blank);
        Self { causes, blanked_by }
    }
}
