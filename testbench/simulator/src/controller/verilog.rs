//! A user's controller as an instance in Verilog, among nets that are called like the pins.

use super::pins::{DATA_IN, DATA_LINES, DATA_OUT, LEVELS, LINK, OSCILLATOR, OUTPUT_ENABLE, POWER_ON_RESET};
use super::wiring::ControllerWiring;
use crate::hdl::ports::{Direction, HdlPort};
use crate::hdl::stimulus::Driver;

/// As an empty block's output is driven from within the design.
pub(crate) const CLOCK: &str = "comseg_harness.osc_i";

/// The highest of these lines, as many as the port has.
fn data_lines(net: &str, port: &HdlPort) -> String {
    format!("{net}[{}:{}]", DATA_LINES - 1, DATA_LINES - port.width)
}

fn net(wiring: &ControllerWiring, port: &HdlPort) -> String {
    let driver = |place: usize| match wiring.drivers.of(port, place) {
        Some(Driver::Clock(_)) => OSCILLATOR.into(),
        Some(Driver::Reset(is_high)) => format!("{}{POWER_ON_RESET}", if is_high { "!" } else { "" }),
        Some(Driver::Level(true)) => "1'b1".into(),
        _ => "1'b0".to_owned(),
    };
    match (wiring.pin(port), port.direction) {
        (Some(_), Direction::Inout) => data_lines("db_io", port),
        (Some(pin @ (DATA_IN | DATA_OUT)), _) => data_lines(pin, port),
        (Some(pin), _) => pin.into(),
        (None, Direction::Input) if !wiring.drivers.drives(port) => format!("{}'d0", port.width),
        (None, Direction::Input) if port.width == 1 => driver(0),
        (None, Direction::Input) => {
            format!("{{{}}}", Vec::from_iter((0..port.width as usize).rev().map(driver)).join(", "))
        }
        (None, _) => String::new(),
    }
}

/// What drives the outputs that the design has no port of its own for.
fn stand_ins(wiring: &ControllerWiring) -> String {
    let mut text = String::new();
    if wiring.port(DATA_IN).is_some_and(|port| port.direction == Direction::Inout) {
        text += "tri1 [7:0] db_io; assign db_io = rw_i ? 8'hzz : db_i; ";
    }
    text += match wiring.port(DATA_OUT) {
        None => "assign db_o = 8'hFF; ",
        Some(port) if port.direction == Direction::Inout => "assign db_o = db_io; ",
        Some(port) if port.width < DATA_LINES => "assign db_o[3:0] = 4'hF; ",
        Some(_) => "",
    };
    if wiring.port(OUTPUT_ENABLE).is_none() {
        text += "assign db_oe_o = e_i && rw_i; ";
    }
    if !wiring.has_glass() {
        text.extend(LINK.iter().chain(&LEVELS).map(|pin| format!("assign {pin} = 0; ")));
    }
    text
}

/// On one line, so that it can be a macro. Without `wiring`, the top has the very ports of a whole chip.
pub(crate) fn instance(top: &str, parameters: &[(String, String)], wiring: Option<&ControllerWiring>) -> String {
    let list = Vec::from_iter(parameters.iter().map(|(name, value)| format!(".{name}({value})")));
    let list = if list.is_empty() { String::new() } else { format!("#({})", list.join(", ")) };
    let Some(wiring) = wiring else { return format!("{top} {list} u_controller (.*);") };
    let connections = wiring.ports.iter().map(|port| format!(".\\{} ({})", port.name, net(wiring, port)));
    format!("{}{top} {list} u_controller ({});", stand_ins(wiring), Vec::from_iter(connections).join(", "))
}
