//! VHDL in GHDL.

use super::entity::Shell;
use super::pipe::{Ended, Launcher, Pipe};
use crate::hdl::Project;
use crate::hdl::ports::HdlPort;
use crate::hdl::project::{FileEdit, Workspace};
use crate::hdl::unit::Language;
use crate::tool::Tool;
use comseg_input::{Result, Unusable};

static GHDL: Tool = Tool::quoting("ghdl", "ghdl", without_warnings);
/// Most designs are in the first, and some use the second's reserved words as names.
const STANDARDS: [&str; 2] = ["--std=93c", "--std=08"];
/// What vendors' tools allow.
const LENIENT: [&str; 4] = ["-fsynopsys", "-fexplicit", "-frelaxed", "--mb-comments"];
const HARNESS: &str = "comseg_harness";

/// The options with which a design compiles.
pub(crate) struct Ghdl(Vec<String>);

/// Each message is followed by its line and a caret.
fn without_warnings(said: &str) -> Vec<&str> {
    let mut is_warning = false;
    let is_kept = |line: &&str| {
        if line.starts_with("dut") || line.starts_with("comseg") || line.contains("ghdl") {
            is_warning = line.contains(":warning:") || line.contains(":note:");
        }
        !is_warning
    };
    said.lines().filter(is_kept).collect()
}

impl Ghdl {
    /// With the top's ports. If the design is in neither standard, the error is that of the one with less to object to.
    pub(crate) fn open(project: &Project, edits: &[FileEdit], flags: &[String]) -> Result<(Self, Vec<HdlPort>)> {
        let (shell, mut errors) = (Shell::of(project), Vec::new());
        let probe = shell.probe()?;
        for standard in STANDARDS {
            let ghdl =
                Self([standard].into_iter().chain(LENIENT).map(String::from).chain(flags.iter().cloned()).collect());
            match ghdl.compile(project, edits, &probe) {
                Ok(workspace) => {
                    let said = GHDL.run(ghdl.arguments("-r", &[HARNESS]), workspace.folder.path());
                    return Ok((ghdl, shell.ports(&said.map_err(|error| workspace.names.in_error(error))?)));
                }
                Err(error) => errors.push(error),
            }
        }
        errors.sort_by_key(|error| error.message.lines().count());
        Err(errors.swap_remove(0))
    }

    fn arguments(&self, command: &str, operands: &[&str]) -> Vec<String> {
        let options = self.0.iter().map(String::as_str);
        [command].into_iter().chain(options).chain(operands.iter().copied()).map(String::from).collect()
    }

    /// GHDL works out the order, and analyses only what is needed.
    fn compile(&self, project: &Project, edits: &[FileEdit], harness: &str) -> Result<Workspace> {
        let workspace = project.workspace(edits)?;
        project.copy_data_files(&workspace)?;
        workspace.write("comseg_pipe.vhd", include_str!("comseg_pipe.vhd"), Language::Vhdl)?;
        workspace.write("comseg_stepper.vhd", include_str!("comseg_stepper.vhd"), Language::Vhdl)?;
        workspace.write("comseg_harness.vhd", harness, Language::Vhdl)?;
        let files = workspace.files.iter().map(String::as_str).chain([
            "comseg_pipe.vhd",
            "comseg_stepper.vhd",
            "comseg_harness.vhd",
        ]);
        for (command, operands) in [("-i", files.collect()), ("-m", vec![&*project.top().name]), ("-m", vec![HARNESS])]
        {
            GHDL.run(self.arguments(command, &operands), workspace.folder.path())
                .map_err(|error| workspace.names.in_error(error))?;
        }
        Ok(workspace)
    }

    /// `harness` declares `comseg_harness`.
    pub(crate) fn start(&self, project: &Project, edits: &[FileEdit], harness: &str) -> Result<Pipe> {
        Pipe::start(&self.launcher(project, edits, harness)?)
    }

    pub(super) fn launcher(&self, project: &Project, edits: &[FileEdit], harness: &str) -> Result<Launcher> {
        let arguments = self.arguments("-r", &[HARNESS, "--unbuffered", "--ieee-asserts=disable"]);
        Ok(Launcher { tool: &GHDL, arguments, workspace: self.compile(project, edits, harness)?.into(), interpret })
    }
}

fn interpret(line: &str) -> Option<Result<Ended>> {
    if ["(assertion failure)", "(report failure)", "(assertion error)"].iter().any(|mark| line.contains(mark)) {
        return Some(Ok(Ended::Failed(format!("an assertion of the design fired at {line}"))));
    }
    if line.contains("--stop-delta") {
        return Some(Ok(Ended::Failed("the design hangs in a combinational loop that does not settle".into())));
    }
    let (_, words) = line.split_once(":error: ")?;
    let is_range = ["bound check", "overflow", "out of bounds"].iter().any(|mark| words.contains(mark));
    let advice =
        if is_range { ". An FPGA would go on with some value, but a simulator cannot: widen the range" } else { "" };
    Some(Err(Unusable::new(format_args!("GHDL stopped the design: {words}{advice}"))))
}
