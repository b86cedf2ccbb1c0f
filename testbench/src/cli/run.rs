//! `comseg run`.

use super::evidence::Evidence;
use super::flags::{EngineFlags, RuleFlags, SetupFlags};
use super::presenter::ReportFlags;
use crate::report::{Exit, Tally, Terminal, json, text};
use crate::runner::{Entry, Plan, Source};
use comseg_input::{Result, refuse};
use rayon::prelude::*;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Vectors, or folders of them [default: the built-in suite]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Leave a panel picture and a trace here for each failure
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Run only the Ith of N shares, counted from 1
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    shard: (usize, usize),
    #[command(flatten)]
    report: ReportFlags,
    #[command(flatten)]
    rules: RuleFlags,
    #[command(flatten)]
    setup: SetupFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

fn shard(text: &str) -> std::result::Result<(usize, usize), &'static str> {
    let numbers = text.split_once('/').and_then(|(share, shares)| Some((share.parse().ok()?, shares.parse().ok()?)));
    numbers.filter(|&(share, shares)| (1..=shares).contains(&share)).ok_or("write it as I/N, with I from 1 to N")
}

pub(crate) fn execute(arguments: &Arguments, out: &mut Terminal) -> Result<Exit> {
    let sources = if arguments.paths.is_empty() { Source::built_in() } else { Source::find(&arguments.paths) };
    let inputs = sources.iter().filter_map(Source::path).chain(&arguments.engine.dut);
    let presenter = arguments.report.stage(inputs)?;
    let mut evidence = arguments.out.as_deref().map(Evidence::new).transpose()?;
    let (flags, sweep) = arguments.setup.swept(arguments.rules.corners);
    let (engine, policy) = (arguments.engine.engine(&flags)?, arguments.rules.policy());
    let plan = Plan { flags: &flags, sweep, policy: &policy, engine: &engine, keeps_log: arguments.rules.log };

    // A folder without vectors is an error in every shard.
    let (share, shares) = arguments.shard;
    let is_ours =
        |(index, source): &(usize, &Source)| index % shares == share - 1 || matches!(source, Source::Refused(..));
    let entries: Vec<Entry> = sources.par_iter().enumerate().filter(is_ours).map(|(_, source)| source.load()).collect();
    let mut reports = plan.run(&entries)?;

    presenter.write(&reports)?;
    for (entry, report) in entries.iter().zip(&mut reports) {
        evidence.as_mut().map_or(Ok(()), |evidence| evidence.gather(entry, report, &engine))?;
        text::brief(report, out);
    }
    let tally = Tally::of(&reports);
    if tally.skipped > 0 && tally.passed + tally.failed == 0 {
        refuse!("no vector suits the design; say what it is with --chip, --waveform and --rom");
    }
    text::tally(tally, out);
    out.json(|| json::suite(&reports));
    Ok(tally.exit())
}
