//! A device's side of the I2C protocol: acknowledging, receiving and sending.

use comseg_input::lines::{Line, LineLevels, LineSet};
use comseg_model::{I2cByte, I2cDecoder, I2cLines};

#[inline]
pub(crate) fn i2c_lines(outer: LineLevels) -> I2cLines {
    I2cLines { scl: outer.high.has(Line::Scl), sda: outer.high.has(Line::Sda) }
}

/// What a change of the lines means to the device.
#[derive(Clone, Copy)]
pub(super) enum SlaveEvent {
    WriteBegins,
    /// SCL has fallen after a byte's eighth bit.
    Received(u8),
    /// SCL has risen for that byte's acknowledge.
    Acknowledged(u8),
    /// The device must now give [`I2cSlave::send`] a byte.
    WantsByte,
}

#[derive(Clone)]
pub(super) struct I2cSlave {
    address: u8,
    is_readable: bool,
    decoder: I2cDecoder,
    is_selected: bool,
    sending: Option<u8>,
    pulls_sda: bool,
}

impl I2cSlave {
    /// One that is not readable does not acknowledge its address for a read.
    pub(super) fn new(address: u8, is_readable: bool) -> Self {
        let decoder = I2cDecoder::new(I2cLines { scl: true, sda: true });
        Self { address, is_readable, decoder, is_selected: false, sending: None, pulls_sda: false }
    }

    pub(super) fn preset(&mut self, outer: LineLevels) {
        self.decoder = I2cDecoder::new(i2c_lines(outer));
    }

    /// Returns any byte that the change completes, whoever it is for.
    pub(super) fn sense(&mut self, outer: LineLevels) -> (Option<I2cByte>, Option<SlaveEvent>) {
        let (before, lines) = (self.decoder.lines(), i2c_lines(outer));
        let byte = self.decoder.sense(lines);
        let event = if before.scl && !lines.scl { self.scl_falls() } else { byte.and_then(|byte| self.take(byte)) };
        (byte, event)
    }

    fn take(&mut self, byte: I2cByte) -> Option<SlaveEvent> {
        (self.is_selected, self.sending) = (byte.address == self.address && byte.acknowledged, None);
        let written = byte.data.map_or(SlaveEvent::WriteBegins, SlaveEvent::Acknowledged);
        self.is_selected.then_some(if byte.is_read { SlaveEvent::WantsByte } else { written })
    }

    fn scl_falls(&mut self) -> Option<SlaveEvent> {
        let (header, (bits, shifted)) = (self.decoder.header(), self.decoder.bits());
        let has_received = self.is_selected && header == Some(self.address << 1) && bits == 8;
        self.pulls_sda = match (header, bits) {
            (None, 8) => shifted >> 1 == self.address && (self.is_readable || shifted & 1 == 0),
            (None, _) | (_, 8) => has_received,
            _ => self.sending.is_some_and(|byte| byte << bits & 0x80 == 0),
        };
        has_received.then_some(SlaveEvent::Received(shifted))
    }

    pub(super) fn send(&mut self, byte: u8) {
        self.sending = Some(byte);
    }

    pub(super) fn pulled_low(&self) -> LineSet {
        LineSet::only_if(Line::Sda, self.pulls_sda)
    }
}
