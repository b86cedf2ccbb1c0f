//! One run of a live host, on each set-up of a sweep.

use super::socket::Socket;
use crate::event::Observer;
use crate::lines::{Settled, settle};
use crate::watchers::{Replayed, Wanted, Watchers, recorded};
use comseg_board::buffer::Sampler;
use comseg_board::circuit::Board;
use comseg_board::rules::Policy;
use comseg_board::screen::{Screen, framed};
use comseg_board::setup::{Bus, Choices, Rig, Sweep};
use comseg_capture::{Mapping, Request, Tap};
use comseg_input::{Result, Unusable, refuse};
use comseg_model::{Chipset, Picoseconds};
use comseg_report::{Failure, Origin, Outcome, Recorded, Report, Verdict};
use comseg_simulator::host::{HostLevels, Program, Stop};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use std::time::Duration;

/// The longest that a host runs unwatched, for the progress bar's sake.
const SLICE: Picoseconds = Picoseconds::ms(2);
/// How long a run may go on to finish its last byte.
const GRACE: Picoseconds = Picoseconds::ms(10);
const LONGEST_POWER_ON_WAIT: Picoseconds = Picoseconds::ms(40);
const CHANGES_TO_GUESS: usize = 1500;
const MOST_PRINTED: usize = 1 << 16;
/// A host that has polled so often, for ten times the longest operation, is not waiting for the chip.
const FUTILE_POLLS: (u64, Picoseconds) = (200, Picoseconds::ms(25));

#[derive(Default)]
pub struct HostOptions {
    pub setup: Choices,
    pub sweep: Sweep,
    pub policy: Policy,
    pub map: Vec<Request>,
    pub address: Option<u8>,
    pub duration: Picoseconds,
    /// From power-on until the host runs.
    pub boot: Picoseconds,
    pub screen: Option<Vec<String>>,
    pub wanted: Wanted,
}

struct HostSession<'a> {
    program: &'a dyn Program,
    options: &'a HostOptions,
    mapping: Mapping,
    progress: ProgressBar,
}

struct Run {
    outcome: Outcome,
    watchers: Watchers,
    has_halted: bool,
    /// It began before it can have waited for the chip itself.
    leans_on_boot: bool,
    printed: Vec<u8>,
}

/// `name` is that of the host's first file.
pub fn host(name: &str, program: &dyn Program, options: &HostOptions, observer: Observer<'_>) -> Result<Replayed> {
    let Settled { mapping, note } = lines(program, options)?;
    let mut setup = Choices { module: Some(options.setup.module()), bus: Some(mapping.bus), ..options.setup.clone() };
    if let Some(address) = options.address {
        let pin_map = setup.resolve()?.pin_map;
        setup = setup.backpack(address, pin_map)?;
    }
    let swept = if options.sweep.is_wanted() { options.sweep.setups(&setup) } else { Vec::new() };
    let (rig, others) =
        (setup.resolve()?, swept.iter().map(|setup| Ok(setup.resolve()?)).collect::<Result<Vec<Rig>>>()?);
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%, {eta} left").map_err(Unusable::new)?;
    let progress = ProgressBar::hidden().with_style(style);
    progress.set_length(options.duration.0 / SLICE.0 * (others.len() as u64 + 1));
    let session = HostSession { program, options, mapping, progress };

    let corner = |&rig: &Rig| session.run(rig, Wanted::default(), &mut |_| Ok(())).map(|run| run.outcome);
    let mut corners = Ok(Vec::new());
    let main = rayon::in_place_scope(|scope| {
        scope.spawn(|_| corners = others.par_iter().with_max_len(1).map(corner).collect());
        session.run(rig, options.wanted, observer)
    });
    session.progress.finish_and_clear();
    let (Run { outcome, watchers, has_halted, leans_on_boot, printed }, corners) = (main?, corners?);
    let boot = (leans_on_boot && options.boot > Picoseconds::ZERO).then(|| {
        format!("The host is taken to start {} after power-on, and may need that wait: see --boot.", options.boot)
    });
    let notes: Vec<String> = note.into_iter().chain(boot).chain(program.notes(&session.mapping.taps)).collect();
    if outcome.strobes == 0 && !has_halted {
        return session.refuse_without_strobes(&outcome, &notes);
    }
    let serial = (!printed.is_empty()).then(|| String::from_utf8_lossy(&printed).into_owned());
    let origin = Origin::Capture(Recorded { is_live: true, serial, ..recorded(&session.mapping) });
    let vector = watchers.vector(name, &setup, &outcome)?;
    let verdict = Verdict::Ran { main: Box::new(outcome), corners };
    Ok(Replayed { report: Report { notes, ..Report::new(name, origin, verdict) }, vector })
}

