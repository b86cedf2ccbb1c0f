//! Works out which lines of a buffer are SCL and SDA.

use super::guess::each;
use crate::buffer::TrafficBuffer;
use crate::interface::InterfaceKind;
use comseg_model::{I2cByte, I2cDecoder, I2cLines};

/// Those of one strobe.
const FEWEST_BYTES: usize = 3;

/// Of the lines that may be SCL and those that may be SDA, the pairs that carry the most bytes for a backpack.
pub fn guess_i2c(buffer: &TrafficBuffer, clocks: u64, data: u64) -> Vec<[u8; 2]> {
    let is_active = |&line: &u8| buffer.toggles(line).nth(3).is_some();
    let bytes = |[scl, sda]: [u8; 2]| {
        let mut levels =
            buffer.changes.iter().map(|(_, lines)| I2cLines { scl: lines >> scl & 1 == 1, sda: lines >> sda & 1 == 1 });
        let Some(mut decoder) = levels.next().map(I2cDecoder::new) else { return 0 };
        let is_taken =
            |byte: &I2cByte| byte.data.is_some() && byte.acknowledged && InterfaceKind::at(byte.address).is_some();
        levels.filter_map(|lines| decoder.sense(lines)).filter(is_taken).count()
    };
    let data: Vec<u8> = each(data).filter(is_active).collect();
    let pairs = each(clocks).filter(is_active).flat_map(|scl| data.iter().map(move |&sda| [scl, sda]));
    let counted: Vec<(usize, [u8; 2])> = pairs.map(|pair| (bytes(pair), pair)).collect();
    let most = counted.iter().map(|&(count, _)| count).max().unwrap_or(0).max(FEWEST_BYTES);
    let mut best: Vec<[u8; 2]> =
        counted.into_iter().filter(|&(count, _)| count == most).map(|(_, pair)| pair).collect();
    // A dump may show one net under several names.
    let first = best.first().copied();
    let is_copy = |pair: &[u8; 2]| {
        first.is_some_and(|first| {
            first != *pair && (0..2).all(|at| buffer.toggles(first[at]).eq(buffer.toggles(pair[at])))
        })
    };
    best.retain(|pair| !is_copy(pair));
    best
}
