//! Limits on input, each far above anything real. `docs/vectors.md` and `docs/captures.md` state them.

use crate::error::Unusable;
use comseg_model::Picoseconds;

pub(crate) const VECTOR_BYTES: u64 = 32 << 20;
pub(crate) const NESTING: usize = 64;
/// Keys, values and lists in a vector, with an alias counting as all that it stands for.
pub(crate) const VALUES_READ: u64 = 3_000_000;
/// Transfers and other steps, after `repeat`.
pub(crate) const STEPS_RUN: u64 = 100_000_000;
const SIMULATED_DAYS: u64 = 30;
pub(crate) const SIMULATED_TIME: Picoseconds = Picoseconds::ms(SIMULATED_DAYS * 86_400_000);
pub(crate) const UNPACKED_BYTES: u64 = 16 << 30;
/// One line of a CSV file, one value of a VCD file, or the metadata of a `.sr` file.
pub(crate) const CAPTURE_ITEM_BYTES: usize = 1 << 20;
pub(crate) const CAPTURE_HEADER_BYTES: u64 = 32 << 20;
/// The longest window: where every edge is a sample, and where only changes of level are.
pub(crate) const CLOCKS_TRACED: u64 = 100_000_000;
pub(crate) const CLOCKS_PLOTTED: u64 = 10_000_000_000;
/// Transfers that a log keeps when it cannot be printed as it goes.
pub(crate) const LOG_LENGTH: usize = 1_000_000;

#[cold]
pub(crate) fn too_long() -> Unusable {
    Unusable::new(format_args!("past the limit of {SIMULATED_DAYS} days of simulated time"))
}
