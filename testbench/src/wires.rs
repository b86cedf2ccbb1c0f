//! The parallel bus as the host leaves it.

use comseg_model::BusPins;

/// A set of a module's enables: bit 0 is E1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Enables(pub(crate) u8);

impl Enables {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const FIRST: Self = Self(1);
    pub(crate) const BOTH: Self = Self(3);

    pub(crate) fn only(controller: usize) -> Self {
        Self(1 << controller)
    }

    pub(crate) fn has(self, controller: usize) -> bool {
        self.0 >> controller & 1 == 1
    }

    pub(crate) fn controllers(self) -> impl Iterator<Item = usize> {
        (0..2).filter(move |&controller| self.has(controller))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Wires {
    pub(crate) e: Enables,
    pub(crate) rs: bool,
    pub(crate) rw: bool,
    pub(crate) db: u8,
    /// The data lines that the host drives. The others are pulled up.
    pub(crate) driven: u8,
    pub(crate) reset: bool,
}

impl Wires {
    pub(crate) fn level(self) -> u8 {
        self.db | !self.driven
    }

    pub(crate) fn is_reading(self) -> bool {
        self.rw && self.e != Enables::NONE
    }

    pub(crate) fn at_controller(self, controller: usize) -> BusPins {
        let mut pins = BusPins::default();
        (pins.e, pins.rs, pins.rw, pins.db, pins.reset) =
            (self.e.has(controller), self.rs, self.rw, self.level(), self.reset);
        pins
    }
}
