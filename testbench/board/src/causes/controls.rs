//! R/W or E has stopped moving.

use super::cause::{Cause, CauseKind, Certainty};
use crate::facts::{Facts, StrobeMark};
use crate::rules::{Findings, Rule};
use crate::traffic::BusByte;

/// More than DDRAM holds, in nibbles. No host reads so much from one address.
const MOST_DATA_READS: u64 = 160;
/// In strobes. A host that polls has begun to by then.
const LONGEST_START_UP: u64 = 32;
/// A strobe or two may be a backpack's power-on state, or a probe for the display.
const FEWEST_STROBES: u64 = 3;
/// Some bytes' worth of changes, and several times what this host ever does between two strobes.
const FEWEST_UNSTROBED: (u64, u64) = (8, 3);

/// Less is needed where the screen is known to be wrong, and nothing else tells why.
pub(super) fn cause(facts: &Facts, is_screen_wrong: bool, findings: &Findings) -> Option<Cause> {
    read_write(facts, is_screen_wrong, findings).or_else(|| enable(facts, is_screen_wrong, findings))
}

fn read_write(facts: &Facts, is_screen_wrong: bool, findings: &Findings) -> Option<Cause> {
    let cause = |first: StrobeMark, level: &str, rest: &str| {
        let message = format!("R/W is {level} from strobe {} on, of {}, {rest}", first.number, facts.strobes);
        Cause::new(CauseKind::StuckLine, findings.seconds(first.at), message)
    };
    let has_set_address = facts.last_write.is_some_and(|last| (0x40..BusByte::RS).contains(&last.0));
    let are_meant = |&(first, [polls, data_reads]): &(StrobeMark, [u64; 2])| {
        let is_new_habit = polls > 0 && !facts.has_read && first.number > LONGEST_START_UP;
        let may_read = if has_set_address { MOST_DATA_READS } else { 1 };
        let fewest = if is_screen_wrong && !facts.has_read { 1 } else { FEWEST_STROBES };
        polls + data_reads < fewest || (data_reads <= may_read && !is_new_habit)
    };
    let high = facts.last_reads.filter(|reads| !are_meant(reads)).map(|(first, _)| {
        cause(first, "high", "so every strobe is a read. Drive it low for a write, or tie it to ground.")
    });
    let low = facts.lost_reads.filter(|&(_, count)| count >= FEWEST_STROBES).map(|(first, _)| {
        let rest =
            "so each poll of the busy flag is a write of 0xFF. Wire it to the host, or tell the driver not to poll.";
        cause(first, "low", rest).that_is(Certainty::Likely)
    });
    high.or(low)
}

/// Data lines may be shared with keys or another device; but RS seldom is, and no host leaves off within a byte.
fn enable(facts: &Facts, is_screen_wrong: bool, findings: &Findings) -> Option<Cause> {
    let is_cut_short = is_screen_wrong || findings.has(Rule::HalfByte);
    let ([changes, usual], (fewest, times)) = (facts.unstrobed_changes, FEWEST_UNSTROBED);
    (facts.strobes > 0 && changes >= if is_cut_short { usual + 2 } else { fewest.max(usual * times) }).then(|| {
        let message = format!(
            "E stops after strobe {}, while the other lines change {changes} times more. Check its wire.",
            facts.strobes
        );
        Cause::new(CauseKind::StuckLine, findings.seconds(facts.last_strobe), message)
            .that_is(if facts.has_unstrobed_rs || is_cut_short { Certainty::Likely } else { Certainty::Possible })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use comseg_model::Picoseconds;
    use rstest::rstest;

    const FIRST: StrobeMark = StrobeMark { number: 40, at: Picoseconds::ms(2) };

    fn facts() -> Facts {
        Facts { strobes: 90, ..Facts::default() }
    }

    #[rstest]
    #[case::a_probe(40, [1, 1], 0x141, false, false)]
    #[case::polls_from_a_host_that_never_read(33, [3, 0], 0x141, false, true)]
    #[case::polls_and_a_read(33, [2, 1], 0x141, false, true)]
    #[case::polls_in_the_start_up(32, [3, 0], 0x141, false, false)]
    #[case::polls_from_a_host_that_reads(33, [9, 1], 0x141, true, false)]
    #[case::data_from_no_address(33, [1, 2], 0x141, true, true)]
    #[case::all_of_ddram(33, [0, 160], 0x080, false, false)]
    #[case::more_than_it_holds(33, [0, 161], 0x080, false, true)]
    fn rw_is_stuck_high_where_the_last_reads_cannot_be_meant(
        #[case] number: u64,
        #[case] reads: [u64; 2],
        #[case] last_write: u16,
        #[case] has_read: bool,
        #[case] is_stuck: bool,
    ) {
        let (last_reads, last_write) = (Some((StrobeMark { number, ..FIRST }, reads)), Some(BusByte(last_write)));
        let cause = cause(&Facts { last_reads, last_write, has_read, ..facts() }, false, &Findings::default());
        assert_eq!(cause.map(|cause| cause.message.starts_with("R/W is high")), is_stuck.then_some(true));
    }

    #[rstest]
    #[case::one_read(Facts { last_reads: Some((FIRST, [1, 0])), ..facts() }, true)]
    #[case::from_a_host_that_reads(Facts { last_reads: Some((FIRST, [0, 2])), has_read: true, ..facts() }, false)]
    #[case::two_more_changes_than_ever(Facts { unstrobed_changes: [5, 3], ..facts() }, true)]
    #[case::one_more(Facts { unstrobed_changes: [4, 3], ..facts() }, false)]
    fn less_is_enough_for_a_screen_that_is_wrong(#[case] facts: Facts, #[case] is_enough: bool) {
        let is_told = |is_wrong| cause(&facts, is_wrong, &Findings::default()).is_some_and(|cause| !cause.is_hint());
        assert_eq!([false, true].map(is_told), [false, is_enough]);
    }

    #[test]
    fn rw_is_stuck_low_after_three_lost_polls() {
        let is_told =
            |count| cause(&Facts { lost_reads: Some((FIRST, count)), ..facts() }, false, &Findings::default());
        assert_eq!([2, 3].map(|count| is_told(count).is_some()), [false, true]);
    }

    #[rstest]
    #[case(90, [7, 1], false)]
    #[case(90, [8, 1], true)]
    #[case(90, [14, 5], false)]
    #[case(90, [15, 5], true)]
    #[case(0, [15, 0], false)]
    fn e_has_stopped_where_the_other_lines_go_on(
        #[case] strobes: u64,
        #[case] changes: [u64; 2],
        #[case] has_stopped: bool,
    ) {
        let facts = Facts { strobes, unstrobed_changes: changes, ..Facts::default() };
        assert_eq!(cause(&facts, false, &Findings::default()).is_some(), has_stopped);
    }
}
