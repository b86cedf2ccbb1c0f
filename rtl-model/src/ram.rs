//! DDRAM, CGRAM and the ST7032's icon RAM.

use crate::address_counter::AddressCounter;
use crate::mode::Mode;

const SPACE: u8 = 0x20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ram {
    pub(crate) ddram: [u8; 96],
    pub(crate) cgram: [u8; 64],
    pub(crate) icons: [u8; 16],
}

impl Ram {
    /// CGRAM and icon RAM are undefined at power-on; zeros are assumed.
    pub(crate) const AT_POWER_ON: Self = Self { ddram: [SPACE; 96], cgram: [0; 64], icons: [0; 16] };

    pub(crate) fn clear(&mut self) {
        self.ddram.fill(SPACE);
    }

    #[inline]
    pub(crate) fn at(&mut self, counter: AddressCounter, mode: Mode) -> &mut u8 {
        if counter.in_cgram {
            let words: &mut [u8] = if counter.in_icon_ram { &mut self.icons } else { &mut self.cgram };
            &mut words[usize::from(counter.address.0)]
        } else {
            &mut self.ddram[usize::from(mode.index(counter.address).0)]
        }
    }
}
