//! The I2C rules.

use super::findings::{Findings, digits_to_tell};
use super::rule::Rule;
use comseg_model::{I2cByte, Picoseconds};

const SHORTEST_PERIOD: Picoseconds = Picoseconds::us(10);

#[derive(Clone, Debug, Default)]
pub(crate) struct I2cWatch {
    /// The last nine rises of SCL, as a ring.
    rises: [Picoseconds; 9],
    next: usize,
}

impl I2cWatch {
    pub(crate) fn scl_rises(&mut self, at: Picoseconds) {
        self.rises[self.next] = at;
        self.next = (self.next + 1) % self.rises.len();
    }

    /// Speed is judged over a byte's eight periods, which a coarse capture can still resolve.
    pub(crate) fn byte(&self, at: Picoseconds, byte: I2cByte, own_address: u8, findings: &mut Findings) {
        let (address, eight_periods) = (byte.address, at - self.rises[self.next]);
        if findings.falls_short(Rule::I2cSpeed, at, eight_periods, SHORTEST_PERIOD * 8) {
            let period = eight_periods / 8;
            let (digits, khz) = (digits_to_tell(period, SHORTEST_PERIOD), 1e-3 / period.seconds());
            let message = format_args!(
                "Byte for {address:#04X}: SCL needs a period of {SHORTEST_PERIOD}; it had {period:.digits$} ({khz:.0} kHz)"
            );
            findings.report(Rule::I2cSpeed, "", at, message);
        }
        if byte.data.is_none() && !byte.acknowledged {
            let message = format_args!("Nothing answered at {address:#04X}; the backpack is at {own_address:#04X}");
            findings.report(Rule::I2cNack, "", at, message);
        }
    }
}
