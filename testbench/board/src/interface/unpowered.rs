//! What stands in for any interface while the supply is off.

use super::kind::{Interface, Response};
use comseg_input::lines::LineLevels;

pub(crate) struct Unpowered;

impl Interface for Unpowered {
    fn sense(&mut self, _outer: LineLevels, _db: u8) -> Response {
        Response::default()
    }

    fn preset(&mut self, _outer: LineLevels) -> Response {
        Response::default()
    }

    fn backlight(&self) -> bool {
        false
    }

    fn cloned(&self) -> Box<dyn Interface> {
        Box::new(Self)
    }
}
