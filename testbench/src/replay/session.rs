//! One replay, from the file to what it showed.

use super::event::{Event, Observer};
use super::reads::Reads;
use super::recorder::Recorder;
use super::screens::Screens;
use super::survey::Survey;
use super::track::{Start, Track};
use crate::vector::Vector;
use comseg_board::rules::Findings;
use comseg_board::screen::Screen;
use comseg_board::setup::{Bus, Choices, Rig, Sweep};
use comseg_capture::{Capture, Ending, Mapping, Moment, Request, Role, Wiring};
use comseg_input::{Result, Unusable, refuse};
use comseg_model::{Picoseconds, PinMap};
use comseg_waveforms::Panel;
use std::path::Path;

pub(crate) struct Options {
    pub(crate) setup: Choices,
    pub(crate) sweep: Sweep,
    pub(crate) map: Vec<Request>,
    pub(crate) address: Option<u8>,
    pub(crate) resolution: Option<Picoseconds>,
    pub(crate) start: Start,
    pub(crate) wants_log: bool,
    pub(crate) wants_screens: bool,
    pub(crate) wants_pictures: bool,
    pub(crate) wants_vector: bool,
}

/// What the capture did to one rig.
pub(crate) struct Replayed {
    pub(crate) rig: Rig,
    pub(crate) rows: Vec<String>,
    pub(crate) panel: Panel,
    pub(crate) findings: Findings,
    pub(crate) reads: Reads,
}

pub(crate) struct Session {
    pub(crate) mapping: Mapping,
    pub(crate) resolution: Picoseconds,
    pub(crate) notes: Vec<String>,
    pub(crate) is_cut_off: bool,
    pub(crate) strobes: u64,
    /// The set-up as given, then each of the sweep.
    pub(crate) results: Vec<Replayed>,
    pub(crate) vector: Option<Vector>,
}

impl Session {
    pub(crate) fn replay(path: &Path, options: &Options, observer: Observer<'_>) -> Result<Self> {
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
        let mut session = Self {
            mapping,
            resolution,
            notes: Vec::new(),
            is_cut_off: false,
            strobes: 0,
            results: Vec::new(),
            vector: None,
        };
        if capture.resolution.is_none() {
            session.notes.push(format!(
                "The file gives no sample rate. Its times show that a sample is {resolution} at most; give --resolution if it is finer."
            ));
        }
        let setup = session.complete(options, &survey)?;
        session.play(capture, &setup, options, path, observer)?;
        Ok(session)
    }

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
        &mut self,
        capture: Capture,
        setup: &Choices,
        options: &Options,
        path: &Path,
        observer: Observer<'_>,
    ) -> Result<()> {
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
        self.results = tracks.into_iter().map(|track| result(track, ending)).collect::<Result<_>>()?;
        let (main, name) = (&self.results[0], path.file_name().unwrap_or_default().to_string_lossy());
        self.vector = recorder.map(|recorder| recorder.finish(&name, setup, &main.rows, &main.findings)).transpose()?;
        Ok(())
    }

    fn conclude(&mut self, main: &Track, ending: Ending, options: &Options) -> Result<()> {
        (self.is_cut_off, self.strobes) = (ending.is_cut_off, main.strobes());
        if ending.is_cut_off {
            self.notes.push(format!("The file is cut off. It was replayed as far as it goes, to {}.", ending.at));
        }
        if self.strobes == 0 {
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

fn result(mut track: Track, ending: Ending) -> Result<Replayed> {
    track.board.wait_until(track.time_of(ending.at));
    let findings = track.board.final_findings();
    let screen = Screen::read(&mut track.board, false).map_err(Unusable::new)?;
    let (rows, panel) = (screen.rows(), Panel { glass: screen.glass, backlight: track.board.backlight() });
    Ok(Replayed { rig: track.board.rig, rows, panel, findings, reads: track.reads })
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
