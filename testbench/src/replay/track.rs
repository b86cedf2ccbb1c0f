//! One board following a capture. Corners put several side by side.

use super::reads::Reads;
use super::survey::i2c_lines;
use comseg_board::circuit::{Board, Enables, Wires};
use comseg_board::host::{Host, initialise};
use comseg_board::rules::{Monitor, Rule};
use comseg_board::setup::{Bus, Rig};
use comseg_capture::{Levels, Moment, Role, Timestamp};
use comseg_model::{Chipset, I2cByte, Instruction, Picoseconds};

/// Longer than any chip's reset and start-up.
const LONG_POWERED: Picoseconds = Picoseconds::ms(100);

/// The state of the module as the capture begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Start {
    /// Long powered, and as its reset left it.
    Reset,
    /// Started up, cleared and on.
    Initialised,
    /// Power comes on at this time of the capture.
    PowerOn(Timestamp),
}

pub(crate) struct Track {
    pub(crate) board: Board<Chipset>,
    pub(crate) reads: Reads,
    start: Start,
    /// A time of the capture, and the same on the board.
    anchor: Option<(Timestamp, Picoseconds)>,
    levels: Levels,
    operations: [u64; 2],
    /// How many of a function set and a display control have come, in that order.
    start_up_steps: u8,
    /// How many had come at the first data write.
    steps_before_data: Option<u8>,
}

impl Track {
    pub(crate) fn new(rig: Rig, start: Start, resolution: Picoseconds) -> Self {
        let mut board = Board::with_model(rig);
        if start == Start::Initialised {
            initialise(Host::default(), &mut board);
            // Only the operating conditions, at time zero, are the user's doing.
            board.findings.violations.retain(|violation| violation.time_s == 0.0);
        }
        board.findings.resolution = resolution;
        let operations =
            std::array::from_fn(|controller| board.monitors.get(controller).map_or(0, |monitor| monitor.operations));
        let reads = Reads::new(start == Start::Initialised);
        Self {
            board,
            reads,
            start,
            anchor: None,
            levels: Levels::UNSEEN,
            operations,
            start_up_steps: 0,
            steps_before_data: None,
        }
    }

    /// The board's time for a time of the capture.
    #[inline]
    pub(crate) fn time_of(&self, at: Timestamp) -> Picoseconds {
        self.anchor.map_or(self.board.now, |(anchor, time)| time + at.since(anchor))
    }

    /// Returns the I2C byte that the moment completes, if it does.
    #[inline]
    pub(crate) fn take(&mut self, moment: Moment) -> Option<I2cByte> {
        if self.anchor.is_none() {
            self.begin(moment);
            return None;
        }
        self.board.now = self.time_of(moment.at);
        let byte = if self.board.rig.bus == Bus::I2c {
            self.follow_i2c(moment)
        } else {
            self.follow_pins(moment.levels);
            None
        };
        for controller in 0..self.board.monitors.len() {
            if self.board.monitors[controller].operations != self.operations[controller] {
                self.note_operation(controller);
            }
        }
        byte
    }

    /// The first levels have stood since power-on, so an enable that is high starts no judged strobe.
    #[cold]
    fn begin(&mut self, moment: Moment) {
        match self.board.rig.bus {
            Bus::I2c => self.board.preset_i2c(i2c_lines(moment)),
            _ => self.board.set_wires(wires(moment.levels)),
        }
        self.levels = moment.levels;
        let anchor = match self.start {
            Start::PowerOn(at) => at,
            _ => {
                self.board.now = self.board.now.max(self.board.ready_at()) + LONG_POWERED;
                self.board.monitors.iter_mut().for_each(Monitor::forgive);
                moment.at
            }
        };
        self.anchor = Some((anchor, self.board.now));
        self.board.findings.origin = i128::from(self.board.now.0) - i128::from(anchor.0);
    }

    pub(crate) fn has_begun(&self) -> bool {
        self.anchor.is_some()
    }

    #[inline]
    fn follow_pins(&mut self, levels: Levels) {
        let (old, new, before) = (self.board.wires(), wires(levels), std::mem::replace(&mut self.levels, levels));
        if old.rw && old.e.0 & !new.e.0 != 0 && self.board.monitors.iter().any(Monitor::is_in_judged_strobe) {
            let Board { findings, rig, now, e_rose, .. } = &mut self.board;
            // The bus shows neither who drives it nor when the host looks.
            findings.cannot_check(Rule::BusContention);
            findings.cannot_check(Rule::ReadDelay);
            let is_valid = *now - e_rose.unwrap_or_default() >= rig.timing.read_delay + findings.resolution;
            self.reads.observe(&mut self.board, before.db(), if is_valid { before.known_db() } else { 0 });
        }
        self.board.set_wires(new);
    }

    fn follow_i2c(&mut self, moment: Moment) -> Option<I2cByte> {
        let byte = self.board.follow_i2c(i2c_lines(moment))?;
        let (backpack, wires) = (self.board.rig.backpack, self.board.wires());
        if let Some(port) =
            byte.data.filter(|_| byte.is_read && byte.address == backpack.address() && wires.is_reading())
        {
            self.reads.observe(&mut self.board, backpack.pin_map.decode(port).nibble << 4 | 0x0F, 0xF0 & !wires.driven);
        }
        Some(byte)
    }

    fn note_operation(&mut self, controller: usize) {
        let monitor = &mut self.board.monitors[controller];
        self.operations[controller] = monitor.operations;
        let instruction = monitor.last_operation;
        self.reads.operation_starts(controller, instruction, monitor.shadow(self.board.now).address());
        match (instruction, self.start_up_steps) {
            (Instruction::FunctionSet { .. }, 0) | (Instruction::DisplayControl { .. }, 1) => self.start_up_steps += 1,
            (Instruction::WriteData(_), steps) if monitor.strobes > 0 => {
                _ = self.steps_before_data.get_or_insert(steps)
            }
            _ => {}
        }
    }

    /// A stray nibble can pass for a function set, so a display control must follow that.
    pub(crate) fn seems_to_begin_after_start_up(&self) -> bool {
        self.start == Start::Reset && (self.steps_before_data == Some(0) || self.start_up_steps < 2)
    }

    pub(crate) fn operations(&self) -> u64 {
        self.operations.iter().sum()
    }

    pub(crate) fn strobes(&self) -> u64 {
        self.board.monitors.iter().map(|monitor| monitor.strobes).sum()
    }
}

/// During a read the levels on the data lines are taken to be the chip's.
#[inline]
fn wires(levels: Levels) -> Wires {
    let e = Enables(u8::from(levels.is_high(Role::E)) | u8::from(levels.is_high(Role::E2)) << 1);
    let wires = Wires {
        e,
        rs: levels.is_high(Role::RS),
        rw: levels.is_high(Role::RW),
        db: levels.db(),
        driven: levels.known_db(),
        reset: false,
    };
    if wires.is_reading() { Wires { db: 0xFF, driven: 0, ..wires } } else { wires }
}
