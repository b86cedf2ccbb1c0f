//! A controller's pins, and the ports of a user's top that stand for them.

use crate::hdl::ports::{Direction, HdlPort};
use comseg_model::Chip;

pub(crate) const OSCILLATOR: &str = "osc_i";
pub(crate) const POWER_ON_RESET: &str = "por_n_i";
pub(crate) const RESET: &str = "reset_n_i";
pub(crate) const DATA_IN: &str = "db_i";
pub(crate) const DATA_OUT: &str = "db_o";
pub(crate) const OUTPUT_ENABLE: &str = "db_oe_o";
pub(crate) const LINK: [&str; 4] = ["clk1_o", "clk2_o", "m_o", "d_o"];
pub(crate) const LEVELS: [&str; 4] = ["com_outer_o", "com_low_o", "seg_outer_o", "seg_low_o"];
pub(crate) const DATA_LINES: u32 = 8;
/// A port of this width is DB7-4.
pub(crate) const NIBBLE: u32 = 4;

/// Other names for a port, after [`stem`].
const ALIASES: &[(&str, &[&str])] = &[
    (OSCILLATOR, &["clk", "clock", "osc1"]),
    (POWER_ON_RESET, &["rstn", "resetn", "nrst", "nreset", "rstb", "rst", "reset", "por"]),
    ("e_i", &["en", "enable"]),
    ("rw_i", &["rnw", "rwn"]),
    (DATA_IN, &["data", "din", "dbin"]),
    (DATA_OUT, &["data", "dout", "dbout"]),
    (OUTPUT_ENABLE, &["oe", "dataoe"]),
    ("clk1_o", &["cl1"]),
    ("clk2_o", &["cl2"]),
];

/// Without the words that only tell a direction.
pub(super) fn stem(name: &str) -> String {
    let name = name.to_lowercase().replace("_ni", "_n");
    name.split('_').filter(|word| !["i", "o", "io", "in", "out", "lcd"].contains(word)).collect()
}

/// How well a port's name suits a pin, if it does. The less the better.
pub(super) fn distance(pin: &str, port: &str) -> Option<usize> {
    let mut aliases = ALIASES.iter().filter(|(name, _)| *name == pin).flat_map(|(_, aliases)| *aliases);
    let matches = [pin == port, stem(pin) == stem(port), aliases.any(|alias| *alias == stem(port))];
    matches.iter().position(|&is_match| is_match)
}

/// How many of the bus's pins a module has ports for, if they can make a bus.
pub(super) fn fitness(ports: &[&str]) -> usize {
    let has = |pin: &&str| ports.iter().any(|port| distance(pin, port).is_some());
    if ["e_i", "rs_i"].iter().all(has) { ["e_i", "rs_i", "rw_i", DATA_IN].into_iter().filter(has).count() } else { 0 }
}

pub(crate) fn is_of_the_glass(pin: &str) -> bool {
    LINK.contains(&pin) || LEVELS.contains(&pin)
}

/// Those of a whole chip.
pub(crate) fn all(chip: &Chip) -> Vec<HdlPort> {
    let (coms, segs) = (u32::from(chip.coms), u32::from(chip.segs));
    let inputs = [OSCILLATOR, POWER_ON_RESET, RESET, "e_i", "rs_i", "rw_i"].map(|name| (name, 1));
    let data = [(DATA_IN, DATA_LINES), (DATA_OUT, DATA_LINES), (OUTPUT_ENABLE, 1)];
    let glass = LINK.map(|name| (name, 1)).into_iter().chain(LEVELS.into_iter().zip([coms, coms, segs, segs]));
    let port = |(name, width): (&str, u32)| {
        let direction = if name.ends_with("_i") { Direction::Input } else { Direction::Output };
        HdlPort::ranged(name, direction, width as i32 - 1, 0)
    };
    inputs.into_iter().chain(data).chain(glass).map(port).collect()
}

/// The port that stands for a pin. An inout stands for the data lines in both directions.
pub(super) fn port_for<'a>(pin: &HdlPort, ports: &'a [HdlPort]) -> Option<&'a HdlPort> {
    let is_data = [DATA_IN, DATA_OUT].contains(&&*pin.name);
    let fits = |port: &&HdlPort| {
        (port.direction == pin.direction || (is_data && port.direction == Direction::Inout))
            && (port.width == pin.width || (is_data && port.width == NIBBLE))
    };
    let named = ports.iter().filter(fits).filter_map(|port| Some((distance(&pin.name, &port.name)?, port)));
    named.min_by_key(|&(distance, _)| distance).map(|(_, port)| port)
}

/// Whether an output is called like commons or segments, in whatever coding.
pub(super) fn may_drive_glass(port: &HdlPort) -> bool {
    let name = port.name.to_lowercase();
    let is_glass = |word: &str| ["com", "coms", "common", "commons", "seg", "segs", "segments"].contains(&word);
    port.direction == Direction::Output && name.split(|c: char| !c.is_alphabetic()).any(is_glass)
}
