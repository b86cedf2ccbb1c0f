//! Works out which lines of a buffer are the bus, by the sense that they make.

use super::hookup::{Fall, Hookup, Pulse};
use super::likelihood::{Likelihood, Reading, Width};
use super::phase::NibblePhase;
use crate::buffer::TrafficBuffer;
use crate::interface::InterfaceKind;
use comseg_model::{I2cDecoder, I2cLines};

const STROBES_READ: usize = 120;
/// In strobes. Anything less may be a row of spaces.
const SHORTEST_LOOP: usize = 24;
const MOST_COMPANIONS: usize = 12;
/// Two readings that are closer than this, in bits, fit equally.
const TOO_CLOSE: f32 = 2.0;
/// The most that sound traffic scores for each strobe, on average.
const BEST_STROBE: f32 = 5.0;

/// What is known beforehand.
#[derive(Clone, Debug, Default)]
pub struct Clues {
    /// A bit for each line that may be given a part.
    pub free: u64,
    /// The enable.
    pub e: Option<u8>,
    /// Register select.
    pub rs: Option<u8>,
    /// `Some(None)` is known to be tied low.
    pub rw: Option<Option<u8>>,
    /// From DB0.
    pub data: [Option<u8>; 8],
    /// Whether all eight data lines are there.
    pub is_wide: Option<bool>,
}

/// The best reading.
pub struct Guess {
    /// Its lines.
    pub hookup: Hookup,
    /// Other lines that fit as well, and give other bytes.
    pub rival: Option<Hookup>,
}

impl Hookup {
    /// Of the start of a buffer, wherever in the traffic that is.
    pub fn likelihood(&self, buffer: &TrafficBuffer) -> Likelihood {
        self.sense_of(&buffer.falls(self.e).take(STROBES_READ).collect::<Vec<_>>())
    }

    fn sense_of(&self, falls: &[Fall]) -> Likelihood {
        let pulses: Vec<Pulse> = falls.iter().map(|&fall| self.pulse(fall)).collect();
        let lines = self.data.iter().flatten();
        // A line that stands still is no evidence. Nibbles keep four lines busy, so there a slow one is little.
        let random_bits = if self.is_wide() {
            let moving = moving(falls);
            lines.filter(|&line| moving >> line & 1 == 1).count() as f32
        } else {
            lines.map(|&line| liveliness(falls, line)).sum()
        };
        let reading = Reading { random_bits, hears_status: true, ..Reading::new(self.is_wide(), NibblePhase::Whole) };
        match self.is_wide() {
            true => Reading { width: Width::Bytes, ..reading }.likelihood(pulses),
            false => NibblePhase::likeliest(&pulses, reading, NibblePhase::Whole).1,
        }
    }
}

/// The lines that differ from one strobe to another.
fn moving(falls: &[Fall]) -> u64 {
    let mut levels = falls.iter().filter(|fall| !fall.is_stray).map(|fall| fall.lines);
    let first = levels.next().unwrap_or(0);
    levels.fold(0, |moving, lines| moving | lines ^ first)
}

/// From 0 for a line that is the same at every strobe, to 1 for one that changes at a fifth of them or more.
fn liveliness(falls: &[Fall], line: u8) -> f32 {
    let changes = falls.windows(2).filter(|pair| !pair[0].is_stray && (pair[0].lines ^ pair[1].lines) >> line & 1 == 1);
    (5.0 * changes.count() as f32 / falls.len().max(1) as f32).min(1.0)
}

/// The first strobes, up to where the host has settled into a loop. Another turn of it is no new evidence, and would
/// favour any misreading that makes one likely byte of it.
fn telling_falls(buffer: &TrafficBuffer, e: u8) -> Vec<Fall> {
    let mut falls: Vec<Fall> = buffer.falls(e).take(STROBES_READ).collect();
    let repeats = |period: usize| {
        let length = falls.iter().rev().zip(falls.iter().rev().skip(period)).take_while(|(a, b)| a.lines == b.lines);
        Some(length.count()).filter(|&length| length >= SHORTEST_LOOP.max(period))
    };
    let repeated = (1..=falls.len() / 2).filter_map(repeats).max().unwrap_or(0);
    falls.truncate(falls.len() - repeated);
    falls
}

fn each(lines: u64) -> impl Iterator<Item = u8> + Clone {
    (0..64).filter(move |line| lines >> line & 1 == 1)
}

/// With one line taken as E, and one width.
struct Search<'a> {
    e: u8,
    falls: Vec<Fall>,
    clues: &'a Clues,
    is_wide: bool,
    /// The first fill the parts that are open, in the order R/W, RS, data. `None` ties R/W low.
    seats: Vec<Option<u8>>,
    open_parts: usize,
    /// The best so far and its rival, the best first.
    found: Vec<(Likelihood, Hookup)>,
}

