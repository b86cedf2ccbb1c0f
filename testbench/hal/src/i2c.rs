//! The I2C bus.

use super::shared::Shared;
use comseg_board::host::i2c::Master;
use comseg_board::rules::Rule;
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
        if address > 0x7F {
            let (now, seven_bits) = (state.board.now, address >> 1);
            let message =
                format_args!("{address:#04X} is no 7-bit address; without its read/write bit it is {seven_bits:#04X}");
            state.board.findings.report(Rule::I2cNack, "too wide", now, message);
            return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
        }
        let mut master = Master::new(&mut state.board);
        let is_read = |operation: &Operation<'_>| matches!(operation, Operation::Read(_));
        // Neighbouring operations of one direction share a start condition.
        let result = operations.chunk_by_mut(|a, b| is_read(a) == is_read(b)).try_for_each(|run| {
            let is_reading = is_read(&run[0]);
            if !master.start(address, is_reading) {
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
            if count == 0 && is_reading {
                // The expander is already sending, and lets go of SDA only after a byte that is not acknowledged.
                master.read(true);
            }
            to_read.into_iter().enumerate().for_each(|(position, byte)| *byte = master.read(position + 1 == count));
            Ok(())
        });
        master.stop();
        let has_bytes = operations.iter().any(|operation| matches!(operation, Operation::Write([_, ..])));
        if has_bytes && result == Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address)) {
            let board = &mut state.board;
            board.findings.write_was_refused(board.now, address, &board.rig);
        }
        result
    }
}
