//! What a run has shown of each requirement.

use crate::requirement::Requirement;
use comseg_model::Picoseconds;
use std::fmt::Display;

/// The pins did what the datasheet does not allow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Breach {
    pub requirement: Requirement,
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
}

impl Default for Evidence {
    fn default() -> Self {
        Self { kept: [0; Requirement::ALL.len()], breaches: Vec::new() }
    }
}

pub(crate) type Judged<T = ()> = Result<T, Breach>;

#[cold]
pub(crate) fn breach<T>(requirement: Requirement, at: Picoseconds, what: impl Display) -> Judged<T> {
    Err(Breach { requirement, at, what: what.to_string() })
}

impl Evidence {
    #[inline]
    pub fn credit(&mut self, requirement: Requirement) {
        self.kept[requirement as usize] += 1;
    }

    pub fn times_kept(&self, requirement: Requirement) -> u64 {
        self.kept[requirement as usize]
    }

    pub fn add_credits(&mut self, other: &Self) {
        self.kept.iter_mut().zip(other.kept).for_each(|(own, more)| *own += more);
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
