//! Things that happened at one moment, and that are not the host's doing: the supply, the backpack or a line gave way.

use super::cause::{Cause, CauseKind, Certainty};
use crate::circuit::{Backend, Board, Outage};
use crate::facts::{Facts, Runt, Split};
use crate::rules::{Findings, Monitor, Rule, Silence, Violation};
use comseg_model::Picoseconds;

/// A host that has changed RS between bytes so often knows how to.
const SOUND_CHANGES: u64 = 6;
const CHECK_THE_DEVICE: &str = "The address is right: check its supply, SDA and SCL, and that no address pin floats.";
const NOISE_CURE: &str =
    "Look for a relay, a motor or a loose contact; shorten the wires, and put 100 nF across the module's supply.";

/// Only real wires are sampled. In a simulation, whose times are exact, every pulse is the host's own.
fn may_be_noisy(findings: &Findings) -> bool {
    findings.resolution > Picoseconds::ZERO
}

/// The earliest.
pub(super) fn first<D: Backend + ?Sized>(board: &Board<D>, facts: &Facts, findings: &Findings) -> Option<Cause> {
    let shown = [
        brown_out(board, findings),
        silence(board, findings),
        runt(board, facts, findings).filter(|_| may_be_noisy(findings)),
    ];
    shown.into_iter().flatten().min_by(|a, b| a.time_s.total_cmp(&b.time_s))
}

fn brown_out<D: Backend + ?Sized>(board: &Board<D>, findings: &Findings) -> Option<Cause> {
    let Some(Outage { from, until }) = board.outage else {
        let message = "VDD is low from start to end, so the module has no supply. Check its pins 1 and 2, and the rails that feed them. \
                       If that channel is something else, give --map vdd=none.";
        return (!board.is_powered())
            .then(|| Cause::new(CauseKind::BrownOut, findings.seconds(findings.begins), message));
    };
    // Nibbles that are out of phase can pass for a start-up. But a host that knew of the outage would have waited.
    let is_early =
        |violation: &Violation| violation.rule == Rule::PowerOnWait && violation.time_s >= findings.seconds(from);
    let has_restarted = !findings.violations.iter().any(is_early)
        && board.monitors.iter().all(|Monitor { history, .. }| history.is_started_up && history.early_data.is_none());
    let message = match until {
        None => "VDD went off here, and is still off. The screen is the one without it.".into(),
        Some(_) if has_restarted => return None,
        Some(until) => format!(
            "VDD was off for {}, which resets the chip, and the host does not wait and start it up again. Steady the supply, or have the host watch it.",
            until - from
        ),
    };
    Some(Cause::new(CauseKind::BrownOut, findings.seconds(from), message))
}

fn silence<D: Backend + ?Sized>(board: &Board<D>, findings: &Findings) -> Option<Cause> {
    let (Silence { from, until, refusals, unbroken_since }, address) =
        (board.silence().filter(|_| board.outage.is_none())?, board.rig.address);
    let part = if board.rig.interface().is_own_port() { "display" } else { "backpack" };
    let Some(until) = until.filter(|_| unbroken_since.is_none()) else {
        let message = format!(
            "The {part} at {address:#04X} had answered until here, and does so no more from {:.4} ms. {CHECK_THE_DEVICE}",
            findings.seconds(unbroken_since.unwrap_or(from)) * 1e3
        );
        return Some(Cause::new(CauseKind::NoAnswer, findings.seconds(from), message));
    };
    let is_out_of_phase = findings.has(Rule::SplitByte) || findings.has(Rule::HalfByte);
    let loss = if is_out_of_phase {
        "A nibble was lost, so what follows is out of phase"
    } else {
        "What was sent meanwhile is lost"
    };
    let message = format!(
        "The {part} at {address:#04X} answered before and after, but dropped out for {} and refused {refusals} of the host's writes. {loss}. {CHECK_THE_DEVICE} {NOISE_CURE}",
        until - from
    );
    Some(Cause::new(CauseKind::Noise, findings.seconds(from), message))
}

/// A short pulse is noise only if the chip could not take it, or has lost its phase by it.
fn runt<D: Backend + ?Sized>(board: &Board<D>, facts: &Facts, findings: &Findings) -> Option<Cause> {
    let is_too_short = |runt: &Runt| runt.length < board.rig.timing.e_high;
    let did_harm = |runt: &Runt| {
        let slipped =
            findings.violations.iter().find(|violation| matches!(violation.rule, Rule::SplitByte | Rule::HalfByte));
        is_too_short(runt) || slipped.is_some_and(|slip| slip.time_s >= findings.seconds(runt.at))
    };
    let [write, read, low] = facts.runts;
    let runts = [
        write.filter(did_harm).zip(Some(("high", "its strobes"))),
        read.filter(did_harm).zip(Some(("high", "its reads"))),
        low.filter(is_too_short).zip(Some(("low", "its other gaps"))),
    ];
    let runts = runts.into_iter().flatten();
    let (Runt { at, length, count, usual }, (level, others)) = runts.min_by_key(|(runt, _)| runt.at)?;
    let more = if count > 1 { format!(", the first of {count} such pulses") } else { String::new() };
    let message = format!(
        "E is {level} for only {length} here{more}; {others} last {usual} or more. The chip may take that for a strobe of its own. {NOISE_CURE}"
    );
    Some(Cause::new(CauseKind::Noise, findings.seconds(at), message))
}

