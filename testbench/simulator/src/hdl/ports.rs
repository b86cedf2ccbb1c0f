//! A top's ports, as a simulator has elaborated them.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Input,
    Output,
    Inout,
}

impl fmt::Display for Direction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(["input", "output", "inout"][*self as usize])
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct HdlPort {
    pub(crate) name: String,
    pub(crate) direction: Direction,
    pub(crate) width: u32,
    /// Its lowest index.
    pub(crate) low: i32,
    /// Its lowest index is the leftmost.
    pub(crate) is_ascending: bool,
}

impl HdlPort {
    pub(crate) fn ranged(name: &str, direction: Direction, left: i32, right: i32) -> Self {
        Self {
            name: name.into(),
            direction,
            width: left.abs_diff(right) + 1,
            low: left.min(right),
            is_ascending: left < right,
        }
    }

    pub(crate) fn high(&self) -> i32 {
        self.low + self.width as i32 - 1
    }

    /// Of the bit that stands `place` from the right.
    pub(crate) fn index_at(&self, place: usize) -> i32 {
        if self.is_ascending { self.high() - place as i32 } else { self.low + place as i32 }
    }

    pub(crate) fn place_of(&self, index: i32) -> Option<usize> {
        (0..self.width as usize).find(|&place| self.index_at(place) == index)
    }
}
