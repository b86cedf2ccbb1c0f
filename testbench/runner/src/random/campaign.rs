//! Many random cases, on all cores.

use super::coverage::Bins;
use super::generate::{Style, case, setup_of};
use super::oracle::answered;
use super::shrink::shrink;
use crate::play::{Engine, Job, Played, Standard, fitted_steps};
use crate::vector::{Spelled, Vector};
use comseg_board::rules::Policy;
use comseg_board::setup::Choices;
use comseg_input::Result;
use comseg_model::Clocks;
use comseg_report::Outcome;
use rayon::prelude::*;

/// Enough cases to meet nearly every variant, so that they can be built side by side.
const CASES_PREPARED: u32 = 1000;

pub struct Campaign<'a> {
    pub seed: u64,
    pub flags: Choices,
    pub style: Style,
    pub engine: &'a Engine,
}

#[derive(Default)]
pub struct Totals {
    pub clocks: Clocks,
    pub bins: Bins,
    /// The numbers of the cases that failed, in order.
    pub failed: Vec<u64>,
}

impl Campaign<'_> {
    pub fn run(&self, cases: u32) -> Result<Totals> {
        let rigs = (0..cases.min(CASES_PREPARED)).flat_map(|number| self.setup(number.into()).resolve());
        self.engine.prepare(rigs.map(|rig| rig.variant))?;
        (0..cases).into_par_iter().with_max_len(8).map(|number| self.one(number.into())).try_reduce(
            Totals::default,
            |mut all, more| {
                all.clocks += more.clocks;
                all.bins.merge(more.bins);
                all.failed.extend(more.failed);
                Ok(all)
            },
        )
    }

    fn setup(&self, number: u64) -> Choices {
        self.engine.confine(setup_of(self.seed, number, &self.flags, self.style))
    }

    fn draft(&self, number: u64) -> Result<Vector> {
        let setup = self.setup(number);
        let draft = case(self.seed, number, &setup, self.style)?;
        let steps =
            fitted_steps(self.engine.profile(), &setup.resolve()?, draft.steps.iter().map(|step| step.value.clone()));
        Ok(Vector { steps: steps.into_iter().map(Into::into).collect(), ..draft })
    }

    fn finished(&self, draft: Vector) -> Result<Vector> {
        match self.style {
            Style::Wild => Ok(draft),
            Style::Judged { .. } => answered(&draft),
        }
    }

    pub fn job<'v>(&self, vector: &'v Vector) -> Result<Job<'v>> {
        let mut job = Job::new(vector, &Choices::default())?;
        job.start = job.random_start(self.engine);
        job.standard = match self.style {
            Style::Wild => Standard::Vector,
            Style::Judged { with_assumed: true } => Standard::Assumptions,
            Style::Judged { with_assumed: false } => Standard::Datasheet,
        };
        Ok(job)
    }

    fn one(&self, number: u64) -> Result<Totals> {
        let vector = self.finished(self.draft(number)?)?;
        let job = Job { keeps_log: true, ..self.job(&vector)? };
        let Played { outcome, frame_sizes, .. } = job.play(self.engine, &Policy::default(), None)?;
        // The duties are seen by the invariants, which are not asked of a design that runs alone.
        let frame_sizes = match self.style {
            Style::Wild => frame_sizes,
            Style::Judged { .. } => {
                let vector = Vector { invariants: Some(Spelled(true)), ..vector.clone() };
                Job::on(&vector, job.rig)?.play(&Engine::Model, &Policy::default(), None)?.frame_sizes
            }
        };
        Ok(Totals {
            clocks: Clocks(outcome.end.0 / outcome.rig.clock.0),
            bins: Bins::of(&outcome, frame_sizes),
            failed: outcome.failure.map(|_| number).into_iter().collect(),
        })
    }

    /// A failing case, cut down to what makes it fail.
    pub fn shrunk(&self, number: u64) -> Result<(Vector, Outcome)> {
        let play = |draft: &Vector| {
            let vector = self.finished(draft.clone())?;
            let outcome = self.job(&vector)?.play(self.engine, &Policy::default(), None)?.outcome;
            Ok((vector, outcome))
        };
        let draft = self.draft(number)?;
        let with = |steps: &[_]| Vector { steps: steps.to_vec(), ..draft.clone() };
        play(&with(&shrink(draft.steps.clone(), |steps| {
            Some(play(&with(steps)).is_ok_and(|(_, outcome)| !outcome.passed()))
        })))
    }
}
