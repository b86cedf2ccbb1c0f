//! One replay, from the file to what it showed.

use super::event::{Event, Observer};
use super::recorder::Recorder;
use super::screens::Screens;
use super::survey::Survey;
use super::track::{Start, Track};
use crate::report::{Failure, Origin, Outcome, Recorded, Report, Verdict, View};
use crate::vector::Vector;
use comseg_board::rules::Policy;
use comseg_board::setup::{Bus, Choices, Sweep};
use comseg_capture::{Capture, Ending, Mapping, Moment, Request, Role, Wiring};
use comseg_input::{Result, Unusable, refuse};
use comseg_model::{Picoseconds, PinMap};
use std::path::Path;

pub(crate) struct Options {
    pub(crate) setup: Choices,
    pub(crate) sweep: Sweep,
    pub(crate) policy: Policy,
    pub(crate) map: Vec<Request>,
    pub(crate) address: Option<u8>,
    pub(crate) resolution: Option<Picoseconds>,
    pub(crate) start: Start,
    pub(crate) wants_log: bool,
    pub(crate) wants_screens: bool,
    pub(crate) wants_pictures: bool,
    pub(crate) wants_vector: bool,
}

pub(crate) struct Replayed {
    pub(crate) report: Report,
    /// The same traffic, if it was asked for.
    pub(crate) vector: Option<Vector>,
}

struct Replay {
    mapping: Mapping,
    resolution: Picoseconds,
    notes: Vec<String>,
}

pub(crate) fn replay(path: &Path, options: &Options, observer: Observer<'_>) -> Result<Replayed> {
    let mut capture = Capture::open(path, options.resolution)?;
    let module = options.setup.module();
    let wants_i2c = module.backpack.is_some() || options.address.is_some() || options.setup.pin_map.is_some();
    let bus = options.setup.bus.or(wants_i2c.then_some(Bus::I2c));
    let mapping = Mapping::new(&capture.channels, &options.map, bus.map(wiring), module.controllers())?;
    let mut survey = Survey::default();
    if mapping.wiring == Wiring::I2c || capture.resolution.is_none() {
        if !path.is_file() {
            refuse!("this capture must be read twice, so it has to be a file and not a pipe");
        }
        capture.stream(&mapping.taps, &mut |moment| {
            survey.take(moment);
            Ok(())
        })?;
        capture = Capture::open(path, options.resolution)?;
    }
    let resolution = capture.resolution.unwrap_or(survey.coarsest_resolution());
    let mut replay = Replay { mapping, resolution, notes: Vec::new() };
    if capture.resolution.is_none() {
        replay.notes.push(format!(
                "The file gives no sample rate. Its times show that a sample is {resolution} at most; give --resolution if it is finer."
            ));
    }
    let setup = replay.complete(options, &survey)?;
    replay.play(capture, &setup, options, path, observer)
}

impl Replay {
    /// The user's set-up, with what the capture tells of the bus.
    fn complete(&mut self, options: &Options, survey: &Survey) -> Result<Choices> {
        let setup = Choices {
            module: Some(options.setup.module()),
            bus: Some(bus(self.mapping.wiring)),
            ..options.setup.clone()
        };
        if self.mapping.wiring != Wiring::I2c {
            return Ok(setup);
        }
        let (address, pin_map) =
            (options.address.map_or_else(|| survey.address(), Ok)?, setup.pin_map.unwrap_or(PinMap::Common));
        if let Some(better) = survey.better_pin_map(address, pin_map) {
            self.notes.push(format!("The bytes fit the pin map `{better}` better than `{pin_map}`: if the backpack is wired so, give --pin-map {better}."));
        }
        Ok(Choices { i2c_speed: survey.i2c_speed(), ..setup }.backpack(address, pin_map)?)
    }

