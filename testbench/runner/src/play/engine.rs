//! Which implementation a run puts on the board.

use comseg_board::circuit::Backend;
use comseg_board::circuit::StartState;
use comseg_board::setup::{Choices, Rig};
use comseg_input::Result;
use comseg_model::{Chipset, Variant};
use comseg_simulator::verilator::{Design, Lockstep};
use rayon::prelude::*;

pub enum Engine {
    Model,
    Verilator(Design),
    Lockstep(Design),
}

impl Engine {
    pub fn design(&self) -> Option<&Design> {
        match self {
            Self::Model => None,
            Self::Verilator(design) | Self::Lockstep(design) => Some(design),
        }
    }

    /// One controller with its extension drivers, at power-on.
    pub fn device(&self, rig: &Rig, start: StartState) -> Result<Box<dyn Backend>> {
        let model = || Chipset::new(rig.variant, rig.module);
        Ok(match self {
            Self::Model => Box::new(model()),
            Self::Verilator(design) => Box::new(design.instance(rig, start)?),
            Self::Lockstep(design) => Box::new(Lockstep::new(model(), design.instance(rig, start)?)),
        })
    }

    pub(crate) fn random_start(&self, label: &str) -> StartState {
        self.design().map_or(StartState::Zeros, |design| comseg_simulator::random_start(design.start_seed, label))
    }

    /// The states that the job with this label must pass from. Only a start from zeros counts towards coverage.
    pub fn starts(&self, label: &str) -> Vec<StartState> {
        match self.design() {
            Some(design) if design.is_users() => vec![StartState::Zeros, StartState::Ones, self.random_start(label)],
            Some(design) if design.counts_coverage() => vec![StartState::Zeros],
            _ => vec![self.random_start(label)],
        }
    }

    /// Why a user's design cannot stand in for this variant, if it cannot.
    pub(crate) fn cannot_be(&self, variant: Variant) -> Option<String> {
        self.design()?.cannot_be(variant)
    }

    /// `choices`, held to what a user's design can be.
    pub fn confine(&self, choices: Choices) -> Choices {
        self.design().map_or(choices.clone(), |design| design.confine(choices))
    }

    /// Builds these variants side by side, so that runs do not queue behind one build.
    pub fn prepare(&self, variants: impl IntoIterator<Item = Variant>) -> Result<()> {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::play::Job;
    use crate::vector;
    use comseg_model::Chip;
    use comseg_simulator::verilator::Purpose;

    fn variant(chip: &str) -> Variant {
        Variant::of(Chip::named(chip).unwrap())
    }

    fn users() -> Engine {
        Engine::Verilator(Design::empty(Some(variant("s6a0069")), Purpose::Running).unwrap())
    }

    fn starts(engine: &Engine, name: &str) -> Vec<StartState> {
        let vector = vector::parse(format!("name: {name}\nsteps: [init]").as_bytes()).unwrap();
        engine.starts(&Job::new(&vector, &Choices::default()).unwrap().label())
    }

    #[test]
    fn a_users_design_starts_three_ways_and_ours_one() {
        let ours = |purpose| Engine::Lockstep(Design::empty(None, purpose).unwrap());
        assert!(matches!(starts(&users(), "a")[..], [StartState::Zeros, StartState::Ones, StartState::Random(_)]));
        assert!(matches!(starts(&ours(Purpose::Running), "a")[..], [StartState::Random(_)]));
        assert_eq!(starts(&ours(Purpose::Coverage), "a"), [StartState::Zeros]);
    }

    #[test]
    fn each_vector_has_random_values_of_its_own_which_a_second_run_repeats() {
        assert_eq!(starts(&users(), "a"), starts(&users(), "a"));
        assert_ne!(starts(&users(), "a"), starts(&users(), "b"));
    }

    #[test]
    fn a_design_is_built_only_as_what_it_can_be() {
        let (engine, own, other) = (users(), variant("s6a0069"), variant("ks0066u"));
        assert_eq!(engine.cannot_be(own), None);
        assert_eq!(engine.cannot_be(other).unwrap(), "`empty` has no CHIP parameter, and is taken to be `s6a0069`");
        assert_eq!(engine.confine(Choices::default()).chip, Some(own.chip));
        assert!(engine.prepare([other]).is_ok());
        // There is nothing to build it from.
        assert!(engine.prepare([other, own]).is_err());
    }
}
