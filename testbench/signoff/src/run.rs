//! Runs a plan's cases, side by side.

use crate::case::{Case, Start};
use crate::extent::length;
use crate::plan::Plan;
use comseg_checker::{Breach, Evidence};
use comseg_input::Result;
use comseg_model::Clocks;
use comseg_runner::play::Engine;
use rayon::prelude::*;

const SHORT_CASE: Clocks = Clocks(100_000);

pub struct Engines<'a> {
    pub plain: &'a Engine,
    /// The same design, built to count coverage. It takes the cases that start from zeros.
    pub counting: Option<&'a Engine>,
    /// Otherwise only the short ones, which reach most of a design in a small share of the clocks.
    pub counts_long_cases: bool,
}

pub struct Results<'a> {
    /// Of all the cases together.
    pub(crate) credits: Evidence,
    pub(crate) breaches: Vec<(&'a Case, Breach)>,
    pub clocks: Clocks,
    pub(crate) is_of_a_short_plan: bool,
}

/// What a quick run tells, which stops at the first breach.
pub(crate) enum Trial {
    Fails(Breach),
    /// With a digest of all that the pins did.
    Passes(u64),
}

impl Plan {
    /// `case_ends` is called once for each case.
    pub fn run(&self, engines: &Engines<'_>, case_ends: impl Fn() + Sync) -> Result<Results<'_>> {
        let both: Vec<&Engine> = [engines.plain].into_iter().chain(engines.counting).collect();
        both.par_iter().try_for_each(|engine| engine.prepare([self.variant]))?;
        let play = |case: &Case| {
            let is_counted = case.start == Start::Zeros && (engines.counts_long_cases || length(case) <= SHORT_CASE.0);
            let played = case.play(engines.counting.filter(|_| is_counted).unwrap_or(engines.plain))?;
            case_ends();
            Ok((played.oscillator_clocks(), played.evidence))
        };
        let played = self.cases.par_iter().with_max_len(1).map(play).collect::<Result<Vec<_>>>()?;
        let mut results = Results {
            credits: Evidence::default(),
            breaches: Vec::new(),
            clocks: Clocks(0),
            is_of_a_short_plan: self.shortened.is_some(),
        };
        for (case, (clocks, evidence)) in self.cases.iter().zip(played) {
            results.clocks += clocks;
            results.credits.add_credits(&evidence);
            results.breaches.extend(evidence.breaches.into_iter().map(|breach| (case, breach)));
        }
        Ok(results)
    }

    /// One case after another, on this thread.
    pub(crate) fn trial(&self, engine: &Engine) -> Result<Trial> {
        let mut all = Evidence::default();
        for case in &self.cases {
            let evidence = case.play(engine)?.evidence;
            all.add_credits(&evidence);
            if let Some(breach) = evidence.plainest() {
                return Ok(Trial::Fails(breach.clone()));
            }
        }
        Ok(Trial::Passes(all.digest))
    }
}
