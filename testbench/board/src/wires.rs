//! The parallel bus as the host leaves it.

use comseg_model::BusPins;

/// A set of a module's enables: bit 0 is E1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Enables(pub u8);

impl Enables {
    /// Neither.
    pub const NONE: Self = Self(0);
    /// E, or E1 of a 40x4.
    pub const FIRST: Self = Self(1);
    /// Both halves of a 40x4.
    pub const BOTH: Self = Self(3);

    /// That of one controller, counted from 0.
    pub fn only(controller: usize) -> Self {
        Self(1 << controller)
    }

    /// Whether that controller's is in the set.
    pub fn has(self, controller: usize) -> bool {
        self.0 >> controller & 1 == 1
    }

    /// The controllers in the set, counted from 0.
    pub fn controllers(self) -> impl Iterator<Item = usize> {
        (0..2).filter(move |&controller| self.has(controller))
    }
}

/// What the host puts on the module's pins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Wires {
    /// The enables that are high.
    pub e: Enables,
    /// High for data.
    pub rs: bool,
    /// High to read.
    pub rw: bool,
    /// DB7 to DB0, where they are driven.
    pub db: u8,
    /// The data lines that the host drives. The others are pulled up.
    pub driven: u8,
    /// Whether RESET is held low.
    pub reset: bool,
}

impl Wires {
    /// The data lines after their pull-ups.
    pub fn level(self) -> u8 {
        self.db | !self.driven
    }

    /// Whether a controller is asked to drive the data lines.
    pub fn is_reading(self) -> bool {
        self.rw && self.e != Enables::NONE
    }

    pub(crate) fn at_controller(self, controller: usize) -> BusPins {
        let mut pins = BusPins::default();
        (pins.e, pins.rs, pins.rw, pins.db, pins.reset) =
            (self.e.has(controller), self.rs, self.rw, self.level(), self.reset);
        pins
    }
}
