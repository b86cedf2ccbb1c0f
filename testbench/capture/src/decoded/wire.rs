//! From decoded bytes to levels. A byte's bits are a picosecond apart, since only its time is known.

use crate::changes::{Changes, Timestamp};
use crate::levels::Role;
use comseg_input::{Result, refuse};
use comseg_model::Picoseconds;

/// Nine clocks at 400 kHz. Bytes that a log gives one time are spread by this much.
pub(super) const QUICKEST_BYTE: Picoseconds = Picoseconds::ns(22_500);

#[derive(Clone, Copy)]
pub(super) enum I2cEvent {
    /// A start condition, and a 7-bit address.
    Address {
        at: Timestamp,
        address: u8,
        is_read: bool,
    },
    Data {
        at: Timestamp,
        byte: u8,
    },
    /// The byte before was not acknowledged.
    Refused,
}

pub(super) struct Wire<'a> {
    changes: &'a mut Changes,
    /// It waits for word of its acknowledge.
    pending: Option<I2cEvent>,
    /// The last time that the file gave, and the last that was used.
    times: Option<(Timestamp, Timestamp)>,
    last_data: Option<Timestamp>,
}

impl<'a> Wire<'a> {
    pub(super) fn new(changes: &'a mut Changes) -> Self {
        Self { changes, pending: None, times: None, last_data: None }
    }

    pub(super) fn take(&mut self, event: I2cEvent) -> Result<()> {
        let (I2cEvent::Address { at, .. } | I2cEvent::Data { at, .. }) = event else { return self.send(false) };
        self.send(true)?;
        let (given, _) = self.times.get_or_insert((at, at));
        if at < *given {
            refuse!("time runs backwards, from {given} to {at}");
        }
        (*given, self.pending) = (at, Some(event));
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<()> {
        self.send(true)
    }

    fn send(&mut self, is_acknowledged: bool) -> Result<()> {
        let byte = match self.pending.take() {
            Some(I2cEvent::Address { at, address, is_read }) => {
                self.begin_at(at);
                [(false, true), (true, true), (true, false)]
                    .into_iter()
                    .try_for_each(|(scl, sda)| self.set(scl, sda))?;
                address << 1 | u8::from(is_read)
            }
            Some(I2cEvent::Data { at, byte }) => {
                let earliest =
                    self.last_data.map_or(at, |last| Timestamp(last.0.saturating_add_unsigned(QUICKEST_BYTE.0)));
                self.last_data = Some(at.max(earliest));
                self.begin_at(at.max(earliest));
                byte
            }
            _ => return Ok(()),
        };
        for sda in (0..8).map(|bit| byte << bit & 0x80 != 0).chain([!is_acknowledged]) {
            self.set(false, sda)?;
            self.set(true, sda)?;
        }
        Ok(())
    }

    fn begin_at(&mut self, at: Timestamp) {
        self.times = self.times.map(|(given, used)| (given, used.max(at)));
    }

    fn set(&mut self, scl: bool, sda: bool) -> Result<()> {
        let (_, used) = self.times.get_or_insert_default();
        self.changes.move_to(*used)?;
        *used = Timestamp::checked(used.0.checked_add(1))?;
        self.changes.levels.set(Role::SCL, scl.into());
        self.changes.levels.set(Role::SDA, sda.into());
        Ok(())
    }
}
