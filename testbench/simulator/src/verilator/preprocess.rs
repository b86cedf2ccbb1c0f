//! From a user's files, folders, lists and defines to one preprocessed text.

use super::names::Names;
use super::tools::{LENIENT, VERILATOR};
use crate::hdl::Project;
use crate::hdl::project::FileEdit;
use crate::hdl::unit::Language;
use comseg_input::{Result, refuse};

impl Project {
    /// Expands includes and macros.
    pub(super) fn preprocess(&self, edits: &[FileEdit], flags: &[String]) -> Result<(String, Names)> {
        if self.language() == Language::Vhdl {
            refuse!("{} is in VHDL, which Verilator does not read", self.top_file().path.display());
        }
        let mut workspace = self.workspace(edits)?;
        let given = flags.iter().chain(&workspace.include_flags).chain(&workspace.files).map(String::as_str);
        let arguments = LENIENT.iter().copied().chain(["-E"]).chain(given);
        let verilog =
            VERILATOR.run(arguments, workspace.folder.path()).map_err(|error| workspace.names.in_error(error))?;
        Ok((workspace.names.tag_loads(&verilog), workspace.names))
    }
}
