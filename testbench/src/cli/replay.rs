//! `comseg replay`.

use super::files::{Kind, Staged};
use super::flags::{RuleFlags, SetupFlags};
use super::presenter::ReportFlags;
use crate::replay::{Event, Options, Replayed, Start, replay};
use crate::report::{Exit, Terminal, json, text};
use crate::vector::{self, Spelling};
use comseg_board::screen::framed;
use comseg_board::setup::Choices;
use comseg_capture::{Rate, Request, Timestamp};
use comseg_input::{Result, Unusable, limits, quantity, refuse};
use comseg_model::{Picoseconds, PinMap};
use comseg_waveforms::Animation;
use serde_json::{Value, json};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A sigrok session (.sr), a VCD file or a CSV file
    capture: PathBuf,
    /// Which channel is which line: e, e2, rs, rw, d0 to d7, db, scl, sda
    #[arg(long, value_name = "LINE=CHANNEL", value_delimiter = ',')]
    map: Vec<Request>,
    /// When power came on, on the capture's clock [default: long before]
    #[arg(long, value_name = "TIME", allow_hyphen_values = true, value_parser = quantity::signed_time)]
    power_on: Option<i64>,
    /// The capture begins after the display was started up
    #[arg(long, alias = "initialized", conflicts_with = "power_on")]
    initialised: bool,
    /// The sample period or rate, such as 1us or 24MHz; 0 if the times are exact
    #[arg(long, value_name = "TIME", value_parser = resolution)]
    resolution: Option<Picoseconds>,
    /// The backpack's I2C address, if there could be several
    #[arg(long, value_name = "ADDRESS", value_parser = u8::parse)]
    address: Option<u8>,
    /// The backpack's wiring: common or mjkdz
    #[arg(long, value_name = "NAME", value_parser = PinMap::parse)]
    pin_map: Option<PinMap>,
    /// Print each distinct screen with its time
    #[arg(long)]
    screens: bool,
    /// Write the last panel (.png, .svg) or an animation (.gif)
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write the traffic as a vector that expects the last screen
    #[arg(long, value_name = "FILE")]
    save_vector: Option<PathBuf>,
    #[command(flatten)]
    report: ReportFlags,
    #[command(flatten)]
    rules: RuleFlags,
    #[command(flatten)]
    setup: SetupFlags,
}

fn resolution(text: &str) -> std::result::Result<Picoseconds, String> {
    match quantity::millihertz(text, "").ok().and_then(Rate::of_millihertz) {
        Some(rate) => Ok(rate.period()),
        None => quantity::time(text),
    }
}

/// Takes the replay's events: text is printed at once, and JSON is kept for the end.
struct Audience<'a> {
    out: &'a mut Terminal,
    options: &'a Options,
    picture: Option<&'a Staged>,
    animation: Option<Animation<BufWriter<File>>>,
    log: Vec<Value>,
    screens: Vec<Value>,
}

impl Audience<'_> {
    fn take(&mut self, event: Event<'_>) -> Result<()> {
        match event {
            Event::Transfer(transfer) if self.out.is_json => self.log.push(json::transfer(transfer)),
            Event::Transfer(transfer) => self.out.line(transfer),
            Event::Screen(..) if !self.options.wants_screens => {}
            Event::Screen(time_s, rows) if self.out.is_json => {
                self.screens.push(json!({ "time_s": time_s, "screen": rows }))
            }
            Event::Screen(time_s, rows) => {
                self.out.line(format_args!("at {:.4} ms\n{}", time_s * 1e3, framed(rows, self.options.setup.module())))
            }
            Event::Picture(at, picture) => {
                let Some(file) = self.picture else { return Ok(()) };
                let start = || Animation::new(BufWriter::new(File::create(file.draft())?), at, picture.clone());
                let shown = match &mut self.animation {
                    Some(animation) => animation.show(at, picture.clone()),
                    None => start().map(|animation| self.animation = Some(animation)),
                };
                shown.map_err(|error| file.blame(error))?;
            }
        }
        if self.log.len().max(self.screens.len()) > limits::LOG_LENGTH {
            refuse!("past the limit of {} transfers or screens in JSON; as text there is none", limits::LOG_LENGTH);
        }
        Ok(())
    }
}

pub(crate) fn execute(arguments: &Arguments, out: &mut Terminal) -> Result<Exit> {
    let Arguments { capture, output, save_vector, rules, .. } = arguments;
    let picture = output.as_ref().map(|path| Staged::of_kind(path, &["png", "svg", "gif"], [capture])).transpose()?;
    let vector_file = save_vector.as_ref().map(|path| Staged::new(path, [capture])).transpose()?;
    let presenter = arguments.report.stage([capture])?;
    let (setup, sweep) = arguments.setup.swept(rules.corners);
    let unless_powered = if arguments.initialised { Start::Initialised } else { Start::Reset };
    let options = Options {
        setup: Choices { pin_map: arguments.pin_map, ..setup },
        sweep,
        policy: rules.policy(),
        map: arguments.map.clone(),
        address: arguments.address,
        resolution: arguments.resolution,
        start: arguments.power_on.map_or(unless_powered, |at| Start::PowerOn(Timestamp(at))),
        wants_log: rules.log,
        wants_screens: arguments.screens,
        wants_pictures: matches!(picture, Some((_, Kind::Animation))),
        wants_vector: vector_file.is_some(),
    };
    let file = picture.as_ref().map(|(file, _)| file);
    let mut audience =
        Audience { out, options: &options, picture: file, animation: None, log: Vec::new(), screens: Vec::new() };
    let Replayed { report, vector } = replay(capture, &options, &mut |event| audience.take(event))
        .map_err(|error| error.within(capture.display()))?;
    let Audience { animation, log, screens, .. } = audience;

    if let Some((file, kind)) = picture {
        if let Kind::Image(format) = kind {
            report
                .main()
                .and_then(|main| main.view.as_ref())
                .map_or(Ok(()), |view| file.write(view.picture.render(format)))?;
        } else {
            animation.map_or(Ok(()), |animation| animation.finish()?.flush()).map_err(|error| file.blame(error))?;
            file.commit()?;
        }
    }
    if let Some((file, vector)) = vector_file.zip(vector.as_ref()) {
        file.write(vector::write(vector).map_err(|error: Unusable| io::Error::other(error)))?;
    }
    presenter.write(std::slice::from_ref(&report))?;
    text::full(&report, false, out);
    let streams = json!({ "log": rules.log.then_some(log), "screens": arguments.screens.then_some(screens) });
    out.json(|| json::joined(json::report(&report), streams));
    Ok(Exit::passed_if(report.passed()))
}
