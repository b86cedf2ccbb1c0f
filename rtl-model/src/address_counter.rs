//! The address counter (AC).

use crate::mode::{Index, Mode};
use crate::units::Address;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct AddressCounter {
    pub(crate) address: Address,
    /// Or in icon RAM, which is like CGRAM in all but its size.
    pub(crate) in_cgram: bool,
    pub(crate) in_icon_ram: bool,
}

impl AddressCounter {
    pub(crate) fn cgram(address: Address) -> Self {
        Self { address, in_cgram: true, in_icon_ram: false }
    }

    pub(crate) fn icon_ram(address: Address) -> Self {
        Self { in_icon_ram: true, ..Self::cgram(address) }
    }

    /// The counter never holds an address in a gap, only the one that it stands for.
    pub(crate) fn ddram(address: Address, mode: Mode) -> Self {
        Self { address: mode.address(mode.index(address)), ..Self::default() }
    }

    /// The valid addresses form a ring, both ways.
    #[inline]
    pub(crate) fn step(&mut self, up: bool, mode: Mode) {
        self.address = if self.in_cgram {
            Address(ring_step(self.address.0, up, if self.in_icon_ram { 16 } else { 64 }))
        } else {
            mode.address(Index(ring_step(mode.index(self.address).0, up, mode.size)))
        };
    }
}

#[inline]
pub(crate) fn ring_step(value: u8, up: bool, size: u8) -> u8 {
    match up {
        true if value + 1 == size => 0,
        true => value + 1,
        false if value == 0 => size - 1,
        false => value - 1,
    }
}
