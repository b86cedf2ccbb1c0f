//! One board following a capture. Corners put several side by side.

use super::reads::Reads;
use comseg_board::circuit::{Board, Connection, Visibility};
use comseg_board::rules::{Monitor, Rule};
use comseg_board::setup::Rig;
use comseg_board::traffic::NibblePhase;
use comseg_capture::{Moment, Timestamp};
use comseg_input::lines::{LineLevels, LineSet};
use comseg_model::{Chipset, I2cByte, Picoseconds};

/// Longer than any chip's reset and start-up.
const LONG_POWERED: Picoseconds = Picoseconds::ms(100);

/// The state of the module as the capture begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaptureStart {
    /// Long powered, and as its reset left it.
    Reset,
    /// Started up, cleared and on.
    Initialised,
    /// Power comes on at this time of the capture.
    PowerOn(Timestamp),
}

pub(crate) struct Track {
    pub board: Board<Chipset>,
    pub reads: Reads,
    start: CaptureStart,
    /// A time of the capture, and the same on the board.
    anchor: Option<(Timestamp, Picoseconds)>,
    connection: Connection,
    levels: LineLevels,
    operations: [u64; 2],
    /// What a backpack's port held is unknown, so no rule can judge its next change.
    is_port_unknown: bool,
}

impl Track {
    /// `board` is at power-on. With a phase, the display was started before the capture.
    pub(crate) fn new(
        mut board: Board<Chipset>,
        lines: LineSet,
        start: CaptureStart,
        phase: Option<NibblePhase>,
        resolution: Picoseconds,
    ) -> Self {
        phase.into_iter().for_each(|phase| board.join(phase));
        board.findings.resolution = resolution;
        let operations =
            std::array::from_fn(|controller| board.monitors.get(controller).map_or(0, |monitor| monitor.operations));
        Self {
            board,
            reads: Reads::new(phase.is_some()),
            start,
            anchor: None,
            connection: Connection::new(Visibility::Recording, lines),
            levels: LineLevels::default(),
            operations,
            is_port_unknown: phase.is_some(),
        }
    }

    /// To try moments on, for the buffer that they leave.
    pub(crate) fn trial(rig: Rig, lines: LineSet) -> Self {
        let mut board = Board::with_model(rig);
        board.ready_expander();
        Self::new(board, lines, CaptureStart::Reset, None, Picoseconds::ZERO)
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
        self.compare_read_on_pins(moment.levels.lines());
        self.levels = moment.levels.lines();
        let byte = self.board.port(self.connection).drive(self.levels);
        byte.into_iter().for_each(|byte| self.follow_i2c(byte));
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
                if self.board.is_powered() {
                    self.board.findings.cannot_check(Rule::PowerOnWait);
                }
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
        self.levels = moment.levels.lines();
        self.board.port(self.connection).preset(self.levels);
    }

    /// If `next` ends a read, with what the data lines showed until then.
    #[inline]
    fn compare_read_on_pins(&mut self, next: LineLevels) {
        let ends_strobe = self.levels.high & !next.high & LineSet::ENABLES != LineSet::NONE;
        if ends_strobe && self.board.wires().rw && self.board.monitors.iter().any(Monitor::is_in_judged_strobe) {
            // The bus shows neither who drives it nor when the host looks.
            self.board.findings.cannot_check(Rule::BusContention);
            self.board.findings.cannot_check(Rule::ReadDelay);
            let due = self.board.port(self.connection).read_data_due();
            let is_valid = self.board.now >= due + self.board.findings.resolution;
            let (captured, shown) = (self.connection.high_lines(self.levels).data(), self.levels.driven.data());
            self.reads.observe(&mut self.board, captured, if is_valid { shown } else { 0 });
        }
    }

    fn follow_i2c(&mut self, byte: I2cByte) {
        let (rig, wires) = (&self.board.rig, self.board.wires());
        let Some(data) = byte.data.filter(|_| byte.address == rig.address) else { return };
        if std::mem::take(&mut self.is_port_unknown) {
            self.board.monitors.iter_mut().for_each(Monitor::forgive);
        }
        if let Some(nibble) = self.board.nibble_in(data).filter(|_| byte.is_read && wires.is_reading()) {
            self.reads.observe(&mut self.board, nibble << 4 | 0x0F, 0xF0 & !wires.driven);
        }
    }

    fn note_operation(&mut self, controller: usize) {
        let monitor = &mut self.board.monitors[controller];
        self.operations[controller] = monitor.operations;
        let instruction = monitor.last_operation;
        self.reads.operation_starts(controller, instruction, monitor.shadow(self.board.now).address());
    }
}
