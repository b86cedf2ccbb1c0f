//! For each line and each pair of lines, how long it has looked stuck or bridged.

use super::line_fault::LineFault;
use crate::traffic::{BusByte, Pulse};
use comseg_model::Picoseconds;

/// A strobe's number, from 1, and when it rose.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct StrobeMark {
    pub(crate) number: u64,
    pub(crate) at: Picoseconds,
}

/// Writes in a row that all fit a fault.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StillStretch {
    pub(crate) fault: LineFault,
    pub(crate) first: StrobeMark,
    pub(crate) is_from_start: bool,
    /// The strobe that ended it.
    pub(crate) end: Option<StrobeMark>,
    /// How many writes it has; and the most that an earlier stretch of the same fault had.
    pub(crate) length: u64,
    pub(crate) longest_before: u64,
}

#[derive(Clone, Copy, Debug)]
struct WatchedFault {
    fault: LineFault,
    /// Where its latest stretch began, and after how many writes.
    since: (StrobeMark, u64),
    /// Of those that are over.
    longest: Option<StillStretch>,
}

/// Each `u128` has a bit for each of the faults.
#[derive(Clone, Debug)]
pub(super) struct Stillness {
    /// The start of the traffic went unseen.
    is_joined: bool,
    faults: Vec<WatchedFault>,
    /// Those that a strobe fits, by its levels.
    fitting: Vec<u128>,
    under_way: u128,
    writes: u64,
}

fn each(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

impl Stillness {
    pub(super) fn new(is_wide: bool, is_joined: bool) -> Self {
        let watched = |fault| WatchedFault { fault, since: Default::default(), longest: None };
        let faults: Vec<WatchedFault> = LineFault::all(is_wide).map(watched).collect();
        let fitting = |levels: BusByte| {
            faults
                .iter()
                .rev()
                .fold(0, |set, watched| set << 1 | u128::from(watched.fault.spoil(levels, true) == levels))
        };
        Self { is_joined, fitting: BusByte::all().map(fitting).collect(), faults, under_way: 0, writes: 0 }
    }

    /// Takes a write.
    #[inline]
    pub(super) fn take(&mut self, pulse: Pulse, mark: StrobeMark) {
        let fitting = self.fitting[BusByte::new(pulse.rs, pulse.db).index()];
        for index in each(self.under_way & !fitting) {
            let ended = StillStretch { end: Some(mark), ..self.so_far(index) };
            if ended.length > ended.longest_before {
                self.faults[index].longest = Some(ended);
            }
        }
        for index in each(fitting & !self.under_way) {
            self.faults[index].since = (mark, self.writes);
        }
        (self.under_way, self.writes) = (fitting, self.writes + 1);
    }

    #[inline]
    fn so_far(&self, index: usize) -> StillStretch {
        let WatchedFault { fault, since: (first, writes_before), longest } = self.faults[index];
        StillStretch {
            fault,
            first,
            is_from_start: writes_before == 0 && !self.is_joined,
            end: None,
            length: self.writes - writes_before,
            longest_before: longest.map_or(0, |longest| longest.length),
        }
    }

    /// Those that last to the end, and the longest of each fault's others.
    pub(super) fn stretches(&self) -> Vec<StillStretch> {
        let lasting = each(self.under_way).map(|index| self.so_far(index));
        lasting.chain(self.faults.iter().filter_map(|watched| watched.longest)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Those of D6 low, on eight lines: each as its first strobe, the one that ended it, its length and the longest before it.
    fn stretches(bytes: &[u8], is_joined: bool) -> Vec<(u64, Option<u64>, u64, u64, bool)> {
        let mut stillness = Stillness::new(true, is_joined);
        for (number, &db) in (1..).zip(bytes) {
            let at = Picoseconds::us(number);
            stillness.take(Pulse { at, rs: false, rw: false, db, is_stray: false }, StrobeMark { number, at });
        }
        let own =
            stillness.stretches().into_iter().filter(|own| own.fault == LineFault::Stuck { line: 6, is_high: false });
        own.map(|own| {
            (own.first.number, own.end.map(|end| end.number), own.length, own.longest_before, own.is_from_start)
        })
        .collect()
    }

    #[test]
    fn the_last_stretch_is_kept_and_the_first_of_the_longest() {
        let bytes = [0x01, 0x40, 0x01, 0x01, 0x01, 0x40, 0x01, 0x01, 0x01, 0x40, 0x01, 0x01];
        assert_eq!(stretches(&bytes, false), [(11, None, 2, 3, false), (3, Some(6), 3, 1, false)]);
    }

    #[test]
    fn only_traffic_that_is_seen_from_power_on_has_a_start() {
        assert_eq!([false, true].map(|is_joined| stretches(&[0x01], is_joined)[0].4), [true, false]);
    }
}
