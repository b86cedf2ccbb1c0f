//! A top module's ports.

use super::tools::{LENIENT, VERILATOR};
use crate::cleanup::Temporary;
use crate::hdl::Project;
use crate::hdl::ports::{Direction, HdlPort};
use crate::hdl::project::FileEdit;
use comseg_input::Result;
use std::fs;

/// With the top's parameters as the user gives them.
pub(crate) fn ports_of(project: &Project, edits: &[FileEdit], flags: &[String]) -> Result<Vec<HdlPort>> {
    let ((verilog, names), top) = (project.preprocess(edits, flags)?, project.top());
    let overrides = project.sources.parameters.iter().map(|parameter| format!("-G{parameter}"));
    let flags = Vec::from_iter(flags.iter().cloned().chain(overrides));
    let ports = elaborate(&verilog, &top.name, &flags).map_err(|error| names.in_error(error))?;
    Ok(with_declared_order(ports, project))
}

/// The header gives every range as descending.
pub(super) fn with_declared_order(mut ports: Vec<HdlPort>, project: &Project) -> Vec<HdlPort> {
    for port in &mut ports {
        port.is_ascending = project.top().ports.iter().any(|own| own.name == port.name && own.is_ascending);
    }
    ports
}

/// Elaborates `top` alone.
pub(super) fn elaborate(verilog: &str, top: &str, flags: &[String]) -> Result<Vec<HdlPort>> {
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