/// RS changed within a byte, for a host that had kept it right until then.
pub(super) fn split(facts: &Facts, findings: &Findings) -> Option<Cause> {
    let Split { at, sound_changes, last_sound, has_slipped, ends_data } =
        facts.split.filter(|split| split.sound_changes >= SOUND_CHANGES && may_be_noisy(findings))?;
    let splits = findings.violations.iter().find(|violation| violation.rule == Rule::SplitByte)?.count;
    let lead = format!("RS changes within a byte here, after {sound_changes} changes that all came between bytes");
    let (certainty, message) = match has_slipped {
        Some(false) if splits * SOUND_CHANGES <= sound_changes || splits == 1 => (
            Certainty::Likely,
            format!("{lead}, and the next is in step again. So RS itself was disturbed. {NOISE_CURE}"),
        ),
        Some(true) if ends_data => {
            let since = findings.seconds(last_sound) * 1e3;
            let cure = "Look for a loose wire on E, or for an interrupt that writes to the display too.";
            (Certainty::Possible, format!("{lead}. A strobe was lost or gained since {since:.4} ms. {cure}"))
        }
        _ => return None,
    };
    Some(Cause::new(CauseKind::Noise, findings.seconds(at), message).that_is(certainty))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::setup::Choices;
    use comseg_model::Picoseconds;
    use rstest::rstest;

    fn with_splits(count: u64, at_ms: u64) -> Findings {
        let mut findings = Findings::default();
        findings.resolution = Picoseconds(1);
        (0..count).for_each(|_| findings.report(Rule::SplitByte, "", Picoseconds::ms(at_ms), format_args!("")));
        findings
    }

    /// The S6A0069 needs 230 ns. `kind` is a place in [`Facts::runts`], and the runt comes at 5 ms.
    #[rstest]
    #[case::too_short(0, 229, None, true)]
    #[case::long_enough(0, 230, None, false)]
    #[case::with_a_slip_after_it(1, 230, Some(5), true)]
    #[case::with_a_slip_before_it(1, 230, Some(4), false)]
    #[case::a_gap(2, 229, None, true)]
    #[case::a_legal_gap(2, 230, Some(5), false)]
    fn a_runt_is_noise_if_it_did_harm(
        #[case] kind: usize,
        #[case] length_ns: u64,
        #[case] slip_ms: Option<u64>,
        #[case] is_noise: bool,
    ) {
        let (board, mut facts) = (Board::with_model(Choices::default().resolve().unwrap()), Facts::default());
        let mut findings = slip_ms.map(|at| with_splits(1, at)).unwrap_or_default();
        findings.resolution = Picoseconds(1);
        for count in [1, 2] {
            let (at, length, usual) = (Picoseconds::ms(5), Picoseconds::ns(length_ns), Picoseconds::us(2));
            facts.runts[kind] = Some(Runt { at, length, count, usual });
            let tells_count = first(&board, &facts, &findings).map(|cause| cause.message.contains("the first of"));
            assert_eq!(tells_count, is_noise.then_some(count == 2));
        }
    }

    #[rstest]
    #[case::too_few_to_trust(5, Some(false), true, 1, None)]
    #[case::once(6, Some(false), true, 1, Some(Certainty::Likely))]
    #[case::seldom(18, Some(false), true, 3, Some(Certainty::Likely))]
    #[case::often(17, Some(false), true, 3, None)]
    #[case::unnoticed_by_the_chip(18, Some(false), true, 0, None)]
    #[case::a_slip(6, Some(true), true, 9, Some(Certainty::Possible))]
    #[case::perhaps_a_start_up(6, Some(true), false, 1, None)]
    #[case::the_last_change(6, None, true, 1, None)]
    fn a_split_byte_is_noise_from_a_host_that_knows_better(
        #[case] sound_changes: u64,
        #[case] has_slipped: Option<bool>,
        #[case] ends_data: bool,
        #[case] splits: u64,
        #[case] certainty: Option<Certainty>,
    ) {
        let (at, last_sound) = (Picoseconds::ms(5), Picoseconds::ms(4));
        let facts =
            Facts { split: Some(Split { at, sound_changes, last_sound, has_slipped, ends_data }), ..Facts::default() };
        let cause = split(&facts, &with_splits(splits, 5));
        assert_eq!(cause.as_ref().map(|cause| cause.certainty), certainty);
        assert!(cause.filter(Cause::is_hint).is_none_or(|hint| hint.message.contains("since 4.0000 ms")));
    }
}
