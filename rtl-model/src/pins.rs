//! The pins, and the trait through which any implementation is driven and watched.

use crate::units::Edges;
use core::fmt;

/// Levels on a controller's inputs, after the pull-ups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BusPins {
    /// Enable.
    pub e: bool,
    /// Register select: high for data.
    pub rs: bool,
    /// High to read.
    pub rw: bool,
    /// DB7 to DB0.
    pub db: u8,
    /// Whether RESET is held low.
    pub reset: bool,
}

/// Nothing connected: all but E are pulled up.
impl Default for BusPins {
    fn default() -> Self {
        Self { e: false, rs: true, rw: true, db: 0xFF, reset: false }
    }
}

/// The four wires from a controller to its extension drivers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Link {
    /// Latches as it falls.
    pub clk1: bool,
    /// Shifts as it falls.
    pub clk2: bool,
    /// The drive's polarity.
    pub m: bool,
    /// The dots past the controller's own segments.
    pub d: bool,
}

/// A rail of the bias ladder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(missing_docs, reason = "the names are the datasheet's")]
pub enum Level {
    Vdd,
    V1,
    V2,
    V3,
    V4,
    V5,
}

impl Level {
    /// From the top of the ladder down.
    pub const ALL: &[Self] = &[Self::Vdd, Self::V1, Self::V2, Self::V3, Self::V4, Self::V5];
}

impl fmt::Display for Level {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(["VDD", "V1", "V2", "V3", "V4", "V5"][*self as usize])
    }
}

/// One bit for each segment line; SEG1 is the lowest bit of the first word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SegSet(pub [u64; 4]);

impl SegSet {
    /// The first `count` segments.
    pub fn first(count: usize) -> Self {
        Self(core::array::from_fn(|word| match count.saturating_sub(word * 64) {
            bits @ 0..64 => (1 << bits) - 1,
            _ => u64::MAX,
        }))
    }

    /// Whether the segment, counted from 0, is in the set.
    #[inline]
    pub fn contains(&self, seg: usize) -> bool {
        self.0.get(seg / 64).is_some_and(|word| word >> (seg % 64) & 1 == 1)
    }

    pub(crate) fn insert_run(&mut self, first: usize, bits: u64) {
        let spread = u128::from(bits) << (first % 64);
        self.0[first / 64] |= spread as u64;
        if let Some(next) = self.0.get_mut(first / 64 + 1) {
            *next |= (spread >> 64) as u64;
        }
    }
}

/// The levels on every COM and SEG line of a controller and its extension drivers.
///
/// Each output is a switch between four rails, so two bits describe it: `outer` picks VDD or V5
/// over the inner pair (V1 and V4 for a common, V2 and V3 for a segment), and `low` picks the
/// lower rail of the pair.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Drive {
    /// COM1 is the lowest bit.
    pub com_outer: u64,
    /// COM1 is the lowest bit.
    pub com_low: u64,
    /// The controller's segments, then each driver's.
    pub seg_outer: SegSet,
    /// The controller's segments, then each driver's.
    pub seg_low: SegSet,
}

impl Drive {
    /// The level on a common, counted from 0.
    pub fn com(&self, com: usize) -> Level {
        let bit = |plane: u64| com < 64 && plane >> com & 1 == 1;
        rail(bit(self.com_outer), bit(self.com_low), [Level::V1, Level::V4])
    }

    /// The level on a segment, counted from 0.
    pub fn seg(&self, seg: usize) -> Level {
        rail(self.seg_outer.contains(seg), self.seg_low.contains(seg), [Level::V2, Level::V3])
    }
}

fn rail(outer: bool, low: bool, inner: [Level; 2]) -> Level {
    (if outer { [Level::Vdd, Level::V5] } else { inner })[usize::from(low)]
}

/// A controller with its extension drivers, at the pins. It starts at power-on.
pub trait Device {
    /// Changes the bus inputs.
    fn set_bus(&mut self, pins: BusPins);

    /// Takes the next oscillator edge. The first one rises.
    fn step(&mut self);

    /// What the controller drives onto DB7 to DB0, if anything.
    fn db(&self) -> Option<u8>;

    /// CLK1, CLK2, M and D.
    fn link(&self) -> Link;

    /// The COM and SEG levels.
    fn drive(&self) -> Drive;

    /// Takes that many edges.
    fn advance(&mut self, edges: Edges) {
        for _ in 0..edges.0 {
            self.step();
        }
    }

    /// Takes from one edge up to `limit`, stopping no later than the first that changes M or a
    /// level, and tells how many it took.
    fn advance_to_change(&mut self, limit: Edges) -> Edges {
        let (m, drive) = (self.link().m, self.drive());
        for taken in 1..=limit.0 {
            self.step();
            if self.link().m != m || self.drive() != drive {
                return Edges(taken);
            }
        }
        limit
    }
}
