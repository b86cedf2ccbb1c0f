//! What `comseg plot` prints and draws.

use super::files::{OutputKind, Staged};
use super::terminal::Terminal;
use comseg_board::screen::{Appearance, Measurement};
use comseg_board::setup::Rig;
use comseg_input::{Result, names};
use comseg_model::{Hertz, Picoseconds};
use comseg_report::{appearance, json};
use comseg_runner::play::{Engine, Job, watch};
use comseg_waveforms::{Plot, Signal};
use serde_json::{Value, json};
use std::ops::Range;

fn heading(rig: &Rig, measured: &Measurement) -> String {
    format!(
        "1/{} duty, {} bias, {}-type waveform",
        measured.slots(),
        rig.bias,
        rig.variant.waveform.to_string().to_uppercase()
    )
}

/// Prints the measurements, and returns them as JSON.
pub(crate) fn report(
    rig: &Rig,
    measured: &Measurement,
    look: &Appearance,
    corners: [Hertz; 3],
    out: &mut Terminal,
) -> Value {
    let ([on, off], dc, rate) = (measured.rms(), measured.voltages.dc, measured.frame_rate_at(rig.fosc));
    let volts = |share: Option<f64>| {
        share.map_or("no such dot".into(), |share| format!("{share:.4} of VLCD, {:.3} V", share * rig.vlcd.volts()))
    };
    let corners = corners.map(|fosc| (fosc, measured.frame_rate_at(fosc)));
    out.line(format_args!("{rig}: {}", heading(rig, measured)));
    out.line(format_args!("frame rate   {rate:.3} Hz ({:.5})", measured.period()));
    out.line(format_args!("line period  {:.4} ({} clocks)", measured.line_period(), measured.line_clocks()));
    out.line(format_args!("RMS on       {}\nRMS off      {}\nDC           {}", volts(on), volts(off), volts(Some(dc))));
    corners.iter().for_each(|(fosc, rate)| out.line(format_args!("at {fosc}   {rate:.3} Hz")));
    let [lit, unlit] = [look.darkness_on, look.darkness_off].map(appearance::percent);
    let contrast = look.contrast.map_or("none".into(), |contrast| format!("{contrast:.1}"));
    out.line(format_args!(
        "darkness     on {lit}, off {unlit} (an estimate)\ncontrast     {contrast}\nVLCD window  {}",
        appearance::window(look, rig)
    ));
    let notes = appearance::notes(look, rig, false);
    notes.iter().for_each(|note| out.line(format_args!("note: {note}")));
    let drive = json!({
        "notes": notes,
        "frame_hz": rate,
        "slots": measured.slots(),
        "line_clocks": measured.line_clocks(),
        "line_period_s": measured.line_period().seconds(),
        "rms_on": on,
        "rms_off": off,
        "dc": dc,
        "corners": corners.map(|(fosc, rate)| json!({ "fosc_hz": fosc.0, "frame_hz": rate })),
    });
    json::joined(drive, json::appearance(look, rig))
}

pub(crate) struct Figure<'a> {
    pub(crate) job: &'a Job<'a>,
    pub(crate) engine: &'a Engine,
    pub(crate) controller: usize,
    pub(crate) signals: &'a [Signal],
    pub(crate) name: &'a str,
    pub(crate) measured: &'a Measurement,
}

impl Figure<'_> {
    pub(crate) fn caption(&self) -> String {
        let (rig, measured) = (&self.measured.rig, self.measured);
        let rms = measured
            .rms()
            .map(|share| share.map_or("none".into(), |share| format!("{:.3} V", share * rig.vlcd.volts())));
        format!(
            "{rig}, VLCD {}.  A line is {} clocks, {:.4}.  RMS on {}, off {}.",
            rig.vlcd,
            measured.line_clocks(),
            measured.line_period(),
            rms[0],
            rms[1]
        )
    }

    pub(crate) fn draft(&self, file: &Staged, kind: OutputKind, window: Range<Picoseconds>) -> Result<()> {
        let Self { job, engine, controller, measured, .. } = *self;
        let format = match kind {
            OutputKind::Image(format) => format,
            OutputKind::Trace(format) => {
                return watch::trace(
                    &Job { rig: measured.rig, ..*job },
                    engine,
                    controller,
                    window,
                    file.draft(),
                    format,
                )
                .map_err(|error| error.within(file.path.display()));
            }
            OutputKind::Animation => unreachable!("the extension was checked"),
        };
        let (rig, name) =
            (&measured.rig, if self.name.is_empty() { String::new() } else { names::excerpt(self.name) + ": " });
        let recording = watch::recording(&Job { rig: *rig, ..*job }, engine, controller, window, self.signals)?
            .with_rail_names(rig.rail_names());
        let frame = measured.start..measured.start + measured.period();
        let plot =
            Plot { recording: &recording, title: &(name + &heading(rig, measured)), caption: &self.caption(), frame };
        plot.render(format).and_then(|bytes| std::fs::write(file.draft(), bytes)).map_err(|error| file.blame(error))
    }
}
