//! Pairs nibbles as the host meant them, whatever the chip has made of them, and notes where RS disagrees.

use crate::traffic::{BusByte, Pulse};
use comseg_model::Picoseconds;

/// The first change of RS within a byte, after changes that all came between bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Split {
    pub(crate) at: Picoseconds,
    /// How many changes came before it, and when the last of those did.
    pub(crate) sound_changes: u64,
    pub(crate) last_sound: Picoseconds,
    /// The next change was within a byte too, so a strobe was lost or gained. `None` if there was no other.
    pub(crate) has_slipped: Option<bool>,
    /// It ended a run of data, so no start-up's lone nibble is to blame.
    pub(crate) ends_data: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Pairing {
    /// The start-up's lone nibbles are over, or went unseen.
    is_paired: bool,
    first_nibble: Option<Pulse>,
    last_rs: Option<bool>,
    /// RS last changed between two bytes.
    is_in_step: bool,
    sound_changes: u64,
    last_sound: Picoseconds,
    pub(super) split: Option<Split>,
}

impl Pairing {
    /// For traffic that is joined after its start-up.
    pub(super) fn in_mid_run() -> Self {
        Self { is_paired: true, ..Self::default() }
    }

    /// What comes next starts a byte, as far as anyone knows. Tells whether that leaves half a byte.
    pub(super) fn start_afresh(&mut self) -> bool {
        self.first_nibble.take().is_some()
    }

    /// Takes a write. One change of RS within a byte may be RS's own fault; a second, or the very first, sets the phase.
    #[inline]
    pub(super) fn take(&mut self, pulse: Pulse) -> Option<BusByte> {
        if self.last_rs.replace(pulse.rs) == Some(!pulse.rs) {
            self.rs_changes(pulse);
        }
        if !self.is_paired {
            // Function sets for eight bits, until the one for four.
            let is_lone = !pulse.rs && matches!(pulse.db >> 4, 2 | 3);
            self.is_paired = !is_lone || pulse.db >> 4 == 2;
            if is_lone {
                return None;
            }
        }
        let Some(first) = self.first_nibble.take() else {
            self.first_nibble = Some(pulse);
            return None;
        };
        Some(BusByte::new(pulse.rs, first.db & 0xF0 | pulse.db >> 4))
    }

    fn rs_changes(&mut self, pulse: Pulse) {
        let is_within_byte = self.first_nibble.is_some();
        let was_in_step = std::mem::replace(&mut self.is_in_step, !is_within_byte);
        let Self { sound_changes, last_sound, .. } = *self;
        match &mut self.split {
            Some(split) => _ = split.has_slipped.get_or_insert(is_within_byte),
            None if !is_within_byte => (self.sound_changes, self.last_sound) = (sound_changes + 1, pulse.at),
            None if was_in_step => {
                self.split =
                    Some(Split { at: pulse.at, sound_changes, last_sound, has_slipped: None, ends_data: !pulse.rs })
            }
            None => {}
        }
        if is_within_byte && !was_in_step {
            (self.first_nibble, self.is_in_step) = (None, true);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rstest::rstest;

    /// `i` is a nibble of an instruction and `d` one of data. Each has its place for its time and its value.
    fn paired(nibbles: &str) -> (Vec<u16>, Option<Split>) {
        let mut pairing = Pairing::default();
        let pulse = |(place, kind): (u8, char)| Pulse {
            at: Picoseconds(place.into()),
            rs: kind == 'd',
            rw: false,
            db: place << 4 | 0x0F,
            is_stray: false,
        };
        let bytes = (0..).zip(nibbles.chars()).filter_map(|nibble| pairing.take(pulse(nibble)));
        (bytes.map(|byte| byte.0).collect(), pairing.split)
    }

    #[rstest]
    #[case::in_step("iiddii", &[0x001, 0x123, 0x045])]
    #[case::the_first_change_sets_the_phase("iddii", &[0x112, 0x034])]
    #[case::one_change_within_a_byte_does_not("iiddiddd", &[0x001, 0x123, 0x145, 0x167])]
    #[case::a_second_does("iidiidd", &[0x001, 0x023, 0x156])]
    fn nibbles_are_paired_as_rs_has_them(#[case] nibbles: &str, #[case] bytes: &[u16]) {
        assert_eq!(paired(nibbles).0, bytes);
    }

    #[rstest]
    #[case::and_no_more("iiddiidi", None)]
    #[case::and_then_one_between_bytes("iiddiididd", Some(false))]
    #[case::and_then_another_within("iiddiidiidd", Some(true))]
    fn a_split_is_the_first_change_within_a_byte(#[case] nibbles: &str, #[case] has_slipped: Option<bool>) {
        let (at, last_sound) = (Picoseconds(7), Picoseconds(6));
        assert_eq!(paired(nibbles).1, Some(Split { at, sound_changes: 3, last_sound, has_slipped, ends_data: true }));
    }

    #[test]
    fn traffic_that_begins_within_a_byte_has_no_split() {
        assert_eq!(paired("iddiidd").1, None);
        assert_eq!(paired("iiddid").1.map(|split| split.ends_data), Some(false));
    }
}
