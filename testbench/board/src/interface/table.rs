//! Every interface.

use super::kind::{I2cTarget, InterfaceKind};
use super::{parallel, pcf8574};

/// Of those that fit some traffic or a set-up, the first is taken.
pub static INTERFACES: &[&InterfaceKind] = &[&parallel::PARALLEL, &pcf8574::PCF8574, &pcf8574::PCF8574A];

impl InterfaceKind {
    /// Those on an I2C bus.
    pub fn on_i2c() -> impl Iterator<Item = (&'static Self, &'static I2cTarget)> + Clone {
        INTERFACES.iter().filter_map(|&kind| Some((kind, kind.i2c.as_ref()?)))
    }

    /// The one that traffic for this address is most likely for.
    pub fn at(address: u8) -> Option<&'static Self> {
        INTERFACES.iter().copied().find(|kind| kind.answers_at(address))
    }
}
