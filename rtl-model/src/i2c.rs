//! I2C framing, from the levels on SCL and SDA.

/// The two wires.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct I2cLines {
    /// Clock.
    pub scl: bool,
    /// Data.
    pub sda: bool,
}

impl I2cLines {
    /// Both pulled up.
    pub(crate) const IDLE: Self = Self { scl: true, sda: true };
}

/// A byte, complete with its acknowledge bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct I2cByte {
    /// The 7-bit address of the transaction that it belongs to.
    pub address: u8,
    /// Whether that transaction is a read.
    pub is_read: bool,
    /// The data, or `None` for the address byte itself.
    pub data: Option<u8>,
    /// Whether SDA was low on the ninth clock.
    pub acknowledged: bool,
}

/// Follows a bus without driving it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct I2cDecoder {
    lines: I2cLines,
    in_transaction: bool,
    /// The transaction's first byte, once it is acknowledged or refused.
    pub(crate) header: Option<u8>,
    pub(crate) bits: u8,
    pub(crate) shifted: u8,
}

impl I2cDecoder {
    /// On a bus whose wires stand at `lines`, outside any transaction.
    pub fn new(lines: I2cLines) -> Self {
        Self { lines, in_transaction: false, header: None, bits: 0, shifted: 0 }
    }

    /// The levels last seen.
    pub fn lines(&self) -> I2cLines {
        self.lines
    }

    /// The address byte of the transaction that is under way, once its ninth clock has risen.
    pub fn header(&self) -> Option<u8> {
        self.header
    }

    /// How many bits of the present byte have come, and those bits, the last lowest.
    pub fn bits(&self) -> (u8, u8) {
        (self.bits, self.shifted)
    }

    /// Takes new levels, and returns a byte as its ninth clock rises. SDA moving in the same
    /// instant as SCL counts as data, not as a start or stop.
    pub fn sense(&mut self, lines: I2cLines) -> Option<I2cByte> {
        let before = core::mem::replace(&mut self.lines, lines);
        if before.scl && lines.scl && before.sda != lines.sda {
            *self = Self { in_transaction: !lines.sda, ..Self::new(lines) };
        }
        if before.scl || !lines.scl || !self.in_transaction {
            return None;
        }
        if self.bits < 8 {
            self.shifted = self.shifted << 1 | u8::from(lines.sda);
            self.bits += 1;
            return None;
        }
        self.bits = 0;
        let data = self.header.map(|_| self.shifted);
        let header = *self.header.get_or_insert(self.shifted);
        Some(I2cByte { address: header >> 1, is_read: header & 1 == 1, data, acknowledged: !lines.sda })
    }
}
