//! The start of the traffic, kept so that it can be read in other ways. Its length is bounded, and so is any search on it.

use crate::wires::Wires;
use comseg_model::Picoseconds;

/// On a board's buffer of a parallel bus, the data lines come first, then RS, R/W and the enables.
pub(crate) const RS_LINE: u8 = 8;
pub(crate) const E_LINE: u8 = 10;

/// About a thousand strobes.
const BOARD_CHANGES: usize = 4096;
/// Unnamed channels need more room, since some are no part of the bus.
const SAMPLED_CHANGES: usize = 16_384;

/// Changes of up to 64 lines.
#[derive(Clone, Debug, Default)]
pub struct TrafficBuffer {
    pub(crate) changes: Vec<(Picoseconds, u64)>,
    /// More came than it holds.
    pub(crate) is_cut: bool,
    /// The status reads that it ends with, each with the buffer's length after it.
    polls: Vec<(u64, usize)>,
}

impl TrafficBuffer {
    /// One that takes nothing.
    pub(crate) fn closed() -> Self {
        Self { is_cut: true, ..Self::default() }
    }

    /// Whether more came than it holds.
    pub fn is_full(&self) -> bool {
        self.is_cut
    }

    /// How many changes it holds.
    pub fn length(&self) -> usize {
        self.changes.len()
    }

    fn push(&mut self, at: Picoseconds, lines: u64) {
        self.is_cut |= self.changes.len() >= BOARD_CHANGES;
        match &mut self.changes[..] {
            _ if self.is_cut => {}
            [(first, levels)] if *first == at => *levels = lines,
            _ => self.changes.push((at, lines)),
        }
    }

    /// In a captured read, `db` is what the capture shows.
    #[inline]
    pub(crate) fn take_wires(&mut self, at: Picoseconds, wires: Wires) {
        if !self.is_cut {
            let db = if wires.is_reading() && wires.driven == 0 { wires.db } else { wires.level() };
            let controls = u64::from(wires.rs) | u64::from(wires.rw) << 1 | u64::from(wires.e.0) << 2;
            self.take_parallel(at, u64::from(db) | controls << RS_LINE);
        }
    }

    /// A host that polls would fill the buffer within one Clear, so a pair of polls is dropped the third time that it comes.
    /// Twice may be a doubled letter, where RS and R/W are swapped.
    fn take_parallel(&mut self, at: Picoseconds, lines: u64) {
        let before = self.changes.last().map_or(0, |&(_, lines)| lines);
        self.push(at, lines);
        if (before & !lines) >> E_LINE == 0 {
            return;
        }
        if before >> RS_LINE & 3 != 0b10 {
            return self.polls.clear();
        }
        self.polls.push((before, self.changes.len()));
        if let [.., (a, _), (b, _), (c, _), (d, length), (e, _), (f, _)] = self.polls[..]
            && (a, b) == (c, d)
            && (c, d) == (e, f)
        {
            self.changes.truncate(length);
            self.polls.truncate(self.polls.len() - 2);
        }
    }

    /// A byte for a backpack's port, as the lowest eight lines.
    pub(crate) fn take_byte(&mut self, at: Picoseconds, byte: u8) {
        self.push(at, byte.into());
    }

    /// The times at which a line changes.
    pub(crate) fn toggles(&self, line: u8) -> impl Iterator<Item = Picoseconds> {
        self.changes.windows(2).filter(move |pair| (pair[0].1 ^ pair[1].1) >> line & 1 == 1).map(|pair| pair[1].0)
    }
}

/// Fills a buffer from channels whose lines are not known, and leaves out the clocks among them.
#[derive(Default)]
pub struct Sampler {
    /// So far.
    pub buffer: TrafficBuffer,
    clocks: u64,
}

impl Sampler {
    /// No strobe keeps up such a pace, since no chip could follow.
    const SLOWEST_CLOCK: Picoseconds = Picoseconds::us(18);
    /// But a line that sat out the power-on wait may be a host's that polls.
    const POWER_ON_WAIT: Picoseconds = Picoseconds::ms(10);
    const FASTEST_POLL: Picoseconds = Picoseconds::us(1);

    /// Tells whether there is room for more.
    pub fn take(&mut self, at: Picoseconds, lines: u64) -> bool {
        if self.buffer.changes.last().is_none_or(|&(_, last)| last != lines & !self.clocks) {
            self.buffer.changes.push((at, lines & !self.clocks));
        }
        if self.buffer.length() == SAMPLED_CHANGES {
            self.drop_clocks();
        }
        self.buffer.length() < SAMPLED_CHANGES
    }

    /// The lines that were found to run freely.
    pub fn clocks(&self) -> u64 {
        self.clocks
    }

