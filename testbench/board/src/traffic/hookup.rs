//! Which of a buffer's lines is which of the bus, and the strobes that this makes of it.

use crate::buffer::{E_LINE, RS_LINE, TrafficBuffer};
use crate::setup::Rig;
use comseg_model::{Picoseconds, PinMap, PortPins};

/// Each line of the bus, as the number of a line on a buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hookup {
    /// The enable.
    pub e: u8,
    /// Register select.
    pub rs: u8,
    /// `None` is tied low.
    pub rw: Option<u8>,
    /// From DB0. `None` is open.
    pub data: [Option<u8>; 8],
}

/// A fall of some line, with every line's level just before it.
#[derive(Clone, Copy)]
pub(crate) struct Fall {
    pub(super) at: Picoseconds,
    pub(super) lines: u64,
    /// The line was high from the start, as one that floats is.
    pub(super) is_stray: bool,
}

/// One strobe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pulse {
    pub(crate) at: Picoseconds,
    pub(crate) rs: bool,
    pub(crate) rw: bool,
    pub(crate) db: u8,
    pub(crate) is_stray: bool,
}

impl Pulse {
    /// Whether DB3-0 are anything but open or tied low.
    pub(crate) fn use_low_lines(pulses: &[Self]) -> bool {
        let has_writes = pulses.iter().any(|pulse| !pulse.is_stray && !pulse.rw);
        let mut telling = pulses.iter().filter(|pulse| !pulse.is_stray && pulse.rw != has_writes);
        telling.any(|pulse| !matches!(pulse.db & 0x0F, 0x00 | 0x0F))
    }
}

impl TrafficBuffer {
    pub(super) fn falls(&self, line: u8) -> impl Iterator<Item = Fall> {
        let mut is_stray = self.changes.first().is_some_and(|(_, lines)| lines >> line & 1 == 1);
        let falls = self.changes.windows(2).filter(move |pair| (pair[0].1 & !pair[1].1) >> line & 1 == 1);
        falls.map(move |pair| Fall { at: pair[1].0, lines: pair[0].1, is_stray: std::mem::take(&mut is_stray) })
    }
}

impl Hookup {
    /// With DB7-4 alone.
    pub(crate) const fn narrow(e: u8, rs: u8, rw: Option<u8>, [d4, d5, d6, d7]: [u8; 4]) -> Self {
        Self { e, rs, rw, data: [None, None, None, None, Some(d4), Some(d5), Some(d6), Some(d7)] }
    }

    /// How the first controller hangs on its board's own buffer. DB3-0 count only if they are ever used.
    pub(crate) fn of(rig: &Rig, buffer: &TrafficBuffer) -> Self {
        if rig.takes_port_bytes() {
            return Self::of_port(rig.pin_map);
        }
        let all_lines =
            Self { e: E_LINE, rs: RS_LINE, rw: Some(RS_LINE + 1), data: std::array::from_fn(|line| Some(line as u8)) };
        let is_wide = rig.is_eight_bit() && Pulse::use_low_lines(&all_lines.pulses(buffer));
        let data = std::array::from_fn(|line| (line >= 4 || is_wide).then_some(line as u8));
        Self { data, ..all_lines }
    }

    pub(crate) fn of_port(map: PinMap) -> Self {
        let line = |is_it: &dyn Fn(PortPins) -> bool| (0..8).find(|line| is_it(map.decode(1 << line))).unwrap_or(0);
        let data = [1, 2, 4, 8].map(|bit| line(&|pins| pins.nibble == bit));
        Self::narrow(line(&|pins| pins.e), line(&|pins| pins.rs), Some(line(&|pins| pins.rw)), data)
    }

    /// Whether all eight data lines are there.
    pub fn is_wide(&self) -> bool {
        self.data[0].is_some()
    }

    #[inline]
    pub(super) fn pulse(&self, Fall { at, lines, is_stray }: Fall) -> Pulse {
        let is_high = |line: u8| lines >> line & 1 == 1;
        let db = self.data.iter().rev().fold(0, |db, line| db << 1 | u8::from(line.is_none_or(is_high)));
        Pulse { at, rs: is_high(self.rs), rw: self.rw.is_some_and(is_high), db, is_stray }
    }

    pub(crate) fn pulses(&self, buffer: &TrafficBuffer) -> Vec<Pulse> {
        buffer.falls(self.e).map(|fall| self.pulse(fall)).collect()
    }

