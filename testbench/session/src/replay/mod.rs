//! Plays a capture into the model.

mod reads;
mod session;
mod survey;
mod synchroniser;
mod track;

pub use session::{ReplayOptions, replay};
pub use track::CaptureStart;
