//! A data line or RS has stopped moving, or two lines move as one.
//!
//! Each stretch of stillness gets its odds against sound wires, in bits: the sum of the terms in [`odds`]. The best is the suspect.

use super::cause::{Cause, CauseKind, Certainty};
use super::expected::UnexpectedCell;
use super::folding;
use crate::facts::{Facts, LineFault, RS_LINE, StillStretch, line_name};
use crate::rules::{Findings, Rule};

/// The odds for each certainty. See "Causes" in docs/verification.md for how often sound traffic comes to them.
const POSSIBLE: f32 = 3.5;
const LIKELY: f32 = 6.0;
const SHOWN: f32 = 20.0;

/// A bus has a dozen ways for a line to stick. Solder joins two less often, and seldom two that are no neighbours.
const STUCK: f32 = -3.5;
const BRIDGED: f32 = -4.5;
const BRIDGED_FAR_APART: f32 = -12.0;
/// A stretch that is over might have been anywhere. One of fewer writes never makes up for that.
const HAS_PASSED: f32 = -32.0;
const SHORTEST_PASSING: u64 = 24;
/// Every host needs both levels of RS. So it counts each time that its rest doubles the longest before, or the usual one.
/// But a host may scroll for ever, so doublings alone never make a case.
const A_DOUBLING: f32 = 2.0;
const MOST_DOUBLINGS: f32 = 3.0;
const USUAL_REST: u64 = 8;
/// Something is amiss that nothing else explains.
const A_SYMPTOM: f32 = 3.0;
/// Within eight to one, another fault is told too.
const CLOSE: f32 = 3.0;

const OPEN: &str = "A line that is open reads high: check its wire, and that the host's pin is an output.";
const SHORTED: &str = "Look for a short to ground, and check that the host drives that pin.";
const SOLDER: &str = "Look for solder between their pins, or for one pin that is given twice.";

/// What is known to be amiss, apart from the lines.
#[derive(Default)]
pub(super) struct Symptoms {
    /// It is not the expected one, and neither a broken rule nor the chip's memory tells why.
    pub(super) is_screen_wrong: bool,
    pub(super) wrong_cells: Vec<UnexpectedCell>,
}

/// A stretch, with its odds.
#[derive(Clone, Copy)]
pub(super) struct SuspectLine {
    pub(super) stretch: StillStretch,
    odds: f32,
}

impl SuspectLine {
    pub(super) fn has_never_moved(&self) -> bool {
        self.stretch.is_from_start && self.stretch.end.is_none() && self.odds >= LIKELY
    }

    fn is_close_to(&self, best: &Self) -> bool {
        self.odds > best.odds - CLOSE
    }

    fn is_stuck(&self) -> bool {
        matches!(self.stretch.fault, LineFault::Stuck { .. })
    }

    fn fact(&self, strobes: u64) -> String {
        let StillStretch { fault, first, is_from_start, end, .. } = self.stretch;
        let what = state(fault);
        match end {
            None if is_from_start => format!("{what} at every one of {strobes} strobes"),
            None => format!("{what} from strobe {} on, of {strobes}", first.number),
            Some(end) => format!("{what} from strobe {} until strobe {}", first.number, end.number),
        }
    }
}

fn state(fault: LineFault) -> String {
    match fault {
        LineFault::Stuck { line, is_high } => {
            format!("{} is {}", line_name(line), if is_high { "high" } else { "low" })
        }
        LineFault::Bridged { lines: [a, b], .. } => format!("{} and {} are equal", line_name(a), line_name(b)),
    }
}

fn odds(stretch: &StillStretch, facts: &Facts, symptoms: &Symptoms, findings: &Findings) -> f32 {
    let has_symptom = symptoms.is_screen_wrong || breaks_the_first_rule(stretch, findings);
    before_evidence(stretch)
        + facts.repertoire.evidence(stretch, facts.is_wide)
        + by_rest_of_rs(stretch)
        + by_wrong_cells(stretch, &symptoms.wrong_cells, facts.is_wide)
        + A_SYMPTOM * f32::from(has_symptom)
}

fn before_evidence(stretch: &StillStretch) -> f32 {
    let of_its_kind = match stretch.fault {
        LineFault::Stuck { .. } => STUCK,
        LineFault::Bridged { lines: [a, b], .. } if b - a == 1 => BRIDGED,
        LineFault::Bridged { .. } => BRIDGED_FAR_APART,
    };
    of_its_kind + HAS_PASSED * f32::from(stretch.end.is_some())
}

