//! `comseg replay`.

use super::files::{Kind, Staged};
use super::findings::{joined, margin, merged, rig_json, transfer_json, violations_json};
use super::flags::{RuleFlags, SetupFlags};
use super::matrix::{Corner, matrix};
use super::terminal::{Status, Terminal};
use crate::capture::{Request, Role, Timestamp};
use crate::error::{Result, Unusable, refuse};
use crate::replay::{Event, Options, Replayed, Session, Start};
use crate::runner::Policy;
use crate::screen::framed;
use crate::setup::{Bus, Setup};
use crate::vector::{self, Spelling};
use crate::{limits, quantity};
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
    rules: RuleFlags,
    #[command(flatten)]
    setup: SetupFlags,
}

fn resolution(text: &str) -> std::result::Result<Picoseconds, String> {
    match quantity::millihertz(text, "") {
        Ok(millihertz @ 1..) => Ok(Picoseconds(Picoseconds::ms(1_000_000).0.div_ceil(millihertz))),
        _ => quantity::time(text),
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
            Event::Transfer(transfer) if self.out.is_json => self.log.push(transfer_json(transfer)),
            Event::Transfer(transfer) => self.out.line(transfer),
            Event::Screen(..) if !self.options.wants_screens => {}
            Event::Screen(time_s, rows) if self.out.is_json => {
                self.screens.push(json!({ "time_s": time_s, "screen": rows }))
            }
            Event::Screen(time_s, rows) => {
                self.out.line(format_args!("at {:.4} ms\n{}", time_s * 1e3, framed(rows, self.options.setup.module())))
            }
            Event::Picture(at, panel) => {
                let Some(file) = self.picture else { return Ok(()) };
                let start = || Animation::new(BufWriter::new(File::create(file.draft())?), at, panel.clone());
                let shown = match &mut self.animation {
                    Some(animation) => animation.show(at, panel.clone()),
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

pub(crate) fn execute(arguments: &Arguments, out: &mut Terminal) -> Result<Status> {
    let Arguments { capture, output, save_vector, rules, .. } = arguments;
    let picture = output.as_ref().map(|path| Staged::of_kind(path, &["png", "svg", "gif"], [capture])).transpose()?;
    let vector_file = save_vector.as_ref().map(|path| Staged::new(path, [capture])).transpose()?;
    let (setup, sweep) = arguments.setup.swept(rules.corners);
    let unless_powered = if arguments.initialised { Start::Initialised } else { Start::Reset };
    let options = Options {
        setup: Setup { pin_map: arguments.pin_map, ..setup },
        sweep,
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
    let session = Session::replay(capture, &options, &mut |event| audience.take(event))
        .map_err(|error| error.within(capture.display()))?;
    let Audience { animation, log, screens, .. } = audience;

    if let Some((file, kind)) = picture {
        if let Kind::Image(format) = kind {
            file.write(session.results[0].panel.render(format))?;
        } else {
            animation.map_or(Ok(()), |animation| animation.finish()?.flush()).map_err(|error| file.blame(error))?;
            file.commit()?;
        }
    }
    if let Some((file, vector)) = vector_file.zip(session.vector.as_ref()) {
        file.write(vector::write(vector).map_err(|error: Unusable| io::Error::other(error)))?;
    }
    let (policy, streams) =
        (rules.policy(), json!({ "log": rules.log.then_some(log), "screens": arguments.screens.then_some(screens) }));
    let passed = session.results.iter().all(|result| word(result, &policy) == "ok");
    print(&session, &policy, passed, out);
    out.json(|| joined(session_json(&session, &policy, passed), streams));
    Ok(Status::passed_if(passed))
}

fn word(result: &Replayed, policy: &Policy) -> &'static str {
    let objection = result.findings.violations.iter().find(|violation| policy.objects_to(violation));
    objection.map_or(if result.reads.differing > 0 { "reads" } else { "ok" }, |violation| violation.rule.name())
}

fn print(session: &Session, policy: &Policy, passed: bool, out: &mut Terminal) {
    let (main, mapping) = (&session.results[0], &session.mapping);
    let first_scope = mapping.names[0].1.rfind('.').map(|dot| &mapping.names[0].1[..=dot]);
    let scope = first_scope.filter(|scope| mapping.names.iter().all(|(_, name)| name.starts_with(scope))).unwrap_or("");
    let names: Vec<String> =
        mapping.names.iter().map(|(role, name)| format!("{role}={}", &name[scope.len()..])).collect();
    let place = scope.strip_suffix('.').map_or(String::new(), |scope| format!(" in {scope}"));
    let remark = match mapping.bus {
        Bus::I2c => {
            format!("; backpack at {:#04X}, pin map {}", main.rig.backpack.address(), main.rig.backpack.pin_map)
        }
        _ if !mapping.has(Role::RW) => "; R/W taken as low".into(),
        _ => String::new(),
    };
    let resolution = if session.resolution == Picoseconds::ZERO {
        "exact times".into()
    } else {
        format!("resolution {}", session.resolution)
    };
    out.line(format_args!(
        "{}; {} bus, {resolution}\nchannels{place}: {}{remark}",
        main.rig,
        mapping.bus,
        names.join(",")
    ));
    out.line(framed(&main.rows, main.rig.module));
    merged(session.results.iter().map(|result| &result.findings)).iter().for_each(|violation| out.line(violation));
    main.reads.mismatches.iter().for_each(|mismatch| out.line(mismatch));
    if main.reads.compared > 0 {
        out.line(format_args!(
            "reads: {} of {} compared strobes differ from the model",
            main.reads.differing, main.reads.compared
        ));
    }
    let undecided: Vec<&str> = main.findings.not_checkable().iter().map(|rule| rule.name()).collect();
    if !undecided.is_empty() {
        out.line(format_args!("not checkable from this capture: {}", undecided.join(", ")));
    }
    session.notes.iter().for_each(|note| out.line(format_args!("note: {note}")));
    if session.results.len() > 1 {
        let corner = |result| Corner { word: word(result, policy), rig: &result.rig, findings: &result.findings };
        out.line(matrix(&session.results[1..].iter().map(corner).collect::<Vec<_>>()));
    }
    let summary = format!("{} strobes; the host {}", session.strobes, margin(&main.rig, &main.findings));
    out.verdict(Status::passed_if(passed), if passed { "ok" } else { "FAIL" }, summary);
}

fn session_json(session: &Session, policy: &Policy, passed: bool) -> Value {
    let one = |result: &Replayed| {
        let undecided: Value = result.findings.not_checkable().iter().map(|rule| rule.name()).collect();
        let mismatches: Value = result
            .reads
            .mismatches
            .iter()
            .map(|each| json!({ "time_s": each.time_s, "message": each.message }))
            .collect();
        let more = json!({
            "screen": result.rows,
            "not_checkable": undecided,
            "reads_compared": result.reads.compared,
            "reads_differing": result.reads.differing,
            "read_mismatches": mismatches,
        });
        joined(rig_json(&result.rig, &result.findings, word(result, policy) == "ok"), more)
    };
    let (main, mapping) = (&session.results[0], &session.mapping);
    let more = json!({
        "passed": passed,
        "violations": violations_json(merged(session.results.iter().map(|result| &result.findings))),
        "corners": session.results[1..].iter().map(one).collect::<Value>(),
        "bus": mapping.bus.to_string(),
        "channels": mapping.names.iter().map(|(role, name)| (role.to_string(), name.as_str())).collect::<Value>(),
        "address": (mapping.bus == Bus::I2c).then(|| main.rig.backpack.address()),
        "backlight": main.panel.backlight,
        "resolution_s": session.resolution.seconds(),
        "strobes": session.strobes,
        "cut_off": session.is_cut_off,
        "notes": session.notes,
    });
    joined(one(main), more)
}
