//! Gathers the causes of a board's screen.

use super::cause::{Cause, CauseKind};
use super::memory::Memory;
use super::{circumstances, folding, hidden, trial};
use crate::circuit::{Backend, Board};
use crate::rules::{Findings, Rule};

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
        let memory = Memory::of(board);
        if let Some(cause) = circumstances::brown_out(board, findings) {
            folding::fold_after(&mut findings.violations, &cause);
            let is_blank = memory.is_blank() || !board.is_powered();
            return Self { blanked_by: is_blank.then(|| cause.kind.name()), causes: vec![cause] };
        }
        let wiring = circumstances::other_interface(board, findings).or_else(|| trial::wiring_fault(board, findings));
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
