//! Traffic apart from any chip: the rules that a reading of it breaks, how usual it is, and which lines it is on.

mod guess;
mod guess_i2c;
mod habits;
mod hookup;
mod phase;
mod reading;

pub use guess::{Clues, Guess, guess_parallel};
pub use guess_i2c::guess_i2c;
pub(crate) use habits::BusByte;
pub use hookup::Hookup;
pub(crate) use hookup::Pulse;
pub use phase::NibblePhase;
pub(crate) use reading::{Reading, Width};
