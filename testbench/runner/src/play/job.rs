//! One vector on one rig, from power-on to the verdict.

use super::doubts::{Doubts, Standard};
use super::engine::Engine;
use super::invariants::Guarded;
use super::probe::{Probe, Probed};
use super::steps::Player;
use crate::vector::{self, Vector};
use comseg_board::causes::Diagnosis;
use comseg_board::circuit::StartState;
use comseg_board::circuit::{Backend, Board, Record};
use comseg_board::rules::{Findings, Policy, Violation};
use comseg_board::setup::{Choices, Rig};
use comseg_checker::{Breach, Checker, Evidence, UnderCheck};
use comseg_input::{Result, Unusable};
use comseg_model::{Chip, DriveSettings, Picoseconds};
use comseg_report::{Checked, Failure, Outcome};
use comseg_simulator::controller::{Feature, Profile};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, Instant};

pub type AnyBoard<'a> = Board<dyn Backend + 'a>;

/// A vector that has run, with the board as it left it.
pub struct Played<'a> {
    pub outcome: Outcome,
    pub board: AnyBoard<'a>,
    /// Bit n is set if a frame of n slots went by while invariants were checked.
    pub(crate) frame_sizes: u64,
    /// What the checker saw, if it watched the pins.
    pub evidence: Evidence,
}

#[derive(Clone, Copy)]
pub struct Job<'v> {
    pub vector: &'v Vector,
    pub rig: Rig,
    pub keeps_log: bool,
    /// For the page.
    pub keeps_record: bool,
    /// Whether to look for causes.
    pub explains: bool,
    /// For [`Job::play`]. [`Job::run`] tries each state that the engine calls for.
    pub start: StartState,
    pub standard: Standard,
    /// The checker watches the model's pins too, and not only a design's.
    pub checks_model: bool,
}

impl<'v> Job<'v> {
    /// `flags` override the vector's set-up, unless it is pinned.
    pub fn new(vector: &'v Vector, flags: &Choices) -> Result<Self> {
        let setup = vector.choices(flags);
        let rig = setup.resolve().map_err(|error| Unusable::from(error).at(vector.setup.line.max(1)))?;
        Self::on(vector, rig)
    }

    pub fn on(vector: &'v Vector, rig: Rig) -> Result<Self> {
        vector::check(vector, &rig)?;
        Ok(Self {
            vector,
            rig,
            keeps_log: false,
            keeps_record: false,
            explains: false,
            start: StartState::Zeros,
            standard: Standard::Vector,
            checks_model: false,
        })
    }

    pub fn run(&self, engine: &Engine, policy: &Policy) -> Result<Outcome> {
        self.run_from(&engine.starts(&self.label()), engine, policy)
    }

    /// The outcome of the first start that fails, or else of the last.
    fn run_from(&self, starts: &[StartState], engine: &Engine, policy: &Policy) -> Result<Outcome> {
        let mut outcome: Option<Outcome> = None;
        for &start in starts {
            let mut next = Self { start, ..*self }.play(engine, policy, None)?.outcome;
            if let (Some(failure), Some(passed)) = (&mut next.failure, &outcome) {
                let before = failure.hint.take().map_or(String::new(), |hint| hint + "\n");
                failure.hint = Some(format!(
                    "{before}It passes when registers and memories start as {}, and fails from {start}: look for a missing reset.",
                    passed.start
                ));
            }
            next.took += outcome.as_ref().map_or(Duration::ZERO, |passed| passed.took);
            if !outcome.insert(next).passed() {
                break;
            }
        }
        Ok(outcome.expect("every engine has a start state"))
    }

    /// Tells jobs apart, wherever their files lie.
    pub(crate) fn label(&self) -> String {
        format!("{} on {}", self.vector.name.as_deref().unwrap_or("a vector"), self.rig)
    }

    fn speed(&self) -> f64 {
        let written_for = self.vector.choices(&Choices::default()).fosc();
        f64::from(self.rig.fosc_after_reset.0) / f64::from(written_for.0.max(1))
    }

