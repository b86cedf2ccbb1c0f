//! Many random cases, on all cores.

use super::coverage::Coverage;
use super::generate::{case, setup_of};
use crate::runner::{Engine, Job, Played};
use comseg_board::rules::Policy;
use comseg_board::setup::Choices;
use comseg_input::Result;
use comseg_model::Clocks;
use rayon::prelude::*;

/// Enough cases to meet nearly every variant, so that they can be built side by side.
const CASES_PREPARED: u32 = 1000;

#[derive(Default)]
pub(crate) struct Campaign {
    pub(crate) clocks: Clocks,
    pub(crate) coverage: Coverage,
    /// The numbers of the cases that failed, in order.
    pub(crate) failed: Vec<u64>,
}

impl Campaign {
    pub(crate) fn run(seed: u64, cases: u32, flags: &Choices, engine: &Engine) -> Result<Self> {
        let rigs = (0..cases.min(CASES_PREPARED)).flat_map(|number| setup_of(seed, number.into(), flags).resolve());
        engine.prepare(rigs.map(|rig| rig.variant))?;
        let one = |number: u32| {
            let vector = case(seed, number.into(), flags)?;
            let mut job = Job::new(&vector, &Choices::default())?;
            job.keeps_log = true;
            let Played { outcome, frame_sizes, .. } = job.play(engine, &Policy::default(), None)?;
            Ok(Self {
                clocks: Clocks(outcome.end.0 / job.rig.clock.0),
                coverage: Coverage::of(&outcome, frame_sizes),
                failed: outcome.failure.map(|_| number.into()).into_iter().collect(),
            })
        };
        (0..cases).into_par_iter().with_max_len(8).map(one).try_reduce(Self::default, |mut all, more| {
            all.clocks += more.clocks;
            all.coverage.merge(more.coverage);
            all.failed.extend(more.failed);
            Ok(all)
        })
    }
}
