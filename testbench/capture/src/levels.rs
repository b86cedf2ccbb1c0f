//! The lines of the bus, and their levels at one instant.

use std::fmt;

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

    const FIRST_PROBE: u8 = 16;
    /// How many channels can be followed before their lines are known.
    pub const PROBES: usize = 48;

    /// DB0 to DB7.
    pub const fn data(line: u8) -> Self {
        Self(line & 7)
    }

    /// Stands for a channel whose line is not yet known.
    pub(crate) fn probe(number: usize) -> Self {
        Self(Self::FIRST_PROBE + (number % Self::PROBES) as u8)
    }

    /// Which probe of an [`Inquiry`](crate::Inquiry) it stands for.
    pub fn probe_number(self) -> u8 {
        self.0.saturating_sub(Self::FIRST_PROBE)
    }

    /// Every line.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..=Self::SDA.0).map(Self)
    }

    /// Whether it is one of DB0 to DB7.
    pub fn is_data(self) -> bool {
        self < Self::RS
    }

    pub(crate) fn is_probe(self) -> bool {
        self.0 >= Self::FIRST_PROBE
    }

    const fn mask(self) -> u64 {
        1 << self.0
    }
}

impl fmt::Display for Role {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.checked_sub(Self::RS.0) {
            None => write!(out, "d{}", self.0),
            Some(control) => {
                out.write_str(["rs", "rw", "e", "e2", "scl", "sda"].get(usize::from(control)).unwrap_or(&"probe"))
            }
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

/// What a file says of one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LogicLevel {
    /// 0.
    Low,
    /// 1.
    High,
    /// Nothing drives it.
    Open,
    /// It was not recorded, or the simulator does not know.
    Unknown,
}

impl From<bool> for LogicLevel {
    #[inline]
    fn from(is_high: bool) -> Self {
        if is_high { Self::High } else { Self::Low }
    }
}

impl LogicLevel {
    /// One bit of a dump's value, in Verilog's four values or VHDL's nine. A short value is extended to the left with
    /// zeros, or with the x or z that leads it.
    #[inline]
    pub(crate) fn in_value(digits: &[u8], place: usize) -> Self {
        let padding = || digits.first().map(|&first| if first == b'1' { b'0' } else { first });
        match digits.len().checked_sub(place + 1).map(|at| digits[at]).or_else(padding) {
            Some(b'0' | b'l' | b'L') => Self::Low,
            Some(b'1' | b'h' | b'H') => Self::High,
            Some(b'z' | b'Z') => Self::Open,
            _ => Self::Unknown,
        }
    }
}

/// Every line at one instant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CapturedLevels {
    high: u64,
    /// Lines that are x or z, or not probed.
    open: u16,
    /// Those of them that are x.
    unknown: u16,
}

impl CapturedLevels {
    const ENABLES: u64 = Role::E.mask() | Role::E2.mask();

    /// Before any value. R/W that is not probed is tied low.
    pub const UNSEEN: Self = Self { high: 0xFFFF & !(Self::ENABLES | Role::RW.mask()), open: u16::MAX, unknown: 0 };

    /// All but the enables are pulled up.
    #[inline]
    pub fn set(&mut self, role: Role, level: LogicLevel) {
        let (mask, is_open) = (role.mask(), matches!(level, LogicLevel::Open | LogicLevel::Unknown));
        let put = |bits: u64, is_set: bool| bits & !mask | if is_set { mask } else { 0 };
        self.high = put(self.high, level == LogicLevel::High || (is_open && mask & Self::ENABLES == 0));
        self.open = put(self.open.into(), is_open) as u16;
        self.unknown = put(self.unknown.into(), level == LogicLevel::Unknown) as u16;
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

    /// Whether a line that clocks the bus is unknown, so that any traffic may be hidden.
    #[inline]
    pub fn hides_traffic(self) -> bool {
        u64::from(self.unknown) & (Self::ENABLES | Role::SCL.mask() | Role::SDA.mask()) != 0
    }

    /// Whether a strobe would take an unknown level, from RS, R/W or these data lines.
    #[inline]
    pub fn blurs_strobe(self, data_lines: u8) -> bool {
        let data_lines = if self.is_high(Role::RW) { 0 } else { data_lines };
        u64::from(self.unknown) & (Role::RS.mask() | Role::RW.mask() | u64::from(data_lines)) != 0
    }

    /// A bit for each probe of an [`Inquiry`](crate::Inquiry).
    pub fn probes(self) -> u64 {
        self.high >> Role::FIRST_PROBE
    }
}
