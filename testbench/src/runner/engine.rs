//! Which implementation a run puts on the board.

use crate::verilator::{Design, Lockstep};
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
    fn design(&self) -> Option<&Design> {
        match self {
            Self::Model => None,
            Self::Verilator(design) | Self::Lockstep(design) => Some(design),
        }
    }

    /// One controller with its extension drivers, at power-on.
    pub(crate) fn device(&self, rig: &Rig) -> Result<Box<dyn Backend>> {
        let model = || Chipset::new(rig.variant, rig.module);
        Ok(match self {
            Self::Model => Box::new(model()),
            Self::Verilator(design) => Box::new(design.instance(rig)?),
            Self::Lockstep(design) => Box::new(Lockstep::new(model(), design.instance(rig)?)),
        })
    }

    /// Why a user's design cannot stand in for this variant, if it cannot.
    pub(crate) fn cannot_be(&self, variant: Variant) -> Option<String> {
        self.design()?.cannot_be(variant)
    }

    /// `flags`, held to what a user's design can be.
    pub(crate) fn confine(&self, flags: Choices) -> Choices {
        self.design().map_or(flags.clone(), |design| design.confine(flags))
    }

    /// Builds these variants side by side, so that runs do not queue behind one build.
    pub(crate) fn prepare(&self, variants: impl IntoIterator<Item = Variant>) -> Result<()> {
        let Some(design) = self.design() else { return Ok(()) };
        let mut distinct = Vec::new();
        for variant in variants {
            if !distinct.contains(&variant) && design.cannot_be(variant).is_none() {
                distinct.push(variant);
            }
        }
        distinct.par_iter().with_max_len(1).try_for_each(|&variant| design.build(variant).map(drop))
    }
}
