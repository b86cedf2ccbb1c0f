//! What the user says of a controller, and the project that it comes to.

use super::pins::fitness;
use super::profile::Feature;
use crate::hdl::sources::is_identifier;
use crate::hdl::{Project, SimulatorOptions, Sources, Stimulus};
use comseg_input::{Result, refuse};
use comseg_model::Variant;
use std::path::PathBuf;

/// The string parameters by which a top is told what to be.
pub(crate) fn parameters(variant: Variant) -> Vec<(&'static str, String)> {
    vec![
        ("CHIP", variant.chip.to_string()),
        ("WAVEFORM", variant.waveform.to_string()),
        ("ROM", variant.rom.to_string()),
    ]
}

pub struct ControllerRequest {
    pub sources: Sources,
    pub options: SimulatorOptions,
    pub stimulus: Stimulus,
    pub lacking: Vec<Feature>,
    /// What it is taken to be, where its top has no parameter for that.
    pub variant: Variant,
}

fn open(sources: &Sources) -> Result<Project> {
    if let Some(top) = sources.top.as_ref().filter(|top| !is_identifier(top)) {
        refuse!("`{top}` is not the name of a Verilog module, or of a VHDL entity");
    }
    Project::open(sources, &fitness)
}

impl ControllerRequest {
    /// The files that must not be written over.
    pub fn inputs(sources: &Sources) -> Result<Vec<PathBuf>> {
        Ok(open(sources)?.inputs())
    }

    pub fn project(&self) -> Result<Project> {
        open(&self.sources)
    }
}
