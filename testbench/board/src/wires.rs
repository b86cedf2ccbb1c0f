//! The controller's own bus, behind any interface; and the pull-ups, which decide what an open line reads.

use comseg_input::lines::{Line, LineLevels, LineSet};
use comseg_model::BusPins;

const CONTROLS: LineSet = LineSet::of(&[Line::Rs, Line::Rw, Line::E, Line::E2, Line::Reset]);

/// The lines that read high. The chips pull up all but the enables, and an I2C bus has its resistors.
/// A supply that nobody switches is on.
#[inline]
pub(crate) fn pulled_up(levels: LineLevels) -> LineSet {
    levels.high | !(levels.driven | LineSet::ENABLES)
}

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

/// What the host, or an interface for it, puts on the controllers' pins.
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
    #[inline]
    pub(crate) fn of(levels: LineLevels) -> Self {
        let high = pulled_up(levels);
        Self {
            e: Enables(u8::from(high.has(Line::E)) | u8::from(high.has(Line::E2)) << 1),
            rs: high.has(Line::Rs),
            rw: high.has(Line::Rw),
            db: high.data(),
            driven: levels.driven.data(),
            reset: !high.has(Line::Reset),
        }
    }

    /// The same, as lines. The controls are all driven.
    #[inline]
    pub fn levels(self) -> LineLevels {
        let enables = LineSet::only_if(Line::E, self.e.has(0)) | LineSet::only_if(Line::E2, self.e.has(1));
        let address = LineSet::only_if(Line::Rs, self.rs) | LineSet::only_if(Line::Rw, self.rw);
        LineLevels {
            high: enables
                | address
                | LineSet::only_if(Line::Reset, !self.reset)
                | LineSet::of_data(self.db & self.driven),
            driven: CONTROLS | LineSet::of_data(self.driven),
        }
    }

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
