//! Limits on input, each far above anything real. `docs/vectors.md` and `docs/captures.md` state them.

use crate::Unusable;
use comseg_model::Picoseconds;

/// The size of a vector file.
pub const VECTOR_BYTES: u64 = 32 << 20;
/// Lists and maps inside one another, in a vector.
pub const NESTING: usize = 64;
/// Keys, values and lists in a vector, with an alias counting as all that it stands for.
pub const VALUES_READ: u64 = 3_000_000;
/// Transfers and other steps, after `repeat`.
pub const STEPS_RUN: u64 = 100_000_000;
const SIMULATED_DAYS: u64 = 30;
/// Of one run or capture.
pub const SIMULATED_TIME: Picoseconds = Picoseconds::ms(SIMULATED_DAYS * 86_400_000);
/// All that a compressed capture holds.
pub const UNPACKED_BYTES: u64 = 16 << 30;
/// One line of a CSV file, one value of a VCD file, or the metadata of a `.sr` file.
pub const CAPTURE_ITEM_BYTES: usize = 1 << 20;
/// What must be unpacked at once: a block of an FST file, or one of every channel of a `.dsl` file.
pub const CAPTURE_BLOCK_BYTES: u64 = 1 << 30;
/// The declarations of a VCD or FST file.
pub const CAPTURE_HEADER_BYTES: u64 = 32 << 20;
/// The longest window where every edge is a sample.
pub const CLOCKS_TRACED: u64 = 100_000_000;
/// The longest window where only changes of level are samples.
pub const CLOCKS_PLOTTED: u64 = 10_000_000_000;
/// Transfers that a log keeps when it cannot be printed as it goes.
pub const LOG_LENGTH: usize = 1_000_000;

/// The error for passing [`SIMULATED_TIME`].
#[cold]
pub fn too_long() -> Unusable {
    Unusable::new(format_args!("past the limit of {SIMULATED_DAYS} days of simulated time"))
}

/// The error for passing [`UNPACKED_BYTES`].
pub fn too_large() -> Unusable {
    Unusable::new(format_args!("past the limit of {} GiB unpacked", UNPACKED_BYTES >> 30))
}

/// The error for passing [`CAPTURE_BLOCK_BYTES`].
pub fn too_large_a_block() -> Unusable {
    Unusable::new(format_args!("past the limit of {} GiB for one unpacked block", CAPTURE_BLOCK_BYTES >> 30))
}

/// The error for passing [`CAPTURE_HEADER_BYTES`].
pub fn too_many_declarations() -> Unusable {
    Unusable::new(format_args!("past the limit of {} MiB for the declarations", CAPTURE_HEADER_BYTES >> 20))
}
