//! A host's ports, gathered into pads: an inout, or an output with any enable and input that go with it.

use crate::hdl::ports::{Direction, HdlPort};
use comseg_capture::Channel;

/// Words that tell which part of a pad a port is.
const OUTPUTS: [&str; 4] = ["o", "out", "output", "pad"];
const INPUTS: [&str; 4] = ["i", "in", "input", "pad"];
const ENABLES: [&str; 4] = ["oe", "drive", "dir", "padoe"];
const DISABLES: [&str; 6] = ["oen", "oeb", "noe", "t", "tri", "padoen"];
/// Only for these does an enable by itself stand for an open drain.
const I2C_LINES: [&str; 2] = ["scl", "sda"];

#[derive(Clone, Copy)]
pub(super) struct Pad<'a> {
    /// Its inout, or its output; or its enable, where that is all that it takes to pull a line low.
    pub(super) main: &'a HdlPort,
    pub(super) has_level: bool,
    /// With whether it is active high.
    pub(super) enable: Option<(&'a HdlPort, bool)>,
    pub(super) input: Option<&'a HdlPort>,
}

fn words(port: &HdlPort) -> Vec<String> {
    port.name.to_lowercase().split('_').map(str::to_owned).collect()
}

fn base(port: &HdlPort) -> String {
    let is_part =
        |word: &String| [&OUTPUTS[..], &INPUTS, &ENABLES, &DISABLES, &["n"]].concat().contains(&word.as_str());
    words(port).into_iter().filter(|word| !is_part(word)).collect::<Vec<_>>().join("_")
}

/// If it is an enable, whether it is active high.
fn polarity(port: &HdlPort) -> Option<bool> {
    let has = |listed: &[&str]| words(port).iter().any(|word| listed.contains(&word.as_str()));
    (port.direction == Direction::Output && (has(&ENABLES) || has(&DISABLES))).then(|| has(&ENABLES) && !has(&["n"]))
}

/// `free` are the inputs that the user has given no part.
pub(super) fn pads<'a>(ports: &'a [HdlPort], free: &[&'a HdlPort]) -> Vec<Pad<'a>> {
    let is_level = |port: &HdlPort| port.direction != Direction::Input && polarity(port).is_none();
    let pad = |main: &'a HdlPort| {
        // Many a design calls the display's E `oe`.
        if !is_level(main) && !I2C_LINES.iter().any(|line| main.name.to_lowercase().contains(line)) {
            return Pad { main, has_level: true, enable: None, input: None };
        }
        let kin = |port: &&HdlPort| main.direction == Direction::Output && base(port) == base(main);
        let enable = ports.iter().filter(kin).find_map(|port| Some((port, polarity(port)?)));
        let input = free.iter().copied().filter(kin).find(|port| port.width == main.width);
        Pad { main, has_level: is_level(main), enable, input }
    };
    let stands_alone = |port: &HdlPort| {
        polarity(port).is_some() && !ports.iter().any(|other| is_level(other) && base(other) == base(port))
    };
    ports.iter().filter(|port| is_level(port) || stands_alone(port)).map(pad).collect()
}

impl Pad<'_> {
    pub(super) fn channel(&self, slot: usize) -> Channel {
        let HdlPort { name, width, low, .. } = self.main;
        let name = Some(base(self.main)).filter(|base| !self.has_level && !base.is_empty()).unwrap_or(name.clone());
        Channel { range: (*width > 1).then_some((self.main.high(), *low)), ..Channel::scalar(&name, slot) }
    }

    pub(super) fn is_read(&self) -> bool {
        self.main.direction == Direction::Inout || self.input.is_some()
    }

    /// An output with an input beside it and no enable must be let go by other means, which are taken to be R/W.
    pub(super) fn yields_to_reads(&self) -> bool {
        self.input.is_some() && self.enable.is_none()
    }
}
