//! Plays a vector's steps.

use super::assumption_tracker::AssumptionTracker;
use super::expect::{expect, scan_rests};
use super::invariants::check_address;
use crate::vector::{Duration, Located, Pins, Register, Spelled, Status, Step};
use comseg_board::circuit::{Backend, Board, Connection, Visibility};
use comseg_board::host::{Host, i2c, initialise};
use comseg_board::screen::charset;
use comseg_board::setup::Bus;
use comseg_board::wires::{Enables, Wires};
use comseg_input::limits;
use comseg_input::lines::{Line, LineLevels, LineSet};
use comseg_model::{Instruction, Picoseconds};
use comseg_report::{Checked, Failure};

const PINS: Connection = Connection::new(Visibility::Drives, LineSet::ALL);
const RESET: Connection = Connection::new(Visibility::DrivesAndReads, LineSet::of(&[Line::Reset]));

pub struct Player<'a, D: ?Sized> {
    board: &'a mut Board<D>,
    pub host: Host,
    /// Pins set by steps with no time between them change in one instant.
    pending: Option<Wires>,
    /// This run's oscillator over the one that the vector was written for.
    pub speed: f64,
    pub(crate) checks_invariants: bool,
    /// No datasheet says that the scan goes on while the display is off.
    pub(crate) lets_scan_rest: bool,
    pub(crate) tracker: Option<AssumptionTracker>,
}

impl<'a, D: Backend + ?Sized> Player<'a, D> {
    pub fn new(board: &'a mut Board<D>) -> Self {
        let (host, pending, tracker) = (Host::default(), None, None);
        Self { board, host, pending, speed: 1.0, checks_invariants: false, lets_scan_rest: false, tracker }
    }

    /// `tracker` takes over the board's log and violations.
    pub fn following(self, tracker: AssumptionTracker) -> Self {
        self.board.findings.log = Some(Vec::new());
        Self { tracker: Some(tracker), ..self }
    }

    pub fn play(&mut self, steps: &[Located<Step>]) -> Checked {
        self.play_all(steps)?;
        self.flush_pins();
        self.board.catch_up();
        self.blame(steps.last().map(|step| step.line), Ok(()))
    }

    fn play_all(&mut self, steps: &[Located<Step>]) -> Checked {
        steps.iter().try_for_each(|step| {
            let is_instant = match step.value {
                Step::Pins(_) | Step::Repeat(_) => true,
                Step::Wait(Spelled(duration)) => duration.time(self.board.rig.clock) == Picoseconds::ZERO,
                _ => false,
            };
            if !is_instant {
                self.flush_pins();
            }
            self.board.findings.line = Some(step.line);
            let mut result = self.step(&step.value);
            if self.checks_invariants {
                result = result.and_then(|()| check_address(self.board));
            }
            if let Some(tracker) = &mut self.tracker {
                tracker.follow(step.line, &step.value, self.board);
            }
            self.blame(Some(step.line), result)
        })
    }

    /// Dates a failure. A device's halt comes first, since it explains whatever followed.
    fn blame(&mut self, line: Option<usize>, result: Checked) -> Checked {
        if let Some(log) = &mut self.board.findings.log {
            log.truncate(limits::LOG_LENGTH);
        }
        match (result, self.board.halt()) {
            (Err(failure), _) if failure.line.is_some() => Err(failure),
            (_, Some((at, halt))) => Err(Box::new(Failure { line, at, ..*Failure::new(&halt.message) })),
            (result, None) => result.map_err(|failure| Box::new(Failure { line, at: self.board.now, ..*failure })),
        }
    }

    fn step(&mut self, step: &Step) -> Checked {
        let (host, board) = (self.host, &mut *self.board);
        match step {
            Step::Init => initialise(host, board),
            Step::Wait(Spelled(Duration::Time(time))) => board.now += *time,
            Step::Wait(Spelled(clocks)) => board.wait_clocked(clocks.time(board.rig.clock)),
            Step::Command(bytes) => self.write(false, bytes.iter().map(|byte| byte.0))?,
            Step::Data(bytes) => self.write(true, bytes.iter().map(|byte| byte.0))?,
            Step::Text(text) => {
                let rom = board.rig.variant.rom;
                self.write(true, text.chars().filter_map(|character| charset::code(rom, character)))?;
            }
            Step::Nibble(Spelled(nibble)) => host.write_nibble(board, false, nibble.0),
            Step::DataNibble(Spelled(nibble)) => host.write_nibble(board, true, nibble.0),
            Step::ReadStrobe(Spelled(register)) => _ = host.read_strobe(board, *register == Register::Data),
            Step::Read(bytes) => {
                for (position, Spelled(wanted)) in bytes.iter().enumerate() {
                    compare_byte(format_args!("byte {} of the read", position + 1), *wanted, host.read(board, true))?;
                    host.pace(board, Instruction::ReadData)?;
                }
            }
            Step::Status(wanted) => compare_status(*wanted, host.read_status(board))?,
            Step::Pins(pins) => self.set_pins(*pins),
            Step::I2c(bytes) => self.host.write_i2c(board, &Vec::from_iter(bytes.iter().map(|byte| byte.0))),
            Step::I2cRead(Spelled(wanted)) => {
                compare_byte(format_args!("the expander's port"), *wanted, i2c::read(board))?
            }
            Step::Backlight(Spelled(lit)) => {
                self.host.backlight = *lit;
                self.host.rest_backpack(board);
            }
            Step::Controller(Spelled(enables)) => self.host.enables = *enables,
            Step::Reset(Spelled(duration)) => {
                board.port(RESET).drive(LineLevels::pulling_low(RESET.lines));
                board.now += duration.time(board.rig.clock);
                board.port(RESET).drive(LineLevels::default());
                host.pace_for(board, board.rig.reset_time())?;
            }
            Step::Power(Spelled(true)) => board.power_on_again(),
            Step::Power(Spelled(false)) => {}
            Step::Repeat(repeat) => (0..repeat.times.0).try_for_each(|_| self.play_all(&repeat.steps))?,
            Step::Expect(_) if self.lets_scan_rest && scan_rests(board) => {}
            Step::Expect(wanted) => expect(wanted, board, host.enables, self.speed)?,
        }
        Ok(())
    }

