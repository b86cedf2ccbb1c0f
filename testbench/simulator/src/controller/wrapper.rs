//! A wrapper that gives a user's module a controller's ports, wired as far as the names tell.

use super::pins::{distance, stem};
use crate::hdl::ports::{Direction, HdlPort};

const ACTIVE_HIGH: &[&str] = &["rst", "reset", "por"];

fn counterpart<'a>(own: &HdlPort, ports: &[HdlPort], required: &'a [HdlPort]) -> Option<&'a HdlPort> {
    let direction = if own.direction == Direction::Inout { Direction::Output } else { own.direction };
    // A port that has the very name needs no stand-in.
    let is_free = |wanted: &&HdlPort| wanted.name == own.name || ports.iter().all(|port| port.name != wanted.name);
    let is_named = |wanted: &&HdlPort| distance(&wanted.name, &own.name).is_some();
    required
        .iter()
        .filter(|wanted| (wanted.direction, wanted.width) == (direction, own.width))
        .filter(is_free)
        .find(is_named)
}

pub(super) fn wrapper(top: &str, ports: &[HdlPort], required: &[HdlPort]) -> String {
    let declaration = |HdlPort { name, direction, width, .. }: &HdlPort| {
        let range = if *width > 1 { format!("[{}:0]", width - 1) } else { String::new() };
        format!("    {direction:6} wire {range:7} {name}")
    };
    let (mut wired, mut body, mut connections) = (Vec::new(), String::new(), String::new());
    for (position, own) in ports.iter().enumerate() {
        let found = counterpart(own, ports, required).filter(|found| !wired.contains(&found.name.as_str()));
        let net = match found {
            Some(found) if found.name == "db_o" && own.direction == Direction::Inout => {
                body +=
                    "  assign db_oe_o = e_i & rw_i;\n  wire [7:0] db = db_oe_o ? 8'hzz : db_i;\n  assign db_o = db;\n";
                wired.push("db_oe_o");
                "db".to_owned()
            }
            Some(found) if ACTIVE_HIGH.contains(&stem(&own.name).as_str()) => format!("~{}", found.name),
            Some(found) => found.name.clone(),
            None => String::new(),
        };
        wired.extend(found.map(|found| found.name.as_str()));
        let comma = if position + 1 < ports.len() { "," } else { "" };
        let to_do =
            if found.is_none() { format!("  // TODO: a {}-bit {}", own.width, own.direction) } else { String::new() };
        connections += &format!("      .{}({net}){comma}{to_do}\n", own.name);
    }
    for open in
        required.iter().filter(|port| port.direction == Direction::Output && !wired.contains(&port.name.as_str()))
    {
        body += &format!("  assign {} = 0;  // TODO\n", open.name);
    }
    let declarations: Vec<String> = required.iter().map(declaration).collect();
    format!(
        "module {top}_wrapper (\n{}\n);\n{body}  {top} u_{top} (\n{connections}  );\nendmodule",
        declarations.join(",\n")
    )
}
