//! Extension drivers (S6A0065, HD44100), which know nothing but CLK1, CLK2, M and D.

use crate::pins::Link;

pub(crate) const DRIVER_SEGS: usize = 40;
const MASK: u64 = (1 << DRIVER_SEGS) - 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ExtensionDriver {
    register: u64,
    pub(crate) latched: u64,
}

/// Up to four drivers, each fed from the far end of the one before.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DriverChain {
    drivers: [ExtensionDriver; 4],
    count: usize,
    /// The wires as last seen, at the controller's end.
    pub(crate) link: Link,
    pub(crate) d_is_connected: bool,
}

impl DriverChain {
    pub(crate) fn new(count: usize, link: Link) -> Self {
        Self { drivers: Default::default(), count, link, d_is_connected: true }
    }

    pub(crate) fn drivers(&self) -> &[ExtensionDriver] {
        &self.drivers[..self.count]
    }

    /// Follows the wires, and tells whether the outputs may have changed.
    #[inline]
    pub(crate) fn sense(&mut self, link: Link) -> bool {
        let before = core::mem::replace(&mut self.link, link);
        let latches = before.clk1 && !link.clk1;
        if latches {
            self.drivers.iter_mut().for_each(|driver| driver.latched = driver.register);
        }
        if before.clk2 && !link.clk2 {
            self.shift(link.d.into(), 1);
        }
        latches || before.m != link.m
    }

    /// Shifts in `count` dots, highest bit first.
    #[inline]
    pub(crate) fn shift(&mut self, dots: u8, count: u8) {
        let mut carried = if self.d_is_connected { dots.into() } else { 0 };
        for driver in &mut self.drivers[..self.count] {
            let wide = driver.register << count | carried;
            (driver.register, carried) = (wide & MASK, wide >> DRIVER_SEGS);
        }
    }
}
