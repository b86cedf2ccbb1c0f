//! R/W or E has stopped moving.

use super::cause::{Cause, CauseKind, Certainty};
use crate::facts::{Facts, LastReads, StrobeMark, Unstrobed};
use crate::rules::{Findings, Rule};
use crate::traffic::BusByte;

/// More than DDRAM holds, in nibbles. No host reads so much from one address.
const MOST_DATA_READS: u64 = 160;
/// A strobe or two may be a backpack's power-on state, or a probe for the display.
const FEWEST_STROBES: u64 = 3;
/// Some bytes' worth of changes, and several times what this host ever does between two strobes.
const FEWEST_UNSTROBED: (u64, u64) = (8, 3);
/// A keypad that shares the data lines has four rows to scan, and a state of rest.
const MOST_FOR_KEYS: u32 = 5;

/// Less is needed where the screen is known to be wrong, and nothing else tells why.
pub(super) fn cause(facts: &Facts, is_screen_wrong: bool, findings: &Findings) -> Option<Cause> {
    let cause = |first: StrobeMark, level: &str, rest: &str| {
        let message = format!("R/W is {level} from strobe {} on, of {}, {rest}", first.number, facts.strobes);
        Cause::new(CauseKind::StuckLine, findings.seconds(first.at), message)
    };
    let high = facts.last_reads.filter(|reads| !may_be_meant(reads, facts, is_screen_wrong)).map(|reads| {
        cause(reads.first, "high", "so every strobe is a read. Drive it low for a write, or tie it to ground.")
    });
    let low = facts.lost_reads.filter(|&(_, count)| count >= FEWEST_STROBES).map(|(first, _)| {
        let rest =
            "so each poll of the busy flag is a write of 0xFF. Wire it to the host, or tell the driver not to poll.";
        cause(first, "low", rest).that_is(Certainty::Likely)
    });
    high.or(low).or_else(|| enable(facts, is_screen_wrong, findings))
}

fn may_be_meant(reads: &LastReads, facts: &Facts, is_screen_wrong: bool) -> bool {
    let LastReads { splits_a_byte, polls, data_reads, .. } = *reads;
    // A host that polls has begun to by its first data.
    let has_only_written = facts.has_written_data && !facts.has_read;
    let has_set_address = facts.last_write.is_some_and(|last| (0x40..BusByte::RS).contains(&last.0));
    if has_only_written && (splits_a_byte || (is_screen_wrong && !has_set_address)) {
        return false;
    }
    let may_read = if has_set_address { MOST_DATA_READS } else { 1 };
    polls + data_reads < FEWEST_STROBES || (data_reads <= may_read && !(has_only_written && polls > 0))
}

/// Data lines may be shared with keys; but RS seldom is, and no host leaves off within a byte.
fn enable(facts: &Facts, is_screen_wrong: bool, findings: &Findings) -> Option<Cause> {
    let (Unstrobed { changes, has_rs_changed, values }, usual) = (facts.unstrobed, facts.usual_changes);
    let is_plain = is_screen_wrong || findings.has(Rule::HalfByte) || values.count_ones() > MOST_FOR_KEYS;
    let fewest = if is_plain { usual + 2 } else { FEWEST_UNSTROBED.0.max(usual * FEWEST_UNSTROBED.1) };
    (facts.strobes > 0 && changes >= fewest).then(|| {
        let message = format!(
            "E stops after strobe {}, while the other lines change {changes} times more. Check its wire.",
            facts.strobes
        );
        Cause::new(CauseKind::StuckLine, findings.seconds(facts.last_strobe), message)
            .that_is(if has_rs_changed || is_plain { Certainty::Likely } else { Certainty::Possible })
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

    fn reads(polls: u64, data_reads: u64) -> Facts {
        let last_reads = Some(LastReads { first: FIRST, splits_a_byte: false, polls, data_reads });
        Facts { last_reads, has_written_data: true, last_write: Some(BusByte(0x141)), ..facts() }
    }

    fn unstrobed(changes: u64, usual_changes: u64, values: u16) -> Facts {
        Facts { unstrobed: Unstrobed { changes, has_rs_changed: false, values }, usual_changes, ..facts() }
    }

    #[rstest]
    #[case::a_probe(reads(1, 1), [false, true])]
    #[case::one_within_a_byte(Facts { last_reads: Some(LastReads { splits_a_byte: true, ..LastReads::default() }), ..reads(0, 0) }, [true; 2])]
    #[case::polls_from_a_host_that_never_read(reads(3, 0), [true; 2])]
    #[case::polls_and_a_read(reads(2, 1), [true; 2])]
    #[case::polls_in_the_start_up(Facts { has_written_data: false, ..reads(3, 0) }, [false; 2])]
    #[case::polls_from_a_host_that_reads(Facts { has_read: true, ..reads(9, 1) }, [false; 2])]
    #[case::data_from_no_address(Facts { has_read: true, ..reads(1, 2) }, [true; 2])]
    #[case::all_of_ddram(Facts { last_write: Some(BusByte(0x080)), ..reads(0, 160) }, [false; 2])]
    #[case::more_than_it_holds(Facts { last_write: Some(BusByte(0x080)), ..reads(0, 161) }, [true; 2])]
    #[case::two_more_changes_than_ever(unstrobed(5, 3, 0b1_1111), [false, true])]
    #[case::one_more(unstrobed(4, 3, 0b11_1111), [false; 2])]
    #[case::more_values_than_keys_need(unstrobed(6, 3, 0b11_1111), [true; 2])]
    fn a_line_has_stopped_with_no_other_sign_or_with_a_wrong_screen(
        #[case] facts: Facts,
        #[case] has_stopped: [bool; 2],
    ) {
        let is_told = |is_wrong| cause(&facts, is_wrong, &Findings::default()).is_some_and(|cause| !cause.is_hint());
        assert_eq!([false, true].map(is_told), has_stopped);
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
        let facts = Facts { strobes, ..unstrobed(changes[0], changes[1], 0) };
        assert_eq!(cause(&facts, false, &Findings::default()).is_some(), has_stopped);
    }
}
