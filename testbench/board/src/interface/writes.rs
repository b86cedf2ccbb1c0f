//! The first writes to one I2C address, which tell what they are meant for.

use comseg_model::{I2cByte, PinMap, PortPins};

/// A start-up and some text, even from a driver that sets one pin at a time.
const MOST_BYTES: usize = 1024;
/// Fewer changes of a port than this show nothing.
const FEWEST_CHANGES: usize = 8;

/// How some traffic suits an interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// It is for something else.
    No,
    /// There is too little of it to tell.
    Possible,
    /// It has the form that a display's driver gives it.
    Likely,
}

/// The bytes of each transaction that had any acknowledged.
#[derive(Clone, Debug, Default)]
pub struct I2cWrites {
    pub(super) transactions: Vec<Vec<u8>>,
    bytes: usize,
    is_within_transaction: bool,
}

impl I2cWrites {
    /// Takes each byte for that address, the address itself included.
    pub fn take(&mut self, byte: I2cByte) {
        let Some(data) = byte.data else { return self.is_within_transaction = false };
        if byte.is_read || !byte.acknowledged || self.bytes >= MOST_BYTES {
            return;
        }
        match self.transactions.last_mut().filter(|_| self.is_within_transaction) {
            Some(transaction) => transaction.push(data),
            None => self.transactions.push(vec![data]),
        }
        (self.bytes, self.is_within_transaction) = (self.bytes + 1, true);
    }

    /// Whether nothing was written.
    pub fn is_empty(&self) -> bool {
        self.transactions.is_empty()
    }
}

/// The pins that differ from each of a port's values to the next, where any do.
pub(super) struct PortChanges(Vec<u8>);

impl PortChanges {
    pub(super) fn of(values: &[u8]) -> Self {
        Self(values.windows(2).map(|pair| pair[0] ^ pair[1]).filter(|&change| change != 0).collect())
    }

    pub(super) fn are_too_few(&self) -> bool {
        self.0.len() < FEWEST_CHANGES
    }

    /// The pin that most often moves alone, if it does so in over a quarter of the changes, as E does with any driver.
    pub(super) fn strobed_pin(&self) -> Option<u8> {
        let alone = |pin: u8| self.0.iter().filter(|&&change| change == pin).count();
        (0..8).map(|bit| 1 << bit).max_by_key(|&pin| alone(pin)).filter(|&pin| alone(pin) * 4 > self.0.len())
    }

    /// Whether a pin moves in nine changes of ten, as E does with a driver that moves other lines along with it.
    pub(super) fn nearly_all_move(&self, pin: u8) -> bool {
        self.0.iter().filter(|&&change| change & pin != 0).count() * 10 >= self.0.len() * 9
    }
}

/// E's bit in a port.
pub(super) fn enable_pin(map: PinMap) -> u8 {
    map.encode(PortPins { e: true, ..PortPins::default() }) ^ map.encode(PortPins::default())
}
