//! Quantities that must not be mixed up.

use core::fmt;
use core::ops::{Add, AddAssign, Div, Mul, Sub};

/// A time or a duration. Arithmetic saturates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Picoseconds(pub u64);

/// A frequency.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Hertz(pub u32);

/// A voltage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Millivolts(pub u32);

/// A voltage against ground, which may be negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SignedMillivolts(pub i32);

/// A resistance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ohms(pub u32);

/// A temperature, in thousandths of a degree Celsius.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Millidegrees(pub i32);

/// A count of whole oscillator periods.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Clocks(pub u64);

/// A count of oscillator edges, two to a clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edges(pub u64);

/// A value of the 7-bit address counter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address(pub u8);

macro_rules! saturating_arithmetic {
    ($($unit:ident),*) => {$(
        impl Add for $unit {
            type Output = Self;
            #[inline]
            fn add(self, other: Self) -> Self {
                Self(self.0.saturating_add(other.0))
            }
        }
        impl AddAssign for $unit {
            #[inline]
            fn add_assign(&mut self, other: Self) {
                *self = *self + other;
            }
        }
        impl Sub for $unit {
            type Output = Self;
            #[inline]
            fn sub(self, other: Self) -> Self {
                Self(self.0.saturating_sub(other.0))
            }
        }
        impl Mul<u64> for $unit {
            type Output = Self;
            #[inline]
            fn mul(self, factor: u64) -> Self {
                Self(self.0.saturating_mul(factor))
            }
        }
        impl Div<u64> for $unit {
            type Output = Self;
            #[inline]
            fn div(self, divisor: u64) -> Self {
                Self(self.0 / divisor)
            }
        }
    )*};
}
saturating_arithmetic!(Picoseconds, Clocks, Edges);

impl Picoseconds {
    /// No time at all.
    pub const ZERO: Self = Self(0);

    /// From nanoseconds.
    pub const fn ns(count: u64) -> Self {
        Self(count.saturating_mul(1_000))
    }

    /// From microseconds.
    pub const fn us(count: u64) -> Self {
        Self(count.saturating_mul(1_000_000))
    }

    /// From milliseconds.
    pub const fn ms(count: u64) -> Self {
        Self(count.saturating_mul(1_000_000_000))
    }

    /// In seconds.
    pub fn seconds(self) -> f64 {
        self.0 as f64 / 1e12
    }
}

impl Hertz {
    /// From kilohertz.
    pub const fn khz(count: u32) -> Self {
        Self(count.saturating_mul(1_000))
    }

    /// One period, to the nearest even picosecond so that its halves are equal.
    pub fn period(self) -> Picoseconds {
        let hertz = u64::from(self.0.max(1));
        Picoseconds((500_000_000_000 + hertz / 2) / hertz * 2)
    }
}

impl Millivolts {
    /// In volts.
    pub fn volts(self) -> f64 {
        f64::from(self.0) / 1e3
    }
}

impl Millidegrees {
    /// 25 °C, at which datasheets give their typical figures.
    pub const ROOM: Self = Self(25_000);

    /// In degrees Celsius.
    pub fn celsius(self) -> f64 {
        f64::from(self.0) / 1e3
    }
}

impl Clocks {
    /// Both edges of each clock.
    pub fn edges(self) -> Edges {
        Edges(self.0) * 2
    }
}

/// Three significant digits, or as many as the format's precision asks for.
impl fmt::Display for Picoseconds {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (scale, unit) = match self.0 {
            0 => return out.write_str("0 ns"),
            1..1_000_000 => (1e3, "ns"),
            1_000_000..1_000_000_000 => (1e6, "µs"),
            1_000_000_000..1_000_000_000_000 => (1e9, "ms"),
            _ => (1e12, "s"),
        };
        let value = self.0 as f64 / scale;
        let whole_digits = (value as u64).max(1).ilog10() as usize + 1;
        let decimals = out.precision().unwrap_or(3).saturating_sub(whole_digits);
        write!(out, "{value:.decimals$} {unit}")
    }
}

impl fmt::Display for Hertz {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} kHz", f64::from(self.0) / 1e3)
    }
}

impl fmt::Display for Millivolts {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} V", self.volts())
    }
}

impl fmt::Display for SignedMillivolts {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} V", f64::from(self.0) / 1e3)
    }
}

impl fmt::Display for Ohms {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} kΩ", f64::from(self.0) / 1e3)
    }
}

impl fmt::Display for Millidegrees {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} °C", f64::from(self.0) / 1e3)
    }
}

impl fmt::Display for Address {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "0x{:02X}", self.0)
    }
}
