//! Checks a user's top module against the port list, before the harness is built around it.

use super::tools::{self, LENIENT};
use comseg_input::{Result, refuse};
use comseg_model::Chip;
use std::fs;

/// Elaborates `top` alone, and returns the C++ header that declares its ports.
pub(crate) fn elaborate(verilog: &str, top: &str, parameters: &[(&str, String)]) -> Result<String> {
    let scratch = tools::scratch()?;
    fs::write(scratch.path().join("design.v"), verilog)?;
    let overrides: Vec<String> = parameters.iter().map(|(name, value)| format!("-G{name}=\"{value}\"")).collect();
    let overrides: Vec<&str> = overrides.iter().map(String::as_str).collect();
    let arguments = ["--cc", "--top-module", top, "--prefix", "Vtop", "--Mdir", "obj", "design.v"];
    tools::run("verilator", &[LENIENT, &overrides, &arguments], scratch.path())?;
    Ok(fs::read_to_string(scratch.path().join("obj/Vtop.h"))?)
}

/// A port is declared like `VL_OUT16(&com_low_o,15,0);`.
fn declared<'a>(header: &'a str, name: &str) -> Option<(&'a str, u32)> {
    header.lines().find_map(|line| {
        let (kind, arguments) = line.trim().strip_prefix("VL_")?.split_once('(')?;
        let mut arguments = arguments.trim_start_matches('&').split([',', ')']);
        arguments.next().filter(|port| *port == name)?;
        let (high, low): (i32, i32) = (arguments.next()?.parse().ok()?, arguments.next()?.parse().ok()?);
        let direction = if kind.starts_with("INOUT") {
            "inout"
        } else if kind.starts_with("IN") {
            "input"
        } else {
            "output"
        };
        Some((direction, high.abs_diff(low) + 1))
    })
}

pub(crate) fn check(header: &str, top: &str, chip: &Chip) -> Result<()> {
    let single = ["osc_i", "por_n_i", "reset_n_i", "e_i", "rs_i", "rw_i", "db_oe_o", "clk1_o", "clk2_o", "m_o", "d_o"];
    let (coms, segs) = (u32::from(chip.coms), u32::from(chip.segs));
    let wide = [
        ("db_i", 8),
        ("db_o", 8),
        ("com_outer_o", coms),
        ("com_low_o", coms),
        ("seg_outer_o", segs),
        ("seg_low_o", segs),
    ];
    let mut problems = String::new();
    for (name, width) in single.map(|name| (name, 1)).into_iter().chain(wide) {
        let direction = if name.ends_with("_i") { "input" } else { "output" };
        let found = match declared(header, name) {
            Some(port) if port == (direction, width) => continue,
            Some((direction, width)) => format!("is a {width}-bit {direction}"),
            None => "is missing".into(),
        };
        problems += &format!("\n  port `{name}` {found}; it must be a {width}-bit {direction}");
    }
    if !problems.is_empty() {
        refuse!("module `{top}` does not have the ports of a {chip}:{problems}");
    }
    Ok(())
}
