//! Random values for a design to start from.

use comseg_board::circuit::StartState;
use sha2::{Digest, Sha256};

/// Each `label` gets values of its own, so that a suite tries many.
pub fn random_start(seed: u64, label: &str) -> StartState {
    let hash = Sha256::new().chain_update(seed.to_le_bytes()).chain_update(label).finalize();
    StartState::Random(i32::from_le_bytes([hash[0] | 1, hash[1], hash[2], hash[3] & 0x7F]))
}
