//! Whole transactions, on whichever serial bus the board has.

use super::{i2c, spi};
use crate::circuit::{Backend, Board};
use crate::interface::SerialMaster;
use crate::setup::Bus;

pub(super) struct Transactions<'a, D: ?Sized>(pub(super) &'a mut Board<D>);

impl<D: Backend + ?Sized> SerialMaster for Transactions<'_, D> {
    fn write(&mut self, bytes: &[u8]) {
        if self.0.rig.bus == Bus::Spi { spi::write(self.0, bytes) } else { i2c::write(self.0, bytes) }
    }

    fn read(&mut self) -> u8 {
        i2c::read(self.0)
    }

    fn select(&mut self, rs: bool) {
        spi::select(self.0, rs);
    }
}
