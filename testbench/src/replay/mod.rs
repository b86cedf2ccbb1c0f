//! Plays a capture into the model.

mod reads;
mod recorder;
mod screens;
mod session;
mod survey;
mod track;

pub(crate) use session::{Event, Options, Replayed, Session};
pub(crate) use track::Start;
