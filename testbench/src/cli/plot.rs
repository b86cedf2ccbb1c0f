//! `comseg plot`.

use super::files::{OutputKind, Staged};
use super::flags::{EngineFlags, SetupFlags};
use super::plot_demonstration::demonstration;
use super::plot_report::{Figure, report};
use super::plot_sweep::{Setting, Sweeper};
use super::presenter::ReportFlags;
use super::terminal::{Exit, Terminal};
use comseg_board::rules::Policy;
use comseg_board::screen::{Appearance, Measurement};
use comseg_board::setup::{Choices, Rig};
use comseg_input::{Result, limits, refuse};
use comseg_model::{Duty, Picoseconds};
use comseg_page::Page;
use comseg_report::{Report, Verdict, appearance, json};
use comseg_runner::play::{Played, VectorSource, check_frame_rate};
use comseg_runner::vector::{Band, Duration, Spelling};
use comseg_simulator::verilator::Purpose;
use comseg_waveforms::{Chart, ImageFormat, Signal};
use serde_json::json;
use std::ops::Range;
use std::path::PathBuf;

const MOST_SIGNALS: usize = 40;
/// Unless a window is chosen, a trace keeps this much of the end of the run.
const USUAL_TRACE_CLOCKS: u64 = 270_000;

#[derive(clap::Args)]
pub(crate) struct PlotArguments {
    /// The vector to run first [default: a start-up and a short text]
    vector: Option<PathBuf>,
    /// Write a plot (.svg, .png) or a trace (.vcd, .fst); may be repeated
    #[arg(short, long, help_heading = "Output", value_name = "FILE")]
    output: Vec<PathBuf>,
    /// In place of a vector: 1/8, 1/9, 1/11, 1/16, 1/17 or 1/33
    #[arg(long, conflicts_with = "vector", value_parser = Duty::parse)]
    duty: Option<Duty>,
    /// The commons to plot, from 1
    #[arg(long, value_name = "N", value_delimiter = ',', default_value = "1", value_parser = |n: &str| Signal::parse(&format!("com{n}")))]
    com: Vec<Signal>,
    /// The segments to plot, from 1
    #[arg(long, value_name = "N", value_delimiter = ',', default_value = "1", value_parser = |n: &str| Signal::parse(&format!("seg{n}")))]
    seg: Vec<Signal>,
    /// Plot exactly these: comN, segN, comN-segN, m, clk1, clk2, d, e, rs, rw
    #[arg(long, value_name = "PIN", value_delimiter = ',', conflicts_with_all = ["com", "seg"], value_parser = Signal::parse)]
    pins: Vec<Signal>,
    /// Where the window starts, after power-on [default: after the vector]
    #[arg(long, value_name = "TIME", value_parser = Duration::parse)]
    from: Option<Duration>,
    /// Where it ends, after power-on
    #[arg(long, value_name = "TIME", conflicts_with = "span", value_parser = Duration::parse)]
    to: Option<Duration>,
    /// Its length, such as 2ms or 40clk [default: two frames]
    #[arg(long, value_name = "TIME", value_parser = Duration::parse)]
    span: Option<Duration>,
    /// Which controller of a 40x4
    #[arg(long, value_name = "N", default_value = "1", value_parser = clap::value_parser!(u8).range(1..=2))]
    controller: u8,
    /// Fail unless the frame rate is in this range, such as 60Hz..120Hz
    #[arg(long, value_name = "RANGE", value_parser = Band::parse)]
    expect_frame_rate: Option<Band>,
    /// Draw darkness against vlcd or temperature, or frame rate against rf
    #[arg(long, hide_possible_values = true, value_name = "SETTING", ignore_case = true, conflicts_with_all = ["com", "seg", "pins", "from", "to", "span"])]
    sweep: Option<Setting>,
    /// Draw only the panels of a sweep of vlcd or temperature, side by side
    #[arg(long, requires = "sweep")]
    strip: bool,
    #[command(flatten)]
    report: ReportFlags,
    #[command(flatten)]
    setup: SetupFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

impl PlotArguments {
    fn signals(&self, rig: &Rig) -> Result<Vec<Signal>> {
        let dot = match (self.com.first(), self.seg.first()) {
            (Some(&Signal::Com(com)), Some(&Signal::Seg(seg))) => Signal::Dot(com, seg),
            _ => refuse!("--com and --seg take numbers"),
        };
        let signals = if self.pins.is_empty() {
            [&self.com[..], &self.seg, &[dot, Signal::M]].concat()
        } else {
            self.pins.clone()
        };
        if signals.len() > MOST_SIGNALS {
            refuse!("a plot holds {MOST_SIGNALS} signals at most; a trace holds them all");
        }
        signals.iter().try_for_each(|&signal| rig.check_has(signal))?;
        Ok(signals)
    }

    /// Returns a line that tells of the file.
    fn draft(&self, file: &Staged, kind: OutputKind, figure: &Figure<'_>, chart: Option<&Chart>) -> Result<String> {
        if let (Some(chart), OutputKind::Image(format)) = (chart, kind) {
            let bytes = if self.strip { chart.render_panels(format) } else { chart.render(format) };
            bytes.and_then(|bytes| std::fs::write(file.draft(), bytes)).map_err(|error| file.blame(error))?;
            return Ok(format!("wrote {}", file.path.display()));
        }
        let window = self.window(&figure.measured.rig, figure.measured, kind)?;
        figure.draft(file, kind, window.clone())?;
        Ok(format!("wrote {}: {:.6} to {:.6} after power-on", file.path.display(), window.start, window.end))
    }

