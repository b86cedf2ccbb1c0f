//! Plays a record on a fresh board, and keeps as much of every pin as a page has room for.

use super::scan::Scan;
use comseg_board::circuit::{Backend, Board, BoardEvent, Record};
use comseg_input::Result;
use comseg_model::{Edges, I2cLines, Level, Picoseconds, Strobe};
use comseg_report::Outcome;
use comseg_runner::play::Engine;
use indexmap::IndexSet;
use serde_json::{Value, json};
use std::ops::Range;

/// Enough for one whole frame of the longest kind, wherever it starts.
const GLIMPSE_CLOCKS: u64 = 9000;
/// The page goes on for so long after the run, so that the last write reaches the glass.
const AFTERWARDS_CLOCKS: u64 = 16_000;
/// Where detail has run out, the glass is looked at once for each so many bytes of room.
const BYTES_FOR_A_GLIMPSE: usize = 100_000;
const EVENTS_ROUND_A_FINDING: usize = 300;
const MOST_FINDINGS: usize = 60;
const LEFT_OUT: i32 = -1;

/// What to keep.
pub(super) struct Scope<'a> {
    /// Every edge is kept from here, for as long as there is room.
    pub(super) from: Picoseconds,
    pub(super) room: usize,
    /// Times whose surroundings are kept in any case.
    pub(super) findings: &'a [Picoseconds],
}

pub(super) struct Timeline {
    board: Board<dyn Backend>,
    scans: Vec<Scan>,
    room: usize,
    pub(super) run: Range<Picoseconds>,
    pub(super) detail: Range<Picoseconds>,
    glimpses: Vec<Range<Picoseconds>>,
    /// Whether the scan is kept now, and until when that holds.
    watch: (bool, Picoseconds),
    i2c: I2cLines,
    /// Each change of the bus: the time since the last, and the bits of `BUS_BIT` in lanes.js.
    bus: Vec<(u64, i32)>,
    last_change: Picoseconds,
    words: IndexSet<(String, bool)>,
    transfers: Vec<(u64, usize)>,
    backlight: Vec<(u64, bool)>,
}

impl Timeline {
    pub(super) fn new(outcome: &Outcome, record: &Record, engine: &Engine, scope: &Scope<'_>) -> Result<Self> {
        let (rig, findings) = (outcome.rig, &scope.findings[..scope.findings.len().min(MOST_FINDINGS)]);
        let devices = (0..rig.module.controllers()).map(|controller| engine.device(&rig, controller, outcome.start));
        let mut board = Board::new(rig, devices.collect::<Result<Vec<_>>>()?);
        board.findings.log = Some(Vec::new());
        let run = outcome.findings.begins..record.cut_at.unwrap_or(outcome.end + rig.clock * AFTERWARDS_CLOCKS);
        let (glimpse, count) = (rig.clock * GLIMPSE_CLOCKS, (scope.room / BYTES_FOR_A_GLIMPSE).max(1) as u64);
        let regular = (0..=count).map(|n| run.start + (run.end - run.start - glimpse) / count * n);
        let glimpses = regular.chain(findings.iter().map(|&at| at - glimpse / 2)).map(|at| at..at + glimpse).collect();
        let mut timeline = Self {
            scans: board.lanes.iter().map(|_| Scan::new(rig)).collect(),
            backlight: vec![(0, board.backlight())],
            board,
            room: scope.room,
            detail: scope.from.clamp(run.start, run.end.max(run.start))..run.end,
            run,
            glimpses,
            watch: (false, Picoseconds::ZERO),
            i2c: I2cLines { scl: true, sda: true },
            bus: Vec::new(),
            last_change: Picoseconds::ZERO,
            words: IndexSet::new(),
            transfers: Vec::new(),
        };
        timeline.play(record, findings);
        Ok(timeline)
    }

    fn play(&mut self, record: &Record, findings: &[Picoseconds]) {
        let mut times = findings.to_vec();
        times.sort_unstable();
        let mut counted = record.events().enumerate().peekable();
        let mut number_at = |time: Picoseconds| {
            let mut last = None;
            while let Some((number, _)) = counted.next_if(|(_, (at, _))| *at < time) {
                last = Some(number);
            }
            last
        };
        let mut numbers = times.into_iter().filter_map(&mut number_at).collect::<Vec<_>>().into_iter().peekable();
        self.note_bus(true, None);
        for (number, (at, event)) in record.events().enumerate() {
            self.run_to(at);
            while numbers.next_if(|&near| near + EVENTS_ROUND_A_FINDING < number).is_some() {}
            let is_near = numbers.peek().is_some_and(|&near| near <= number + EVENTS_ROUND_A_FINDING);
            self.take(event, at >= self.run.start && (is_near || self.detail.contains(&at)));
        }
        self.run_to(self.run.end);
    }

