//! The SPI bus.

use super::shared::Shared;
use comseg_board::host::spi;
use comseg_model::Picoseconds;
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use std::convert::Infallible;

/// A master with its select, in mode 0 at 1 MHz. Nothing answers, so a read gives 0xFF.
#[derive(Clone)]
pub struct Spi(pub(crate) Shared);

impl ErrorType for Spi {
    type Error = Infallible;
}

impl SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        let board = &mut self.0.lock().board;
        spi::begin(board);
        for operation in operations {
            let (sent, received): (Vec<u8>, &mut [u8]) = match operation {
                Operation::Write(bytes) => (bytes.to_vec(), &mut []),
                Operation::Read(buffer) => (Vec::new(), buffer),
                Operation::Transfer(buffer, bytes) => (bytes.to_vec(), buffer),
                Operation::TransferInPlace(buffer) => (buffer.to_vec(), buffer),
                Operation::DelayNs(delay) => {
                    board.now += Picoseconds::ns((*delay).into());
                    continue;
                }
            };
            (0..sent.len().max(received.len()))
                .for_each(|place| spi::shift(board, sent.get(place).copied().unwrap_or(0)));
            received.fill(0xFF);
        }
        spi::end(board);
        Ok(())
    }
}
