//! `comseg plot`.

use super::files::{Kind, Staged};
use super::findings::{failure_json, failure_text, joined, rig_json};
use super::flags::{EngineFlags, SetupFlags};
use super::terminal::{Status, Terminal};
use crate::engine::Engine;
use crate::error::{Result, refuse};
use crate::measurement::Measurement;
use crate::runner::{Failure, Job, Policy, check_frame_rate};
use crate::setup::{Bus, Rig, Setup};
use crate::suite::{Entry, Source};
use crate::vector::{Band, Duration, SetupKeys, Spelled, Spelling, Step, Vector};
use crate::wires::Enables;
use crate::{limits, names, watch};
use comseg_model::{Chip, Duty, Module, Picoseconds};
use comseg_waveforms::{Plot, Signal};
use serde_json::{Value, json};
use std::ops::Range;
use std::path::PathBuf;

const MOST_SIGNALS: usize = 40;
/// Unless a window is chosen, a trace keeps this much of the end of the run.
const USUAL_TRACE_CLOCKS: u64 = 270_000;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The vector to run first [default: a start-up and a short text]
    vector: Option<PathBuf>,
    /// Write a plot (.svg, .png) or a trace (.vcd, .fst); may be repeated
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// In place of a vector: 1/8, 1/11, 1/16 or 1/33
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
    /// Where the window starts, after power-on [default: at the first frame after the vector]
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
    #[command(flatten)]
    setup: SetupFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

/// A vector that lights some dots of the first column and leaves others dark.
fn demonstration(duty: Option<Duty>, flags: &Setup) -> Result<Entry> {
    let name = match duty {
        Some(Duty::OneIn8) => "8x1",
        Some(Duty::OneIn11) => "8x1-5x11",
        _ if duty == Some(Duty::OneIn33) || flags.chip.is_some_and(|chip| chip.duty(false, false) == Duty::OneIn33) => {
            "24x4"
        }
        _ => "16x2",
    };
    let setup = Setup { module: flags.module.or(Module::named(name)), ..flags.clone() };
    let rig = setup.resolve()?;
    let mut steps = vec![Step::Init];
    steps.extend((rig.module.controllers() > 1).then_some(Step::Controller(Spelled(Enables::BOTH))));
    if let Some(duty) = duty.filter(|&duty| duty != rig.module.duty) {
        let Some(bits) = (0..4).find(|bits| rig.chip().duty(bits & 2 != 0, bits & 1 != 0) == duty) else {
            refuse!("the {} of a {} has no {duty} duty", rig.chip(), rig.module);
        };
        steps.push(Step::Command(vec![Spelled(0x20 | u8::from(rig.bus == Bus::EightBit) << 4 | bits << 2)]));
    }
    steps.push(Step::Text("ZigZag".chars().cycle().take(rig.module.columns.into()).collect()));
    let vector = Vector {
        setup: SetupKeys::from(&setup).into(),
        steps: steps.into_iter().map(Into::into).collect(),
        ..Vector::default()
    };
    Ok(Entry { file: "comseg plot".into(), name: String::new(), vector: Ok(vector) })
}

impl Arguments {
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