    /// Runs are repeatable, so a second one can probe the window that the first found of interest.
    pub fn play<'a>(&self, engine: &Engine, policy: &Policy, mut probe: Option<Probe<'a>>) -> Result<Played<'a>> {
        let began = Instant::now();
        let (vector, rig, frame_sizes) =
            (self.vector, self.rig.with_settings(DriveSettings::AFTER_RESET), Rc::new(Cell::new(0)));
        // They are stricter than the datasheet, which lets the pins change one after another.
        let has_glass = !engine.profile().lacks(Feature::Glass);
        let checks_invariants = vector.checks_invariants() && self.standard != Standard::Datasheet && has_glass;
        let watches_pins = self.checks_model || engine.runs_alone();
        let (mut devices, mut checkers) = (Vec::new(), Vec::new());
        for controller in 0..rig.module.controllers() {
            let mut device: Box<dyn Backend + 'a> = engine.device(&rig, controller, self.start)?;
            if watches_pins || self.standard != Standard::Vector {
                let checker = Rc::new(RefCell::new(checker_for(engine.profile(), &rig, controller)));
                device = Box::new(UnderCheck::new(device, checker.clone(), rig.oscillator(controller), watches_pins));
                checkers.push(checker);
            }
            if checks_invariants {
                device = Box::new(Guarded::new(device, &rig, frame_sizes.clone()));
            }
            if let Some(probe) = probe.take_if(|probe| probe.controller == controller) {
                device = Box::new(Probed::new(device, probe, rig.oscillator(controller)));
            }
            devices.push(device);
        }
        let mut board = Board::new(rig, devices);
        board.findings.log = self.keeps_log.then(Vec::new);
        board.record = self.keeps_record.then(Record::default);
        let mut player = Player::new(&mut board);
        (player.speed, player.checks_invariants, player.doubts) =
            (self.speed(), checks_invariants, Doubts::new(self.standard, checkers));
        (player.has_glass, player.keeps_to_edges) = (has_glass, engine.profile().system_clock.is_none());
        let played = player.play(&vector.steps);
        let Doubts { checkers, not_judged, .. } = player.doubts;
        let evidence = checkers
            .iter()
            .filter(|_| watches_pins)
            .map(|checker| checker.borrow().evidence.clone())
            .collect::<Evidence>();
        let played =
            played.and_then(|()| evidence.plainest().map_or(Ok(()), |breach| Err(failure_of(breach, rig.chip()))));
        let mut findings = if played.is_ok() { board.final_findings() } else { board.findings.settled() };
        let mut outcome = Outcome::new(&board, Findings::default());
        if self.explains {
            outcome.diagnosis = Diagnosis::of(&board, &mut findings);
        }
        outcome.record = board.record.take().map(Arc::new);
        outcome.foreseen = vector.foreseen().collect();
        let counts =
            |violation: &&Violation| policy.objects_to(violation) && !outcome.foreseen.contains(&violation.rule);
        let objection = findings.violations.iter().find(counts);
        outcome.objection = objection.map(|violation| violation.rule);
        outcome.failure = played.and_then(|()| self.judge(objection, &findings, board.now)).err();
        outcome.not_judged = not_judged;
        (outcome.findings, outcome.start, outcome.took) = (findings, self.start, began.elapsed());
        Ok(Played { outcome, board, frame_sizes: frame_sizes.get(), evidence })
    }

    /// The state that `run` tries third.
    pub fn random_start(&self, engine: &Engine) -> StartState {
        engine.random_start(&self.label())
    }

    fn judge(&self, objection: Option<&Violation>, findings: &Findings, end: Picoseconds) -> Checked {
        if let Some(violation) = objection {
            let line = violation.line.or(Some(self.vector.setup.line.max(1)));
            return Err(Box::new(Failure { line, ..*Failure::broken(violation) }));
        }
        match self.vector.violations.iter().find(|rule| !findings.has(rule.value.0)) {
            Some(silent) => {
                let what = Failure::new(format_args!("the rule `{}` was to fire, and did not", silent.value.0));
                Err(Box::new(Failure { line: Some(silent.line), at: end, ..*what }))
            }
            None => Ok(()),
        }
    }
}

fn checker_for(profile: &Profile, rig: &Rig, controller: usize) -> Checker {
    let mut checker = Checker::new(rig, controller);
    if profile.lacks(Feature::Glass) {
        checker.judge_only_the_bus();
    }
    if profile.system_clock.is_some() {
        checker.forget_the_edges();
    }
    checker
}

pub fn failure_of(Breach { requirement, at, what, .. }: &Breach, chip: &Chip) -> Box<Failure> {
    let source = requirement.source(chip).map_or(String::new(), |source| format!(" ({source})"));
    let hint = format!("`{requirement}`{source}: {}", requirement.statement());
    Box::new(Failure { at: *at, hint: Some(hint), ..*Failure::new(what) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use rstest::rstest;

    #[rstest]
    #[case::all_pass(0, StartState::Ones)]
    #[case::the_first_fails(1, StartState::Zeros)]
    fn starts_are_tried_until_one_fails(#[case] address: u8, #[case] last: StartState) {
        let vector = vector::parse(format!("steps: [init, status: {{address: {address}}}]").as_bytes()).unwrap();
        let job = Job::new(&vector, &Choices::default()).unwrap();
        let outcome = job.run_from(&[StartState::Zeros, StartState::Ones], &Engine::Model, &Policy::default()).unwrap();
        assert_eq!((outcome.start, outcome.passed()), (last, address == 0));
    }
}
