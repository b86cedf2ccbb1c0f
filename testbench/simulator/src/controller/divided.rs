//! A design that makes its oscillator from a system clock, put on a board that keeps time by that oscillator.

use comseg_board::circuit::{Backend, Halt, OutputChange};
use comseg_board::setup::Rig;
use comseg_model::{BusPins, Device, Drive, Edges, Hertz, Link, Oscillator, Picoseconds};

/// A clock has two edges, so one of 1 Hz has an edge in this time.
const HALF_A_SECOND: u128 = Picoseconds::ms(500).0 as u128;

pub struct Divided {
    /// Its edges are those of the system clock.
    design: Box<dyn Backend>,
    frequency: Hertz,
    system_edges: Edges,
    /// How far the design has run.
    now: Picoseconds,
    oscillator: Oscillator,
    edges: Edges,
    /// Edges that the board is about to give, and that take no time.
    head_start: Edges,
    /// The time that the design may take to drive the data lines, and so to let go of them.
    read_delay: Picoseconds,
    pins: BusPins,
    letting_go_until: Picoseconds,
    link: Link,
    drive: Drive,
    changes: Vec<OutputChange>,
    links: Vec<Link>,
    halt: Option<Halt>,
}

impl Divided {
    /// `design` is at power-on.
    pub fn new(design: Box<dyn Backend>, frequency: Hertz, rig: &Rig, controller: usize) -> Self {
        let (link, drive, pins, changes, links, halt) = Default::default();
        Self {
            design,
            frequency,
            system_edges: Edges(0),
            now: Picoseconds::ZERO,
            oscillator: rig.oscillator(controller),
            edges: Edges(0),
            head_start: Edges(0),
            read_delay: rig.timing.read_delay,
            pins,
            letting_go_until: Picoseconds::ZERO,
            link,
            drive,
            changes,
            links,
            halt,
        }
    }

    fn time_of(&self, system_edges: Edges) -> Picoseconds {
        Picoseconds((u128::from(system_edges.0) * HALF_A_SECOND).div_ceil(self.frequency.0.into()) as u64)
    }

    fn system_edges_by(&self, time: Picoseconds) -> Edges {
        Edges((u128::from(time.0) * u128::from(self.frequency.0) / HALF_A_SECOND) as u64)
    }

    /// Runs until `end`, or until the levels, M or the data lines change. Tells whether they did.
    fn run_to_change(&mut self, end: Picoseconds) -> bool {
        let (last, before) = (self.system_edges_by(end), (self.drive, self.link.m, self.design.db()));
        while self.system_edges < last && self.halt.is_none() {
            let mut links = std::mem::take(&mut self.links);
            self.design.follow(last - self.system_edges, &mut links);
            for link in links.drain(..) {
                self.system_edges.0 += 1;
                if link != self.link {
                    self.link = link;
                    self.changes.push(OutputChange::Link(self.time_of(self.system_edges), link));
                }
            }
            (self.links, self.now) = (links, self.now.max(self.time_of(self.system_edges)));
            self.look();
            if (self.drive, self.link.m, self.design.db()) != before {
                return true;
            }
        }
        self.now = self.now.max(end);
        false
    }

    fn run_until(&mut self, end: Picoseconds) {
        while self.run_to_change(end) {}
    }

    /// Notes the levels as they are now, and a halt.
    fn look(&mut self) {
        if let Some(halt) = self.design.halt().filter(|_| self.halt.is_none()) {
            self.halt = Some(Halt { edges: self.oscillator.edges_by(self.now), message: halt.message.clone() });
        }
        if self.design.drive() != self.drive {
            self.drive = self.design.drive();
            self.changes.push(OutputChange::Levels(self.now, self.drive));
        }
    }
}

impl Device for Divided {
    fn set_bus(&mut self, pins: BusPins) {
        self.set_bus_at(self.now, pins);
    }

    fn step(&mut self) {
        self.advance(Edges(1));
    }

    fn db(&self) -> Option<u8> {
        self.design.db().filter(|_| (self.pins.e && self.pins.rw) || self.now >= self.letting_go_until)
    }

    fn link(&self) -> Link {
        self.link
    }

    fn drive(&self) -> Drive {
        self.drive
    }

    fn advance(&mut self, edges: Edges) {
        let timeless = edges.min(self.head_start);
        (self.head_start, self.edges) = (self.head_start - timeless, self.edges + (edges - timeless));
        self.run_until(self.oscillator.time_of(self.edges));
    }
}

impl Backend for Divided {
    fn set_bus_at(&mut self, at: Picoseconds, pins: BusPins) {
        self.run_until(at);
        self.design.set_bus(pins);
        self.look();
        let old = std::mem::replace(&mut self.pins, pins);
        if old.e && !pins.e {
            self.letting_go_until = at + self.read_delay;
        } else if !old.e && pins.e && pins.rw {
            // The host reads between two edges of the oscillator, and no sooner than this.
            self.run_until(at + self.read_delay);
        }
    }

    fn power_on_again(&mut self, at: Picoseconds, rig: &Rig) {
        self.run_until(at);
        self.design.power_on_again(at, rig);
        (self.pins, self.head_start) = (BusPins::default(), rig.oscillator(0).edges_by(Picoseconds::ZERO));
        self.look();
    }

    fn retune(&mut self, _at: Picoseconds, oscillator: Oscillator, _rig: &Rig) {
        self.oscillator = oscillator;
    }

    fn follow(&mut self, limit: Edges, links: &mut Vec<Link>) {
        if self.head_start > Edges(0) {
            self.step();
            return links.push(self.link);
        }
        let (first, mut link, mut seen) = (self.edges + Edges(1), self.link, self.changes.len());
        let mut taken = limit;
        if self.run_to_change(self.oscillator.time_of(self.edges + limit)) {
            let next_edge = self.oscillator.edges_by(self.now - Picoseconds(1)) + Edges(1);
            taken = (next_edge.max(first) - self.edges).min(limit);
        }
        self.advance(taken);
        for time in (first.0..=self.edges.0).map(|edge| self.oscillator.time_of(Edges(edge))) {
            while let Some(change) = self.changes.get(seen).filter(|change| change.at() <= time) {
                seen += 1;
                if let OutputChange::Link(_, new) = change {
                    link = *new;
                }
            }
            links.push(link);
        }
    }

    fn take_changes(&mut self) -> Option<Vec<OutputChange>> {
        Some(std::mem::take(&mut self.changes))
    }

    fn halt(&self) -> Option<&Halt> {
        self.halt.as_ref()
    }
}
