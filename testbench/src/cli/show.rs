//! `comseg show`.

use super::files::{OutputKind, Staged};
use super::flags::{EngineFlags, SetupFlags};
use super::presenter::ReportFlags;
use super::terminal::{Exit, Terminal};
use super::text;
use comseg_board::rules::Policy;
use comseg_input::Result;
use comseg_page::Page;
use comseg_report::{Verdict, View, json};
use comseg_runner::play::{Played, VectorSource};
use comseg_simulator::verilator::Purpose;
use comseg_waveforms::Picture;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct ShowArguments {
    /// The vector to run
    vector: PathBuf,
    /// Write a picture: .png or .svg
    #[arg(short, long, help_heading = "Output", value_name = "FILE")]
    output: Option<PathBuf>,
    /// Draw every dot in the terminal too
    #[arg(long, help_heading = "Output")]
    dots: bool,
    #[command(flatten)]
    report: ReportFlags,
    #[command(flatten)]
    setup: SetupFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

pub(crate) fn execute(arguments: &ShowArguments, out: &mut Terminal) -> Result<Exit> {
    let picture = arguments
        .output
        .as_ref()
        .map(|path| Staged::of_kind(path, &["png", "svg"], [&arguments.vector]))
        .transpose()?;
    let (entry, flags) = (VectorSource::File(arguments.vector.clone()).load(), arguments.setup.single()?);
    let presenter = arguments.report.stage([&arguments.vector].into_iter().chain(&arguments.engine.inputs()?))?;
    let engine = arguments.engine.engine(&flags, Purpose::Running)?;
    let job = entry.job_to_show(&engine, &flags)?;
    let Played { mut outcome, mut board, .. } = job.play(&engine, &Policy::default(), None)?;
    match View::of(&mut board) {
        Ok(view) => outcome.view = Some(view),
        Err(error) => outcome.fail_late(board.now, error.into()),
    }
    if let (Some((file, OutputKind::Image(format))), Some(view)) = (picture, &outcome.view) {
        file.write(Picture { shades: view.shades.clone(), backlight: view.backlight }.render(format))?;
    }
    let report = entry.report(Verdict::of(vec![outcome]), false);
    presenter.write(&Page::of(&report, Some(job.vector), &engine))?;
    text::full(&report, arguments.dots, out);
    out.json(|| json::report(&report));
    Ok(Exit::passed_if(report.passed()))
}
