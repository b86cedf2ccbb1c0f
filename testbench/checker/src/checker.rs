//! Hands each change of the pins to the part that judges it, and keeps the evidence.

use crate::assumption::{Assumption, Known};
use crate::bus::{BusFollower, ReadDoubts};
use crate::dots::LineOfDots;
use crate::evidence::{Breach, Evidence, Judged, Part};
use crate::geometry::Geometry;
use crate::glass::{GlassWatch, ShownLine};
use crate::link::{LinkFollower, has_link};
use crate::requirement::Requirement;
use crate::scan::{ScanLine, ScanWatch, judge_m_delay};
use crate::stretch::{SKEW_CLOCKS, Stretch};
use crate::voltages::{DcWatch, judge_dark};
use comseg_board::setup::Rig;
use comseg_model::{BusPins, Drive, Duty, Link, Oscillator, Picoseconds, SegSet};

/// Twice the longest line.
const OVERDUE_CLOCKS: u64 = 800;

/// Watches one controller's pins, from power-on.
#[derive(Clone, Debug)]
pub struct Checker {
    rig: Rig,
    bus: BusFollower,
    link: LinkFollower,
    scan: ScanWatch,
    glass: GlassWatch,
    dc: DcWatch,
    /// The line that is under way: its start and its common, and what the pins have done in it.
    line: (Picoseconds, Option<u8>),
    stretches: Vec<Stretch>,
    clk1_falls: Vec<Picoseconds>,
    m_changes: Vec<Picoseconds>,
    has_stopped: [bool; Part::Design as usize],
    pub evidence: Evidence,
}

impl Checker {
    /// `controller` is counted from 0.
    pub fn new(rig: &Rig, controller: usize) -> Self {
        Self {
            rig: *rig,
            bus: BusFollower::new(rig, rig.oscillator(controller)),
            link: LinkFollower::default(),
            scan: ScanWatch::default(),
            glass: GlassWatch::default(),
            dc: DcWatch::default(),
            line: (Picoseconds::ZERO, None),
            stretches: vec![Stretch::default()],
            clk1_falls: Vec::new(),
            m_changes: Vec::new(),
            has_stopped: Default::default(),
            evidence: Evidence::default(),
        }
    }

    /// For a core with no COM and SEG.
    pub fn judge_only_the_bus(&mut self) {
        [Part::Scan, Part::Dots, Part::Dc, Part::Link]
            .into_iter()
            .for_each(|part| self.has_stopped[part as usize] = true);
    }

    /// For a design that makes its own oscillator: it may act at any time.
    pub fn forget_the_edges(&mut self) {
        self.bus.knows_edges = false;
    }

    #[inline]
    fn keep<T>(&mut self, part: Part, judged: Judged<T>) -> Option<T> {
        let breach = match judged {
            Ok(value) => return Some(value),
            Err(breach) => breach,
        };
        if !std::mem::replace(&mut self.has_stopped[part as usize], true) {
            self.evidence.breaches.push(Breach { part, ..breach });
        }
        None
    }

    fn runs(&self, part: Part) -> bool {
        !self.has_stopped[part as usize]
    }

    pub fn power_comes_on(&mut self, at: Picoseconds) {
        self.bus.reset(at, Requirement::ResetClears);
    }

    /// The oscillator runs as `rig` has it from `at`.
    pub fn clock_changes(&mut self, at: Picoseconds, oscillator: Oscillator, rig: &Rig) {
        self.rig = *rig;
        self.bus.clock_changes(at, oscillator, rig);
    }

    /// The host broke a rule of the bus at `at`, so nothing is promised from then on.
    pub fn host_broke_a_rule(&mut self, at: Picoseconds) {
        self.evidence.breaches.retain(|breach| breach.at < at);
        self.bus.lose_track(Assumption::BrokenRule, at);
    }

