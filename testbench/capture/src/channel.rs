//! A capture's channels, and the bus lines that they can stand for.

use std::fmt;

/// A signal that the file declares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Channel {
    /// The enclosing scopes, each followed by a dot.
    pub scope: String,
    /// Without scope or range.
    pub name: String,
    /// A vector's leftmost and rightmost index.
    pub range: Option<(i32, i32)>,
    /// Where its values are: a column, a bit of a sample, or a VCD identifier. Aliases share it.
    pub slot: usize,
}

impl Channel {
    /// A channel of one bit, in no scope.
    pub fn scalar(name: &str, slot: usize) -> Self {
        Self { scope: String::new(), name: name.trim().into(), range: None, slot }
    }

    /// In bits.
    pub fn width(&self) -> u32 {
        self.range.map_or(1, |(left, right)| left.abs_diff(right).saturating_add(1))
    }

    pub(crate) fn lowest_index(&self) -> i32 {
        self.range.map_or(0, |(left, right)| left.min(right))
    }

    /// How far from the right of a value the bit with this index stands.
    pub(crate) fn place_of(&self, index: i32) -> Option<usize> {
        let (left, right) = self.range.unwrap_or_default();
        (left.min(right)..=left.max(right)).contains(&index).then(|| index.abs_diff(right) as usize)
    }

    /// Its name, after its scopes.
    pub fn path(&self) -> String {
        format!("{}{}", self.scope, self.name)
    }
}

impl fmt::Display for Channel {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.path())?;
        self.range.map_or(Ok(()), |(left, right)| write!(out, "[{left}:{right}]"))
    }
}

/// A dump shows a net again inside each module that it passes through.
pub(crate) fn stands_for(outer: &Channel, other: &Channel) -> bool {
    other.slot == outer.slot || (other.scope.len() > outer.scope.len() && other.scope.starts_with(&outer.scope))
}

/// One bit of a channel, by its index.
#[derive(Clone, Copy)]
pub(crate) struct Bit<'a>(pub(crate) &'a Channel, pub i32);

impl Bit<'_> {
    /// Its slot and place.
    pub(crate) fn source(self) -> (usize, usize) {
        (self.0.slot, self.0.place_of(self.1).unwrap_or(0))
    }

    pub(crate) fn names_lcd(self) -> bool {
        self.0.name.to_lowercase().contains("lcd")
    }
}

impl fmt::Display for Bit<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.path())?;
        if self.0.width() > 1 { write!(out, "[{}]", self.1) } else { Ok(()) }
    }
}

/// A line of the bus. The data lines are 0 to 7.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Role(u8);

impl Role {
    /// Register select.
    pub const RS: Self = Self(8);
    /// Read or write.
    pub const RW: Self = Self(9);
    /// The enable.
    pub const E: Self = Self(10);
    /// The second enable of a 40x4.
    pub const E2: Self = Self(11);
    /// The I2C clock.
    pub const SCL: Self = Self(12);
    /// The I2C data.
    pub const SDA: Self = Self(13);

    /// DB0 to DB7.
    pub const fn data(line: u8) -> Self {
        Self(line & 7)
    }

    /// Every line.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..=Self::SDA.0).map(Self)
    }

    pub(crate) fn is_data(self) -> bool {
        self < Self::RS
    }

    const fn mask(self) -> u16 {
        1 << self.0
    }
}

impl fmt::Display for Role {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.checked_sub(Self::RS.0) {
            None => write!(out, "d{}", self.0),
            Some(control) => out.write_str(["rs", "rw", "e", "e2", "scl", "sda"][usize::from(control)]),
        }
    }
}

/// One bit of a channel, wired to a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tap {
    /// The channel's slot.
    pub slot: usize,
    /// From the right of the value.
    pub place: usize,
    /// The line.
    pub role: Role,
}

/// Every line at one instant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Levels {
    high: u16,
    /// Lines that are x or z, or not probed.
    open: u16,
}

impl Levels {
    const ENABLES: u16 = Role::E.mask() | Role::E2.mask();

    /// Before any value. R/W that is not probed is tied low.
    pub const UNSEEN: Self = Self { high: !(Self::ENABLES | Role::RW.mask()), open: u16::MAX };

    /// `None` is x or z. All but the enables are pulled up.
    #[inline]
    pub fn set(&mut self, role: Role, level: Option<bool>) {
        let mask = role.mask();
        let high = level.unwrap_or(mask & Self::ENABLES == 0);
        self.high = self.high & !mask | if high { mask } else { 0 };
        self.open = self.open & !mask | if level.is_none() { mask } else { 0 };
    }

    /// After the pull-ups.
    #[inline]
    pub fn is_high(self, role: Role) -> bool {
        self.high & role.mask() != 0
    }

    /// DB7 to DB0, after the pull-ups.
    #[inline]
    pub fn db(self) -> u8 {
        self.high as u8
    }

    /// The data lines whose level the capture shows.
    #[inline]
    pub fn known_db(self) -> u8 {
        !self.open as u8
    }
}
