//! `comseg random`.

use super::evidence::Evidence;
use super::files::{Staged, make_folder};
use super::flags::{EngineFlags, SetupFlags};
use crate::random::{Campaign, case, shrink};
use crate::report::{Exit, Failure, Terminal, indented, json};
use crate::runner::{Engine, Job};
use crate::vector::{self, Vector};
use comseg_board::rules::Policy;
use comseg_board::setup::Choices;
use comseg_input::Result;
use serde_json::{Value, json};
use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;

/// Failures after these are most likely the same ones again.
const MOST_SHRUNK: usize = 3;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The same seed gives the same cases on any machine [default: a new one, which is printed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many cases to run
    #[arg(long, value_name = "N", default_value = "500", value_parser = clap::value_parser!(u32).range(1..))]
    cases: u32,
    /// Where the first failures go, each as a short vector with a trace
    #[arg(long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
    #[command(flatten)]
    setup: SetupFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

pub(crate) fn execute(arguments: &Arguments, out: &mut Terminal) -> Result<Exit> {
    let seed = arguments.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000);
    let flags = arguments.setup.single()?;
    let engine = arguments.engine.engine(&flags)?;
    let flags = engine.confine(flags);
    let campaign = Campaign::run(seed, arguments.cases, &flags, &engine)?;

    let mut failures = Vec::new();
    for &number in campaign.failed.iter().take(MOST_SHRUNK) {
        failures.push(keep(case(seed, number, &flags)?, &format!("random-{seed}-{number}"), &engine, arguments, out)?);
    }
    let bins = campaign.coverage.bins();
    let missed: Vec<&String> = bins.iter().filter(|(_, is_hit)| !is_hit).map(|(name, _)| name).collect();
    missed.iter().for_each(|name| out.line(format_args!("not hit: {name}")));
    let (cases, mismatches, clocks, hit, total) =
        (arguments.cases, campaign.failed.len(), campaign.clocks.0, bins.len() - missed.len(), bins.len());
    let summary =
        format_args!("seed {seed}: {cases} cases, {clocks} clocks, {mismatches} mismatches, {hit} of {total} bins hit");
    out.judged(mismatches == 0, summary);
    out.json(|| {
        let coverage = json!({ "hit": hit, "total": total, "missed": missed, "bins": bins.iter().map(|(name, _)| name.as_str()).collect::<Value>() });
        json!({ "seed": seed, "cases": cases, "mismatches": mismatches, "clocks": clocks, "coverage": coverage, "failures": failures })
    });
    Ok(Exit::passed_if(mismatches == 0))
}

/// Shrinks a failing case, and saves it with a trace.
fn keep(vector: Vector, stem: &str, engine: &Engine, arguments: &Arguments, out: &mut Terminal) -> Result<Value> {
    let fail = |vector: &Vector| {
        Job::new(vector, &Choices::default()).and_then(|job| job.run(engine, &Policy::default())).ok()?.failure
    };
    let vector = shrink(vector, |vector| fail(vector).is_some());
    let failure = fail(&vector).unwrap_or_else(|| Failure::new("the case failed once, but not when it was run again"));
    make_folder(&arguments.out)?;
    let path = arguments.out.join(format!("{stem}.yaml"));
    Staged::new(&path, [])?.write(Ok(vector::write(&vector)?))?;
    let files =
        Evidence::new(&arguments.out)?.leave(stem, &Job::new(&vector, &Choices::default())?, engine, failure.at)?;
    out.judged(false, format_args!("{stem}, shrunk to {} steps: {failure}", vector.steps.len()));
    out.line(indented(format_args!("comseg run {}{}", path.display(), arguments.engine.spelled())));
    files.iter().for_each(|file| out.line(indented(format_args!("see {}", file.display()))));
    Ok(json!({ "vector": path.display().to_string(), "steps": vector.steps.len(), "failure": json::failure(&failure) }))
}
