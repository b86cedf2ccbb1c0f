//! A running controller in Icarus or GHDL, and what comseg_stepper.v and comseg_stepper.vhd say in its pipe.
//!
//! A request is `LIMIT INPUTS`: set the inputs, and then take up to so many edges of the clock. Where an edge changes only
//! CLK2 or D, the harness prints `comseg: TAKEN VALUES` with those two, and runs on. After the last edge, or one that changes
//! any other output, it prints the same with every output, and waits.

use super::drivers::ExtensionChain;
use super::pipe::{Ended, Pipe};
use crate::controller::pins::DATA_LINES;
use comseg_board::circuit::{Backend, Halt};
use comseg_board::setup::Rig;
use comseg_input::{Result, Unusable};
use comseg_model::{BusPins, Device, Drive, Edges, Link, Picoseconds, SegSet};

/// So that a design which is only slow does not pass for one that hangs.
const MOST_EDGES_AT_ONCE: Edges = Edges(20_000);
/// CLK2, D, CLK1, M and the output enable come first.
const SINGLE_OUTPUTS: usize = 5;

pub(super) struct Stepped {
    pipe: Pipe,
    /// The controller's own commons and segments.
    pin_counts: (usize, usize),
    reset_edges: Edges,
    /// What an output that is X is read as.
    unknown: bool,
    is_in_reset: bool,
    pins: BusPins,
    db: Option<u8>,
    link: Link,
    drive: Drive,
    drivers: ExtensionChain,
    edges: Edges,
    halt: Option<Halt>,
}

/// VHDL's 'U' is a register that nothing has written, which an FPGA starts as zero. What floats is pulled up.
fn level(value: u8, unknown: bool) -> bool {
    match value {
        b'0' | b'L' | b'U' => false,
        b'1' | b'H' | b'Z' | b'z' => true,
        _ => unknown,
    }
}

/// `values` have the highest bit first.
fn bits(values: &[u8], level: impl Fn(u8) -> bool) -> SegSet {
    let mut bits = SegSet::default();
    for (place, &value) in values.iter().rev().enumerate() {
        bits.0[place / u64::BITS as usize] |= u64::from(level(value)) << (place % u64::BITS as usize);
    }
    bits
}

/// GHDL dates an assertion as in `:@8125us:`, by a time that is not the board's.
fn without_time(message: &str) -> String {
    let parts = message.split_once(":@").and_then(|(place, rest)| Some((place, rest.split_once(':')?.1)));
    parts.map_or(message.into(), |(place, words)| format!("{place}: {words}"))
}

impl Stepped {
    /// An error is a design that cannot be simulated at all.
    pub(super) fn power_on(pipe: Pipe, rig: &Rig, reset_edges: Edges, unknown: bool) -> Result<Self> {
        let (pins, db, link, drive, halt) = Default::default();
        let pin_counts = (rig.chip().coms.into(), rig.chip().segs.into());
        let drivers = ExtensionChain::new(pin_counts.1..rig.pin_counts().1);
        let (is_in_reset, edges) = (false, Edges(0));
        let mut device =
            Self { pipe, pin_counts, reset_edges, unknown, is_in_reset, pins, db, link, drive, drivers, edges, halt };
        device.request(Edges(0), &mut Vec::new())?;
        device.reset();
        Ok(device)
    }

    /// A falling edge for asynchronous resets, and a few clocks for synchronous ones. They take none of the board's time.
    fn reset(&mut self) {
        let edges = self.edges;
        (self.pins, self.is_in_reset) = (BusPins::default(), true);
        self.advance(self.reset_edges);
        (self.edges, self.is_in_reset) = (edges, false);
        self.halt.iter_mut().for_each(|halt| halt.edges = halt.edges.min(edges));
        self.follow(Edges(0), &mut Vec::new());
    }

    fn stop(&mut self, message: String) {
        self.halt.get_or_insert(Halt { edges: self.edges, message });
    }

