//! A first pass, for what the replay must know beforehand: the backpack, and how fine the times are.

use comseg_board::circuit::{Connection, Visibility};
use comseg_board::interface::InterfaceKind;
use comseg_capture::{Moment, Timestamp};
use comseg_input::lines::{Line, LineSet};
use comseg_input::{Result, refuse};
use comseg_model::{Hertz, I2cDecoder, I2cLines, Picoseconds};
use std::collections::BTreeSet;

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
    written: BTreeSet<u8>,
    called: BTreeSet<u8>,
    last_byte: Timestamp,
    shortest_byte: Option<Picoseconds>,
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
        self.called.insert(byte.address);
        if let (Some(_), false, true) = (byte.data, byte.is_read, byte.acknowledged) {
            shorten(&mut self.shortest_byte, since_byte);
            self.written.insert(byte.address);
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

    /// The one address that a backpack can have, and that accepted bytes.
    pub(crate) fn address(&self) -> Result<u8> {
        let list = |addresses: &mut dyn Iterator<Item = &u8>| {
            addresses.map(|address| format!("{address:#04X}")).collect::<Vec<_>>().join(", ")
        };
        let backpacks: Vec<u8> =
            self.written.iter().copied().filter(|&address| InterfaceKind::at(address).is_some()).collect();
        match backpacks[..] {
            [address] => Ok(address),
            [] if self.called.is_empty() => {
                refuse!("no strobe: SCL and SDA carry no I2C byte. Are they swapped? See --map")
            }
            [] => {
                refuse!("no strobe: no backpack acknowledged a byte. The host called {}", list(&mut self.called.iter()))
            }
            _ => refuse!("a backpack could be at any of {}: choose with --address", list(&mut backpacks.iter())),
        }
    }

    /// SCL's frequency in the quickest byte, to the nearest kilohertz.
    pub(crate) fn i2c_speed(&self) -> Option<Hertz> {
        self.shortest_byte.map(|byte| Hertz::khz((9e-3 / byte.seconds()).round().clamp(1.0, 10_000.0) as u32))
    }
}
