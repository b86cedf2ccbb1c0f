//! Plays a capture into the model.

mod event;
mod reads;
mod recorder;
mod screens;
mod session;
mod survey;
mod track;

pub(crate) use event::Event;
pub(crate) use session::{Options, Replayed, replay};
pub(crate) use track::Start;