    fn play(
        mut self,
        capture: Capture,
        setup: &Choices,
        options: &Options,
        path: &Path,
        observer: Observer<'_>,
    ) -> Result<Replayed> {
        let swept = if options.sweep.is_wanted() { options.sweep.setups(setup) } else { Vec::new() };
        let track = |setup: &Choices| Ok(Track::new(setup.resolve()?, options.start, self.resolution));
        let mut tracks: Vec<Track> = [setup].into_iter().chain(&swept).map(track).collect::<Result<_>>()?;
        tracks[0].board.findings.log = options.wants_log.then(Vec::new);
        let mut screens =
            (options.wants_screens || options.wants_pictures).then(|| Screens::new(options.wants_pictures));
        let mut recorder = options.wants_vector.then(|| Recorder::new(&tracks[0], options.start));

        let mut take = |moment: Moment| {
            let (main, others) = tracks.split_first_mut().expect("there is always the set-up as given");
            if let Some(screens) = screens.as_mut().filter(|_| main.has_begun()) {
                screens.watch(&main.board, main.operations(), main.time_of(moment.at), observer)?;
            }
            let before = main.board.wires();
            let byte = main.take(moment);
            others.iter_mut().for_each(|track| _ = track.take(moment));
            if let Some(log) = &mut main.board.findings.log {
                log.drain(..).try_for_each(|transfer| observer(Event::Transfer(&transfer)))?;
            }
            recorder.as_mut().map_or(Ok(()), |recorder| recorder.take(main, before, byte))
        };
        // Of what comes before power-on, only the last levels matter.
        let mut unpowered = None;
        let ending = capture.stream(&self.mapping.taps, &mut |moment| match options.start {
            Start::PowerOn(at) if moment.at <= at => {
                unpowered = Some(moment);
                Ok(())
            }
            _ => unpowered.take().into_iter().chain([moment]).try_for_each(&mut take),
        })?;

        let main = &tracks[0];
        self.conclude(main, ending, options)?;
        if let Some(screens) = screens {
            screens.finish(&main.board, main.operations(), main.time_of(ending.at), observer)?;
        }
        let origin = Origin::Capture(Recorded {
            channels: self.mapping.names.iter().map(|(role, name)| (role.to_string(), name.clone())).collect(),
            has_rw: self.mapping.has(Role::RW),
            resolution: self.resolution,
            strobes: main.strobes(),
            is_cut_off: ending.is_cut_off,
        });
        let mut corners: Vec<Outcome> =
            tracks.into_iter().map(|track| outcome(track, ending, &options.policy)).collect::<Result<_>>()?;
        let (main, name) = (Box::new(corners.remove(0)), path.file_name().unwrap_or_default().to_string_lossy());
        let rows = main.view.as_ref().map_or(&[][..], |view| &view.rows);
        let vector = recorder.map(|recorder| recorder.finish(&name, setup, rows, &main.findings)).transpose()?;
        let (name, file, verdict) = (name.into(), path.display().to_string(), Verdict::Ran { main, corners });
        Ok(Replayed { report: Report { name, file, origin, verdict, notes: self.notes, evidence: Vec::new() }, vector })
    }

    fn conclude(&mut self, main: &Track, ending: Ending, options: &Options) -> Result<()> {
        if ending.is_cut_off {
            self.notes.push(format!("The file is cut off. It was replayed as far as it goes, to {}.", ending.at));
        }
        if main.strobes() == 0 {
            let enable = self.mapping.names.iter().find(|(role, _)| *role == Role::E);
            let enable = enable
                .map_or(format!("of the backpack at {:#04X}", main.board.rig.backpack.address()), |(_, name)| {
                    format!("(`{name}`)")
                });
            let when = if matches!(options.start, Start::PowerOn(_)) { " after power-on" } else { "" };
            let notes: String = self.notes.iter().map(|note| format!("\n{note}")).collect();
            refuse!("no strobe: E {enable} never pulses{when}{notes}");
        }
        if main.seems_to_begin_after_start_up() {
            self.notes.push(
                "The capture does not open with a start-up sequence. If it began after start-up, give --initialised."
                    .into(),
            );
        }
        Ok(())
    }
}

fn outcome(mut track: Track, ending: Ending, policy: &Policy) -> Result<Outcome> {
    track.board.wait_until(track.time_of(ending.at));
    let mut outcome = Outcome::new(track.board.rig, track.board.final_findings(), track.board.now);
    let objection = outcome.findings.violations.iter().find(|violation| policy.objects_to(violation));
    let mismatch = track.reads.check.mismatches.first();
    outcome.objection = objection.map(|violation| violation.rule);
    outcome.failure = objection.map(Failure::broken).or(mismatch.map(|mismatch| {
        Box::new(Failure { source_time_s: Some(mismatch.time_s), ..*Failure::new(&mismatch.message) })
    }));
    outcome.view = Some(View::of(&mut track.board).map_err(Unusable::new)?);
    outcome.reads = Some(track.reads.check);
    Ok(outcome)
}

fn wiring(bus: Bus) -> Wiring {
    match bus {
        Bus::EightBit => Wiring::EightBit,
        Bus::FourBit => Wiring::FourBit,
        Bus::I2c => Wiring::I2c,
    }
}

fn bus(wiring: Wiring) -> Bus {
    match wiring {
        Wiring::EightBit => Bus::EightBit,
        Wiring::FourBit => Bus::FourBit,
        Wiring::I2c => Bus::I2c,
    }
}
