//! One run of a live host, on each set-up of a sweep.

use super::options::{HostOptions, SLICE};
use super::recording::{PinRecording, Playback};
use super::socket::Socket;
use super::survey::survey;
use crate::event::Observer;
use crate::identify::{Identified, identify};
use crate::lines::{Settled, with_lines};
use crate::watchers::{Replayed, Wanted, Watchers, recorded};
use comseg_board::circuit::Board;
use comseg_board::interface::{I2cWrites, InterfaceKind};
use comseg_board::rules::Rule;
use comseg_board::screen::{Screen, framed};
use comseg_board::setup::{Bus, Choices, Rig};
use comseg_capture::Mapping;
use comseg_input::lines::LineSet;
use comseg_input::{Result, Unusable, refuse};
use comseg_model::{Chipset, Picoseconds};
use comseg_report::{Failure, Origin, Outcome, Recorded, Report, Verdict};
use comseg_simulator::host::{Program, Simulation, Stop};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::time::Duration;

/// How long a run may go on to finish its last byte.
const GRACE: Picoseconds = Picoseconds::ms(10);
const LONGEST_POWER_ON_WAIT: Picoseconds = Picoseconds::ms(40);
/// The board takes the levels at time zero as how the lines always stood, so a strobe from then would not be judged.
const SHORTEST_BOOT: Picoseconds = Picoseconds(1);
const MOST_PRINTED: usize = 1 << 16;
/// A host that has polled so often, for ten times the longest operation, is not waiting for the chip.
const FUTILE_POLLS: (u64, Picoseconds) = (200, Picoseconds::ms(25));

struct HostSession<'a> {
    program: &'a dyn Program,
    options: &'a HostOptions,
    mapping: Mapping,
    progress: ProgressBar,
}

struct Run {
    outcome: Outcome,
    watchers: Watchers,
    writes: I2cWrites,
    has_halted: bool,
    /// It began before it can have waited for the chip itself.
    leans_on_boot: bool,
    printed: Vec<u8>,
    recording: PinRecording,
    /// In the host's own time.
    first_strobe_end: Picoseconds,
    /// The display drove a line, so another display may have led to another run.
    was_answered: bool,
}

/// When a run's host starts, and for how long it goes on.
#[derive(Clone, Copy)]
struct Schedule {
    boot: Picoseconds,
    duration: Picoseconds,
}

fn starts_too_soon(outcome: &Outcome) -> bool {
    outcome.findings.violations.iter().any(|violation| violation.rule == Rule::PowerOnWait)
}

/// `name` is that of the host's first file.
pub fn host(name: &str, program: &dyn Program, options: &HostOptions, observer: Observer<'_>) -> Result<Replayed> {
    let (Settled { mapping, note }, begun) = survey(program, options)?;
    program.check(&mapping.taps)?;
    let mut setup = with_lines(&options.setup, &mapping);
    if let Some(address) = options.address {
        setup = setup.at_address(address)?;
    }
    play(
        name,
        HostSession { program, options, mapping, progress: progress_bar()? },
        setup,
        begun,
        note.into_iter().collect(),
        observer,
    )
}

fn progress_bar() -> Result<ProgressBar> {
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%, {eta} left").map_err(Unusable::new)?;
    Ok(ProgressBar::hidden().with_style(style))
}

/// `begun` is a run that can be gone on with, and `notes` tell what has been guessed.
fn play(
    name: &str,
    session: HostSession<'_>,
    setup: Choices,
    begun: Option<Playback>,
    notes: Vec<String>,
    observer: Observer<'_>,
) -> Result<Replayed> {
    let HostSession { program, options, .. } = session;
    let swept = if options.sweep.is_wanted() { options.sweep.setups(&setup) } else { Vec::new() };
    let (rig, others) =
        (setup.resolve()?, swept.iter().map(|setup| Ok(setup.resolve()?)).collect::<Result<Vec<Rig>>>()?);
    session.progress.set_length(options.duration.0 / SLICE.0 * (others.len() as u64 + 1));

    let schedule = Schedule { boot: options.boot, duration: options.duration };
    let corner = |&rig: &Rig| session.outcome(rig, None, schedule);
    let mut corners = Ok(Vec::new());
    let main = rayon::in_place_scope(|scope| {
        scope.spawn(|_| corners = others.par_iter().with_max_len(1).map(corner).collect());
        let simulation =
            begun.map_or_else(|| program.start(&session.mapping.taps, rig.address), |begun| Ok(Box::new(begun)))?;
        session.run(rig, simulation, schedule, options.wanted, observer)
    });
    session.progress.finish_and_clear();
    let (main, corners): (Run, Vec<Outcome>) = (main?, corners?);
    if main.outcome.strobes == 0
        && let Some(Identified { setup, note, .. }) = session.other_interface(&setup, schedule)?
    {
        let session = HostSession { progress: progress_bar()?, ..session };
        return play(name, session, setup, None, notes.into_iter().chain(note).collect(), observer);
    }
    let later = if program.is_fpga() { session.try_later_boot(&main, &corners)? } else { None };
    let Run { outcome, watchers, has_halted, leans_on_boot, printed, recording, .. } = main;
    let boot = (leans_on_boot && options.boot > Picoseconds::ZERO).then(|| {
        format!("The host is taken to start {} after power-on, and may need that wait: see --boot.", options.boot)
    });
    let notes: Vec<String> =
        notes.into_iter().chain(program.notes(&session.mapping.taps)).chain(later.or(boot)).collect();
    if outcome.strobes == 0 && !has_halted {
        return session.refuse_without_strobes(&outcome, &recording, &notes);
    }
    let serial = (!printed.is_empty()).then(|| String::from_utf8_lossy(&printed).into_owned());
    let origin = Origin::Capture(Recorded { is_live: true, serial, ..recorded(&session.mapping) });
    let vector = watchers.vector(name, &setup, &outcome)?;
    let verdict = Verdict::Ran { main: Box::new(outcome), corners };
    Ok(Replayed { report: Report { notes, ..Report::new(name, origin, verdict) }, vector })
}

