//! `comseg show`.

use super::files::{Kind, Staged};
use super::findings::{failure_json, failure_text, joined, rig_json};
use super::flags::{EngineFlags, SetupFlags};
use super::terminal::{Exit, Terminal};
use crate::runner::{Failure, Policy, Source};
use comseg_board::screen::{Screen, framed};
use comseg_input::Result;
use comseg_model::Glass;
use comseg_waveforms::Panel;
use serde_json::json;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The vector to run
    vector: PathBuf,
    /// Write a picture: .png or .svg
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Draw every dot in the terminal too
    #[arg(long)]
    dots: bool,
    #[command(flatten)]
    setup: SetupFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

pub(crate) fn execute(arguments: &Arguments, out: &mut Terminal) -> Result<Exit> {
    let picture = arguments
        .output
        .as_ref()
        .map(|path| Staged::of_kind(path, &["png", "svg"], [&arguments.vector]))
        .transpose()?;
    let (entry, flags) = (Source::File(arguments.vector.clone()).load(), arguments.setup.single()?);
    let job = entry.job(&flags)?;
    let (outcome, mut board) = job.run_and_keep_board(&arguments.engine.engine(&flags)?, &Policy::default(), None)?;
    let (screen, failure) = match Screen::read(&mut board, true) {
        Ok(screen) => (Some(screen), outcome.failure),
        Err(error) => (None, outcome.failure.or(Some(Box::new(Failure { at: board.now, ..*Failure::new(error) })))),
    };
    let mut object = rig_json(&job.rig, &outcome.findings, failure.is_none());
    if let Some(screen) = screen {
        let (rows, cursor, icons) =
            (screen.rows(), screen.cursors().first().copied(), screen.glass.icons().collect::<Vec<u8>>());
        out.line(framed(&rows, job.rig.module));
        let remarks = [
            arguments.dots.then(|| dots(&screen.glass)),
            cursor.map(|(row, column)| format!("cursor at row {row}, column {column}")),
            (!icons.is_empty()).then(|| format!("icons {icons:?}")),
            (!board.backlight()).then(|| "backlight off".into()),
        ];
        remarks.iter().flatten().for_each(|remark| out.line(remark));
        let cursor = cursor.map(|(row, column)| json!({ "row": row, "column": column }));
        object =
            joined(object, json!({ "screen": rows, "cursor": cursor, "icons": icons, "backlight": board.backlight() }));
        if let Some((file, Kind::Image(format))) = picture {
            file.write(Panel { glass: screen.glass, backlight: board.backlight() }.render(format))?;
        }
    }
    outcome.findings.violations.iter().for_each(|violation| out.line(violation));
    failure.iter().for_each(|failure| out.verdict(Exit::Failed, "FAIL", failure_text(&entry.file, failure)));
    out.json(|| joined(object, json!({ "failure": failure.as_deref().map(failure_json) })));
    Ok(Exit::passed_if(failure.is_none()))
}

/// Two rows of dots to a line of text.
fn dots(glass: &Glass) -> String {
    let module = glass.module();
    let line = |row: u8, top: u8| {
        let cell = |column: u8| {
            let is_lit = |line: u8, dot: u8| {
                line < module.duty.cell_height() && glass.cell(row, column).row(line) << dot & 0x10 != 0
            };
            (0..5)
                .map(move |dot| {
                    [' ', '▄', '▀', '█'][usize::from(is_lit(top, dot)) * 2 + usize::from(is_lit(top + 1, dot))]
                })
                .chain([' '])
                .collect::<String>()
        };
        (0..module.columns).map(cell).collect::<String>().trim_end().to_owned()
    };
    let lines =
        (0..module.rows).flat_map(|row| (0..=module.duty.cell_height()).step_by(2).map(move |top| line(row, top)));
    lines.collect::<Vec<_>>().join("\n")
}