fn by_rest_of_rs(stretch: &StillStretch) -> f32 {
    let has_stopped = matches!(stretch.fault, LineFault::Stuck { line: RS_LINE, .. }) && !stretch.is_from_start;
    let doublings = (stretch.length as f32 / stretch.longest_before.max(USUAL_REST) as f32).log2();
    A_DOUBLING * doublings.clamp(0.0, MOST_DOUBLINGS) * f32::from(has_stopped)
}

/// Text that has moved fits some fault here and there by chance. So the cells count only if the fault explains them all.
fn by_wrong_cells(stretch: &StillStretch, cells: &[UnexpectedCell], is_wide: bool) -> f32 {
    let mut within = cells.iter().filter(|cell| cell.written >= stretch.first.at);
    let bits = within.clone().map(UnexpectedCell::surprise).sum::<f32>();
    bits * f32::from(within.all(|cell| stretch.fault.spoil(cell.meant, is_wide) == cell.shown))
}

fn breaks_the_first_rule(stretch: &StillStretch, findings: &Findings) -> bool {
    // Any capture may stop within a byte; and a bad address is an odd byte, which the evidence has counted already.
    let is_telling = |rule: Rule| folding::may_follow(rule) && !matches!(rule, Rule::HalfByte | Rule::BadAddress);
    let mut broken = findings.violations.iter().filter(|broken| is_telling(broken.rule));
    !stretch.is_from_start && broken.next().is_some_and(|first| first.time_s >= findings.seconds(stretch.first.at))
}

/// Those that are possible, the likeliest first.
pub(super) fn suspects(facts: &Facts, symptoms: &Symptoms, findings: &Findings) -> Vec<SuspectLine> {
    let stretches =
        facts.stretches.iter().filter(|stretch| stretch.end.is_none() || stretch.length >= SHORTEST_PASSING);
    let weighed = stretches.map(|&stretch| SuspectLine { stretch, odds: odds(&stretch, facts, symptoms, findings) });
    let mut suspects: Vec<SuspectLine> = weighed.filter(|suspect| suspect.odds >= POSSIBLE).collect();
    // Lines that have never moved are equal too, and that is no bridge.
    if suspects.iter().any(|suspect| suspect.is_stuck() && suspect.has_never_moved()) {
        suspects.retain(SuspectLine::is_stuck);
    }
    suspects.sort_by(|a, b| b.odds.total_cmp(&a.odds));
    suspects
}

pub(super) fn cause(suspects: &[SuspectLine], facts: &Facts, findings: &Findings) -> Option<Cause> {
    let (best, time_s) = suspects.first().map(|best| (best, findings.seconds(best.stretch.first.at)))?;
    let rival = suspects.iter().find(|rival| state(rival.stretch.fault) != state(best.stretch.fault));
    let certainty = match best.odds {
        SHOWN.. if rival.is_none_or(|rival| !rival.is_close_to(best) || rival.has_never_moved()) => Certainty::Shown,
        LIKELY.. => Certainty::Likely,
        _ => Certainty::Possible,
    };
    let (kind, cure) = match best.stretch.fault {
        LineFault::Stuck { is_high, .. } => (CauseKind::StuckLine, if is_high { OPEN } else { SHORTED }),
        LineFault::Bridged { .. } => (CauseKind::BridgedLines, SOLDER),
    };
    let fact = best.fact(facts.strobes);
    let message = match certainty {
        Certainty::Possible => format!(
            "{fact}. That is too little to tell a fault from the host's own doing: record for longer, or give --expect-screen."
        ),
        _ => format!(
            "{fact}, and the bytes are unlike what the host would send. {cure}{}",
            rival.and_then(|rival| remark_on(rival, best)).unwrap_or_default()
        ),
    };
    Some(Cause::new(kind, time_s, message).that_is(certainty))
}

