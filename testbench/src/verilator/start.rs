//! What a design's registers and memories hold before its reset.

use sha2::{Digest, Sha256};
use std::fmt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum StartState {
    #[default]
    Zeros,
    Ones,
    /// The seed is never zero, for which Verilator would choose its own.
    Random(i32),
}

impl StartState {
    /// Each `label` gets values of its own, so that a suite tries many.
    pub(crate) fn random(seed: u64, label: &str) -> Self {
        let hash = Sha256::new().chain_update(seed.to_le_bytes()).chain_update(label).finalize();
        Self::Random(i32::from_le_bytes([hash[0] | 1, hash[1], hash[2], hash[3] & 0x7F]))
    }
}

impl fmt::Display for StartState {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Zeros => "zeros",
            Self::Ones => "all ones",
            Self::Random(_) => "random values",
        })
    }
}
