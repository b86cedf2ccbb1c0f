//! `comseg signoff`.

use super::coverage;
use super::files::{Staged, make_folder};
use super::flags::{EngineFlags, VariantFlags, variant_of};
use super::presenter::ReportFlags;
use super::run::keep_coverage;
use super::terminal::{Exit, Terminal, indented};
use comseg_input::{Result, names, refuse};
use comseg_page::{Page, Subject};
use comseg_report::{Origin, Report, Verdict};
use comseg_runner::play::{Engine, Standard};
use comseg_runner::vector::{self, Vector};
use comseg_signoff::{Engines, Plan, PlanExtent, Row, RowStatus, Table, Witness};
use comseg_simulator::verilator::{Coverage, Design, Purpose};
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct SignoffArguments {
    /// How many cases of random traffic follow the directed ones
    #[arg(long, value_name = "N", default_value_t = Plan::RANDOM_CASES, value_parser = clap::value_parser!(u32).range(..=10_000))]
    cases: u32,
    /// The same seed gives the same traffic
    #[arg(long, value_name = "N", default_value = "1")]
    seed: u64,
    /// whole, short or shortest [default: whole, unless the design is slow to simulate]
    #[arg(long, value_name = "EXTENT", value_parser = |name: &str| names::find("plan", name, PlanExtent::ALL))]
    plan: Option<PlanExtent>,
    /// Where the shortest vector of each failure goes
    #[arg(long, help_heading = "Output", value_name = "DIR", default_value = "comseg-failures")]
    out: PathBuf,
    /// Leave the line and toggle coverage here, as lcov and JSON
    #[arg(long, help_heading = "Output", value_name = "DIR")]
    coverage: Option<PathBuf>,
    /// Do not measure coverage, which takes a second build
    #[arg(long, conflicts_with = "coverage")]
    no_coverage: bool,
    #[command(flatten)]
    report: ReportFlags,
    #[command(flatten)]
    variant: VariantFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

/// A failure, as a vector of its own.
struct Saved {
    vector: Vector,
    report: Report,
}

pub(crate) fn execute(arguments: &SignoffArguments, out: &mut Terminal) -> Result<Exit> {
    let (flags, presenter) = (arguments.variant.choices(), arguments.report.stage(&arguments.engine.inputs()?)?);
    arguments.coverage.as_deref().map_or(Ok(()), make_folder)?;
    let engine = arguments.engine.engine(&flags, Purpose::Running)?;
    match engine {
        Engine::Lockstep(_) => {
            refuse!("a sign-off holds a design to the datasheet, and not to the model; leave out --backend lockstep")
        }
        Engine::Model if arguments.coverage.is_some() => refuse!("--coverage needs --dut or --backend verilator"),
        Engine::EventDriven(_) if arguments.coverage.is_some() => refuse!("--coverage needs Verilator"),
        _ => {}
    }
    let alone = engine.design().map(Design::without_drivers);
    let counting = alone.as_ref().filter(|_| !arguments.no_coverage).map(|design| design.built_for(Purpose::Coverage));
    let (alone, counting) = (alone.map(Engine::Verilator), counting.transpose()?.map(Engine::Verilator));
    let (plain, profile) = (alone.as_ref().unwrap_or(&engine), engine.profile());

    let extent = arguments.plan.unwrap_or(if profile.slowness() > 1 { PlanExtent::Short } else { PlanExtent::Whole });
    let plan = Plan::for_design(variant_of(&flags), arguments.seed, arguments.cases, profile, extent)?;
    let shortened = plan.shortened.iter().map(|left| format!("The plan is short: {left}. `--plan whole` runs it all."));
    let notes = Vec::from_iter(profile.notes.iter().cloned().chain(shortened));
    out.notes(&notes);
    let style = ProgressStyle::with_template("{bar:40} {pos} of {len} cases {msg}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let progress =
        ProgressBar::new(plan.cases.len() as u64).with_style(style).with_finish(indicatif::ProgressFinish::AndClear);
    progress.tick();
    let results = plan.run(
        &Engines { plain, counting: counting.as_ref(), counts_long_cases: arguments.coverage.is_some() },
        || progress.inc(1),
    )?;
    progress.set_message("(cutting failures down)");
    let table = Table::of(&results, plan.variant.chip, plain)?;
    drop(progress);

    let measured = counting.as_ref().and_then(Engine::design).and_then(Design::coverage);
    let saved = table.failures().map(|(row, witness)| save(row, witness, arguments)).collect::<Result<Vec<_>>>()?;
    let subjects =
        saved.iter().map(|saved| Subject { report: &saved.report, vector: Some(&saved.vector), shard: None }).collect();
    let (coverage, requirements) = (measured.as_ref(), Some(&table));
    presenter.write(&Page {
        subjects,
        engine: &engine,
        standard: Standard::Datasheet,
        coverage,
        requirements,
        opening: None,
    })?;
    measured
        .as_ref()
        .zip(arguments.coverage.as_deref())
        .map_or(Ok(()), |(measured, folder)| keep_coverage(measured, folder))?;

    measured.iter().for_each(|measured| out.line(format_args!("{}\n", coverage::table(measured))));
    print_table(&table, out);
    for ((row, _), saved) in table.failures().zip(&saved) {
        out.line("");
        out.judged(false, format_args!("{} ({}): {}", row.requirement, row.source, row.requirement.statement()));
        let (steps, again) = (
            saved.vector.steps.len(),
            format!("comseg run {}{} --datasheet-only", saved.report.file, arguments.engine.spelled()),
        );
        let variant = plan.variant;
        out.line(indented(format_args!(
            "{}\n{steps} steps show it: {again} --chip {} --waveform {} --rom {}",
            row.remark(),
            variant.chip,
            variant.waveform,
            variant.rom
        )));
    }
    out.line("");
    if !table.passed() {
        out.line("note: One fault can fail several requirements, and be laid to the wrong one. Start with the shortest vector.");
    }
    out.judged(
        table.passed(),
        format_args!(
            "{}: {}; {} cases, {} clocks",
            plan.variant.chip,
            table.summary(),
            plan.cases.len(),
            results.clocks.0
        ),
    );
    out.json(|| {
        let mut rows: Vec<Value> = table.rows.iter().map(Row::json).collect();
        let failures = rows.iter_mut().filter_map(|row| row.get_mut("failure"));
        failures.zip(&saved).for_each(|(failure, saved)| failure["vector"] = saved.report.file.as_str().into());
        let [met, failed, not_judged] = table.counts();
        json!({
            "passed": table.passed(),
            "chip": plan.variant.chip.name,
            "met": met,
            "failed": failed,
            "not_judged": not_judged,
            "cases": plan.cases.len(),
            "clocks": results.clocks.0,
            "plan": if plan.shortened.is_some() { extent } else { PlanExtent::Whole }.to_string(),
            "fosc_hz": profile.system_clock.map(|clock| clock.fosc.0),
            "notes": notes,
            "requirements": rows,
            "coverage": measured.as_ref().map(Coverage::json),
        })
    });
    Ok(Exit::passed_if(table.passed()))
}

fn print_table(table: &Table, out: &mut Terminal) {
    let width = |text: fn(&Row) -> &str| table.rows.iter().map(|row| text(row).chars().count()).max().unwrap_or(0);
    let (ids, sources) = (width(|row| row.requirement.id()), width(|row| &row.source));
    out.line(format_args!("{:ids$}  {:sources$}  status", "requirement", "source"));
    for row in &table.rows {
        let status = match &row.status {
            RowStatus::Met(_) => "met".into(),
            RowStatus::Failed(_) => "FAILED".into(),
            RowStatus::NotJudged(reason) => format!("not judged: {reason}"),
        };
        out.line(format_args!("{:ids$}  {:sources$}  {status}", row.requirement, row.source));
    }
}

fn save(row: &Row, witness: &Witness, arguments: &SignoffArguments) -> Result<Saved> {
    let vector = Vector { source: Some(row.source.clone()), ..witness.vector() };
    make_folder(&arguments.out)?;
    let path = arguments.out.join(format!("{}.yaml", row.requirement));
    Staged::new(&path, [])?.write(Ok(vector::write(&vector)?))?;
    let report = Report::new(
        &path.display().to_string(),
        Origin::Vector { ignored_flags: false },
        Verdict::of(vec![witness.outcome.clone()]),
    );
    Ok(Saved { vector, report: Report { name: row.requirement.id().into(), ..report } })
}