fn remark_on(rival: &SuspectLine, best: &SuspectLine) -> Option<String> {
    let fact = state(rival.stretch.fault);
    // Two lines seldom break at once.
    if best.has_never_moved() && rival.has_never_moved() && rival.is_stuck() {
        return Some(format!(
            " {fact} throughout as well, so the driver may be using other pins or bits of its port than the wires are on."
        ));
    }
    rival.is_close_to(best).then(|| format!(" Or else the fault is that {fact}, which fits nearly as well."))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::facts::StrobeMark;
    use crate::traffic::BusByte;
    use comseg_model::Picoseconds;
    use rstest::rstest;

    const FIRST: StrobeMark = StrobeMark { number: 40, at: Picoseconds::ms(2) };
    const END: Option<StrobeMark> = Some(StrobeMark { number: 52, at: Picoseconds::ms(3) });
    const D5_HIGH: StillStretch = StillStretch {
        fault: LineFault::Stuck { line: 5, is_high: true },
        first: FIRST,
        is_from_start: false,
        end: None,
        length: 64,
        longest_before: 16,
    };
    const RS_LOW: StillStretch = StillStretch { fault: LineFault::Stuck { line: RS_LINE, is_high: false }, ..D5_HIGH };
    /// With no bytes to weigh, a stretch has only the chance that it begins at one of sixteen.
    const ONSET: f32 = -4.0;

    const fn bridge(lines: [u8; 2]) -> StillStretch {
        StillStretch { fault: LineFault::Bridged { lines, is_high: false }, ..D5_HIGH }
    }

    const fn from_start(stretch: StillStretch) -> StillStretch {
        StillStretch { is_from_start: true, ..stretch }
    }

    fn facts() -> Facts {
        Facts { strobes: 90, is_wide: true, ..Facts::default() }
    }

    /// Each is what shows and what was meant, and when it was written.
    fn cells(cells: &[(&[u8; 2], u64)]) -> Vec<UnexpectedCell> {
        let cell = |&(codes, at_ms): &(&[u8; 2], u64)| {
            let [shown, meant] = codes.map(|code| BusByte::new(true, code));
            UnexpectedCell { shown, meant, written: Picoseconds::ms(at_ms) }
        };
        cells.iter().map(cell).collect()
    }

    #[rstest]
    #[case::stuck(D5_HIGH, None, STUCK + ONSET)]
    #[case::from_the_start(from_start(RS_LOW), Some((Rule::Busy, 2)), STUCK)]
    #[case::in_passing(StillStretch { end: END, ..D5_HIGH }, None, STUCK + ONSET + HAS_PASSED)]
    #[case::neighbours(bridge([4, 5]), None, BRIDGED + ONSET)]
    #[case::far_apart(bridge([1, 3]), None, BRIDGED_FAR_APART + ONSET)]
    #[case::rs_for_four_times_its_longest(RS_LOW, None, STUCK + ONSET + 2.0 * A_DOUBLING)]
    #[case::or_twice_the_usual(StillStretch { length: 16, longest_before: 1, ..RS_LOW }, None, STUCK + ONSET + A_DOUBLING)]
    #[case::for_ever(StillStretch { length: 9999, ..RS_LOW }, None, STUCK + ONSET + MOST_DOUBLINGS * A_DOUBLING)]
    #[case::for_less(StillStretch { length: 4, ..RS_LOW }, None, STUCK + ONSET)]
    #[case::a_rule_broken_within(D5_HIGH, Some((Rule::Busy, 2)), STUCK + ONSET + A_SYMPTOM)]
    #[case::one_that_is_counted_already(D5_HIGH, Some((Rule::BadAddress, 2)), STUCK + ONSET)]
    #[case::one_broken_before(D5_HIGH, Some((Rule::Busy, 1)), STUCK + ONSET)]
    #[case::one_that_no_byte_breaks(D5_HIGH, Some((Rule::EWidth, 2)), STUCK + ONSET)]
    #[case::one_that_any_cut_breaks(D5_HIGH, Some((Rule::HalfByte, 2)), STUCK + ONSET)]
    fn the_odds_are_a_sum(#[case] stretch: StillStretch, #[case] broken: Option<(Rule, u64)>, #[case] sum: f32) {
        let mut findings = Findings::default();
        broken.into_iter().for_each(|(rule, at)| findings.report(rule, "", Picoseconds::ms(at), format_args!("")));
        assert_eq!(odds(&stretch, &facts(), &Symptoms::default(), &findings), sum);
    }

    /// D5 high makes a small letter of a capital, which is another kind and so worth eight bits.
    #[rstest]
    #[case::each_that_is_explained(&[(b"aA", 2), (b"bB", 3)], 16.0)]
    #[case::but_for_one(&[(b"aA", 2), (b"cB", 3)], 0.0)]
    #[case::that_came_earlier(&[(b"aA", 2), (b"cB", 1)], 8.0)]
    fn a_wrong_screen_adds_to_the_odds(#[case] wrong: &[(&[u8; 2], u64)], #[case] bits: f32) {
        let symptoms = Symptoms { is_screen_wrong: true, wrong_cells: cells(wrong) };
        assert_eq!(odds(&D5_HIGH, &facts(), &symptoms, &Findings::default()), STUCK + ONSET + A_SYMPTOM + bits);
    }

    #[rstest]
    #[case::only_the_one_that_fits(&[bridge([0, 1]), D5_HIGH], 2, &[D5_HIGH])]
    #[case::too_little(&[D5_HIGH], 1, &[])]
    #[case::long_enough_in_passing(&[StillStretch { end: END, length: 24, ..D5_HIGH }], 6, &[StillStretch { end: END, length: 24, ..D5_HIGH }])]
    #[case::too_short(&[StillStretch { end: END, length: 23, ..D5_HIGH }], 6, &[])]
    fn a_suspect_has_odds_enough_for_a_hint(
        #[case] stretches: &[StillStretch],
        #[case] wrong_cells: usize,
        #[case] found: &[StillStretch],
    ) {
        let symptoms = Symptoms { is_screen_wrong: false, wrong_cells: cells(&vec![(b"aA", 2); wrong_cells]) };
        let suspects = suspects(&Facts { stretches: stretches.into(), ..facts() }, &symptoms, &Findings::default());
        assert_eq!(Vec::from_iter(suspects.iter().map(|suspect| suspect.stretch)), found);
    }

    #[rstest]
    #[case(&[(D5_HIGH, 5.9)], Certainty::Possible, "D5 is high from strobe 40 on, of 90. That is too little", "--expect-screen.")]
    #[case(&[(from_start(D5_HIGH), 6.0)], Certainty::Likely, "D5 is high at every one of 90 strobes, and", OPEN)]
    #[case(&[(RS_LOW, 19.9), (D5_HIGH, 16.9)], Certainty::Likely, "RS is low", SHORTED)]
    #[case(&[(StillStretch { end: END, ..bridge([4, 6]) }, 20.0)], Certainty::Shown, "D4 and D6 are equal from strobe 40 until strobe 52,", SOLDER)]
    #[case::a_far_rival(&[(RS_LOW, 20.0), (D5_HIGH, 17.0)], Certainty::Shown, "RS is low", SHORTED)]
    #[case::a_close_one(&[(RS_LOW, 20.0), (D5_HIGH, 17.5)], Certainty::Likely, "RS is low", "that D5 is high, which fits nearly as well.")]
    #[case::the_same_lines(&[(bridge([4, 5]), 20.0), (bridge([4, 5]), 20.0)], Certainty::Shown, "D4 and D5", SOLDER)]
    #[case::two_that_never_move(&[(from_start(RS_LOW), 20.0), (from_start(D5_HIGH), 19.0)], Certainty::Shown, "RS", "the wires are on.")]
    #[case::one_that_moved(&[(from_start(RS_LOW), 20.0), (D5_HIGH, 9.0)], Certainty::Shown, "RS", SHORTED)]
    #[case::one_that_moves_again(&[(from_start(RS_LOW), 20.0), (from_start(StillStretch { end: END, ..D5_HIGH }), 9.0)], Certainty::Shown, "RS", SHORTED)]
    #[case::one_that_is_not_needed(&[(from_start(RS_LOW), 20.0), (from_start(D5_HIGH), 5.0)], Certainty::Shown, "RS", SHORTED)]
    #[case::the_first_of_them_moved(&[(RS_LOW, 20.0), (from_start(D5_HIGH), 9.0)], Certainty::Shown, "RS", SHORTED)]
    fn the_best_is_told_with_its_certainty_and_any_rival(
        #[case] suspects: &[(StillStretch, f32)],
        #[case] certainty: Certainty,
        #[case] start: &str,
        #[case] end: &str,
    ) {
        let suspects = Vec::from_iter(suspects.iter().map(|&(stretch, odds)| SuspectLine { stretch, odds }));
        let Cause { certainty: found, message, .. } = cause(&suspects, &facts(), &Findings::default()).unwrap();
        assert!(found == certainty && message.starts_with(start) && message.ends_with(end), "{found}: {message}");
    }
}