/// As for a capture. Where the traffic must tell, the host is run with no display, and reads that it is never busy.
pub fn lines(program: &dyn Program, options: &HostOptions) -> Result<Settled> {
    let HostOptions { setup, map, address, .. } = options;
    let peripheral = || program.i2c_pins().filter(|_| map.is_empty()).map(|mapping| Settled { mapping, note: None });
    let wants_i2c = setup.bus == Some(Bus::I2c)
        || address.is_some()
        || setup.pin_map.is_some()
        || setup.module().backpack.is_some();
    if let Some(settled) = peripheral().filter(|_| wants_i2c) {
        return Ok(settled);
    }
    let (mut uses_i2c, mut halt) = (false, None);
    let mut sample = |taps: &[Tap], length: usize| {
        let (mut simulation, mut sampler, mut at) = (program.start(taps, 0)?, Sampler::default(), Picoseconds::ZERO);
        let answer = HostLevels { high: 0, driven: program.may_be_data(taps) };
        let (mut has_room, mut next_look) = (true, length.min(CHANGES_TO_GUESS));
        while at < options.duration && has_room {
            let step = simulation.run(at + SLICE, answer)?;
            let probes = taps
                .iter()
                .enumerate()
                .fold(0, |probes, (bit, tap)| probes | (step.pins.high >> bit & 1) << tap.role.probe_number());
            (at, has_room) = (step.at, sampler.take(step.at, probes));
            match step.stop {
                Stop::UsesI2c => (uses_i2c, has_room) = (true, false),
                Stop::Finished | Stop::Halted(_) => (halt, has_room) = (step.stop.halt().map(str::to_owned), false),
                // Most of the changes may be a clock's.
                _ if sampler.buffer.length() >= next_look => {
                    (has_room, next_look) = (sampler.drop_clocks(), next_look + 1)
                }
                _ => {}
            }
        }
        Ok(Some(sampler))
    };
    settle(&program.channels(), &program.requests(map)?, setup, address.is_some(), &mut sample).or_else(|mut error| {
        let lead = halt.unwrap_or(format!(
            "in {} the host's pins show no traffic for a display; if it starts later, give --for",
            options.duration
        ));
        if error.message.starts_with("found no channel") {
            error.message = format!("{lead}\n{}", error.message);
        }
        peripheral().filter(|_| uses_i2c).ok_or(error)
    })
}

