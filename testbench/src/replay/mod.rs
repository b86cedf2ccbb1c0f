//! Plays a capture into the model. A live host shares how its lines are found and how its board is watched.

mod event;
mod lines;
mod prompter;
mod reads;
mod recorder;
mod screens;
mod session;
mod survey;
mod track;
mod watchers;

pub(crate) use event::{Event, Observer};
pub(crate) use lines::{Settled, bus_of, settle};
pub(crate) use session::{Options, replay};
pub(crate) use track::Start;
pub(crate) use watchers::{Replayed, Wanted, Watchers, concluded};
