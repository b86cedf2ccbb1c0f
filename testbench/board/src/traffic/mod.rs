//! Traffic apart from any chip: how much sense it makes, and the readings of it that make the most.

mod guess;
mod hookup;
mod likelihood;
mod phase;
mod priors;

pub use guess::{Clues, Guess, guess_i2c, guess_parallel};
pub use hookup::Hookup;
pub(crate) use hookup::Pulse;
pub use likelihood::Likelihood;
pub(crate) use likelihood::{Doubt, Reading, Width};
pub use phase::NibblePhase;
