//! Every interface.

use super::kind::{I2cTarget, InterfaceKind};
use super::writes::{Fit, I2cWrites};
use super::{hc595, i2c_port, mcp230xx, parallel, pcf8574, spi_port};

/// Of those that suit a set-up, the first is taken.
pub static INTERFACES: &[&InterfaceKind] = &[
    &parallel::PARALLEL,
    &pcf8574::PCF8574,
    &pcf8574::PCF8574A,
    &mcp230xx::MCP23008,
    &mcp230xx::MCP23017,
    &hc595::HC595,
    &i2c_port::I2C_PORT,
    &spi_port::SPI_PORT,
];

impl InterfaceKind {
    /// Those on an I2C bus.
    pub fn on_i2c() -> impl Iterator<Item = (&'static Self, &'static I2cTarget)> + Clone {
        INTERFACES.iter().filter_map(|&kind| Some((kind, kind.i2c.as_ref()?)))
    }

    /// Those that a set-up can name.
    pub fn expanders() -> impl Iterator<Item = &'static Self> + Clone {
        INTERFACES.iter().copied().filter(|kind| kind.is_expander())
    }

    /// The first that answers at this address.
    pub fn at(address: u8) -> Option<&'static Self> {
        INTERFACES.iter().copied().find(|kind| kind.answers_at(address))
    }

    /// The one that these writes to this address suit best, if they suit any.
    pub fn told_from(address: u8, writes: &I2cWrites) -> Option<(&'static Self, Fit)> {
        let candidates = Self::on_i2c().filter(|(kind, _)| kind.answers_at(address));
        // Almost any bytes can pass for a bare port's, so among likely ones a part with a protocol goes first.
        let ranked = candidates.map(|(kind, target)| {
            let fit = (target.fit)(writes);
            (kind, fit, fit == Fit::Likely && !target.is_port_only)
        });
        let best = ranked.min_by_key(|&(_, fit, has_protocol)| std::cmp::Reverse((fit, has_protocol)));
        best.map(|(kind, fit, _)| (kind, fit)).filter(|&(_, fit)| fit != Fit::No)
    }
}
