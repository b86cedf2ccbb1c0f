//! The bias ladder, and the booster that may feed it.

use crate::pins::Level;
use crate::units::Millivolts;
use core::fmt;

/// A resistor ladder of bias 1/b. It belongs to the module, whatever mode the chip is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bias {
    pub(crate) b_in_tenths: u8,
}

impl Bias {
    /// How far a rail lies below VDD, as a share of VLCD.
    pub fn depth(self, level: Level) -> f64 {
        let step = 10.0 / f64::from(self.b_in_tenths);
        match level {
            Level::Vdd => 0.0,
            Level::V1 => step,
            Level::V2 => 2.0 * step,
            Level::V3 => 1.0 - 2.0 * step,
            Level::V4 => 1.0 - step,
            Level::V5 => 1.0,
        }
    }
}

impl fmt::Display for Bias {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "1/{}", f64::from(self.b_in_tenths) / 10.0)
    }
}

/// The S6A0079's charge pump, ideal and fed from VDD.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Booster {
    /// V5 from V5OUT2.
    Double = 2,
    /// V5 from V5OUT3.
    Triple = 3,
}

impl Booster {
    /// VDD - V5.
    pub fn vlcd(self, vci: Millivolts) -> Millivolts {
        Millivolts(vci.0.saturating_mul(self as u32))
    }

    /// The highest Vci (S6A0079, "Power Supply for Driving LCD Panel", notes 1 and 2).
    pub fn highest_input(self) -> Millivolts {
        match self {
            Self::Double => Millivolts(5500),
            Self::Triple => Millivolts(4300),
        }
    }
}