impl<'a> Search<'a> {
    fn new(buffer: &TrafficBuffer, e: u8, is_wide: bool, clues: &'a Clues) -> Option<Self> {
        let falls = telling_falls(buffer, e);
        let (last, moving, free) = (*falls.get(2..)?.last()?, moving(&falls), clues.free & !(1 << e));
        // A line of the bus changes once for each strobe, or twice if it is let go between them.
        let is_calm = |&line: &u8| buffer.toggles(line).take_while(|&at| at <= last.at).count() <= 3 * falls.len() + 4;
        let mut seats: Vec<Option<u8>> = each(free & moving).filter(is_calm).take(MOST_COMPANIONS).map(Some).collect();
        let open_data = clues.data[if is_wide { 0 } else { 4 }..].iter().filter(|line| line.is_none()).count();
        let needed = open_data + usize::from(clues.rs.is_none());
        if seats.len() + if is_wide { 3 } else { 1 } < needed {
            return None;
        }
        // Short traffic may never move some lines. Those are likeliest to come just after the rest.
        let highest = seats.last().copied().flatten().unwrap_or(0);
        for (level, count) in [(!last.lines, 2), (last.lines, 1)] {
            let mut still: Vec<u8> = each(free & !moving & level).collect();
            still.sort_by_key(|&line| (buffer.toggles(line).count() > 2, line < highest));
            seats.extend(still.into_iter().take(count).map(Some));
        }
        let open_parts = needed + usize::from(clues.rw.is_none());
        let has_enough = seats.len() >= needed;
        seats.splice(..0, clues.rw.is_none().then_some(None));
        has_enough.then_some(Self { e, falls, clues, is_wide, seats, open_parts, found: Vec::new() })
    }

    fn hookup(&self) -> Option<Hookup> {
        let mut seats = self.seats.iter().copied();
        let rw = self.clues.rw.or_else(|| seats.next())?;
        let (rs, mut data) = (self.clues.rs.or_else(|| seats.next()?)?, [None; 8]);
        for line in if self.is_wide { 0..8 } else { 4..8 } {
            data[line] = Some(self.clues.data[line].or_else(|| seats.next()?)?);
        }
        let is_ever_high = |&line: &u8| {
            self.clues.rw.is_some() || self.falls.iter().any(|fall| !fall.is_stray && fall.lines >> line & 1 == 1)
        };
        Some(Hookup { e: self.e, rs, rw: rw.filter(is_ever_high), data })
    }

    fn score(&mut self) -> f32 {
        let Some(hookup) = self.hookup() else { return f32::NEG_INFINITY };
        let likelihood = hookup.sense_of(&self.falls);
        let strobes = self.falls.iter().filter(|fall| !fall.is_stray);
        let is_alike = |other: &Hookup| strobes.clone().all(|&fall| other.pulse(fall) == hookup.pulse(fall));
        if self.found.get(1).is_none_or(|(rival, _)| likelihood.bits > rival.bits)
            && !self.found.iter().any(|(_, other)| is_alike(other))
        {
            self.found.push((likelihood, hookup));
            self.found.sort_by(|a, b| b.0.bits.total_cmp(&a.0.bits));
            self.found.truncate(2);
        }
        likelihood.bits
    }

    /// People mostly keep the data lines side by side, so every way of doing that is tried, and the best is left seated.
    fn seat_side_by_side(&mut self) {
        let mut lines = self.seats.clone();
        lines.sort_unstable();
        let controls = usize::from(self.clues.rw.is_none()) + usize::from(self.clues.rs.is_none());
        let mut best = (self.score(), self.seats.clone());
        for choice in 0..lines.len().pow(controls as u32) {
            let chosen: Vec<Option<u8>> =
                [choice % lines.len(), choice / lines.len()][..controls].iter().map(|&seat| lines[seat]).collect();
            let mut rest: Vec<Option<u8>> = lines.iter().copied().filter(|line| !chosen.contains(line)).collect();
            for turn in 0..2 * rest.len() {
                if chosen.len() + rest.len() > lines.len() {
                    break;
                }
                if turn == rest.len() {
                    rest.reverse()
                } else {
                    rest.rotate_left(1)
                }
                self.seats = [&chosen[..], &rest].concat();
                let score = self.score();
                if score > best.0 {
                    best = (score, self.seats.clone());
                }
            }
        }
        self.seats = best.1;
    }

