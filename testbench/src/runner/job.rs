//! One vector on one rig, from power-on to the verdict.

use super::failure::{Checked, Failure};
use super::invariants::Guarded;
use super::probe::{Probe, Probed};
use super::steps::Player;
use crate::runner::Engine;
use crate::vector::{self, Spelled, Vector};
use comseg_board::circuit::{Backend, Board};
use comseg_board::rules::{Findings, Rule, Severity, Violation};
use comseg_board::setup::{Choices, Rig};
use comseg_input::{Result, Unusable};
use comseg_model::{Chip, Oscillator, Picoseconds};
use std::cell::Cell;
use std::rc::Rc;

pub(crate) type AnyBoard<'a> = Board<dyn Backend + 'a>;

/// Which broken rules count against a host.
#[derive(Clone, Debug, Default)]
pub(crate) struct Policy {
    pub(crate) strict: bool,
    pub(crate) allowed: Vec<Rule>,
}

impl Policy {
    pub(crate) fn objects_to(&self, violation: &Violation) -> bool {
        (self.strict || violation.severity() == Severity::Error) && !self.allowed.contains(&violation.rule)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    pub(crate) failure: Option<Box<Failure>>,
    pub(crate) findings: Findings,
    pub(crate) end: Picoseconds,
    /// Bit n is set if a frame of n slots went by while invariants were checked.
    pub(crate) frame_sizes: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Job<'v> {
    vector: &'v Vector,
    pub(crate) rig: Rig,
    pub(crate) keeps_log: bool,
}

impl<'v> Job<'v> {
    /// `flags` override the vector's set-up, unless it is pinned.
    pub(crate) fn new(vector: &'v Vector, flags: &Choices) -> Result<Self> {
        let setup = vector.setup.value.under(&if vector.is_pinned() { Choices::default() } else { flags.clone() });
        let rig = setup.resolve().map_err(|error| Unusable::from(error).at(vector.setup.line.max(1)))?;
        vector::check(vector, &rig)?;
        Ok(Self { vector, rig, keeps_log: false })
    }

    pub(crate) fn run(&self, engine: &Engine, policy: &Policy) -> Result<Outcome> {
        Ok(self.run_and_keep_board(engine, policy, None)?.0)
    }

    /// Runs are repeatable, so a second one can probe the window that the first found of interest.
    pub(crate) fn run_and_keep_board<'a>(
        &self,
        engine: &Engine,
        policy: &Policy,
        mut probe: Option<Probe<'a>>,
    ) -> Result<(Outcome, AnyBoard<'a>)> {
        let (vector, rig, frame_sizes) = (self.vector, self.rig, Rc::new(Cell::new(0)));
        let mut devices = Vec::new();
        for controller in 0..rig.module.controllers() {
            let mut device: Box<dyn Backend + 'a> = engine.device(&rig)?;
            if vector.checks_invariants() {
                device = Box::new(Guarded::new(device, &rig, frame_sizes.clone()));
            }
            if let Some(probe) = probe.take_if(|probe| probe.controller == controller) {
                device = Box::new(Probed::new(device, probe, Oscillator::new(rig.fosc, controller)));
            }
            devices.push(device);
        }
        let mut board = Board::new(rig, devices);
        board.findings.log = self.keeps_log.then(Vec::new);
        let written_for = vector.setup.value.fosc.map_or(Chip::TYPICAL_FOSC, |fosc| fosc.0);
        let speed = f64::from(rig.fosc.0) / f64::from(written_for.0.max(1));
        let played = Player::new(&mut board, speed, vector.checks_invariants()).play(&vector.steps);
        let findings = if played.is_ok() { board.final_findings() } else { board.findings.clone() };
        let failure = played.and_then(|()| self.judge(&findings, policy, board.now)).err();
        Ok((Outcome { failure, findings, end: board.now, frame_sizes: frame_sizes.get() }, board))
    }

    fn judge(&self, findings: &Findings, policy: &Policy, end: Picoseconds) -> Checked {
        if let Some(violation) = self.objection(findings, policy) {
            let at = Picoseconds((violation.time_s * 1e12).round() as u64);
            let line = violation.line.or(Some(self.vector.setup.line.max(1)));
            return Err(Box::new(Failure {
                line,
                at,
                ..*Failure::new(format_args!("the rule `{}` was broken", violation.rule))
            }));
        }
        match self.vector.violations.iter().find(|rule| !findings.has(rule.value.0)) {
            Some(silent) => {
                let what = Failure::new(format_args!("the rule `{}` was to fire, and did not", silent.value.0));
                Err(Box::new(Failure { line: Some(silent.line), at: end, ..*what }))
            }
            None => Ok(()),
        }
    }

    /// The first violation that counts against the vector.
    pub(crate) fn objection<'f>(&self, findings: &'f Findings, policy: &Policy) -> Option<&'f Violation> {
        findings.violations.iter().find(|violation| policy.objects_to(violation) && !self.foresees(violation.rule))
    }

    /// Whether the vector says that the rule must or may fire.
    pub(crate) fn foresees(&self, rule: Rule) -> bool {
        self.vector.allow.contains(&Spelled(rule)) || self.vector.violations.iter().any(|listed| listed.value.0 == rule)
    }
}
