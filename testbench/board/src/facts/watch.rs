//! Takes every strobe of a board, and hands it to what watches for each fact.

use super::enable::{PulseLengths, Runt};
use super::pairing::{Pairing, Split};
use super::repertoire::Repertoire;
use super::stillness::{StillStretch, Stillness, StrobeMark};
use crate::traffic::{BusByte, Pulse};
use crate::wires::{Enables, Wires};
use comseg_model::Picoseconds;

/// Strobes wait in a block, so a short run that nobody asks about costs no more than keeping them.
const BLOCK: usize = 2048;
/// What a host that has let go of the data lines sends, if its read is taken for a write.
const LET_GO: BusByte = BusByte(0x0FF);

/// The reads since the last write.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct LastReads {
    pub(crate) first: StrobeMark,
    /// R/W rose between the nibbles of a write.
    pub(crate) splits_a_byte: bool,
    /// In strobes.
    pub(crate) polls: u64,
    pub(crate) data_reads: u64,
}

/// What RS and the data lines have done since E last fell.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Unstrobed {
    pub(crate) changes: u64,
    pub(crate) has_rs_changed: bool,
    /// A bit for each value that they have changed to, with a byte's two nibbles folded into one.
    pub(crate) values: u16,
}

/// What the wires have shown so far.
#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    pub(crate) strobes: u64,
    /// All eight data lines are used, which the first block tells.
    pub(crate) is_wide: bool,
    pub(crate) stretches: Vec<StillStretch>,
    pub(crate) repertoire: Repertoire,
    /// E was high for a write, high for a read, or low, for far less than it ever is otherwise.
    pub(crate) runts: [Option<Runt>; 3],
    pub(crate) split: Option<Split>,
    pub(crate) last_reads: Option<LastReads>,
    /// The host has read between two writes.
    pub(crate) has_read: bool,
    pub(crate) has_written_data: bool,
    pub(crate) last_write: Option<BusByte>,
    /// The writes of [`LET_GO`] since the last read: the first, and how many.
    pub(crate) lost_reads: Option<(StrobeMark, u64)>,
    pub(crate) unstrobed: Unstrobed,
    /// The most changes between two strobes.
    pub(crate) usual_changes: u64,
    pub(crate) last_strobe: Picoseconds,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct WireWatch {
    may_be_wide: bool,
    is_joined: bool,
    block: Vec<Pulse>,
    stillness: Option<Stillness>,
    pairing: Pairing,
    /// In the order of [`Facts::runts`].
    lengths: [PulseLengths; 3],
    last_edge: Option<Picoseconds>,
    facts: Facts,
}

impl WireWatch {
    pub(crate) fn new(may_be_wide: bool, is_joined: bool) -> Self {
        Self { may_be_wide, is_joined, ..Self::default() }
    }

    /// The wires change. An enable that was high from the start makes no strobe.
    #[inline]
    pub(crate) fn take(&mut self, at: Picoseconds, old: Wires, new: Wires) {
        let [was_high, is_high] = [old, new].map(|wires| wires.e != Enables::NONE);
        let Facts { unstrobed, usual_changes, last_strobe, .. } = &mut self.facts;
        if (old.rs, old.level()) != (new.rs, new.level()) {
            unstrobed.changes += 1;
            unstrobed.has_rs_changed |= old.rs != new.rs;
            unstrobed.values |= 1 << ((new.level() ^ new.level() >> 4) & 0x0F);
        }
        if was_high == is_high || at == Picoseconds::ZERO {
            return;
        }
        let Some(last_edge) = self.last_edge.replace(at) else {
            self.last_edge = is_high.then_some(at);
            return;
        };
        self.lengths[if is_high { 2 } else { usize::from(old.rw) }].take(last_edge, at);
        if was_high {
            (*usual_changes, *last_strobe) = (std::mem::take(unstrobed).changes.max(*usual_changes), at);
            self.block.push(Pulse { at: last_edge, rs: old.rs, rw: old.rw, db: old.level(), is_stray: false });
            if self.block.len() == BLOCK {
                self.weigh_block();
            }
        }
    }