    /// From the lines as they are seated and from shuffles of them, swaps two at a time while that makes more sense.
    fn climb(&mut self, starts: u64) {
        for start in 0..starts {
            let (mut best, mut has_risen) = (self.score(), true);
            while std::mem::take(&mut has_risen) {
                let seats = self.seats.len();
                for (a, b) in (0..self.open_parts).flat_map(|a| (a + 1..seats).map(move |b| (a, b))) {
                    self.seats.swap(a, b);
                    match self.score() {
                        score if score > best => (best, has_risen) = (score, true),
                        _ => self.seats.swap(a, b),
                    }
                }
            }
            let scrambled = |line: u8| {
                (u64::from(line) + 1 + 67 * (start + starts)).wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_pow(3)
            };
            self.seats.sort_by_key(|seat| seat.map(scrambled));
        }
    }

    fn best(&self) -> f32 {
        self.found.first().map_or(f32::NEG_INFINITY, |(likelihood, _)| likelihood.bits)
    }
}

/// `None` if no reading is convincing.
pub fn guess_parallel(buffer: &TrafficBuffer, clues: &Clues) -> Option<Guess> {
    let widths = || [false, true].into_iter().filter(|&is_wide| clues.is_wide.is_none_or(|known| known == is_wide));
    let enables = each(clues.e.map_or(clues.free, |e| 1 << e));
    let mut searches: Vec<Search<'_>> =
        enables.flat_map(|e| widths().filter_map(move |is_wide| Search::new(buffer, e, is_wide, clues))).collect();
    searches.sort_by_key(|search| std::cmp::Reverse(search.falls.len()));
    let mut best = 0.0f32;
    for search in &mut searches {
        if search.falls.len() as f32 * BEST_STROBE > best {
            search.climb(3);
            best = best.max(search.best());
        }
    }
    searches.sort_by(|a, b| b.best().total_cmp(&a.best()));
    // The one with the most strobes is the likeliest E, even where a few climbs came to nothing.
    let busiest = searches.iter().map(|search| search.falls.len()).max()?;
    let finalists =
        searches.iter_mut().enumerate().filter(|(rank, search)| *rank == 0 || search.falls.len() == busiest);
    for (_, search) in finalists.take(3) {
        search.seat_side_by_side();
        search.climb(24);
    }
    let mut found: Vec<(Likelihood, Hookup)> = searches.into_iter().flat_map(|search| search.found).collect();
    found.sort_by(|a, b| b.0.bits.total_cmp(&a.0.bits));
    let &(likelihood, hookup) = found.first().filter(|(likelihood, _)| likelihood.is_convincing())?;
    let is_rival = |(other_sense, other): &&(Likelihood, Hookup)| {
        other_sense.bits > likelihood.bits - TOO_CLOSE && !hookup.agrees_with(other, buffer)
    };
    Some(Guess { hookup, rival: found.iter().find(is_rival).map(|&(_, rival)| rival) })
}

/// Of the lines that may be SCL and those that may be SDA, the pairs that carry the most bytes for a backpack.
pub fn guess_i2c(buffer: &TrafficBuffer, clocks: u64, data: u64) -> Vec<[u8; 2]> {
    let is_active = |&line: &u8| buffer.toggles(line).nth(3).is_some();
    let bytes = |[scl, sda]: [u8; 2]| {
        let mut levels =
            buffer.changes.iter().map(|(_, lines)| I2cLines { scl: lines >> scl & 1 == 1, sda: lines >> sda & 1 == 1 });
        let Some(mut decoder) = levels.next().map(I2cDecoder::new) else { return 0 };
        let is_taken = |byte: &comseg_model::I2cByte| {
            byte.data.is_some() && byte.acknowledged && InterfaceKind::at(byte.address).is_some()
        };
        levels.filter_map(|lines| decoder.sense(lines)).filter(is_taken).count()
    };
    let data: Vec<u8> = each(data).filter(is_active).collect();
    let pairs = each(clocks).filter(is_active).flat_map(|scl| data.iter().map(move |&sda| [scl, sda]));
    let counted: Vec<(usize, [u8; 2])> = pairs.map(|pair| (bytes(pair), pair)).collect();
    let most = counted.iter().map(|&(count, _)| count).max().unwrap_or(0).max(3);
    let mut best: Vec<[u8; 2]> =
        counted.into_iter().filter(|&(count, _)| count == most).map(|(_, pair)| pair).collect();
    // A dump may show one net under several names.
    let first = best.first().copied();
    let is_copy = |pair: &[u8; 2]| {
        first.is_some_and(|first| {
            first != *pair && (0..2).all(|at| buffer.toggles(first[at]).eq(buffer.toggles(pair[at])))
        })
    };
    best.retain(|pair| !is_copy(pair));
    best
}