    fn take(&mut self, event: BoardEvent, is_kept: bool) {
        let (now, mut seen) = (self.board.now.0, None);
        let clock = self.board.rig.clock;
        match event {
            BoardEvent::Wires(wires) => self.board.set_wires(wires),
            BoardEvent::PowerOn => self.board.power_on_again(),
            BoardEvent::I2c(lines) => self.i2c = lines,
            BoardEvent::Saw(db) => self.board.host_saw(*seen.insert(db)),
            BoardEvent::Hurry(controller) => _ = self.board.hurry(controller.into()),
            BoardEvent::Backlight(is_lit) => {
                let has_room = is_kept || self.backlight.len() < self.room / 1000;
                if has_room && self.backlight.last().is_some_and(|&(_, last)| last != is_lit) {
                    self.backlight.push((now, is_lit));
                }
            }
        }
        // A stretch of the scan is timed by its count of edges.
        if self.board.rig.clock != clock {
            self.scans.iter_mut().for_each(Scan::pause);
        }
        self.note_bus(is_kept, seen);
        let is_twin = self.scans.len() > 1;
        for transfer in self.board.findings.log.get_or_insert_default().drain(..).filter(|_| is_kept) {
            let enable = if is_twin { format!("E{}: ", transfer.controller + 1) } else { String::new() };
            let words = (format!("{enable}{}", transfer.decoded), transfer.decoded.strobe == Strobe::Ignored);
            self.transfers.push((now, self.words.insert_full(words).0));
        }
    }

    fn note_bus(&mut self, is_kept: bool, seen: Option<u8>) {
        let (wires, I2cLines { scl, sda }) = (self.board.wires(), self.i2c);
        let is_released = wires.driven == 0 && !wires.is_reading() && !self.board.rig.bus.is_serial();
        let lines = [wires.e.has(0), wires.e.has(1), wires.rs, wires.rw, scl, sda, !wires.reset, is_released];
        let lines = lines.into_iter().rev().fold(0, |bits, is_high| bits << 1 | i32::from(is_high));
        let bits = if is_kept { lines << 8 | i32::from(seen.unwrap_or_else(|| self.board.db())) } else { LEFT_OUT };
        if self.bus.last().is_none_or(|&(_, last)| last != bits) {
            self.bus.push(((self.board.now - std::mem::replace(&mut self.last_change, self.board.now)).0, bits));
        }
    }

    fn run_to(&mut self, until: Picoseconds) {
        while self.board.now < until {
            let now = self.board.now;
            if self.detail.contains(&now) && self.bytes() > self.room {
                (self.detail.end, self.watch.1) = (now, now);
            }
            if now >= self.watch.1 {
                let ranges = || self.glimpses.iter().chain([&self.detail]);
                let change = ranges().flat_map(|range| [range.start, range.end]).filter(|&at| at > now).min();
                self.watch = (ranges().any(|range| range.contains(&now)), change.unwrap_or(Picoseconds(u64::MAX)));
                if now == self.detail.start {
                    self.note_bus(true, None);
                }
            }
            let (is_watched, mut next) = (self.watch.0, self.watch.1.min(until));
            if is_watched {
                next = next.min(now + self.board.rig.clock * GLIMPSE_CLOCKS);
                self.board.catch_up();
                self.scans.iter_mut().zip(&mut self.board.lanes).for_each(|(scan, lane)| scan.follow(lane, next));
            } else {
                self.scans.iter_mut().for_each(Scan::pause);
            }
            self.board.wait_until(next);
        }
    }

    fn bytes(&self) -> usize {
        self.scans.iter().map(|scan| scan.bytes).sum::<usize>() + self.bus.len() * 16 + self.transfers.len() * 20
    }

    /// `Recording` in types.d.ts. Times are in picoseconds from power-on.
    pub(super) fn json(self) -> Value {
        let (rig, rails) = (self.board.rig, self.board.rig.rails());
        let rail = |&level: &Level| json!({ "name": rig.rail_names()[level as usize], "volts": rails.volts(level) });
        let across =
            |&com: &Level| Level::ALL.iter().map(|&seg| rails.volts(com) - rails.volts(seg)).collect::<Value>();
        json!({
            "run": [self.run.start.0, self.run.end.0],
            "detail": [self.detail.start.0, self.detail.end.0],
            "edge": rig.oscillator(0).duration(Edges(1)).0,
            "rails": Level::ALL.iter().map(rail).collect::<Value>(),
            "across": Level::ALL.iter().map(across).collect::<Value>(),
            "busKind": rig.bus.to_string(),
            "bus": self.bus,
            "words": Vec::from_iter(self.words),
            "transfers": self.transfers,
            "backlight": self.backlight,
            "scans": self.scans.into_iter().map(Scan::json).collect::<Value>(),
        })
    }
}