    /// Some traffic has gone unseen.
    pub(crate) fn lose_track(&mut self) {
        self.weigh_block();
        if self.is_joined || self.facts.strobes > 0 {
            self.pairing = Pairing::in_mid_run();
        }
        self.last_edge = None;
    }

    #[inline(never)]
    fn weigh_block(&mut self) {
        let Self { block, pairing, facts, .. } = self;
        if block.is_empty() {
            return;
        }
        let stillness = self.stillness.get_or_insert_with(|| {
            facts.is_wide = self.may_be_wide && Pulse::use_low_lines(block);
            Stillness::new(facts.is_wide, self.is_joined)
        });
        for pulse in block.drain(..) {
            facts.strobes += 1;
            let mark = StrobeMark { number: facts.strobes, at: pulse.at };
            if pulse.rw {
                let first = LastReads { first: mark, splits_a_byte: pairing.start_afresh(), ..LastReads::default() };
                let LastReads { polls, data_reads, .. } = facts.last_reads.get_or_insert(first);
                *if pulse.rs { data_reads } else { polls } += 1;
                facts.lost_reads = None;
                continue;
            }
            facts.has_read |= facts.last_reads.take().is_some() && facts.last_write.is_some();
            facts.has_written_data |= pulse.rs;
            stillness.take(pulse, mark);
            let Some(byte) = (if facts.is_wide { Some(BusByte::new(pulse.rs, pulse.db)) } else { pairing.take(pulse) })
            else {
                continue;
            };
            facts.repertoire.take(byte, mark.number);
            facts.last_write = Some(byte);
            if byte == LET_GO {
                facts.lost_reads.get_or_insert((mark, 0)).1 += 1;
            }
        }
    }

