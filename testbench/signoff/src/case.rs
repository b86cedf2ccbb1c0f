//! One run of the sign-off: traffic, and the conditions that it runs under.

use comseg_board::circuit::StartState;
use comseg_board::rules::{Policy, Rule};
use comseg_board::setup::{Bus, Choices, HostTiming, Rig};
use comseg_checker::{Breach, Evidence, Part, Requirement};
use comseg_input::Result;
use comseg_model::Clocks;
use comseg_report::Outcome;
use comseg_runner::play::{Engine, Job, Standard, fitted_setup};
use comseg_runner::vector::{Located, Pinned, SetupKeys, Spelled, Step, Vector};
use comseg_simulator::controller::{Feature, Profile};

/// A design that is slow to simulate is given this many times longer to have a failure cut down.
const PATIENCE_WITH_THE_SLOW: u64 = 10;

/// What the design's registers and memories hold at power-on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Start {
    Zeros,
    Ones,
    Random,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    pub name: String,
    pub(crate) setup: Choices,
    pub(crate) start: Start,
    pub(crate) steps: Vec<Step>,
}

pub(crate) struct CaseResult {
    pub(crate) outcome: Outcome,
    /// With a breach of `runs` if the design stopped, and credit for the conditions if nothing failed.
    pub(crate) evidence: Evidence,
    slowness: u64,
}

impl CaseResult {
    /// What the run counts as where effort is limited.
    pub(crate) fn clocks(&self) -> Clocks {
        Clocks(self.oscillator_clocks().0 * self.slowness.div_ceil(PATIENCE_WITH_THE_SLOW))
    }

    pub(crate) fn oscillator_clocks(&self) -> Clocks {
        Clocks(self.outcome.end.0 / self.outcome.rig.clock.0 * self.outcome.rig.module.controllers() as u64)
    }
}

impl Case {
    /// It has no expected values: the checker judges it, also under `comseg run`.
    pub fn vector(&self) -> Vector {
        Vector {
            name: Some(self.name.clone()),
            setup: SetupKeys::from(&self.setup).into(),
            pinned: vec![Spelled(Pinned::Whole(true))],
            allow: Rule::ALL.iter().copied().map(Spelled).collect(),
            steps: self.steps.iter().cloned().map(Located::from).collect(),
            ..Vector::default()
        }
    }

    pub(crate) fn has(&self, is_wanted: impl Fn(&Step) -> bool) -> bool {
        self.steps.iter().any(is_wanted)
    }

    /// Under the nearest conditions that the design can take, so that no failure is laid to one that it cannot.
    pub(crate) fn fitted(&self, profile: &Profile) -> Self {
        let start = if profile.lacks(Feature::Reset) { Start::Zeros } else { self.start };
        Self { setup: fitted_setup(profile, self.setup.clone()), start, ..self.clone() }
    }

    pub(crate) fn play(&self, engine: &Engine) -> Result<CaseResult> {
        self.fitted(engine.profile()).play_as_it_is(engine)
    }

    fn play_as_it_is(&self, engine: &Engine) -> Result<CaseResult> {
        let vector = self.vector();
        let mut job =
            Job { standard: Standard::Datasheet, checks_model: true, ..Job::new(&vector, &Choices::default())? };
        job.start = match self.start {
            Start::Zeros => StartState::Zeros,
            Start::Ones => StartState::Ones,
            Start::Random => job.random_start(engine),
        };
        let played = job.play(engine, &Policy::default(), None)?;
        let mut evidence = played.evidence;
        if let Some((at, halt)) = played.board.halt() {
            // Whatever the pins did once it had stopped says nothing more.
            evidence.breaches.retain(|breach| breach.at <= at);
            if evidence.breaches.iter().all(|breach| breach.requirement != Requirement::BusReleased) {
                evidence.breaches.push(Breach {
                    requirement: Requirement::Runs,
                    part: Part::Design,
                    at,
                    what: halt.message.clone(),
                });
            }
        }
        let sign_of_life =
            if engine.profile().lacks(Feature::Reads) { Requirement::DisplayOn } else { Requirement::StatusRead };
        if evidence.breaches.is_empty() && evidence.times_kept(sign_of_life) > 0 {
            self.conditions(&job.rig).for_each(|requirement| evidence.credit(requirement));
        }
        Ok(CaseResult { outcome: played.outcome, evidence, slowness: engine.profile().slowness() })
    }

    /// The requirements that a sound run under these conditions speaks for.
    fn conditions(&self, rig: &Rig) -> impl Iterator<Item = Requirement> {
        let is_parallel = !rig.bus.is_serial();
        let conditions = [
            (true, Requirement::Runs),
            (
                self.start != Start::Zeros || self.has(|step| matches!(step, Step::Power(_))),
                Requirement::ResetFromAnyState,
            ),
            (rig.bus == Bus::EightBit, Requirement::EightBitBus),
            (rig.bus != Bus::EightBit, Requirement::FourBitBus),
            (is_parallel && rig.host_timing == HostTiming::Least, Requirement::ShortStrobe),
            (is_parallel && rig.host_timing == HostTiming::Tight, Requirement::SetupAndHold),
            (is_parallel && rig.host_timing == HostTiming::Slow, Requirement::SlowStrobe),
            (rig.fosc != rig.chip().typical_fosc(), Requirement::ClockRange),
        ];
        conditions.into_iter().filter_map(|(holds, requirement)| holds.then_some(requirement))
    }
}
