//! All that was done to a board, so that it can be done again while every pin is watched.

use crate::wires::{Enables, Wires};
use comseg_model::{I2cLines, Picoseconds};

/// Some forty million events.
const MOST_BYTES: usize = 320 << 20;

/// One thing that was done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoardEvent {
    /// The parallel bus changed.
    Wires(Wires),
    /// SCL or SDA did.
    I2c(I2cLines),
    /// The backlight did.
    Backlight(bool),
    /// The host took this from the data lines.
    Saw(u8),
    /// A captured busy flag showed that this controller's operation was over.
    Hurry(u8),
    /// The supply came back.
    PowerOn,
}

impl BoardEvent {
    /// Its kind in three bits, under five flags; then two bytes.
    fn packed(self) -> [u8; 3] {
        let flags = |flags: &[bool]| flags.iter().rev().fold(0, |bits, &flag| bits << 1 | u8::from(flag)) << 3;
        match self {
            Self::Wires(Wires { e, rs, rw, db, driven, reset }) => [flags(&[rs, rw, reset]) | e.0 << 6, db, driven],
            Self::I2c(I2cLines { scl, sda }) => [1 | flags(&[scl, sda]), 0, 0],
            Self::Backlight(is_lit) => [2 | flags(&[is_lit]), 0, 0],
            Self::Saw(db) => [3, db, 0],
            Self::Hurry(controller) => [4, controller, 0],
            Self::PowerOn => [5, 0, 0],
        }
    }

    fn unpacked([first, db, driven]: [u8; 3]) -> Self {
        let [a, b, c] = [3, 4, 5].map(|bit| first >> bit & 1 == 1);
        match first & 7 {
            0 => Self::Wires(Wires { e: Enables(first >> 6), rs: a, rw: b, db, driven, reset: c }),
            1 => Self::I2c(I2cLines { scl: a, sda: b }),
            2 => Self::Backlight(a),
            3 => Self::Saw(db),
            4 => Self::Hurry(db),
            _ => Self::PowerOn,
        }
    }
}

/// From power-on.
#[derive(Clone, Debug, Default)]
pub struct Record {
    /// Each event, then the time since the one before it, seven bits to a byte.
    bytes: Vec<u8>,
    last: Picoseconds,
    /// When it ran out of room, if it did.
    pub cut_at: Option<Picoseconds>,
}

impl Record {
    #[inline(never)]
    pub(super) fn push(&mut self, at: Picoseconds, event: BoardEvent) {
        if self.bytes.len() >= MOST_BYTES {
            self.cut_at.get_or_insert(at);
            return;
        }
        self.bytes.extend(event.packed());
        let mut wait = (at - std::mem::replace(&mut self.last, at)).0;
        while wait >= 0x80 {
            self.bytes.push(wait as u8 | 0x80);
            wait >>= 7;
        }
        self.bytes.push(wait as u8);
    }

    /// In order.
    pub fn events(&self) -> impl Iterator<Item = (Picoseconds, BoardEvent)> {
        let (mut left, mut at) = (&self.bytes[..], Picoseconds::ZERO);
        std::iter::from_fn(move || {
            let (&event, rest) = left.split_first_chunk()?;
            let wait;
            (wait, left) = rest.split_at(rest.iter().position(|&byte| byte < 0x80)? + 1);
            at += Picoseconds(wait.iter().rev().fold(0, |wait, &byte| wait << 7 | u64::from(byte & 0x7F)));
            Some((at, BoardEvent::unpacked(event)))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn events_come_back_as_they_went_in() {
        let events = [
            (0, BoardEvent::Wires(Wires { e: Enables(2), rs: true, rw: false, db: 0xA5, driven: 0xF0, reset: true })),
            (127, BoardEvent::Wires(Wires { e: Enables(1), rw: true, ..Wires::default() })),
            (255, BoardEvent::I2c(I2cLines { scl: false, sda: true })),
            (255, BoardEvent::Backlight(true)),
            (256, BoardEvent::PowerOn),
            (1 << 50, BoardEvent::Saw(0x80)),
            (u64::MAX, BoardEvent::Hurry(1)),
        ]
        .map(|(at, event)| (Picoseconds(at), event));
        let mut record = Record::default();
        events.iter().for_each(|&(at, event)| record.push(at, event));
        assert_eq!(record.events().collect::<Vec<_>>(), events);
    }
}