    fn write(&mut self, rs: bool, bytes: impl Iterator<Item = u8>) -> Checked {
        for byte in bytes {
            self.host.write(self.board, rs, byte);
            self.host.pace(self.board, Instruction::decode(rs, false, byte))?;
        }
        Ok(())
    }

    fn set_pins(&mut self, pins: Pins) {
        let mut wires = self.pending.unwrap_or(self.board.wires());
        let e = pins.e.map_or(wires.e, |high| if high.0 { self.host.enables } else { Enables::NONE });
        // A pulse of no width is still a pulse.
        if e != wires.e && wires.e != self.board.wires().e {
            self.flush_pins();
        }
        wires.e = e;
        wires.rs = pins.rs.map_or(wires.rs, |level| level.0);
        wires.rw = pins.rw.map_or(wires.rw, |level| level.0);
        wires.reset = pins.reset.map_or(wires.reset, |level| !level.0);
        if let Some(Spelled(db)) = pins.db {
            let wired = if self.board.rig.bus == Bus::EightBit { 0xFF } else { 0xF0 };
            (wires.db, wires.driven) = db.map_or((0, 0), |db| (db, wired));
        }
        self.pending = Some(wires);
    }

    fn flush_pins(&mut self) {
        if let Some(wires) = self.pending.take() {
            self.board.port(PINS).drive(wires.levels());
        }
    }
}

fn compare_byte(what: std::fmt::Arguments<'_>, wanted: Option<u8>, actual: u8) -> Checked {
    let wanted = wanted.unwrap_or(actual);
    Failure::unless(wanted == actual, what, format_args!("{wanted:#04X}"), format_args!("{actual:#04X}"))
}

fn compare_status(wanted: Status, actual: u8) -> Checked {
    let busy = actual & 0x80 != 0;
    Failure::unless(wanted.busy.is_none_or(|wanted| wanted.0 == busy), "the busy flag", !busy, busy)?;
    compare_byte(format_args!("the address counter"), wanted.address.map(|address| address.0), actual & 0x7F)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::play::stopped::Stopped;
    use crate::vector;
    use comseg_board::circuit::Halt;
    use comseg_model::Edges;
    use rstest::rstest;

    fn play(vector: &str, halt: Option<Halt>, lets_scan_rest: bool) -> Checked {
        let vector = vector::parse(vector.as_bytes()).unwrap();
        let rig = vector.setup.value.under(&Default::default()).resolve().unwrap();
        let mut board = Board::new(rig, [Box::new(Stopped::new(&rig, halt))]);
        Player { lets_scan_rest, ..Player::new(&mut board) }.play(&vector.steps)
    }

    #[test]
    fn a_halt_is_dated_by_its_edge_and_blamed_on_the_running_line() {
        let halt = Halt { edges: Edges(7), message: "stopped".into() };
        let failure = play("setup: {fosc: 250kHz}\nsteps:\n - wait: 1ms", Some(halt), false).unwrap_err();
        assert_eq!((failure.line, failure.at, failure.what.as_str()), (Some(3), Picoseconds::us(14), "stopped"));
    }

    #[test]
    fn polling_gives_up_after_four_reset_times() {
        let failure = play("setup: {pace: poll}\nsteps: [wait: 50ms, command: 1]", None, false).unwrap_err();
        assert_eq!(failure.what, "time-out: the busy flag was still high after 40.0 ms");
    }

    #[rstest]
    #[case::off(0x08, true, true)]
    #[case::on(0x0C, true, false)]
    #[case::held_to_our_guess(0x08, false, false)]
    fn a_scan_may_rest_only_while_the_display_is_off(
        #[case] display_control: u8,
        #[case] lets_scan_rest: bool,
        #[case] passes: bool,
    ) {
        let vector = format!("steps: [init, command: {display_control}, expect: {{screen: ['']}}]");
        let has_timed_out = play(&vector, None, lets_scan_rest).map_err(|failure| failure.what.starts_with("time-out"));
        assert_eq!(has_timed_out, if passes { Ok(()) } else { Err(true) });
    }
}
