//! One controller's outputs, edge by edge, and the glass that each frame makes.
//!
//! A scan mostly repeats itself, so each distinct slot and picture is kept once.

use comseg_board::circuit::{Backend, Lane};
use comseg_board::setup::Rig;
use comseg_model::{Device, Drive, Edges, Level, Link, Picoseconds};
use comseg_waveforms::{Face, rms_of_dots_at};
use indexmap::{IndexMap, IndexSet};
use serde_json::{Value, json};
use std::collections::HashMap;

/// Only a design that has stopped scanning holds its levels for so many edges.
const LONGEST_SLOT: usize = 2048;
/// More than its digits take, since the browser must go through every slot to draw the whole run.
const SLOT_BYTES: usize = 24;
/// A picture is a string, with this character for the first look.
const FIRST_LOOK: u32 = 0x30;
/// RMS voltages are told apart to a millivolt, and to no more looks than there are characters.
const MOST_LOOKS: usize = 50_000;

/// A time in which no level changes.
struct Slot {
    drive: Drive,
    /// After each edge, a character with CLK1, CLK2, M and D in its low bits.
    link: String,
}

pub(super) struct Scan {
    rig: Rig,
    drives: IndexMap<[u64; 10], Drive>,
    links: IndexSet<String>,
    /// Each as its drive and its link.
    slots: IndexSet<[usize; 2]>,
    /// Runs of slots with no gap, each with its start.
    stretches: Vec<(u64, Vec<usize>)>,
    open: Option<Slot>,
    /// The start of the frame that is under way, and its slots.
    frame: Option<(Picoseconds, Vec<usize>)>,
    picture_of: HashMap<Vec<usize>, usize>,
    /// Each dot's look, and the frame's length in edges.
    pictures: IndexSet<(String, u64)>,
    rms_millivolts: IndexSet<u32>,
    /// When each picture comes.
    showings: Vec<(u64, usize)>,
    /// About how many it takes as JSON.
    pub(super) bytes: usize,
}

impl Scan {
    pub(super) fn new(rig: Rig) -> Self {
        Self {
            rig,
            drives: IndexMap::new(),
            links: IndexSet::new(),
            slots: IndexSet::new(),
            stretches: Vec::new(),
            open: None,
            frame: None,
            picture_of: HashMap::new(),
            pictures: IndexSet::new(),
            rms_millivolts: IndexSet::new(),
            showings: Vec::new(),
            bytes: 0,
        }
    }

    /// Takes the lane's edges up to `until`.
    pub(super) fn follow(&mut self, lane: &mut Lane<dyn Backend>, until: Picoseconds) {
        for _ in 0..(lane.oscillator.edges_by(until) - lane.oscillator.edges_by(lane.time())).0 {
            lane.step();
            let (drive, Link { clk1, clk2, m, d }) = (lane.drive(), lane.link());
            match &self.open {
                Some(open) if open.drive == drive && open.link.len() < LONGEST_SLOT => {}
                Some(open) => {
                    let starts_frame = drive.com_outer & !open.drive.com_outer & 1 == 1;
                    self.close_slot();
                    if starts_frame {
                        self.start_frame(lane.time());
                    }
                }
                None => self.stretches.push((lane.time().0, Vec::new())),
            }
            let bits = [d, m, clk2, clk1].into_iter().fold(0, |bits, is_high| bits << 1 | u8::from(is_high));
            self.open.get_or_insert_with(|| Slot { drive, link: String::new() }).link.push(char::from(b'0' | bits));
        }
    }

    /// The edges that come next are left out.
    pub(super) fn pause(&mut self) {
        self.close_slot();
        self.frame = None;
    }

    fn close_slot(&mut self) {
        let (Some(Slot { drive, link }), Some((_, stretch))) = (self.open.take(), self.stretches.last_mut()) else {
            return;
        };
        let ([a, b, c, d], [e, f, g, h], edges) = (drive.seg_outer.0, drive.seg_low.0, link.len());
        let (drive, old) = self.drives.insert_full([a, b, c, d, e, f, g, h, drive.com_outer, drive.com_low], drive);
        let ((link, is_new_link), (coms, segs)) = (self.links.insert_full(link), self.rig.pin_counts());
        let (slot, is_new) = self.slots.insert_full([drive, link]);
        self.bytes += SLOT_BYTES
            + usize::from(old.is_none()) * (coms + segs)
            + usize::from(is_new_link) * edges
            + usize::from(is_new) * 14;
        stretch.push(slot);
        self.frame.iter_mut().for_each(|(_, slots)| slots.push(slot));
    }

    fn start_frame(&mut self, at: Picoseconds) {
        let Some((start, slots)) = self.frame.replace((at, Vec::new())) else { return };
        let picture = self.picture_of.get(&slots).copied().unwrap_or_else(|| self.paint(slots));
        if self.showings.last().is_none_or(|&(_, last)| last != picture) {
            self.showings.push((start.0, picture));
            self.bytes += 20;
        }
    }

    fn paint(&mut self, slots: Vec<usize>) -> usize {
        let spans = || {
            let parts = slots.iter().map(|&slot| self.slots[slot]);
            parts.map(|[drive, link]| (&self.drives[drive], Edges(self.links[link].len() as u64)))
        };
        let (shares, edges) =
            (rms_of_dots_at(self.rig.module, self.rig.bias, spans()), spans().map(|(_, edges)| edges.0).sum());
        let look = |share: f64| {
            let look = self.rms_millivolts.insert_full((share * self.rig.vlcd.volts() * 1e3).round() as u32).0;
            char::from_u32(FIRST_LOOK + look.min(MOST_LOOKS) as u32).expect("it is below the surrogates")
        };
        let dots: String = shares.into_iter().map(look).collect();
        let (bytes, (picture, is_new)) = (dots.len(), self.pictures.insert_full((dots, edges)));
        self.bytes += usize::from(is_new) * (bytes + 60);
        self.picture_of.insert(slots, picture);
        picture
    }

    /// `Scan` in types.d.ts.
    pub(super) fn json(mut self) -> Value {
        self.pause();
        let (rig, (coms, segs), fluid) = (self.rig, self.rig.pin_counts(), self.rig.fluid());
        let digit = |level: Level| char::from(b'0' + level as u8);
        let drive = |drive: &Drive| {
            let coms: String = (0..coms).map(|com| digit(drive.com(com))).collect();
            json!([coms, (0..segs).map(|seg| digit(drive.seg(seg))).collect::<String>()])
        };
        let look = |&millivolts: &u32| {
            let volts = f64::from(millivolts) / 1e3;
            let darkness = fluid.darkness(volts);
            json!({ "shade": Face::shade(darkness as f32), "words": format!("RMS {volts:.3} V, {:.0} % dark", darkness * 100.0) })
        };
        let picture = |(dots, edges): &(String, u64)| {
            let (period, hertz) =
                (rig.oscillator(0).duration(Edges(*edges)), f64::from(rig.fosc.0) * 2.0 / *edges as f64);
            json!({ "dots": dots, "period": period.0, "words": format!("frame {period:.4}, {hertz:.3} Hz") })
        };
        json!({
            "drives": self.drives.values().map(drive).collect::<Value>(),
            "links": Vec::from_iter(&self.links),
            "slots": Vec::from_iter(&self.slots),
            "stretches": self.stretches,
            "looks": self.rms_millivolts.iter().map(look).collect::<Value>(),
            "pictures": self.pictures.iter().map(picture).collect::<Value>(),
            "showings": self.showings,
        })
    }
}
