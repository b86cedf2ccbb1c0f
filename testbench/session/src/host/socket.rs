//! Joins a host's pins to the module's lines, in both directions.

use comseg_board::circuit::{Connection, Visibility};
use comseg_capture::Mapping;
use comseg_input::lines::{LineLevels, LineSet};
use comseg_simulator::host::{HostLevels, Program};

pub(super) struct Socket {
    /// The line of each bit of [`HostLevels`].
    lines: Vec<LineSet>,
    pub(super) connection: Connection,
}

impl Socket {
    pub(super) fn new(program: &dyn Program, mapping: &Mapping) -> Self {
        let yielding = mapping.taps.iter().filter(|&&tap| tap.role.is_data() && program.yields_to_reads(tap));
        let connection = Connection {
            visibility: if program.tells_looks() { Visibility::DrivesAndReads } else { Visibility::Nets },
            lines: mapping.lines(),
            let_go_for_reads: yielding.fold(LineSet::NONE, |lines, tap| lines | tap.role.line()),
        };
        Self { lines: mapping.taps.iter().map(|tap| tap.role.line()).collect(), connection }
    }

    pub(super) fn to_lines(&self, pins: HostLevels) -> LineLevels {
        let lines = |pins: u64| {
            let set = self.lines.iter().enumerate().filter(|(bit, _)| pins >> bit & 1 == 1);
            set.fold(LineSet::NONE, |lines, (_, &line)| lines | line)
        };
        LineLevels { high: lines(pins.high), driven: lines(pins.driven) }
    }

    pub(super) fn to_pins(&self, levels: LineLevels) -> HostLevels {
        let pins =
            |lines: LineSet| self.lines.iter().rev().fold(0, |pins, &line| pins << 1 | u64::from(line & lines == line));
        HostLevels { high: pins(levels.high & levels.driven), driven: pins(levels.driven) }
    }
}
