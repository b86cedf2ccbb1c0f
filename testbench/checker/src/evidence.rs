//! What a run has shown of each requirement.

use crate::requirement::Requirement;
use comseg_model::Picoseconds;
use std::fmt::Display;

/// What saw a breach. Each part stops at its first, since what follows would only repeat it. The others go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Reads,
    Scan,
    /// Once the glass has settled.
    Dots,
    /// The dots, while the host is at work.
    Snow,
    Dc,
    Link,
    /// Its own assertions, or its simulator.
    Design,
}

/// The pins did what the datasheet does not allow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Breach {
    pub requirement: Requirement,
    pub part: Part,
    pub at: Picoseconds,
    /// With the pin or the dot.
    pub what: String,
}

#[derive(Clone, Debug)]
pub struct Evidence {
    /// By requirement, how often the pins were seen to keep it.
    kept: [u64; Requirement::ALL.len()],
    /// The first of each part of the checker, in the order of their discovery.
    pub breaches: Vec<Breach>,
    /// Of every change of an output, with its time. Two designs with the same digest did the same.
    pub digest: u64,
}

impl Default for Evidence {
    fn default() -> Self {
        Self { kept: [0; Requirement::ALL.len()], breaches: Vec::new(), digest: 0 }
    }
}

pub(crate) type Judged<T = ()> = Result<T, Breach>;

#[cold]
pub(crate) fn breach<T>(requirement: Requirement, at: Picoseconds, what: impl Display) -> Judged<T> {
    Err(Breach { requirement, part: Part::Design, at, what: what.to_string() })
}

impl Evidence {
    #[inline]
    pub fn credit(&mut self, requirement: Requirement) {
        self.kept[requirement as usize] += 1;
    }

    #[inline]
    pub(crate) fn note(&mut self, at: Picoseconds, levels: u64) {
        /// Odd, with its bits well mixed: 2^64 over the golden ratio.
        const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;
        self.digest = (self.digest.rotate_left(23) ^ at.0 ^ levels.rotate_left(32)).wrapping_mul(SPREAD);
    }

    /// The first breach, unless that is snow: dots that stay wrong are seen as snow first.
    pub fn plainest(&self) -> Option<&Breach> {
        self.breaches.iter().min_by_key(|breach| breach.part == Part::Snow)
    }

    pub fn times_kept(&self, requirement: Requirement) -> u64 {
        self.kept[requirement as usize]
    }

    pub fn add_credits(&mut self, other: &Self) {
        self.kept.iter_mut().zip(other.kept).for_each(|(own, more)| *own += more);
        self.note(Picoseconds::ZERO, other.digest);
    }
}

/// Of several controllers, or runs. The breaches are then in the order of their times.
impl FromIterator<Self> for Evidence {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        let mut all = Self::default();
        for part in parts {
            all.add_credits(&part);
            all.breaches.extend(part.breaches);
        }
        all.breaches.sort_by_key(|breach| breach.at);
        all
    }
}
