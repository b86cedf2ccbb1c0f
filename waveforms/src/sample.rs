//! The pins at one instant, and the signals that can be read from them.

use comseg_model::{Bias, BusPins, Device, Drive, Level, Link, Millivolts, Picoseconds};
use std::fmt;

/// Every output of a device.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Outputs {
    /// What it drives onto the bus.
    pub db: Option<u8>,
    /// CLK1, CLK2, M and D.
    pub link: Link,
    /// COM and SEG.
    pub drive: Drive,
}

impl Outputs {
    /// As they stand now.
    #[inline]
    pub fn of(device: &(impl Device + ?Sized)) -> Self {
        Self { db: device.db(), link: device.link(), drive: device.drive() }
    }
}

/// One controller's pins, from an instant until the next sample.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    /// Since power-on.
    pub at: Picoseconds,
    /// Its inputs.
    pub bus: BusPins,
    /// Its outputs.
    pub outputs: Outputs,
    /// The outputs of a second implementation that runs beside it.
    pub twin: Option<Outputs>,
}

/// The ladder with its supply, which turns levels into volts.
#[derive(Clone, Copy, Debug)]
pub struct Rails {
    /// The top of the ladder.
    pub vdd: Millivolts,
    /// VDD - V5.
    pub vlcd: Millivolts,
    /// The ladder.
    pub bias: Bias,
}

impl Rails {
    /// A rail's voltage above ground.
    pub fn volts(&self, level: Level) -> f64 {
        self.vdd.volts() - self.vlcd.volts() * self.bias.depth(level)
    }
}

/// Something to plot. Commons and segments count from 0 here, and from 1 in their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Signal {
    /// A common.
    Com(usize),
    /// A segment.
    Seg(usize),
    /// The voltage across a dot: common minus segment.
    Dot(usize, usize),
    /// Polarity.
    M,
    /// The latch clock.
    Clk1,
    /// The shift clock.
    Clk2,
    /// Serial dots.
    D,
    /// Enable.
    E,
    /// Register select.
    Rs,
    /// Read or write.
    Rw,
}

impl Signal {
    /// The signals that are only high or low.
    pub(crate) const LOGIC: &[Self] = &[Self::M, Self::Clk1, Self::Clk2, Self::D, Self::E, Self::Rs, Self::Rw];

    /// Reads a name such as `com1`, `SEG40`, `com1-seg2` or `clk2`.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_uppercase();
        let pin = |name: &str, kind: &str| name.strip_prefix(kind)?.parse::<usize>().ok()?.checked_sub(1);
        if let Some((com, seg)) = name.split_once('-') {
            return Some(Self::Dot(pin(com, "COM")?, pin(seg, "SEG")?));
        }
        let logic = || Self::LOGIC.iter().copied().find(|signal| signal.to_string() == name);
        pin(&name, "COM").map(Self::Com).or(pin(&name, "SEG").map(Self::Seg)).or_else(logic)
    }

    /// Volts; for a logic signal, 0 or 1.
    pub fn value(self, bus: BusPins, outputs: &Outputs, rails: &Rails) -> f64 {
        let Outputs { link, drive, .. } = outputs;
        match self {
            Self::Com(com) => rails.volts(drive.com(com)),
            Self::Seg(seg) => rails.volts(drive.seg(seg)),
            Self::Dot(com, seg) => rails.volts(drive.com(com)) - rails.volts(drive.seg(seg)),
            Self::M => link.m.into(),
            Self::Clk1 => link.clk1.into(),
            Self::Clk2 => link.clk2.into(),
            Self::D => link.d.into(),
            Self::E => bus.e.into(),
            Self::Rs => bus.rs.into(),
            Self::Rw => bus.rw.into(),
        }
    }
}

impl fmt::Display for Signal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Com(com) => write!(out, "COM{}", com + 1),
            Self::Seg(seg) => write!(out, "SEG{}", seg + 1),
            Self::Dot(com, seg) => write!(out, "COM{}-SEG{}", com + 1, seg + 1),
            logic => out.write_str(&format!("{logic:?}").to_uppercase()),
        }
    }
}
