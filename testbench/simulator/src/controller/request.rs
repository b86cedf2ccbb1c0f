//! What the user says of a controller, and the project that it comes to.

use super::pins::fitness;
use super::profile::Feature;
use crate::hdl::{Project, SimulatorOptions, Sources, Stimulus};
use comseg_input::Result;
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

impl ControllerRequest {
    /// The files that must not be written over.
    pub fn inputs(sources: &Sources) -> Result<Vec<PathBuf>> {
        Ok(Project::open(sources, &fitness)?.inputs())
    }

    pub fn project(&self) -> Result<Project> {
        Project::open(&self.sources, &fitness)
    }
}