    /// The design has had `db` on the data lines until `at`.
    #[inline]
    pub fn data_lines_were(&mut self, at: Picoseconds, db: Option<u8>) {
        self.evidence.note(at, db.map_or(0, |db| u64::from(db) + 1));
        let judged = self.bus.judge(at, db, &mut self.evidence);
        if self.keep(Part::Reads, judged).is_none() {
            // The design's RAM is no longer what the sheet says, so its dots would be wrong too.
            (self.has_stopped[Part::Dots as usize], self.has_stopped[Part::Snow as usize]) = (true, true);
        }
    }

    pub fn bus_changes(&mut self, at: Picoseconds, pins: BusPins) {
        self.bus.set_pins(at, pins);
    }

    #[inline]
    pub fn link_changes(&mut self, at: Picoseconds, link: Link) {
        let old = self.link.link;
        self.evidence.note(at, u64::from(u32::from_ne_bytes([link.clk1, link.clk2, link.m, link.d].map(u8::from))));
        let judged = self.link.take(at, link);
        if judged.is_err()
            && has_link(self.rig.chip())
            && !self.bus.is_resetting(at - self.rig.clock * SKEW_CLOCKS)
            && !self.bus.is_resetting(at)
        {
            self.keep(Part::Link, judged);
        }
        if old.m != link.m || (old.clk1 && !link.clk1) {
            self.drivers_change(at, old);
        }
    }

    #[inline(never)]
    fn drivers_change(&mut self, at: Picoseconds, old: Link) {
        let (link, latched) = (self.link.link, self.link.latched);
        self.m_changes.extend((old.m != link.m).then_some(at));
        self.clk1_falls.extend((old.clk1 && !link.clk1).then_some(at));
        let has_link = has_link(self.rig.chip());
        let stretch = self.stretch_from(at);
        stretch.m = link.m;
        if has_link {
            stretch.latched = latched;
        }
    }

    /// Levels beyond the controller's own are left out.
    pub fn levels_change(&mut self, at: Picoseconds, mut drive: Drive) {
        let own = SegSet::first(self.rig.chip().segs.into());
        for plane in [&mut drive.seg_outer, &mut drive.seg_low] {
            plane.0.iter_mut().zip(own.0).for_each(|(word, own)| *word &= own);
        }
        for word in [drive.com_outer, drive.com_low].into_iter().chain(drive.seg_outer.0).chain(drive.seg_low.0) {
            self.evidence.note(at, word);
        }
        self.stretch_from(at).drive = drive;
        let selected = drive.com_outer.is_power_of_two().then(|| drive.com_outer.trailing_zeros() as u8);
        if selected.is_some() && selected != self.line.1 {
            self.end_line(at, selected);
        }
    }

    /// Nothing has changed that the checker has not been told of.
    #[inline]
    pub fn time_is(&mut self, at: Picoseconds) {
        if at.0 > self.line.0.0 + self.rig.clock.0 * OVERDUE_CLOCKS {
            self.end_line(at, None);
        }
    }

    fn stretch_from(&mut self, at: Picoseconds) -> &mut Stretch {
        let last = self.stretches[self.stretches.len() - 1];
        if last.start != at {
            self.stretches.push(Stretch { start: at, ..last });
        }
        self.stretches.last_mut().expect("there is always one")
    }

    fn end_line(&mut self, at: Picoseconds, next_com: Option<u8>) {
        let (start, com) = std::mem::replace(&mut self.line, (at, next_com));
        let (mut stretches, mut clk1_falls, mut m_changes) = (
            std::mem::take(&mut self.stretches),
            std::mem::take(&mut self.clk1_falls),
            std::mem::take(&mut self.m_changes),
        );
        self.judge_line(&ScanLine {
            time: start..at,
            com,
            next_com,
            stretches: &stretches,
            clk1_falls: &clk1_falls,
            m_changes: &m_changes,
        });
        stretches.drain(..stretches.len() - 1);
        for times in [&mut clk1_falls, &mut m_changes] {
            times.retain(|&time| time + self.rig.clock * SKEW_CLOCKS * 2 >= at);
        }
        (self.stretches, self.clk1_falls, self.m_changes) = (stretches, clk1_falls, m_changes);
    }