impl HostSession<'_> {
    /// Where the usual backpack has heard nothing: any other interface whose address the host writes to in that one's way.
    fn other_interface(&self, setup: &Choices, schedule: Schedule) -> Result<Option<Identified>> {
        if self.mapping.bus != Bus::I2c || setup.names_interface() {
            return Ok(None);
        }
        let others = InterfaceKind::on_i2c().filter(|(_, target)| !target.is_port_only);
        for address in BTreeSet::from_iter(others.map(|(_, target)| target.usual_address)) {
            let (rig, taps) = (setup.clone().at_address(address)?.resolve()?, &self.mapping.taps);
            let writes =
                self.run(rig, self.program.start(taps, address)?, schedule, Wanted::default(), &mut |_| Ok(()))?.writes;
            let identified = identify(&[(address, writes)].into(), setup.clone(), None).ok();
            // Only what is no bare port comes with a note.
            if let Some(identified) = identified.filter(|identified| identified.note.is_some()) {
                return Ok(Some(identified));
            }
        }
        Ok(None)
    }

    /// A run that nobody watches. `earlier` stands in for the simulator, if it can.
    fn outcome(&self, rig: Rig, earlier: Option<&Run>, schedule: Schedule) -> Result<Outcome> {
        let taps = &self.mapping.taps;
        let simulation = match earlier.filter(|run| !run.was_answered).and_then(|run| run.recording.play(taps, None)) {
            Some(playback) => Box::new(playback),
            None => self.program.start(taps, rig.address)?,
        };
        Ok(self.run(rig, simulation, schedule, Wanted::default(), &mut |_| Ok(()))?.outcome)
    }

    /// Where the host starts too soon: the least whole number of milliseconds that cures that, and what comes of it.
    fn try_later_boot(&self, main: &Run, corners: &[Outcome]) -> Result<Option<String>> {
        let is_early = |outcome: &&Outcome| !outcome.passed() && starts_too_soon(outcome);
        let early: Vec<Rig> =
            [&main.outcome].into_iter().chain(corners).filter(is_early).map(|outcome| outcome.rig).collect();
        if early.is_empty() {
            return Ok(None);
        }
        let millisecond = Picoseconds::ms(1).0;
        let (mut too_short, mut enough) = (self.options.boot.0 / millisecond, LONGEST_POWER_ON_WAIT.0 / millisecond);
        while too_short + 1 < enough {
            let middle = too_short.midpoint(enough);
            let schedule = Schedule { boot: Picoseconds::ms(middle), duration: main.first_strobe_end + SLICE };
            let outcomes =
                early.iter().map(|&rig| self.outcome(rig, Some(main), schedule)).collect::<Result<Vec<_>>>()?;
            *(if outcomes.iter().any(starts_too_soon) { &mut too_short } else { &mut enough }) = middle;
        }
        let schedule = Schedule { boot: Picoseconds::ms(enough), duration: self.options.duration };
        let outcome = self.outcome(early[0], Some(main), schedule)?;
        let result = match (outcome.passed(), outcome.objection) {
            (true, _) => "passes".into(),
            (_, Some(rule)) => format!("waits long enough, but it then breaks `{rule}`"),
            _ => "waits long enough, but it still fails".into(),
        };
        let screen = outcome.view.map(|view| framed(&view.rows, outcome.rig.module)).unwrap_or_default();
        Ok(Some(format!(
            "An FPGA takes time to configure, so this host may start later than the display. \
             --boot {enough}ms is the least that {result}. The screen is then:\n{screen}"
        )))
    }

    fn run(
        &self,
        rig: Rig,
        mut simulation: Box<dyn Simulation>,
        schedule: Schedule,
        wanted: Wanted,
        observer: Observer<'_>,
    ) -> Result<Run> {
        let boot = schedule.boot.max(SHORTEST_BOOT);
        let (end, socket) = (boot + schedule.duration, Socket::new(self.program, &self.mapping));
        let (mut recording, mut leans_on_boot, mut was_answered) = (PinRecording::of(&self.mapping.taps), false, false);
        let mut first_strobe_end = Picoseconds::ZERO;
        if !self.mapping.bus.is_serial() {
            simulation.expect_answers_after(rig.timing.read_delay);
        }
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
            recording.take(&step);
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
            if board.strobes() == 0 {
                first_strobe_end = step.at;
            }
            was_answered |= answer.levels.driven != LineSet::NONE;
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
        Ok(Run {
            outcome,
            writes: board.i2c_writes,
            watchers,
            has_halted: halt.is_some(),
            leans_on_boot,
            printed,
            recording,
            first_strobe_end,
            was_answered,
        })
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

    fn refuse_without_strobes<T>(&self, outcome: &Outcome, recording: &PinRecording, notes: &[String]) -> Result<T> {
        let advice = match self.mapping.bus {
            Bus::I2c => format!("The backpack is at {:#04X}: see --address", outcome.rig.address),
            _ => format!("Check what it waits for, and the lines: --map {}", self.mapping.spelled()),
        };
        let found = outcome.findings.violations.iter().map(ToString::to_string);
        let causes = outcome.diagnosis.causes.iter().filter(|cause| cause.kind.is_wiring()).map(ToString::to_string);
        let activity = [recording.activity(&self.program.channels())];
        let more: String = activity
            .into_iter()
            .chain(found)
            .chain(causes)
            .chain(notes.iter().cloned())
            .map(|line| format!("\n{line}"))
            .collect();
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
