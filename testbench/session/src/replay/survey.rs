//! A first pass, for what the replay must know beforehand: what is written to each I2C address, and how fine the times are.

use comseg_board::circuit::{Connection, Visibility};
use comseg_board::interface::I2cWrites;
use comseg_capture::{Moment, Timestamp};
use comseg_input::lines::{Line, LineSet};
use comseg_model::{Hertz, I2cDecoder, I2cLines, Picoseconds};
use std::collections::BTreeMap;

fn i2c_lines(moment: Moment) -> I2cLines {
    let high = Connection::new(Visibility::Recording, LineSet::I2C).high_lines(moment.levels.lines());
    I2cLines { scl: high.has(Line::Scl), sda: high.has(Line::Sda) }
}

#[derive(Default)]
pub(crate) struct Survey {
    last: Option<Timestamp>,
    shortest_gap: Option<Picoseconds>,
    /// The greatest common divisor of the gaps.
    grid: u64,
    decoder: Option<I2cDecoder>,
    /// Each address that was called.
    pub(super) writes: BTreeMap<u8, I2cWrites>,
    last_byte: Timestamp,
    /// Of each address.
    shortest_bytes: BTreeMap<u8, Option<Picoseconds>>,
}

fn shorten(shortest: &mut Option<Picoseconds>, time: Picoseconds) {
    *shortest = Some(shortest.map_or(time, |shortest| shortest.min(time)));
}

impl Survey {
    pub(crate) fn take(&mut self, moment: Moment) {
        if let Some(last) = self.last.replace(moment.at) {
            shorten(&mut self.shortest_gap, moment.at.since(last));
            let mut rest = moment.at.since(last).0;
            while rest > 0 {
                (self.grid, rest) = (rest, self.grid % rest);
            }
        }
        let lines = i2c_lines(moment);
        let Some(byte) = self.decoder.get_or_insert(I2cDecoder::new(lines)).sense(lines) else { return };
        let since_byte = moment.at.since(std::mem::replace(&mut self.last_byte, moment.at));
        self.writes.entry(byte.address).or_default().take(byte);
        if let (Some(_), false, true) = (byte.data, byte.is_read, byte.acknowledged) {
            shorten(self.shortest_bytes.entry(byte.address).or_default(), since_byte);
        }
    }

    /// The longest sample period that could have given these times. It divides every gap, unless
    /// the times were rounded, which leaves a grid of a nanosecond; then it is the shortest gap.
    pub(crate) fn coarsest_resolution(&self) -> Picoseconds {
        if Picoseconds(self.grid) > Picoseconds::ns(1) {
            Picoseconds(self.grid)
        } else {
            self.shortest_gap.unwrap_or_default()
        }
    }

    /// SCL's frequency in the quickest byte for this address, to the nearest kilohertz.
    pub(crate) fn i2c_speed(&self, address: u8) -> Option<Hertz> {
        self.shortest_bytes
            .get(&address)?
            .map(|byte| Hertz::khz((9e-3 / byte.seconds()).round().clamp(1.0, 10_000.0) as u32))
    }
}
