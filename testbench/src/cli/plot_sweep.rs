//! `comseg plot --sweep`: the vector run again at each value of one setting.

use super::terminal::Terminal;
use comseg_board::rules::Policy;
use comseg_board::screen::{Appearance, Measurement, photograph};
use comseg_board::setup::{Choices, RF_RANGE, Rig};
use comseg_input::{Result, Unusable};
use comseg_model::{Chip, Millidegrees, Millivolts, Ohms};
use comseg_runner::play::{AnyBoard, Engine, Job};
use comseg_runner::vector::Vector;
use comseg_waveforms::{Chart, NoScan, Picture};
use rayon::prelude::*;
use serde_json::{Value, json};
use std::ops::RangeInclusive;

/// Every so many points get a panel.
const PANELS_APART: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Setting {
    Vlcd,
    Temperature,
    Rf,
}

pub(crate) struct Sweeper<'a> {
    pub(crate) vector: &'a Vector,
    /// The set-up that the rest of the report is for, and what it resolves to.
    pub(crate) choices: Choices,
    pub(crate) rig: &'a Rig,
    pub(crate) engine: &'a Engine,
    pub(crate) controller: usize,
}

/// What a sweep found: to draw, and as JSON.
pub(crate) struct Swept {
    pub(crate) chart: Chart,
    pub(crate) points: Value,
}

