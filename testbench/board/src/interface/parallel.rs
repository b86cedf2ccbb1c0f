//! The controller's own pins, brought straight out.

use super::kind::{Interface, InterfaceKind, Response};
use comseg_input::lines::{Line, LineLevels, LineSet};

pub(crate) static PARALLEL: InterfaceKind = InterfaceKind {
    name: "parallel",
    bus: None,
    pin_maps: &[],
    input_high: None,
    driver: None,
    lines: LineSet(LineSet::PARALLEL.0 | LineSet::of(&[Line::Reset]).0),
    has_latched_outputs: false,
    i2c: None,
    power_on: |_| Box::new(Parallel),
};

struct Parallel;

impl Interface for Parallel {
    fn sense(&mut self, outer: LineLevels, _db: u8) -> Response {
        self.preset(outer)
    }

    fn preset(&mut self, outer: LineLevels) -> Response {
        Response { bus: Some(outer), ..Response::default() }
    }

    fn cloned(&self) -> Box<dyn Interface> {
        Box::new(Self)
    }
}
