//! Which implementation a run puts on the board.

use super::needs::fitted_setup;
use super::oscillator;
use comseg_board::circuit::Backend;
use comseg_board::circuit::StartState;
use comseg_board::setup::{Choices, Rig};
use comseg_input::{Result, refuse};
use comseg_model::{Chipset, Variant};
use comseg_simulator::EventDrivenDesign;
use comseg_simulator::controller::{ControllerRequest, Divided, Feature, Profile, SystemClock};
use comseg_simulator::hdl::Simulator;
use comseg_simulator::verilator::{Design, Lockstep, Purpose};
use rayon::prelude::*;

pub enum Engine {
    Model,
    Verilator(Design),
    Lockstep(Design),
    EventDriven(EventDrivenDesign),
}

impl Engine {
    /// A user's controller, alone, in the simulator that suits it.
    pub fn of_users(request: &ControllerRequest, purpose: Purpose) -> Result<Self> {
        let project = request.project()?;
        let mut engine = match request.options.simulator_for(&project)? {
            Simulator::Verilator => Self::Verilator(Design::of_project(request, &project, purpose)?),
            other if purpose != Purpose::Running => {
                refuse!("coverage and faults need Verilator, and this design runs in {other}")
            }
            Simulator::Icarus => Self::EventDriven(EventDrivenDesign::in_icarus(request, project)?),
            Simulator::Ghdl => Self::EventDriven(EventDrivenDesign::in_ghdl(request, project)?),
        };
        if let Some(clock) = engine.profile().system_clock {
            let (clock, note) = engine.with_oscillator(clock, request.variant)?;
            if let Self::Verilator(Design { profile, .. }) | Self::EventDriven(EventDrivenDesign { profile, .. }) =
                &mut engine
            {
                profile.system_clock = Some(clock);
                profile.notes.push(note);
            }
        }
        Ok(engine)
    }

    /// With a note on where that comes from.
    fn with_oscillator(&self, clock: SystemClock, variant: Variant) -> Result<(SystemClock, String)> {
        let typical =
            |why: &str| Ok((clock, format!("The oscillator is taken to be the typical {}: {why}.", clock.fosc)));
        if self.profile().lacks(Feature::Glass) {
            return typical("the design has no scan to measure it by");
        }
        let rig = oscillator::patient_rig(variant, self.profile())?;
        let alone = self.design().map(|design| Self::Verilator(design.without_drivers()));
        let Some(fosc) = oscillator::measure(rig, alone.as_ref().unwrap_or(self).device(&rig, 0, StartState::Zeros)?)
        else {
            return typical("the commons do not scan after a start-up. Check --clock and --reset");
        };
        let (range, chip) = (variant.chip.clock_range(rig.vdd), variant.chip);
        if !range.contains(&fosc) {
            refuse!(
                "from a clock of {} the design scans as with an oscillator of {fosc}, and the {chip} runs from {} to {}: check --clock",
                clock.frequency,
                range.start(),
                range.end()
            );
        }
        Ok((SystemClock { fosc, ..clock }, format!("The oscillator is measured as {fosc}, from the length of a line.")))
    }

    /// What Verilator builds, if it is used.
    pub fn design(&self) -> Option<&Design> {
        match self {
            Self::Model | Self::EventDriven(_) => None,
            Self::Verilator(design) | Self::Lockstep(design) => Some(design),
        }
    }

    pub fn profile(&self) -> &Profile {
        match self {
            Self::Model => Profile::whole_chip(),
            Self::Verilator(design) | Self::Lockstep(design) => &design.profile,
            Self::EventDriven(design) => &design.profile,
        }
    }

    /// Whether it is HDL with no model beside it.
    pub fn runs_alone(&self) -> bool {
        matches!(self, Self::Verilator(_) | Self::EventDriven(_))
    }

    /// One of the rig's controllers with its extension drivers, at power-on.
    pub fn device(&self, rig: &Rig, controller: usize, start: StartState) -> Result<Box<dyn Backend>> {
        let model = || Chipset::new(rig.variant, rig.module);
        let device: Box<dyn Backend> = match self {
            Self::Model => Box::new(model()),
            Self::Verilator(design) => Box::new(design.instance(rig, start)?),
            Self::Lockstep(design) => Box::new(Lockstep::new(model(), design.instance(rig, start)?)),
            Self::EventDriven(design) => design.instance(rig, start)?,
        };
        Ok(match self.profile().system_clock {
            Some(clock) => Box::new(Divided::new(device, clock.frequency, rig, controller)),
            None => device,
        })
    }

    pub(crate) fn random_start(&self, label: &str) -> StartState {
        let design = self.design().filter(|design| !design.profile.lacks(Feature::Reset));
        design.map_or(StartState::Zeros, |design| comseg_simulator::random_start(design.start_seed, label))
    }

    /// The states that the job with this label must pass from. Only a start from zeros counts towards coverage.
    pub fn starts(&self, label: &str) -> Vec<StartState> {
        match self.design() {
            _ if self.profile().lacks(Feature::Reset) => vec![StartState::Zeros],
            None if self.profile().simulator == Simulator::Icarus => vec![StartState::Zeros, StartState::Ones],
            Some(design) if design.is_users() => vec![StartState::Zeros, StartState::Ones, self.random_start(label)],
            Some(design) if design.counts_coverage() => vec![StartState::Zeros],
            _ => vec![self.random_start(label)],
        }
    }

    /// Why a user's design cannot stand in for this variant, if it cannot.
    pub(crate) fn cannot_be(&self, variant: Variant) -> Option<String> {
        if let Self::EventDriven(design) = self { design.cannot_be(variant) } else { self.design()?.cannot_be(variant) }
    }

    /// `choices`, held to what a user's design can be.
    pub fn confine(&self, choices: Choices) -> Choices {
        let choices = match self {
            Self::Model => choices,
            Self::Verilator(design) | Self::Lockstep(design) => design.confine(choices),
            Self::EventDriven(design) => design.confine(choices),
        };
        fitted_setup(self.profile(), choices)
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