    fn window(&self, rig: &Rig, measured: &Measurement, kind: Kind) -> Result<Range<Picoseconds>> {
        let [from, to, span] =
            [self.from, self.to, self.span].map(|duration| duration.map(|duration| duration.time(rig.clock)));
        let length = match (kind, from.or(span)) {
            (Kind::Trace(_), None) => rig.clock * USUAL_TRACE_CLOCKS,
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

pub(crate) fn execute(arguments: &Arguments, out: &mut Terminal) -> Result<Status> {
    let stage = |path: &PathBuf| Staged::of_kind(path, &["svg", "png", "vcd", "fst"], &arguments.vector);
    let files = arguments.output.iter().map(stage).collect::<Result<Vec<_>>>()?;
    let flags = arguments.setup.single()?;
    let entry = arguments
        .vector
        .clone()
        .map_or_else(|| demonstration(arguments.duty, &flags), |path| Ok(Source::File(path).load()))?;
    let (job, engine, controller) =
        (entry.job(&flags)?, arguments.engine.engine(&flags)?, usize::from(arguments.controller - 1));
    let (rig, signals) = (&job.rig, arguments.signals(&job.rig)?);
    if controller >= rig.module.controllers() {
        refuse!("a {} has only one controller", rig.module);
    }

    let (outcome, mut bench) = job.run_and_keep_bench(&engine, &Policy::default(), None)?;
    let measured = Measurement::take(&mut bench, controller);
    let problem = match &measured {
        Ok(measured) => arguments
            .expect_frame_rate
            .and_then(|band| check_frame_rate(band.range(None), measured.frame_rate_at(rig.fosc)).err()),
        Err(error) => Some(Failure::new(error)),
    };
    let failure = outcome.failure.or(problem.map(|problem| Box::new(Failure { at: bench.now, ..*problem })));
    let mut object = rig_json(rig, &outcome.findings, failure.is_none());
    if let Ok(measured) = &measured {
        let figure = Figure { job: &job, engine: &engine, controller, signals: &signals, name: &entry.name, measured };
        let mut written = Vec::new();
        for (file, kind) in &files {
            let window = arguments.window(rig, measured, *kind)?;
            written.push(format!(
                "wrote {}: {:.6} to {:.6} after power-on",
                file.path.display(),
                window.start,
                window.end
            ));
            figure.draft(file, *kind, window)?;
        }
        files.into_iter().try_for_each(|(file, _)| file.commit())?;
        object = joined(object, report(rig, measured, out));
        written.iter().for_each(|line| out.line(line));
    }
    outcome.findings.violations.iter().for_each(|violation| out.line(violation));
    if let Some(failure) = &failure {
        out.verdict(
            Status::Failed,
            "FAIL",
            if failure.line.is_some() { failure_text(&entry.file, failure) } else { failure.to_string() },
        );
    }
    out.json(|| joined(object, json!({ "failure": failure.as_deref().map(failure_json) })));
    Ok(Status::passed_if(failure.is_none()))
}

fn heading(rig: &Rig, measured: &Measurement) -> String {
    format!(
        "1/{} duty, {} bias, {}-type waveform",
        measured.slots(),
        rig.module.bias,
        rig.variant.waveform.to_string().to_uppercase()
    )
}

fn report(rig: &Rig, measured: &Measurement, out: &mut Terminal) -> Value {
    let ([on, off], dc, rate) = (measured.rms(), measured.voltages.dc, measured.frame_rate_at(rig.fosc));
    let volts = |share: Option<f64>| {
        share.map_or("no such dot".into(), |share| format!("{share:.4} of VLCD, {:.3} V", share * rig.vlcd.volts()))
    };
    let corners = Chip::FOSC_CORNERS.map(|fosc| (fosc, measured.frame_rate_at(fosc)));
    out.line(format_args!("{rig}: {}", heading(rig, measured)));
    out.line(format_args!("frame rate   {rate:.3} Hz ({:.5})", measured.period()));
    out.line(format_args!("line period  {:.4} ({} clocks)", measured.line_period(), measured.line_clocks()));
    out.line(format_args!("RMS on       {}\nRMS off      {}\nDC           {}", volts(on), volts(off), volts(Some(dc))));
    corners.iter().for_each(|(fosc, rate)| out.line(format_args!("at {fosc}   {rate:.3} Hz")));
    json!({
        "frame_hz": rate,
        "slots": measured.slots(),
        "line_clocks": measured.line_clocks(),
        "line_period_s": measured.line_period().seconds(),
        "rms_on": on,
        "rms_off": off,
        "dc": dc,
        "vlcd_v": rig.vlcd.volts(),
        "corners": corners.map(|(fosc, rate)| json!({ "fosc_hz": fosc.0, "frame_hz": rate })),
    })
}

struct Figure<'a> {
    job: &'a Job<'a>,
    engine: &'a Engine,
    controller: usize,
    signals: &'a [Signal],
    name: &'a str,
    measured: &'a Measurement,
}

impl Figure<'_> {
    fn draft(&self, file: &Staged, kind: Kind, window: Range<Picoseconds>) -> Result<()> {
        let Self { job, engine, controller, measured, .. } = *self;
        let format = match kind {
            Kind::Image(format) => format,
            Kind::Trace(format) => {
                return watch::trace(job, engine, controller, window, file.draft(), format)
                    .map_err(|error| error.within(file.path.display()));
            }
            Kind::Animation => unreachable!("the extension was checked"),
        };
        let (rig, name) =
            (&job.rig, if self.name.is_empty() { String::new() } else { names::excerpt(self.name) + ": " });
        let rms = measured
            .rms()
            .map(|share| share.map_or("none".into(), |share| format!("{:.3} V", share * rig.vlcd.volts())));
        let caption = format!(
            "{rig}, VLCD {}.  A line is {} clocks, {:.4}.  RMS on {}, off {}.",
            rig.vlcd,
            measured.line_clocks(),
            measured.line_period(),
            rms[0],
            rms[1]
        );
        let recording = watch::recording(job, engine, controller, window, self.signals)?;
        let frame = measured.start..measured.start + measured.period();
        let plot = Plot { recording: &recording, title: &(name + &heading(rig, measured)), caption: &caption, frame };
        plot.render(format).and_then(|bytes| std::fs::write(file.draft(), bytes)).map_err(|error| file.blame(error))
    }
}
