//! Plays a capture into the model. A live host shares how its lines are found and how its board is watched.

mod event;
mod lines;
mod reads;
mod recorder;
mod screens;
mod session;
mod survey;
mod synchroniser;
mod track;
mod watchers;

pub(crate) use event::{Observer, ReplayEvent};
pub(crate) use lines::{Settled, settle};
pub(crate) use session::{ReplayOptions, replay};
pub(crate) use track::CaptureStart;
pub(crate) use watchers::{Replayed, Wanted, Watchers, concluded};
