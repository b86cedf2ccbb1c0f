//! Which implementation a run puts on the board.

use super::job::Job;
use crate::verilator::{Design, Lockstep, StartState};
use comseg_board::circuit::Backend;
use comseg_board::setup::{Choices, Rig};
use comseg_input::Result;
use comseg_model::{Chipset, Variant};
use rayon::prelude::*;

pub(crate) enum Engine {
    Model,
    Verilator(Design),
    Lockstep(Design),
}

impl Engine {
    pub(crate) fn design(&self) -> Option<&Design> {
        match self {
            Self::Model => None,
            Self::Verilator(design) | Self::Lockstep(design) => Some(design),
        }
    }

    /// One controller with its extension drivers, at power-on.
    pub(crate) fn device(&self, rig: &Rig, start: StartState) -> Result<Box<dyn Backend>> {
        let model = || Chipset::new(rig.variant, rig.module);
        Ok(match self {
            Self::Model => Box::new(model()),
            Self::Verilator(design) => Box::new(design.instance(rig, start)?),
            Self::Lockstep(design) => Box::new(Lockstep::new(model(), design.instance(rig, start)?)),
        })
    }

    pub(crate) fn random_start(&self, job: &Job<'_>) -> StartState {
        self.design().map_or(StartState::Zeros, |design| StartState::random(design.start_seed, &job.label()))
    }

    /// The states that a job must pass from. Only a start from zeros counts towards coverage.
    pub(crate) fn starts(&self, job: &Job<'_>) -> Vec<StartState> {
        match self.design() {
            Some(design) if design.is_users() => vec![StartState::Zeros, StartState::Ones, self.random_start(job)],
            Some(design) if design.counts_coverage() => vec![StartState::Zeros],
            _ => vec![self.random_start(job)],
        }
    }

    /// Why a user's design cannot stand in for this variant, if it cannot.
    pub(crate) fn cannot_be(&self, variant: Variant) -> Option<String> {
        self.design()?.cannot_be(variant)
    }

    /// `choices`, held to what a user's design can be.
    pub(crate) fn confine(&self, choices: Choices) -> Choices {
        self.design().map_or(choices.clone(), |design| design.confine(choices))
    }

    /// Builds these variants side by side, so that runs do not queue behind one build.
    pub(crate) fn prepare(&self, variants: impl IntoIterator<Item = Variant>) -> Result<()> {
        let Some(design) = self.design() else { return Ok(()) };
        let mut distinct = Vec::new();
        for variant in variants {
            if !distinct.contains(&variant) {
                distinct.push(variant);
            }
        }
        let build = |&variant: &Variant| {
            if design.cannot_be(variant).is_some() { Ok(()) } else { design.build(variant).map(drop) }
        };
        distinct.par_iter().with_max_len(1).try_for_each(build)
    }
}