    pub(crate) fn facts(&self) -> Facts {
        let mut watch = self.clone();
        watch.weigh_block();
        Facts {
            stretches: watch.stillness.map(|stillness| stillness.stretches()).unwrap_or_default(),
            runts: watch.lengths.each_ref().map(PulseLengths::runt),
            split: watch.pairing.split,
            ..watch.facts
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const POLL: (bool, bool, u8) = (false, true, 0xFF);
    const DATA_READ: (bool, bool, u8) = (true, true, 0xFF);

    const fn write(db: u8) -> (bool, bool, u8) {
        (false, false, db)
    }

    /// The wires change once in a microsecond.
    #[derive(Default)]
    struct Host {
        watch: WireWatch,
        wires: Wires,
        now: Picoseconds,
    }

    impl Host {
        fn set(&mut self, wires: Wires) {
            self.now += Picoseconds::us(1);
            self.watch.take(self.now, std::mem::replace(&mut self.wires, wires), wires);
        }

        /// Each is RS, R/W and the data, and takes three changes.
        fn strobe(&mut self, strobes: &[(bool, bool, u8)]) -> Facts {
            for &(rs, rw, db) in strobes {
                for e in [Enables::NONE, Enables::FIRST, Enables::NONE] {
                    self.set(Wires { e, rs, rw, db, driven: 0xFF, reset: false });
                }
            }
            self.watch.facts()
        }
    }

    fn on_eight_lines() -> Host {
        Host { watch: WireWatch::new(true, false), ..Host::default() }
    }

    fn mark(number: u64) -> StrobeMark {
        StrobeMark { number, at: Picoseconds::us(3 * number - 1) }
    }

    #[test]
    fn reads_are_counted_until_the_next_write() {
        let mut host = on_eight_lines();
        let facts = host.strobe(&[POLL, write(0x38), POLL, DATA_READ, POLL]);
        assert_eq!(
            (facts.last_reads, facts.has_read),
            (Some(LastReads { first: mark(3), splits_a_byte: false, polls: 2, data_reads: 1 }), false)
        );
        assert_eq!((facts.strobes, facts.last_strobe), (5, Picoseconds::us(15)));
        let facts = host.strobe(&[write(0x0C), write(0x01)]);
        assert_eq!((facts.last_reads, facts.has_read, facts.last_write), (None, true, Some(BusByte(0x01))));
    }

    #[test]
    fn a_read_may_come_between_two_nibbles_and_after_data() {
        let facts = Host::default().strobe(&[write(0x80), write(0x00), (true, false, 0x40), DATA_READ, DATA_READ]);
        assert!(facts.last_reads.unwrap().splits_a_byte && facts.has_written_data);
        let facts = Host::default().strobe(&[write(0x80), write(0x00), POLL]);
        assert!(!facts.last_reads.unwrap().splits_a_byte && !facts.has_written_data);
    }

    #[test]
    fn writes_of_open_lines_are_counted_since_the_last_read() {
        let facts = on_eight_lines().strobe(&[write(0xFF), POLL, write(0x38), write(0xFF), write(0x01), write(0xFF)]);
        assert_eq!(facts.lost_reads, Some((mark(4), 2)));
    }

    #[test]
    fn the_low_lines_count_only_where_they_are_wired_and_used() {
        let last = |may_be_wide: bool, second: u8| {
            let mut host = Host { watch: WireWatch::new(may_be_wide, false), ..Host::default() };
            host.strobe(&[write(0x40), write(second)]).last_write.map(|byte| byte.0)
        };
        assert_eq!([last(true, 0x81), last(true, 0x80), last(false, 0x81)], [Some(0x81), Some(0x48), Some(0x48)]);
    }

    #[test]
    fn a_byte_begins_after_a_read_and_after_a_gap() {
        let mut host = Host::default();
        assert_eq!(host.strobe(&[write(0x10), POLL, write(0x20), write(0x80)]).last_write, Some(BusByte(0x28)));
        host.strobe(&[write(0x10)]);
        host.watch.lose_track();
        assert_eq!(host.strobe(&[write(0x00), write(0xC0)]).last_write, Some(BusByte(0x0C)));
    }

    #[test]
    fn a_joined_watch_has_not_seen_the_start() {
        let is_from_start = |is_joined| {
            let mut host = Host { watch: WireWatch::new(false, is_joined), ..Host::default() };
            host.strobe(&[write(0x20)]).stretches[0].is_from_start
        };
        assert_eq!([false, true].map(is_from_start), [true, false]);
    }

    #[test]
    fn changes_are_counted_from_the_last_strobe() {
        let mut host = on_eight_lines();
        host.strobe(&[(true, false, 0x41), write(0x38)]);
        let mut change = |rs: bool, db: u8| {
            host.set(Wires { rs, db, ..host.wires });
            let Facts { unstrobed: Unstrobed { changes, has_rs_changed, values }, usual_changes, .. } =
                host.watch.facts();
            ([changes, usual_changes], has_rs_changed, values)
        };
        let seen = [change(false, 0x01), change(true, 0x01), change(true, 0x12), change(true, 0x12)];
        assert_eq!(seen, [([1, 1], false, 2), ([2, 1], true, 2), ([3, 1], true, 10), ([3, 1], true, 10)]);
    }

    #[test]
    fn an_enable_that_is_high_from_the_start_makes_no_strobe() {
        let high = Wires { e: Enables::FIRST, ..Wires::default() };
        let mut host = Host { wires: high, ..Host::default() };
        host.watch.take(Picoseconds::ZERO, Wires::default(), high);
        assert_eq!(host.strobe(&[write(0x30)]).strobes, 1);
    }

    #[test]
    fn a_long_run_is_held_in_constant_memory() {
        let mut host = Host::default();
        assert_eq!(host.strobe(&[write(0x30); BLOCK + 2]).strobes, BLOCK as u64 + 2);
        assert_eq!(host.watch.block.len(), 2);
    }
}
