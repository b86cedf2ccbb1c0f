//! A top module's ports, and those that a controller must have.

use super::tools::{LENIENT, VERILATOR};
use crate::cleanup::Temporary;
use crate::hdl::Project;
pub(super) use crate::hdl::ports::{Direction, HdlPort};
use crate::hdl::project::FileEdit;
use comseg_input::Result;
use comseg_model::Chip;
use std::fs;

/// Elaborates `top` alone.
pub(super) fn elaborate(verilog: &str, top: &str, parameters: &[(&str, String)]) -> Result<Vec<HdlPort>> {
    let overrides: Vec<String> = parameters.iter().map(|(name, value)| format!("-G{name}=\"{value}\"")).collect();
    elaborate_with(verilog, top, &overrides)
}

/// With the top's parameters as the user gives them.
pub(crate) fn ports_of(project: &Project, edits: &[FileEdit], flags: &[String]) -> Result<Vec<HdlPort>> {
    let ((verilog, names), top) = (project.preprocess(edits, flags)?, project.top());
    let overrides = project.sources.parameters.iter().map(|parameter| format!("-G{parameter}"));
    let flags = Vec::from_iter(flags.iter().cloned().chain(overrides));
    let mut ports = elaborate_with(&verilog, &top.name, &flags).map_err(|error| names.in_error(error))?;
    // The header gives every range as descending.
    for port in &mut ports {
        port.is_ascending = top.ports.iter().any(|own| own.name == port.name && own.is_ascending);
    }
    Ok(ports)
}

fn elaborate_with(verilog: &str, top: &str, flags: &[String]) -> Result<Vec<HdlPort>> {
    let scratch = Temporary::folder()?;
    fs::write(scratch.path().join("design.v"), verilog)?;
    let flags: Vec<&str> = flags.iter().map(String::as_str).collect();
    let arguments = ["--cc", "--top-module", top, "--prefix", "Vtop", "--Mdir", "obj", "design.v"];
    VERILATOR.run([LENIENT, &flags, &arguments].concat(), scratch.path())?;
    Ok(fs::read_to_string(scratch.path().join("obj/Vtop.h"))?.lines().filter_map(declared).collect())
}

/// The C++ header declares a port like `VL_OUT16(&com_low_o,15,0);`.
fn declared(line: &str) -> Option<HdlPort> {
    let (kind, arguments) = line.trim().strip_prefix("VL_")?.split_once('(')?;
    let mut arguments = arguments.trim_start_matches('&').split([',', ')']);
    let name = arguments.next()?.trim_start_matches("__SYM__").replace("___05F", "__");
    let (high, low): (i32, i32) = (arguments.next()?.parse().ok()?, arguments.next()?.parse().ok()?);
    let kinds = [("INOUT", Direction::Inout), ("IN", Direction::Input), ("OUT", Direction::Output)];
    let (_, direction) = kinds.into_iter().find(|(start, _)| kind.starts_with(start))?;
    Some(HdlPort::ranged(&name, direction, high, low))
}

pub(super) fn required(chip: &Chip) -> Vec<HdlPort> {
    let (coms, segs) = (u32::from(chip.coms), u32::from(chip.segs));
    let inputs = ["osc_i", "por_n_i", "reset_n_i", "e_i", "rs_i", "rw_i"].map(|name| (name, 1));
    let outputs = ["db_oe_o", "clk1_o", "clk2_o", "m_o", "d_o"].map(|name| (name, 1));
    let drive = [("com_outer_o", coms), ("com_low_o", coms), ("seg_outer_o", segs), ("seg_low_o", segs)];
    let port = |(name, width): (&str, u32)| {
        let direction = if name.ends_with("_i") { Direction::Input } else { Direction::Output };
        HdlPort::ranged(name, direction, width as i32 - 1, 0)
    };
    inputs.into_iter().chain([("db_i", 8), ("db_o", 8)]).chain(outputs).chain(drive).map(port).collect()
}