    /// Tells whether it found any more.
    pub fn drop_clocks(&mut self) -> bool {
        let before = self.clocks;
        let is_clock = |&line: &u8| {
            let times: Vec<Picoseconds> = self.buffer.toggles(line).collect();
            // The first few may have been held up by a reset.
            let periods = || times.windows(3).skip(4).map(|three| three[2] - three[0]);
            let [shortest, longest] = [periods().min(), periods().max()].map(Option::unwrap_or_default);
            let has_waited = || times[4] - self.buffer.changes[0].0 > Self::POWER_ON_WAIT;
            let slowest = || if has_waited() { Self::FASTEST_POLL } else { Self::SLOWEST_CLOCK * 2 };
            times.len() > 32 && longest <= shortest * 2 && longest < slowest()
        };
        self.clocks |= (0..64).filter(is_clock).fold(0, |clocks, line| clocks | 1 << line);
        self.buffer.changes.iter_mut().for_each(|(_, lines)| *lines &= !self.clocks);
        self.buffer.changes.dedup_by_key(|(_, lines)| *lines);
        self.clocks != before
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::wires::Enables;
    use rstest::rstest;

    const WRITE: Wires = Wires { e: Enables::NONE, rs: false, rw: false, db: 0x01, driven: 0xFF, reset: false };
    const BUSY: Wires = Wires { rw: true, db: 0x80, driven: 0, ..WRITE };
    const READY: Wires = Wires { db: 0x00, ..BUSY };
    const DATA_READ: Wires = Wires { rs: true, ..BUSY };

    #[rstest]
    #[case::five_polls(&[BUSY; 5], 5)]
    #[case::a_sixth_repeats_a_pair(&[BUSY; 6], 4)]
    #[case::many_stay_odd_or_even(&[BUSY; 101], 5)]
    #[case::the_flag_falls(&[BUSY, BUSY, BUSY, BUSY, BUSY, READY], 6)]
    #[case::one_pair_twice(&[READY, READY, BUSY, BUSY, BUSY, BUSY], 6)]
    #[case::a_write_between(&[BUSY, BUSY, BUSY, WRITE, BUSY, BUSY, BUSY], 7)]
    #[case::writes(&[WRITE; 8], 8)]
    #[case::data_reads(&[DATA_READ; 8], 8)]
    fn repeated_polls_are_dropped_in_pairs(#[case] strobes: &[Wires], #[case] kept: usize) {
        let mut buffer = TrafficBuffer::default();
        let edges = strobes.iter().flat_map(|&wires| [Wires { e: Enables::FIRST, ..wires }, wires]);
        (0..).zip(edges).for_each(|(at, wires)| buffer.take_wires(Picoseconds::us(at), wires));
        assert_eq!(buffer.length(), 2 * kept);
    }

    #[test]
    fn a_line_that_is_let_go_is_high_unless_a_read_shows_it() {
        let read = Wires { e: Enables::FIRST, ..BUSY };
        let mut buffer = TrafficBuffer::default();
        (0..)
            .zip([BUSY, read, Wires { driven: 0xF0, ..read }])
            .for_each(|(at, wires)| buffer.take_wires(Picoseconds(at), wires));
        assert_eq!(Vec::from_iter(buffer.changes.iter().map(|&(_, lines)| lines)), [0x2FF, 0x680, 0x68F]);
    }

    #[test]
    fn it_starts_with_the_last_levels_of_its_first_instant_and_ends_when_full() {
        let mut buffer = TrafficBuffer::default();
        buffer.take_byte(Picoseconds::ZERO, 0xFF);
        (0..BOARD_CHANGES as u64).for_each(|at| buffer.take_byte(Picoseconds(at), 0x08));
        assert_eq!((buffer.changes[0].1, buffer.length(), buffer.is_full()), (0x08, BOARD_CHANGES, false));
        buffer.take_byte(Picoseconds::ms(1), 0x0C);
        assert_eq!((buffer.length(), buffer.is_full()), (BOARD_CHANGES, true));
        assert!(TrafficBuffer::closed().is_full());
    }

    /// Line 3 rests for `wait_ns`, and then changes so often, after each of `steps_ns` in turn.
    #[rstest]
    #[case::a_clock(0, 33, &[500], true)]
    #[case::too_few_edges(0, 32, &[500], false)]
    #[case::the_slowest(0, 40, &[17_999], true)]
    #[case::a_pace_that_a_chip_can_follow(0, 40, &[18_000], false)]
    #[case::uneven(0, 40, &[500, 500, 1500], true)]
    #[case::more_uneven(0, 40, &[500, 500, 1501], false)]
    #[case::after_a_short_wait(9_997_500, 40, &[500], true)]
    #[case::polls_after_the_power_on_wait(9_997_501, 40, &[500], false)]
    #[case::too_fast_for_polls(20_000_000, 40, &[499], true)]
    fn a_clock_runs_evenly_and_too_fast_for_a_strobe(
        #[case] wait_ns: u64,
        #[case] edges: u64,
        #[case] steps_ns: &[u64],
        #[case] is_clock: bool,
    ) {
        let (mut sampler, mut at) = (Sampler::default(), Picoseconds::ms(7));
        sampler.take(at, 0b0001);
        at += Picoseconds::ns(wait_ns);
        for (edge, &step) in (1..=edges).zip(steps_ns.iter().cycle()) {
            at += Picoseconds::ns(step);
            sampler.take(at, (edge % 2) << 3 | 0b0001);
        }
        assert_eq!((sampler.drop_clocks(), sampler.clocks()), (is_clock, u64::from(is_clock) << 3));
        assert_eq!((sampler.drop_clocks(), sampler.clocks()), (false, u64::from(is_clock) << 3));
    }

    #[test]
    fn a_sampler_makes_room_by_leaving_out_a_clock() {
        let fill = |step: Picoseconds| {
            let mut sampler = Sampler::default();
            let taken = (0..20_000).take_while(|&number| sampler.take(step * number, number % 2 + 2)).count();
            (taken, sampler.buffer.length(), sampler.buffer.changes[0].1)
        };
        assert_eq!(fill(Picoseconds::us(1)), (20_000, 1, 2));
        assert_eq!(fill(Picoseconds::ms(1)), (SAMPLED_CHANGES - 1, SAMPLED_CHANGES, 2));
    }
}
