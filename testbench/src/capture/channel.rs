//! A capture's channels, and the bus lines that they can stand for.

use std::fmt;

/// A signal that the file declares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Channel {
    /// The enclosing scopes, each followed by a dot.
    pub(crate) scope: String,
    pub(crate) name: String,
    /// A vector's leftmost and rightmost index.
    pub(crate) range: Option<(i32, i32)>,
    /// Where its values are: a column, a bit of a sample, or a VCD identifier. Aliases share it.
    pub(crate) slot: usize,
}

impl Channel {
    pub(crate) fn scalar(name: &str, slot: usize) -> Self {
        Self { scope: String::new(), name: name.trim().into(), range: None, slot }
    }

    pub(crate) fn width(&self) -> u32 {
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

    pub(crate) fn path(&self) -> String {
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
pub(crate) struct Bit<'a>(pub(crate) &'a Channel, pub(crate) i32);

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
pub(crate) struct Role(u8);

impl Role {
    pub(crate) const RS: Self = Self(8);
    pub(crate) const RW: Self = Self(9);
    pub(crate) const E: Self = Self(10);
    pub(crate) const E2: Self = Self(11);
    pub(crate) const SCL: Self = Self(12);
    pub(crate) const SDA: Self = Self(13);

    pub(crate) const fn data(line: u8) -> Self {
        Self(line & 7)
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> + Clone {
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
pub(crate) struct Tap {
    pub(crate) slot: usize,
    /// From the right of the value.
    pub(crate) place: usize,
    pub(crate) role: Role,
}

/// Every line at one instant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Levels {
    high: u16,
    /// Lines that are x or z, or not probed.
    open: u16,
}

impl Levels {
    const ENABLES: u16 = Role::E.mask() | Role::E2.mask();

    /// Before any value. R/W that is not probed is tied low.
    pub(crate) const UNSEEN: Self = Self { high: !(Self::ENABLES | Role::RW.mask()), open: u16::MAX };

    /// `None` is x or z. All but the enables are pulled up.
    #[inline]
    pub(crate) fn set(&mut self, role: Role, level: Option<bool>) {
        let mask = role.mask();
        let high = level.unwrap_or(mask & Self::ENABLES == 0);
        self.high = self.high & !mask | if high { mask } else { 0 };
        self.open = self.open & !mask | if level.is_none() { mask } else { 0 };
    }

    #[inline]
    pub(crate) fn is_high(self, role: Role) -> bool {
        self.high & role.mask() != 0
    }

    #[inline]
    pub(crate) fn db(self) -> u8 {
        self.high as u8
    }

    /// The data lines whose level the capture shows.
    #[inline]
    pub(crate) fn known_db(self) -> u8 {
        !self.open as u8
    }
}