    fn request(&mut self, limit: Edges, links: &mut Vec<Link>) -> Result<()> {
        let BusPins { e, rs, rw, db, reset, .. } = self.pins;
        let [por_n, reset_n, e, rs, rw] = [!self.is_in_reset, !reset, e, rs, rw].map(u8::from);
        self.pipe.tell(&format!("{} {por_n}{reset_n}{e}{rs}{rw}{db:08b}", limit.0));
        let first = links.len();
        loop {
            let words = match self.pipe.listen()? {
                Ok(words) => words,
                Err(ended) => {
                    self.stop(match ended {
                        Ended::Finished => "the design ended its simulation".into(),
                        Ended::Failed(message) => without_time(&message),
                    });
                    return Ok(());
                }
            };
            let garbled = || Unusable::new(format_args!("the simulator's reply `{words}` cannot be read"));
            let (taken, values) = words.split_once(' ').ok_or_else(garbled)?;
            let taken = taken.parse::<usize>().ok().filter(|&taken| taken as u64 <= limit.0).ok_or_else(garbled)?;
            links.resize(first + taken.saturating_sub(1), self.link);
            let is_last = self.take(values.as_bytes()).ok_or_else(garbled)?;
            links.resize(first + taken, self.link);
            if is_last {
                return Ok(());
            }
        }
    }

    /// Tells whether these were all the outputs.
    fn take(&mut self, values: &[u8]) -> Option<bool> {
        let (unknown, old, (coms, segs)) = (self.unknown, self.link, self.pin_counts);
        let level = |value: u8| level(value, unknown);
        if let [clk2, d] = *values {
            self.link = Link { clk2: level(clk2), d: level(d), ..old };
            self.drivers.follow(old, self.link);
            return Some(false);
        }
        let (&[clk2, d, clk1, m, enable], rest) = values.split_first_chunk::<SINGLE_OUTPUTS>()?;
        let (db, rest) = rest.split_at_checked(DATA_LINES as usize)?;
        let (com, seg) = rest.split_at_checked(2 * coms).filter(|(_, seg)| seg.len() == 2 * segs)?;
        self.link = Link { clk1: level(clk1), clk2: level(clk2), m: level(m), d: level(d) };
        self.db = level(enable).then(|| bits(db, level).0[0] as u8);
        self.drive = Drive {
            com_outer: bits(&com[..coms], level).0[0],
            com_low: bits(&com[coms..], level).0[0],
            seg_outer: bits(&seg[..segs], level),
            // The dot of a glyph that nobody wrote is unknown, but its polarity is not.
            seg_low: bits(&seg[segs..], |value| self::level(value, self.link.m)),
        };
        self.drivers.follow(old, self.link);
        self.drivers.add_levels(&mut self.drive, self.link.m);
        Some(true)
    }
}

impl Device for Stepped {
    fn set_bus(&mut self, pins: BusPins) {
        if std::mem::replace(&mut self.pins, pins) != pins {
            self.follow(Edges(0), &mut Vec::new());
        }
    }

    fn step(&mut self) {
        self.advance(Edges(1));
    }

    fn db(&self) -> Option<u8> {
        self.db
    }

    fn link(&self) -> Link {
        self.link
    }

    fn drive(&self) -> Drive {
        self.drive
    }

    fn advance(&mut self, edges: Edges) {
        let end = self.edges + edges;
        while self.edges < end {
            self.follow(end - self.edges, &mut Vec::new());
        }
    }
}

impl Backend for Stepped {
    fn power_on_again(&mut self, _at: Picoseconds, _rig: &Rig) {
        self.reset();
    }

    fn follow(&mut self, limit: Edges, links: &mut Vec<Link>) {
        let (first, limit) = (links.len(), limit.min(MOST_EDGES_AT_ONCE));
        if self.halt.is_none()
            && let Err(error) = self.request(limit, links)
        {
            self.stop(error.message);
        }
        if self.halt.is_some() {
            links.resize(first + limit.0 as usize, self.link);
        }
        self.edges += Edges((links.len() - first) as u64);
    }

    fn halt(&self) -> Option<&Halt> {
        self.halt.as_ref()
    }
}