impl Sweeper<'_> {
    /// Prints the points too. `wanted` is a range of frame rates.
    pub(crate) fn sweep(
        &self,
        setting: Setting,
        at_set_up: &Appearance,
        wanted: Option<RangeInclusive<f64>>,
        out: &mut Terminal,
    ) -> Result<Swept> {
        let (rig, base) = (self.rig, &self.choices);
        let mut swept = match setting {
            Setting::Rf => return self.frame_rates(wanted, out),
            Setting::Vlcd => {
                // From 0.76 to 1.24 times the module's own, which spans the blank glass and the solid one.
                let volts = (57..=93).map(|step| Millivolts(rig.module.vlcd.0 * step / 75));
                let point = |vlcd: Millivolts| {
                    (vlcd.volts(), Choices { vlcd: Some(vlcd), v0: None, booster: None, ..base.clone() })
                };
                self.darkness(volts.map(point).collect(), ("vlcd_v", "VLCD", "V"), at_set_up.vlcd_window.clone(), out)?
            }
            Setting::Temperature => {
                let degrees = (0..=30).map(|step| Millidegrees(-50_000 + 5000 * step));
                let point =
                    |degrees: Millidegrees| (degrees.celsius(), Choices { temperature: Some(degrees), ..base.clone() });
                self.darkness(
                    degrees.map(point).collect(),
                    ("temperature_c", "temperature", "°C"),
                    at_set_up.temperature_window.clone(),
                    out,
                )?
            }
        };
        let operating = rig.module.optics.operating();
        let held = match setting {
            Setting::Vlcd => format!("at {}", rig.temperature),
            _ => format!("VLCD {}; the module is rated for {} to {}", rig.vlcd, operating.start(), operating.end()),
        };
        swept.chart.caption = format!("{rig}, {held}. The curve is an estimate from two published points.");
        Ok(swept)
    }

    /// A run's verdict does not matter here: a vector may well fail at the far end of a sweep.
    fn measure<T: Send>(
        &self,
        choices: &[Choices],
        measure: impl Fn(&mut AnyBoard<'_>) -> std::result::Result<T, NoScan> + Sync,
    ) -> Result<Vec<T>> {
        let one = |choices: &Choices| {
            let mut board =
                Job::on(self.vector, choices.resolve()?)?.play(self.engine, &Policy::default(), None)?.board;
            measure(&mut board).map_err(Unusable::new)
        };
        choices.par_iter().map(one).collect()
    }

    fn darkness(
        &self,
        points: Vec<(f64, Choices)>,
        (key, name, unit): (&str, &str, &str),
        window: Option<RangeInclusive<f64>>,
        out: &mut Terminal,
    ) -> Result<Swept> {
        let (settings, choices): (Vec<f64>, Vec<Choices>) = points.into_iter().unzip();
        let seen = self.measure(&choices, |board| {
            photograph(board).map(|(shades, look)| (Picture { shades, backlight: board.backlight() }, look))
        })?;
        let decimals = if unit == "V" { 2 } else { 0 };
        let points = || settings.iter().copied().zip(seen.iter().map(|(_, look)| look));
        let curve = |name: &str, darkness: fn(&Appearance) -> Option<f64>| {
            (name.to_owned(), points().filter_map(|(setting, look)| Some((setting, 100.0 * darkness(look)?))).collect())
        };
        let mut chart = Chart::default();
        (chart.title, chart.x_label, chart.y_label) =
            (format!("Darkness against {name}"), format!("{name} ({unit})"), "darkness (%)".into());
        chart.curves = vec![curve("lit dots", |look| look.darkness_on), curve("unlit dots", |look| look.darkness_off)];
        chart.x_window = window.map(|window| {
            (format!("window: {:.decimals$} to {:.decimals$} {unit}", window.start(), window.end()), window)
        });
        let panel = |(&setting, (picture, _)): (&f64, &(Picture, _))| {
            (setting, format!("{setting:.decimals$} {unit}"), picture.clone())
        };
        chart.panels = settings.iter().zip(&seen).step_by(PANELS_APART).map(panel).collect();

        out.line(format_args!("\n{:>17}   lit   unlit   contrast", chart.x_label));
        let figure = |value: Option<f64>, scale: f64| value.map_or("-".into(), |value| format!("{:.1}", value * scale));
        for (setting, look) in points() {
            let [on, off] = [look.darkness_on, look.darkness_off].map(|darkness| figure(darkness, 100.0));
            out.line(format_args!("{setting:>17.decimals$}{on:>6}{off:>8}{:>11}", figure(look.contrast, 1.0)));
        }
        let point = |(setting, look): (f64, &Appearance)| json!({ key: setting, "darkness_on": look.darkness_on, "darkness_off": look.darkness_off, "contrast": look.contrast });
        Ok(Swept { points: points().map(point).collect(), chart })
    }

    fn frame_rates(&self, wanted: Option<RangeInclusive<f64>>, out: &mut Terminal) -> Result<Swept> {
        // The E24 series, which is what can be bought.
        let series = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];
        let resistors = [1000, 10_000].iter().flat_map(|decade| series.map(|value| Ohms(value * decade)));
        let resistors: Vec<Ohms> = resistors.filter(|rf| RF_RANGE.contains(rf)).collect();
        let corners = |&rf: &Ohms| {
            Chip::FOSC_CORNERS.map(|corner| Choices {
                rf: Some(rf),
                fosc: None,
                corner: Some(corner),
                ..self.choices.clone()
            })
        };
        let choices: Vec<Choices> = resistors.iter().flat_map(corners).collect();
        let rates =
            self.measure(&choices, |board| Ok(1.0 / Measurement::take(board, self.controller)?.period().seconds()))?;
        let points = || resistors.iter().map(|rf| f64::from(rf.0) / 1e3).zip(rates.chunks(3));

        let mut chart = Chart::default();
        (chart.title, chart.x_label, chart.y_label) =
            ("Frame rate against Rf".into(), "Rf (kΩ)".into(), "frame rate (Hz)".into());
        let Rig { module, vdd, .. } = self.rig;
        chart.caption = format!(
            "{module}, {}, {vdd}. Away from the datasheet's Rf, the oscillator follows a fit to the SPLC780D's curves.",
            self.rig.chip()
        );
        chart.curves = vec![("typical part".into(), points().map(|(rf, rates)| (rf, rates[1])).collect())];
        chart.band =
            Some(("slowest to fastest part".into(), points().map(|(rf, rates)| (rf, rates[0]..=rates[2])).collect()));
        chart.y_window =
            wanted.clone().map(|wanted| (format!("expected: {:.1} to {:.1} Hz", wanted.start(), wanted.end()), wanted));

        out.line("\nRf (kΩ)   slowest   typical   fastest (Hz)");
        for (rf, rates) in points() {
            let fits = wanted.as_ref().is_some_and(|wanted| rates.iter().all(|rate| wanted.contains(rate)));
            let remark = if fits { "   every part is in range" } else { "" };
            out.line(format_args!("{rf:>7}{:>10.1}{:>10.1}{:>10.1}{remark}", rates[0], rates[1], rates[2]));
        }
        let point = |(rf, rates): (f64, &[f64])| json!({ "rf_ohm": rf * 1e3, "frame_hz": rates[1], "min_frame_hz": rates[0], "max_frame_hz": rates[2] });
        Ok(Swept { points: points().map(point).collect(), chart })
    }
}