    /// While the display goes on or off, or the mode changes, the sheets promise nothing of the glass.
    fn judge_line(&mut self, line: &ScanLine<'_>) {
        let registers = &self.bus.registers;
        let geometry = registers.geometry.steady(line.time.start).and_then(Result::ok);
        let coms = geometry.map_or(Duty::OneIn8, |geometry| geometry.duty).slots();
        let is_settled = line.time.start >= registers.settled_at;
        match (registers.display.steady(line.time.start), geometry) {
            (Some(Ok(true)), Some(geometry)) => self.judge_shown(line, geometry),
            (Some(Ok(false)), _) if self.runs(Part::Dots) => {
                let judged = judge_dark(line, &self.rig, coms, self.bus.suspects.off, &mut self.evidence);
                self.keep(Part::Dots, judged);
            }
            _ => return,
        }
        if is_settled && self.runs(Part::Dc) && self.runs(Part::Scan) {
            let judged = self.dc.judge(line, &self.rig, coms, &mut self.evidence);
            self.keep(Part::Dc, judged);
        }
    }

    fn judge_shown(&mut self, line: &ScanLine<'_>, geometry: Geometry) {
        if !self.runs(Part::Scan) {
            return;
        }
        let judged = self.scan.judge(line, &self.rig, geometry, self.bus.suspects.mode, &mut self.evidence);
        let Some(com) = self.keep(Part::Scan, judged) else { return };
        if has_link(self.rig.chip()) && self.runs(Part::Link) {
            let judged = judge_m_delay(line, &self.rig, &mut self.evidence);
            if self.keep(Part::Link, judged).is_some() {
                LinkFollower::credit(&mut self.evidence);
            }
        }
        let part = if line.time.start >= self.bus.registers.settled_at { Part::Dots } else { Part::Snow };
        if self.runs(Part::Dots) && self.runs(part) {
            let shown = ShownLine { line, com, rig: &self.rig, geometry, registers: &self.bus.registers };
            let judged = self.glass.judge(&shown, &mut self.bus.suspects, &mut self.evidence);
            self.keep(part, judged);
        }
    }
}

/// What the datasheet fixes, for those who compare values of their own.
impl Checker {
    pub fn last_read(&self) -> ReadDoubts {
        self.bus.doubts
    }

    /// When any design must be ready for the next operation.
    pub fn done_by(&self) -> Picoseconds {
        self.bus.done_by()
    }

    /// From when any design must show all that has been done.
    pub fn settled_at(&self) -> Picoseconds {
        self.bus.registers.settled_at
    }

    pub fn is_display_on(&self) -> Known<bool> {
        self.bus.registers.display.now()
    }

    pub fn blinks(&self) -> Known<bool> {
        self.bus.registers.blink.now()
    }

    pub fn geometry(&self) -> Known<Geometry> {
        self.bus.registers.geometry.now()
    }

    /// Why a cell's dots on one common are not fixed once the glass has settled, if they are not. Both count from 0.
    pub fn doubt_about(&self, com: u8, cell: u8) -> Option<Assumption> {
        let doubt = || {
            if !self.is_display_on()? {
                return Ok(None);
            }
            let geometry = self.geometry()?;
            if geometry.common_after(com).is_none() {
                return Ok(None);
            }
            if cell >= geometry.cells() {
                return Ok(Some(Assumption::RamInAnotherMode));
            }
            let line = LineOfDots::new(&self.bus.registers, self.rig.variant.rom, geometry, com, self.settled_at());
            let flag = self.blinks().and(self.bus.registers.cursor.now()).err();
            Ok(line
                .allowed(cell)
                .doubt
                .or(flag)
                .or((line.may_blink && line.has_cursor(cell)).then_some(Assumption::Blink)))
        };
        doubt().unwrap_or_else(Some)
    }
}
