//! A user's controller in Icarus or GHDL. It is compiled once, as one variant.

use super::entity::Shell;
use super::ghdl::Ghdl;
use super::icarus;
use super::pipe::{Launcher, Pipe};
use super::stepped::Stepped;
use crate::controller::wiring::{ControllerWiring, edits};
use crate::controller::{ControllerRequest, Profile, parameters, verilog, vhdl};
use crate::hdl::{Define, Project, Simulator};
use comseg_board::circuit::{Backend, StartState};
use comseg_board::setup::{Choices, Rig};
use comseg_input::Result;
use comseg_model::Variant;

pub struct EventDrivenDesign {
    launcher: Launcher,
    variant: Variant,
    pub profile: Profile,
}

/// Sets those of `CHIP`, `WAVEFORM` and `ROM` that the top `declares`, unless the user has.
fn name_variant(project: &mut Project, variant: Variant, declares: &[String]) {
    for (name, value) in parameters(variant) {
        let is_it = |other: &String| project.key(other) == project.key(name);
        if declares.iter().any(is_it) && !project.sources.parameters.iter().any(|given| is_it(&given.name)) {
            project.sources.parameters.push(Define { name: name.into(), value: format!("\"{value}\"") });
        }
    }
}

impl EventDrivenDesign {
    pub fn in_ghdl(request: &ControllerRequest, mut project: Project) -> Result<Self> {
        let (variant, edits) = (request.variant, edits(&project, &request.stimulus, vhdl::CLOCK));
        let generics = Vec::from_iter(project.top().generics.iter().map(|generic| generic.name.clone()));
        name_variant(&mut project, variant, &generics);
        let (ghdl, ports) = Ghdl::open(&project, &edits, &request.options.flags)?;
        let (wiring, profile) = ControllerWiring::of(request, &project, ports, Simulator::Ghdl)?;
        let harness = vhdl::harness(&Shell::of(&project), &wiring, variant.chip)?;
        Ok(Self { launcher: ghdl.launcher(&project, &edits, &harness)?, variant, profile })
    }

    pub fn in_icarus(request: &ControllerRequest, mut project: Project) -> Result<Self> {
        let (variant, flags) = (request.variant, &request.options.flags);
        let unclocked = edits(&project, &request.stimulus, "1'b0");
        let declared = icarus::parameters_of(&project, &unclocked, flags)?;
        name_variant(&mut project, variant, &declared);
        let ports = icarus::ports_of(&project, &unclocked, flags)?;
        let (wiring, profile) = ControllerWiring::of(request, &project, ports, Simulator::Icarus)?;
        let harness = format!(
            "`define COMSEG_COMS {}\n`define COMSEG_SEGS {}\n`define COMSEG_CONTROLLER {}\n{}",
            variant.chip.coms,
            variant.chip.segs,
            verilog::instance(&project.top().name, &project.sources.given_parameters(), Some(&wiring)),
            include_str!("comseg_stepper.v")
        );
        let edits = edits(&project, &request.stimulus, verilog::CLOCK);
        Ok(Self { launcher: icarus::launcher(&project, &edits, flags, &harness)?, variant, profile })
    }

    pub fn cannot_be(&self, variant: Variant) -> Option<String> {
        let Variant { chip, waveform, rom, .. } = self.variant;
        (variant != self.variant)
            .then(|| format!("the design runs as the {chip}, with waveform `{waveform}` and ROM `{rom}`"))
    }

    pub fn confine(&self, flags: Choices) -> Choices {
        let Variant { chip, waveform, rom, .. } = self.variant;
        Choices { chip: Some(chip), waveform: Some(waveform), rom: Some(rom), ..flags }
    }

    /// Icarus starts registers as X, and `start` tells how an output that is still X is read.
    pub fn instance(&self, rig: &Rig, start: StartState) -> Result<Box<dyn Backend>> {
        let unknown = self.profile.simulator == Simulator::Icarus && start != StartState::Zeros;
        Ok(Box::new(Stepped::power_on(Pipe::start(&self.launcher)?, rig, self.profile.reset_edges(), unknown)?))
    }
}
