//! The I2C bus.

use super::shared::Shared;
use crate::host::i2c::Master;
use embedded_hal::i2c::{ErrorKind, ErrorType, NoAcknowledgeSource, Operation};

/// A master that clocks every bit out to the backpack, and so takes the time that a real one does.
#[derive(Clone)]
pub struct I2c(pub(crate) Shared);

impl ErrorType for I2c {
    type Error = ErrorKind;
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        let mut state = self.0.lock();
        let mut master = Master::new(&mut state.board);
        let is_read = |operation: &Operation<'_>| matches!(operation, Operation::Read(_));
        // Neighbouring operations of one direction share a start condition.
        let result = operations.chunk_by_mut(|a, b| is_read(a) == is_read(b)).try_for_each(|run| {
            if !master.start(address, is_read(&run[0])) {
                return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
            }
            let mut to_read = Vec::new();
            for operation in run {
                match operation {
                    Operation::Read(buffer) => to_read.extend(buffer.iter_mut()),
                    Operation::Write(bytes) if bytes.iter().all(|&byte| master.write(byte)) => {}
                    Operation::Write(_) => return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data)),
                }
            }
            let count = to_read.len();
            to_read.into_iter().enumerate().for_each(|(position, byte)| *byte = master.read(position + 1 == count));
            Ok(())
        });
        master.stop();
        result
    }
}