    /// Whether the two are one bus, seen at two places: the same bytes, at the same times but for a gate's delay.
    pub fn is_copy_of(&self, other: &Self, buffer: &TrafficBuffer) -> bool {
        let falls = |hookup: &Self| buffer.falls(hookup.e).filter(|fall| !fall.is_stray).map(|fall| fall.at.0);
        self.agrees_with(other, buffer)
            && falls(self).zip(falls(other)).all(|(own, other)| own.abs_diff(other) <= Picoseconds::ns(25).0)
    }

    /// Whether the two send the same bytes, as far as both go.
    pub(super) fn agrees_with(&self, other: &Self, buffer: &TrafficBuffer) -> bool {
        let bytes = |hookup: &Self| -> Vec<(bool, u8)> {
            let writes = hookup.pulses(buffer).into_iter().filter(|pulse| !pulse.is_stray && !pulse.rw);
            writes.map(|pulse| (pulse.rs, pulse.db)).collect()
        };
        let (own, others) = (bytes(self), bytes(other));
        own.len().abs_diff(others.len()) <= 1 && own.iter().zip(&others).all(|(own, other)| own == other)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rstest::rstest;

    const ONE: Hookup = Hookup::narrow(0, 1, Some(2), [4, 5, 6, 7]);
    const OTHER: Hookup = Hookup::narrow(8, 9, Some(10), [12, 13, 14, 15]);

    /// Each bus gets a strobe for each of its port bytes. Those of the second end so much later.
    fn two_buses(first: &[u64], second: &[u64], late_ns: u64) -> TrafficBuffer {
        let mut buffer = TrafficBuffer::default();
        for number in 0..first.len().max(second.len()) {
            let high = |bytes: &[u64]| bytes.get(number).map_or(0, |byte| byte | 1);
            let (start, both) = (Picoseconds::us(10 * number as u64), high(first) | high(second) << 8);
            let changes = [(0, 0), (100, both), (600, both & !1), (600 + late_ns, both & !0x101)];
            buffer.changes.extend(changes.map(|(after, lines)| (start + Picoseconds::ns(after), lines)));
        }
        buffer
    }

    #[rstest]
    #[case::a_gate_later(&[0x30, 0x42, 0x12], 25, true, true)]
    #[case::later_still(&[0x30, 0x42, 0x12], 26, true, false)]
    #[case::one_strobe_short(&[0x30, 0x42], 0, true, true)]
    #[case::two_short(&[0x30], 0, false, false)]
    #[case::other_data(&[0x30, 0x42, 0x22], 0, false, false)]
    #[case::other_rs(&[0x30, 0x42, 0x10], 0, false, false)]
    #[case::with_reads_between(&[0x30, 0x04, 0x04, 0x42, 0x12], 0, true, true)]
    fn a_copy_has_the_same_writes_at_the_same_times(
        #[case] second: &[u64],
        #[case] late_ns: u64,
        #[case] agrees: bool,
        #[case] is_copy: bool,
    ) {
        let buffer = two_buses(&[0x30, 0x42, 0x12], second, late_ns);
        assert_eq!((ONE.agrees_with(&OTHER, &buffer), ONE.is_copy_of(&OTHER, &buffer)), (agrees, is_copy));
    }

    #[test]
    fn only_the_first_fall_of_a_line_that_began_high_is_stray() {
        let mut buffer = TrafficBuffer::default();
        buffer.changes.extend((0..).map(Picoseconds).zip([0b0100, 0b1000, 0b0100, 0b0000]));
        let falls = |line| Vec::from_iter(buffer.falls(line).map(|fall| (fall.at.0, fall.is_stray)));
        assert_eq!([falls(2), falls(3)], [vec![(1, true), (3, false)], vec![(2, false)]]);
    }

    /// Each is whether it is stray, R/W and the data.
    #[rstest]
    #[case::open(&[(false, false, 0x3F), (false, false, 0x2F)], false)]
    #[case::tied_low(&[(false, false, 0x30), (false, false, 0x20)], false)]
    #[case::let_go_for_nibbles(&[(false, false, 0x30), (false, false, 0x2F)], false)]
    #[case::used(&[(false, false, 0x38)], true)]
    #[case::moved_by_a_read(&[(false, false, 0x30), (false, true, 0x08)], false)]
    #[case::moved_by_a_stray_fall(&[(true, false, 0x08), (false, false, 0x30)], false)]
    #[case::with_only_reads_to_go_by(&[(true, false, 0x00), (false, true, 0x08)], true)]
    fn the_writes_tell_whether_the_low_lines_are_used(#[case] strobes: &[(bool, bool, u8)], #[case] are_used: bool) {
        let pulse = |&(is_stray, rw, db)| Pulse { at: Picoseconds::ZERO, rs: false, rw, db, is_stray };
        assert_eq!(Pulse::use_low_lines(&Vec::from_iter(strobes.iter().map(pulse))), are_used);
    }
}
