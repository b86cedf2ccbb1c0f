//! Puts a checker on a device's pins.

use crate::checker::Checker;
use comseg_board::circuit::{Backend, Halt, OutputChange};
use comseg_board::setup::Rig;
use comseg_model::{BusPins, Device, Drive, Edges, Link, Oscillator, Picoseconds};
use comseg_waveforms::Outputs;
use std::cell::RefCell;
use std::rc::Rc;

/// No more than a line, so that one which is overdue is noticed.
const MOST_EDGES_AT_ONCE: Edges = Edges(800);

pub struct UnderCheck<'a> {
    device: Box<dyn Backend + 'a>,
    checker: Rc<RefCell<Checker>>,
    /// Otherwise it follows only the bus, which is enough to tell what the datasheet fixes.
    watches_glass: bool,
    oscillator: Oscillator,
    edges: Edges,
    link: Link,
    drive: Drive,
    db: Option<u8>,
    links: Vec<Link>,
}

impl<'a> UnderCheck<'a> {
    /// `device` is at power-on.
    pub fn new(
        device: Box<dyn Backend + 'a>,
        checker: Rc<RefCell<Checker>>,
        oscillator: Oscillator,
        watches_glass: bool,
    ) -> Self {
        let (link, drive, db, links) = Default::default();
        Self { device, checker, watches_glass, oscillator, edges: Edges(0), link, drive, db, links }
    }

    /// Of a design that gives the time of each change itself. Tells whether it is one.
    fn report_timed_changes(&mut self) -> bool {
        let Some(changes) = self.device.take_changes() else { return false };
        let checker = &mut *self.checker.borrow_mut();
        for change in changes.into_iter().filter(|_| self.watches_glass) {
            match change {
                OutputChange::Link(at, link) => checker.link_changes(at, link),
                OutputChange::Levels(at, drive) => checker.levels_change(at, drive),
            }
        }
        (self.link, self.drive) = (self.device.link(), self.device.drive());
        true
    }

    /// Tells the checker of the edges in `links`. Only the last can have changed a level or the data lines.
    fn report_edges(&mut self) {
        let untold = if self.report_timed_changes() { 0 } else { self.links.len() };
        let (checker, half) = (&mut *self.checker.borrow_mut(), self.oscillator.duration(Edges(1)));
        let mut at = self.oscillator.time_of(self.edges);
        for &link in &self.links[..untold] {
            at.0 += half.0;
            if link != self.link {
                self.link = link;
                checker.link_changes(at, link);
            }
        }
        self.edges += Edges(self.links.len() as u64);
        self.links.clear();
        if self.device.halt().is_some() {
            return;
        }
        let at = self.oscillator.time_of(self.edges);
        let (db, drive) = (self.device.db(), self.device.drive());
        if db != self.db {
            checker.data_lines_were(at, std::mem::replace(&mut self.db, db));
        }
        if drive != self.drive {
            self.drive = drive;
            checker.levels_change(at, drive);
        }
        checker.time_is(at);
    }
}

impl Device for UnderCheck<'_> {
    fn set_bus(&mut self, pins: BusPins) {
        self.set_bus_at(self.oscillator.time_of(self.edges), pins);
    }

    fn step(&mut self) {
        self.advance(Edges(1));
    }

    fn db(&self) -> Option<u8> {
        self.device.db()
    }

    fn link(&self) -> Link {
        self.device.link()
    }

    fn drive(&self) -> Drive {
        self.device.drive()
    }

    fn advance(&mut self, edges: Edges) {
        let end = self.edges + edges;
        if !self.watches_glass {
            self.edges = end;
            return self.device.advance(edges);
        }
        while self.edges < end {
            self.device.follow((end - self.edges).min(MOST_EDGES_AT_ONCE), &mut self.links);
            self.report_edges();
        }
    }

    fn advance_to_change(&mut self, limit: Edges) -> Edges {
        if !self.watches_glass {
            let taken = self.device.advance_to_change(limit);
            self.edges += taken;
            return taken;
        }
        let (start, m, drive) = (self.edges, self.link().m, self.drive());
        while self.edges - start < limit && (self.edges == start || (self.link.m, self.drive) == (m, drive)) {
            self.device.follow((limit - (self.edges - start)).min(MOST_EDGES_AT_ONCE), &mut self.links);
            self.report_edges();
        }
        self.edges - start
    }
}

impl Backend for UnderCheck<'_> {
    fn set_bus_at(&mut self, at: Picoseconds, pins: BusPins) {
        // After a second power-on the board gives a device edges that take no time.
        self.edges = self.oscillator.edges_by(at);
        let is_running = self.device.halt().is_none();
        if is_running {
            self.checker.borrow_mut().data_lines_were(at, self.device.db());
        }
        self.device.set_bus_at(at, pins);
        self.report_timed_changes();
        let checker = &mut *self.checker.borrow_mut();
        checker.bus_changes(at, pins);
        self.db = self.device.db();
        if is_running && self.db.is_some() && !(pins.e && pins.rw) {
            checker.data_lines_were(at, self.db);
        }
        // A design may let the bus reach its outputs with no clock between.
        if self.watches_glass && self.device.drive() != self.drive {
            self.drive = self.device.drive();
            checker.levels_change(at, self.drive);
        }
    }

    fn power_on_again(&mut self, at: Picoseconds, rig: &Rig) {
        self.device.power_on_again(at, rig);
        self.checker.borrow_mut().power_comes_on(at);
    }

    fn retune(&mut self, at: Picoseconds, oscillator: Oscillator, rig: &Rig) {
        self.oscillator = oscillator;
        self.checker.borrow_mut().clock_changes(at, oscillator, rig);
    }

    fn halt(&self) -> Option<&Halt> {
        self.device.halt()
    }

    fn twin(&self) -> Option<Outputs> {
        self.device.twin()
    }
}
