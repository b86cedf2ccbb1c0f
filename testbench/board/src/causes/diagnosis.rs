//! Gathers the causes of a board's screen, the firmest evidence first.

use super::cause::{Cause, CauseKind, Certainty};
use super::lines::{SuspectLine, Symptoms};
use super::memory::Memory;
use super::{checklist, controls, expected, folding, hidden, interruptions, lines, rewirings, trial};
use crate::circuit::{Backend, Board};
use crate::facts::Facts;
use crate::rules::{Findings, Rule, Severity};
use std::cmp::Reverse;

/// Warnings that always show on the glass.
const TELLING: [Rule; 6] =
    [Rule::ExpanderInput, Rule::I2cNack, Rule::ContrastUnset, Rule::GlyphTable, Rule::CgramText, Rule::LineMode];

/// The causes of a screen.
#[derive(Clone, Debug, Default)]
pub struct Diagnosis {
    /// The likeliest first, and hints last.
    pub causes: Vec<Cause>,
    /// Where no text can be seen, the name of the cause or the rule that tells why.
    pub blanked_by: Option<&'static str>,
    /// Where the person sees something amiss, a warning that would look so.
    pub telling_warning: Option<Rule>,
    /// Where the traffic does not explain what the person sees: what else may, the likeliest first.
    pub left_to_check: Vec<String>,
}

impl Diagnosis {
    /// The first that is more than a hint.
    pub fn first_cause(&self) -> Option<&Cause> {
        self.causes.iter().find(|cause| !cause.is_hint())
    }

    /// Whether the chip gets other bytes than the host meant.
    pub fn has_wiring_fault(&self) -> bool {
        self.first_cause().is_some_and(|cause| cause.kind.is_wiring())
    }

    /// Of the board as it stands. Marks each of its `findings` that merely follows from something else.
    pub fn of<D: Backend + ?Sized>(board: &Board<D>, findings: &mut Findings) -> Self {
        let memory = Memory::of(board);
        let stands = |cause: &Cause| memory.is_as_expected != Some(true) || cause.certainty == Certainty::Shown;
        let on_the_way = on_the_way(board, &memory, findings).filter(stands);
        folding::fold(&mut findings.violations, &board.rig);
        let mut causes = match on_the_way {
            Some(root) if !root.is_hint() => {
                folding::fold_under(&mut findings.violations, &root);
                vec![root]
            }
            _ if memory.is_as_expected == Some(true) => Vec::new(),
            hint => in_doubt_from(hint, in_memory(&memory, findings)),
        };
        // On another backpack the text shows, and the backlight is on another pin.
        let is_our_backpack = causes.iter().all(|cause| cause.kind != CauseKind::OtherExpander);
        let contrast = hidden::contrast(&memory, findings);
        let is_blank = is_our_backpack && (memory.is_blank() || contrast.is_some() || !board.is_powered());
        let backlight = board.backlight_off_since().filter(|_| is_our_backpack);
        causes.extend(contrast.into_iter().chain(backlight.map(|at| hidden::backlight(findings.seconds(at)))));
        causes.sort_by_key(Cause::is_hint);

        let reason = causes.first().filter(|cause| !cause.is_hint()).map(|cause| cause.kind.name());
        let blanked_by = reason.or_else(|| hidden::by_rule(&memory, findings).map(Rule::name)).filter(|_| is_blank);
        let seen = board.observation.seen;
        let unexplained = seen.filter(|_| reason.or(blanked_by).is_none() && !rules_explain(findings));
        Self {
            causes,
            blanked_by,
            telling_warning: seen.and(TELLING.into_iter().find(|&rule| findings.has(rule))),
            left_to_check: unexplained.map(|seen| checklist::of(seen, board, findings)).unwrap_or_default(),
        }
    }
}

/// Whether a rule was broken that spoils a screen by itself.
fn rules_explain(findings: &Findings) -> bool {
    findings
        .violations
        .iter()
        .any(|violation| violation.severity() == Severity::Error || TELLING.contains(&violation.rule))
}

/// What came between the host and the chip. Only one is told, since whatever comes after it is no longer evidence.
fn on_the_way<D: Backend + ?Sized>(board: &Board<D>, memory: &Memory<'_>, findings: &Findings) -> Option<Cause> {
    let facts = board.watch.facts();
    let interruption =
        rewirings::other_interface(board, findings).or_else(|| interruptions::first(board, &facts, findings));
    if interruption.is_some() || board.rig.interface().is_own_port() {
        return interruption;
    }
    let (line, has_passed) = faulty_line(memory, &facts, findings);
    let stopped_s = line.as_ref().filter(|line| !line.is_hint() && !has_passed).map(|line| line.time_s);
    let in_order = [trial::cause(board, stopped_s, findings), line, interruptions::split(&facts, findings)];
    in_order.into_iter().flatten().min_by_key(Cause::is_hint)
}

/// The most certain; and whether the likeliest of the data lines and RS has come right again.
fn faulty_line(memory: &Memory<'_>, facts: &Facts, findings: &Findings) -> (Option<Cause>, bool) {
    let is_explained = || rules_explain(findings) || !hidden::in_memory(memory, findings).iter().all(Cause::is_hint);
    let symptoms = Symptoms {
        is_screen_wrong: memory.is_as_expected == Some(false) && !is_explained(),
        wrong_cells: memory.expected.map(|rows| expected::wrong_cells(rows, memory)).unwrap_or_default(),
    };
    let mut suspects = lines::suspects(facts, &symptoms, findings);
    if hidden::has_foreign_codes(memory) {
        suspects.retain(SuspectLine::has_never_moved);
    }
    let causes = [
        controls::cause(facts, symptoms.is_screen_wrong, findings),
        expected::loose_line(&symptoms.wrong_cells, facts.is_wide, findings),
        lines::cause(&suspects, facts, findings),
    ];
    let has_passed = suspects.first().is_some_and(|suspect| suspect.stretch.end.is_some());
    (causes.into_iter().flatten().min_by_key(|cause| Reverse(cause.certainty)), has_passed)
}

/// What is amiss with the bytes that the chip has taken.
fn in_memory(memory: &Memory<'_>, findings: &mut Findings) -> Vec<Cause> {
    let mut causes = hidden::before_start_up(memory, findings)
        .map_or_else(|| hidden::in_memory(memory, findings), |cause| vec![cause]);
    let unexplained = memory.expected.filter(|_| causes.iter().all(Cause::is_hint) && !rules_explain(findings));
    match (unexplained.and_then(|rows| expected::cause(rows, memory, findings)), causes.first_mut()) {
        // The text is elsewhere, and a hint has told how it got there.
        (Some(cause), Some(hint)) if cause.kind == CauseKind::OffGlass => hint.certainty = Certainty::Likely,
        (cause, _) => causes.extend(cause),
    }
    causes
}

/// From the time that the wires may have failed, what the chip holds proves nothing.
fn in_doubt_from(hint: Option<Cause>, causes: Vec<Cause>) -> Vec<Cause> {
    let since = hint.as_ref().map_or(f64::INFINITY, |hint| hint.time_s);
    let weakened = |cause: Cause| if cause.time_s >= since { cause.that_is(Certainty::Possible) } else { cause };
    hint.into_iter().chain(causes.into_iter().map(weakened)).collect()
}
