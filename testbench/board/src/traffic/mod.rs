//! Traffic apart from any chip: a tape of it, how much sense it makes, and the readings of it that make the most.

mod entry;
mod guess;
mod habits;
mod hookup;
mod sense;
mod tape;

pub use entry::{Entry, Opening};
pub use guess::{Clues, Guess, guess_i2c, guess_parallel};
pub use hookup::Hookup;
pub(crate) use hookup::Pulse;
pub use sense::Sense;
pub(crate) use sense::{Doubt, Reading, Width};
pub(crate) use tape::PortByte;
pub use tape::{Sampler, Tape};