    fn window(&self, rig: &Rig, measured: &Measurement, kind: OutputKind) -> Result<Range<Picoseconds>> {
        let [from, to, span] =
            [self.from, self.to, self.span].map(|duration| duration.map(|duration| duration.time(rig.clock)));
        let length = match (kind, from.or(span)) {
            (OutputKind::Trace(_), None) => rig.clock * USUAL_TRACE_CLOCKS,
            _ => span.unwrap_or(measured.period() * 2),
        };
        // A short window opens a little early, to show the CLK1 pulse that starts the frame.
        let window = match (from.or(span.map(|span| measured.start - span / 4)), to) {
            (Some(from), to) => from..to.unwrap_or(from + length),
            (None, to) => {
                let end = to.unwrap_or(measured.start + measured.period() * 2);
                end - length..end
            }
        };
        if window.is_empty() {
            refuse!("the window must end after it starts");
        }
        if window.end > limits::SIMULATED_TIME { Err(limits::too_long()) } else { Ok(window) }
    }
}

pub(crate) fn execute(arguments: &PlotArguments, out: &mut Terminal) -> Result<Exit> {
    if arguments.strip && arguments.sweep == Some(Setting::Rf) {
        refuse!("--strip is for a sweep of vlcd or temperature");
    }
    let kinds: &[&str] = if arguments.sweep.is_some() { &["svg", "png"] } else { &["svg", "png", "vcd", "fst"] };
    let stage = |path: &PathBuf| Staged::of_kind(path, kinds, &arguments.vector);
    let files = arguments.output.iter().map(stage).collect::<Result<Vec<_>>>()?;
    let presenter = arguments.report.stage(arguments.vector.iter().chain(&arguments.engine.inputs()?))?;
    let flags = arguments.setup.single()?;
    let entry = arguments
        .vector
        .clone()
        .map_or_else(|| demonstration(arguments.duty, &flags), |path| Ok(VectorSource::File(path).load()))?;
    let engine = arguments.engine.engine(&flags, Purpose::Running)?;
    let (job, controller) = (entry.job_to_show(&engine, &flags)?, usize::from(arguments.controller - 1));
    let (rig, signals) = (&job.rig, arguments.signals(&job.rig)?);
    if controller >= rig.module.controllers() {
        refuse!("a {} has only one controller", rig.module);
    }

    let Played { mut outcome, mut board, .. } = job.play(&engine, &Policy::default(), None)?;
    let measured = Measurement::take(&mut board, controller);
    // The traffic may have set the oscillator, the bias and V0.
    let rig = &board.rig;
    let problem = match &measured {
        Ok(measured) => arguments
            .expect_frame_rate
            .and_then(|band| check_frame_rate(band.range(None), measured.frame_rate_at(rig.fosc)).err()),
        Err(error) => Some((*error).into()),
    };
    problem.into_iter().for_each(|problem| outcome.fail_late(board.now, problem));
    let (mut object, mut opening, mut notes) = (json::outcome(&outcome), None, Vec::new());
    if let Ok(measured) = &measured {
        let figure = Figure { job: &job, engine: &engine, controller, signals: &signals, name: &entry.name, measured };
        let (look, choices) = (Appearance::of(rig, std::slice::from_ref(measured)), job.vector.choices(&flags));
        let corners = rig.chip().fosc_corners.map(|corner| {
            let fosc = Choices { corner: Some(corner), ..choices.clone() }.fosc();
            rig.settings.map_or(fosc, |settings| settings.fosc(fosc, rig.vdd))
        });
        object = json::joined(object, report(rig, measured, &look, corners, out));
        let sweeper = Sweeper { vector: job.vector, choices, rig, engine: &engine, controller };
        let wanted = arguments.expect_frame_rate.map(|band| band.range(None));
        let swept = arguments.sweep.map(|setting| sweeper.sweep(setting, &look, wanted, out)).transpose()?;
        let draft = |(file, kind): &(Staged, OutputKind)| {
            arguments.draft(file, *kind, &figure, swept.as_ref().map(|swept| &swept.chart))
        };
        let written = files.iter().map(draft).collect::<Result<Vec<_>>>()?;
        files.into_iter().try_for_each(|(file, _)| file.commit())?;
        written.iter().for_each(|line| out.line(line));
        if presenter.wants_page() {
            let window = arguments.window(rig, measured, OutputKind::Image(ImageFormat::Svg))?;
            let dot = signals
                .iter()
                .find_map(|signal| if let Signal::Dot(com, seg) = *signal { Some((com, seg)) } else { None });
            let (com, seg) = dot.unwrap_or_default();
            opening = Some(
                json!({ "view": [window.start.0, window.end.0], "controller": controller, "com": com, "seg": seg }),
            );
            outcome.end = outcome.end.max(window.end);
            notes = [
                vec![figure.caption(), format!("VLCD window: {}.", appearance::window(&look, rig))],
                appearance::notes(&look, rig, false),
            ]
            .concat();
        }
        object["sweep"] = swept.map(|swept| swept.points).into();
    }
    outcome.findings.violations.iter().for_each(|violation| out.line(violation));
    if let Some(failure) = &outcome.failure {
        out.judged(false, if failure.line.is_some() { failure.within(&entry.file) } else { failure.to_string() });
    }
    let report = Report { notes, ..entry.report(Verdict::of(vec![outcome]), false) };
    presenter.write(&Page { opening, ..Page::of(&report, Some(job.vector), &engine) })?;
    out.json(|| object);
    Ok(Exit::passed_if(report.passed()))
}
