//! `comseg random`.

use super::evidence::FailureFiles;
use super::files::{Staged, make_folder};
use super::flags::{EngineFlags, SetupFlags};
use super::terminal::{Exit, Terminal, indented};
use comseg_input::Result;
use comseg_report::{Failure, json};
use comseg_runner::random::{Campaign, Style};
use comseg_runner::vector;
use comseg_simulator::verilator::Purpose;
use serde_json::{Value, json};
use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;

/// Failures after these are most likely the same ones again.
const MOST_SHRUNK: usize = 3;

#[derive(clap::Args)]
pub(crate) struct RandomArguments {
    /// The same seed gives the same cases [default: a new one, which is printed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many cases to run
    #[arg(long, value_name = "N", default_value = "500", value_parser = clap::value_parser!(u32).range(1..))]
    cases: u32,
    /// Where the first failures go, each as a short vector with a trace
    #[arg(long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
    /// With --dut, also judge what the model only assumes and no datasheet says
    #[arg(long, requires = "verilog")]
    assumed: bool,
    #[command(flatten)]
    setup: SetupFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

pub(crate) fn execute(arguments: &RandomArguments, out: &mut Terminal) -> Result<Exit> {
    let seed = arguments.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000);
    let flags = arguments.setup.single()?;
    let engine = arguments.engine.engine(&flags, Purpose::Running)?;
    out.notes(&engine.profile().notes);
    let is_judged = arguments.engine.has_design() && engine.runs_alone();
    let style = if is_judged { Style::Judged { with_assumed: arguments.assumed } } else { Style::Wild };
    let campaign = Campaign { seed, flags: engine.confine(flags), style, engine: &engine };
    let totals = campaign.run(arguments.cases)?;

    let keep = |&number: &u64| keep(&campaign, number, arguments, out);
    let failures = totals.failed.iter().take(MOST_SHRUNK).map(keep).collect::<Result<Vec<_>>>()?;
    let bins = totals.bins.listed(style);
    let missed: Vec<&String> = bins.iter().filter(|(_, is_hit)| !is_hit).map(|(name, _)| name).collect();
    missed.iter().for_each(|name| out.line(format_args!("not hit: {name}")));
    let (cases, mismatches, clocks, hit, total) =
        (arguments.cases, totals.failed.len(), totals.clocks.0, bins.len() - missed.len(), bins.len());
    let summary =
        format_args!("seed {seed}: {cases} cases, {clocks} clocks, {mismatches} mismatches, {hit} of {total} bins hit");
    out.judged(mismatches == 0, summary);
    out.json(|| {
        let coverage = json!({ "hit": hit, "total": total, "missed": missed, "bins": bins.iter().map(|(name, _)| name.as_str()).collect::<Value>() });
        json!({ "seed": seed, "cases": cases, "mismatches": mismatches, "clocks": clocks, "coverage": coverage, "failures": failures, "notes": engine.profile().notes })
    });
    Ok(Exit::passed_if(mismatches == 0))
}

/// Shrinks a failing case, and saves it with a trace.
fn keep(campaign: &Campaign<'_>, number: u64, arguments: &RandomArguments, out: &mut Terminal) -> Result<Value> {
    let (stem, (vector, outcome)) = (format!("random-{}-{number}", campaign.seed), campaign.shrunk(number)?);
    let failure =
        outcome.failure.unwrap_or_else(|| Failure::new("the case failed once, but not when it was run again"));
    let job = campaign.job(&vector)?;
    make_folder(&arguments.out)?;
    let path = arguments.out.join(format!("{stem}.yaml"));
    Staged::new(&path, [])?.write(Ok(vector::write(&vector)?))?;
    let files = FailureFiles::new(&arguments.out)?.leave(&stem, &job, campaign.engine, failure.at)?;
    out.judged(false, format_args!("{stem}, shrunk to {} steps: {failure}", vector.steps.len()));
    let scope = if job.standard == comseg_runner::play::Standard::Datasheet { " --datasheet-only" } else { "" };
    out.line(indented(format_args!("comseg run {}{}{scope}", path.display(), arguments.engine.spelled())));
    files.iter().for_each(|file| out.line(indented(format_args!("see {}", file.display()))));
    Ok(json!({ "vector": path.display().to_string(), "steps": vector.steps.len(), "failure": json::failure(&failure) }))
}
