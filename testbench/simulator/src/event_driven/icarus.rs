//! Verilog in Icarus.

use super::pipe::{Ended, Launcher, Pipe};
use crate::hdl::Project;
use crate::hdl::ports::{Direction, HdlPort};
use crate::hdl::project::{FileEdit, Workspace};
use crate::hdl::unit::Language;
use crate::tool::Tool;
use comseg_input::{Result, Unusable, refuse};
use std::fs;

static IVERILOG: Tool = Tool::new("iverilog", "iverilog");
static VVP: Tool = Tool::new("vvp", "iverilog");
const COMPILED: &str = "design.vvp";

pub(crate) fn is_installed() -> bool {
    IVERILOG.is_installed()
}

fn compile(workspace: &Workspace, top: &str, flags: &[String], more: &[&str]) -> Result<()> {
    // Icarus would take a delay without a time scale in seconds.
    workspace.write("timescale.v", "`timescale 1ns / 1ps\n", Language::Verilog)?;
    let flags = flags.iter().chain(&workspace.include_flags).map(String::as_str);
    let files =
        ["timescale.v"].into_iter().chain(workspace.files.iter().map(String::as_str)).chain(more.iter().copied());
    let arguments = ["-g2012", "-o", COMPILED, "-s", top].into_iter().chain(flags).chain(files);
    IVERILOG.run(arguments, workspace.folder.path()).map(drop).map_err(|error| workspace.names.in_error(error))
}

/// Elaborates the top alone, and gives the lines of its scope.
fn top_scope(project: &Project, edits: &[FileEdit], flags: &[String]) -> Result<Vec<String>> {
    let (workspace, top) = (project.workspace(edits)?, &project.top().name);
    let overrides = project.sources.parameters.iter().map(|parameter| format!("-P{top}.{parameter}"));
    compile(&workspace, top, &Vec::from_iter(flags.iter().cloned().chain(overrides)), &[])?;
    let compiled = String::from_utf8_lossy(&fs::read(workspace.folder.path().join(COMPILED))?).into_owned();
    let start = format!(".scope module, \"{top}\" \"{top}\"");
    let lines = compiled.lines().skip_while(|line| !line.contains(&start)).skip(1);
    Ok(lines.take_while(|line| !line.contains(" .scope ")).map(String::from).collect())
}

/// A scope has `P_0x7 .param/l "CHIP" 0 2 8, C4<01>;`, with a 1 after the name if it is local.
fn parameters(scope: &[String]) -> Vec<String> {
    let name = |line: &String| {
        let (name, rest) = line.split_once(".param/")?.1.split_once('"')?.1.split_once('"')?;
        rest.starts_with(" 0").then(|| name.into())
    };
    scope.iter().filter_map(name).collect()
}

pub(super) fn parameters_of(project: &Project, edits: &[FileEdit], flags: &[String]) -> Result<Vec<String>> {
    Ok(parameters(&top_scope(project, edits, flags)?))
}

pub(crate) fn ports_of(project: &Project, edits: &[FileEdit], flags: &[String]) -> Result<Vec<HdlPort>> {
    let (scope, top) = (top_scope(project, edits, flags)?, &project.top().name);
    let declared = parameters(&scope);
    if let Some(parameter) = project.sources.parameters.iter().find(|given| !declared.contains(&given.name)) {
        refuse!("`{top}` has no parameter `{}`", parameter.name);
    }
    Ok(scope.iter().filter_map(|line| port(line, &scope)).collect())
}

/// A scope has `.port_info 0 /INPUT 2 "KEY";`, and further on `v0x5 .net "KEY", 1 0, L_0x6;`.
fn port(line: &str, scope: &[String]) -> Option<HdlPort> {
    let (kind, rest) = line.trim().strip_prefix(".port_info ")?.split_once(" /")?.1.split_once(' ')?;
    let direction = match kind {
        "INPUT" => Direction::Input,
        "OUTPUT" => Direction::Output,
        _ => Direction::Inout,
    };
    let name = rest.split('"').nth(1)?;
    let range = scope.iter().find_map(|line| Some(line.split_once(&format!(" \"{name}\", "))?.1))?;
    let mut bounds = range.split([' ', ',', ';']).map(str::parse);
    Some(HdlPort::ranged(name, direction, bounds.next()?.ok()?, bounds.next()?.ok()?))
}

/// `harness` declares `comseg_harness`.
pub(crate) fn start(project: &Project, edits: &[FileEdit], flags: &[String], harness: &str) -> Result<Pipe> {
    Pipe::start(&launcher(project, edits, flags, harness)?)
}

pub(super) fn launcher(project: &Project, edits: &[FileEdit], flags: &[String], harness: &str) -> Result<Launcher> {
    let workspace = project.workspace(edits)?;
    project.copy_data_files(&workspace)?;
    workspace.write("comseg_pipe.v", include_str!("comseg_pipe.v"), Language::Verilog)?;
    workspace.write("comseg_harness.v", harness, Language::Verilog)?;
    compile(&workspace, "comseg_harness", flags, &["comseg_pipe.v", "comseg_harness.v"])?;
    let arguments = ["-N", COMPILED, "-none"].map(String::from).into();
    Ok(Launcher { tool: &VVP, arguments, workspace: workspace.into(), interpret })
}

fn interpret(line: &str) -> Option<Result<Ended>> {
    if line.contains("$readmem") && line.contains("Unable to open") {
        return Some(Err(Unusable::new(line)));
    }
    let words = line.strip_prefix("ERROR: ").or(line.strip_prefix("FATAL: "))?;
    Some(Ok(Ended::Failed(format!("an assertion, $error or $fatal of the design fired at {words}"))))
}