impl HostSession<'_> {
    fn run(&self, rig: Rig, wanted: Wanted, observer: Observer<'_>) -> Result<Run> {
        let (taps, boot) = (&self.mapping.taps, self.options.boot);
        let (end, mut leans_on_boot) = (boot + self.options.duration, false);
        let (mut simulation, socket) =
            (self.program.start(taps, rig.address)?, Socket::new(self.program, &self.mapping));
        let mut board = Board::with_model(rig);
        wanted.prepare(&mut board);
        let mut watchers = Watchers::new(wanted, &mut board, None);
        let (mut answer, mut printed, mut halt, mut slices) =
            (board.port(socket.connection).answer(), Vec::new(), None, 0);
        // When the last operation came, and how many operations and strobes there had been.
        let mut last = (Picoseconds::ZERO, 0, 0);
        while board.now < end || (board.now < end + GRACE && is_within_byte(&board)) {
            let slice_end = if board.now < end { end.min(board.now + SLICE) } else { board.now + SLICE };
            let until = answer.until.map_or(slice_end, |change| change.min(slice_end));
            let step = simulation.run(until.max(boot) - boot, socket.to_pins(answer.levels))?;
            watchers.before(&board, boot + step.at, observer)?;
            board.wait_until(boot + step.at);
            let mut byte = None;
            match step.stop {
                Stop::Changed => byte = board.port(socket.connection).drive(socket.to_lines(step.pins)),
                Stop::Looks => _ = board.port(socket.connection).read(),
                Stop::Printed(character) if printed.len() < MOST_PRINTED => printed.push(character),
                Stop::Finished => break,
                Stop::Halted(message) => {
                    halt = Some(message);
                    break;
                }
                _ => {}
            }
            watchers.after(&mut board, byte, Picoseconds::ZERO, observer)?;
            answer = board.port(socket.connection).answer();
            let operations = board.monitors.iter().map(|monitor| monitor.operations).sum();
            if operations != last.1 {
                last = (board.now, operations, board.strobes());
                leans_on_boot |= step.at < LONGEST_POWER_ON_WAIT;
            }
            if board.now >= SLICE * (slices + 1) {
                self.show_progress(board.now.0 / SLICE.0 - std::mem::replace(&mut slices, board.now.0 / SLICE.0));
            }
        }
        watchers.end(&board, board.now, observer)?;
        let (strobes, now) = (board.strobes(), board.now);
        if strobes - last.2 > FUTILE_POLLS.0 && now - last.0 > FUTILE_POLLS.1 {
            let since = board.findings.seconds(last.0) * 1e3;
            halt.get_or_insert(format!(
                "the host hangs: since {since:.4} ms it has only polled the busy flag, which is low"
            ));
        }
        let mut outcome = Outcome::of_board(&mut board, &self.options.policy)?;
        let own = halt.as_ref().map(Failure::new).or(self.wrong_screen(&mut board)?);
        outcome.failure = own.map(|failure| Box::new(Failure { at: now, ..*failure })).or(outcome.failure);
        Ok(Run { outcome, watchers, has_halted: halt.is_some(), leans_on_boot, printed })
    }

    fn show_progress(&self, slices: u64) {
        if self.progress.is_hidden() && self.progress.elapsed() > Duration::from_millis(400) {
            self.progress.set_draw_target(indicatif::ProgressDrawTarget::stderr());
        }
        self.progress.inc(slices);
    }

    fn wrong_screen(&self, board: &mut Board<Chipset>) -> Result<Option<Box<Failure>>> {
        let Some(rows) = &self.options.screen else { return Ok(None) };
        let (screen, module) = (Screen::read(board, false).map_err(Unusable::new)?, board.rig.module);
        Ok(Failure::unless(screen.shows_only(rows), "the screen", framed(rows, module), framed(&screen.rows(), module))
            .err())
    }

    fn refuse_without_strobes<T>(&self, outcome: &Outcome, notes: &[String]) -> Result<T> {
        let advice = match self.mapping.bus {
            Bus::I2c => format!("The backpack is at {:#04X}: see --address", outcome.rig.address),
            _ => format!("Check what it waits for, and the lines: --map {}", self.mapping.spelled()),
        };
        let found = outcome.findings.violations.iter().map(ToString::to_string);
        let causes = outcome.diagnosis.causes.iter().filter(|cause| cause.kind.is_wiring()).map(ToString::to_string);
        let more: String = found.chain(causes).chain(notes.iter().cloned()).map(|line| format!("\n{line}")).collect();
        refuse!(
            "no strobe: the host never pulses E in {}; if it starts later, give --for. {advice}.{more}",
            self.options.duration
        )
    }
}

fn is_within_byte(board: &Board<Chipset>) -> bool {
    board.strobes() > 0
        && board.monitors.iter().any(|monitor| monitor.is_in_judged_strobe() || monitor.is_between_nibbles())
}
