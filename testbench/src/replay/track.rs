//! One board following a capture. Corners put several side by side.

use super::reads::Reads;
use super::survey::i2c_lines;
use comseg_board::circuit::Board;
use comseg_board::rules::{Monitor, Rule};
use comseg_board::setup::{Bus, Rig};
use comseg_board::traffic::NibblePhase;
use comseg_board::wires::{Enables, Wires};
use comseg_capture::{CapturedLevels, Moment, Role, Timestamp};
use comseg_model::{Chipset, I2cByte, Picoseconds};

/// Longer than any chip's reset and start-up.
const LONG_POWERED: Picoseconds = Picoseconds::ms(100);

/// The state of the module as the capture begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CaptureStart {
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
    start: CaptureStart,
    /// A time of the capture, and the same on the board.
    anchor: Option<(Timestamp, Picoseconds)>,
    levels: CapturedLevels,
    operations: [u64; 2],
    /// What a backpack's port held is unknown, so no rule can judge its next change.
    is_port_unknown: bool,
}

impl Track {
    /// `board` is at power-on. With a phase, the display was started before the capture.
    pub(crate) fn new(
        mut board: Board<Chipset>,
        start: CaptureStart,
        phase: Option<NibblePhase>,
        resolution: Picoseconds,
    ) -> Self {
        phase.into_iter().for_each(|phase| board.join(phase));
        board.findings.resolution = resolution;
        if !matches!(start, CaptureStart::PowerOn(_)) {
            board.findings.cannot_check(Rule::PowerOnWait);
        }
        let operations =
            std::array::from_fn(|controller| board.monitors.get(controller).map_or(0, |monitor| monitor.operations));
        Self {
            board,
            reads: Reads::new(phase.is_some()),
            start,
            anchor: None,
            levels: CapturedLevels::UNSEEN,
            operations,
            is_port_unknown: phase.is_some(),
        }
    }

    /// To try moments on, for the buffer that they leave.
    pub(crate) fn trial(rig: Rig) -> Self {
        Self::new(Board::with_model(rig), CaptureStart::Reset, None, Picoseconds::ZERO)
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
        self.stand_at(moment);
        let anchor = match self.start {
            CaptureStart::PowerOn(at) => at,
            _ => {
                self.board.now = self.board.now.max(self.board.ready_at()) + LONG_POWERED;
                self.board.monitors.iter_mut().for_each(Monitor::forgive);
                moment.at
            }
        };
        self.anchor = Some((anchor, self.board.now));
        self.board.findings.begins = self.board.now;
        self.board.findings.origin = i128::from(self.board.now.0) - i128::from(anchor.0);
    }

    pub(crate) fn has_begun(&self) -> bool {
        self.anchor.is_some()
    }

    /// The first moment after a gap.
    pub(crate) fn resume(&mut self, moment: Moment, phase: NibblePhase) {
        self.board.now = self.time_of(moment.at);
        self.board.rejoin(phase);
        self.stand_at(moment);
        self.board.monitors.iter_mut().for_each(Monitor::forgive);
        self.reads.lose_track();
        self.is_port_unknown = true;
    }

    fn stand_at(&mut self, moment: Moment) {
        match self.board.rig.bus {
            Bus::I2c => self.board.preset_i2c(i2c_lines(moment)),
            _ => self.board.set_wires(wires(moment.levels)),
        }
        self.levels = moment.levels;
    }

    #[inline]
    fn follow_pins(&mut self, levels: CapturedLevels) {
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
        if byte.data.is_some() && byte.address == backpack.address() && std::mem::take(&mut self.is_port_unknown) {
            self.board.monitors.iter_mut().for_each(Monitor::forgive);
        }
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
    }
}

/// During a read the levels on the data lines are taken to be the chip's.
#[inline]
fn wires(levels: CapturedLevels) -> Wires {
    let e = Enables(u8::from(levels.is_high(Role::E)) | u8::from(levels.is_high(Role::E2)) << 1);
    let wires = Wires {
        e,
        rs: levels.is_high(Role::RS),
        rw: levels.is_high(Role::RW),
        db: levels.db(),
        driven: levels.known_db(),
        reset: false,
    };
    if wires.is_reading() { Wires { driven: 0, ..wires } } else { wires }
}
