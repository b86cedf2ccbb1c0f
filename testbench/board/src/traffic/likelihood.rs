//! How much sense some strobes make, to a chip that is never busy.
//!
//! The measure is how much likelier they are from a host with the usual habits than from random levels, in bits. Every
//! guess is made by it: of the lines, of the nibble phase, and of a wiring fault.

use super::hookup::Pulse;
use super::phase::NibblePhase;
use super::priors::{self, ODD};
use comseg_model::Picoseconds;

/// How many ways of filling in the doubtful lines are followed at once.
const BEAM: usize = 6;
/// Under a tenth of the quickest instruction.
const HASTE: Picoseconds = Picoseconds::us(3);

/// Of a whole buffer.
#[derive(Clone, Copy, Debug, Default)]
pub struct Likelihood {
    /// Below zero is nonsense.
    pub bits: f32,
    /// Whole writes, and how many transfers no usual host would make.
    pub(crate) writes: u32,
    pub(crate) oddities: u32,
    pub(crate) first_oddity: Option<Picoseconds>,
    /// Of function sets and display controls, how many kinds came before any data.
    pub(crate) start_up_steps: u8,
    /// Over four lines, data went into a chip in 8-bit mode, or a pair of nibbles put it in that mode to stay.
    pub(crate) has_half_bytes: bool,
    /// Writes that came far sooner after the last than any chip could follow.
    pub(super) hasty_writes: u32,
    /// A bit for each byte that was written, leaving out DB7.
    pub(super) bytes_seen: u128,
}

impl Likelihood {
    /// Whether to believe a reading that was picked as the best of very many. Among a design's other signals there are
    /// always some that repeat a likely byte, or spell a few at the pace of its clock.
    pub fn is_convincing(&self) -> bool {
        let is_hasty = self.hasty_writes * 2 > self.writes;
        let needed = match (self.start_up_steps, self.oddities) {
            _ if self.bytes_seen.count_ones() < 5 => return false,
            (0b11, 0) if is_hasty => 36.0,
            _ if is_hasty => return false,
            (0b11, 0) if self.writes >= 5 => f32::NEG_INFINITY,
            (0b11, _) => 8.0,
            _ => 36.0,
        };
        self.bits >= needed && self.oddities * 5 <= self.writes
    }
}

/// What the host takes a strobe for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    /// What its function sets say, as the chip does.
    AsSet,
    Bytes,
    Nibbles,
}

/// Lines whose levels are not what the host meant, and are to be filled in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Doubt {
    pub(crate) db: u8,
    pub(crate) rs: bool,
    pub(crate) rw: bool,
}

impl Doubt {
    fn fillings(self, seen: Pulse) -> impl Iterator<Item = Pulse> {
        let others = (1..=self.db)
            .filter(move |bits| bits & !self.db == 0)
            .map(move |bits| Pulse { db: seen.db ^ bits, ..seen });
        // A host that means to read has let go of the data lines.
        let may_flip_rw = self.rw && (seen.rw || seen.db == 0xFF);
        let controls =
            [self.rs.then_some(Pulse { rs: !seen.rs, ..seen }), may_flip_rw.then_some(Pulse { rw: !seen.rw, ..seen })];
        [seen].into_iter().chain(others).chain(controls.into_iter().flatten())
    }
}

/// One way of taking strobes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading {
    pub(crate) is_wide: bool,
    pub(crate) width: Width,
    pub(crate) phase: NibblePhase,
    /// What each strobe would cost if the levels were random.
    pub(crate) random_bits: f32,
    /// Whether the levels in a read are the chip's answer, and so evidence too.
    pub(crate) hears_status: bool,
}

#[derive(Clone, Copy, PartialEq)]
struct Listener {
    is_eight_bit: bool,
    /// With the wait before it.
    first_nibble: Option<(Pulse, Picoseconds)>,
    in_cgram: Option<bool>,
    /// The last write: whether it was data, and its byte.
    last: Option<(bool, u8)>,
    /// The last strobe, and whether it ended a write.
    previous: Option<(Pulse, bool)>,
    has_data: bool,
    /// The address in the last status read, and how many writes had come by then.
    status: Option<(u8, u32)>,
    wrote_at: Option<Picoseconds>,
}

impl Reading {
    pub(crate) fn new(is_wide: bool, phase: NibblePhase) -> Self {
        Self { is_wide, width: Width::AsSet, phase, random_bits: if is_wide { 8.0 } else { 4.0 }, hears_status: false }
    }

    fn start(&self) -> (Listener, usize) {
        let is_eight_bit = self.phase == NibblePhase::Whole;
        let listener = Listener {
            is_eight_bit,
            first_nibble: None,
            in_cgram: None,
            last: None,
            previous: None,
            has_data: false,
            status: None,
            wrote_at: None,
        };
        (listener, usize::from(self.phase == NibblePhase::LowNibble))
    }

    pub(crate) fn likelihood(&self, pulses: impl IntoIterator<Item = Pulse>) -> Likelihood {
        let ((mut listener, skipped), mut likelihood) = (self.start(), Likelihood::default());
        pulses.into_iter().skip(skipped).for_each(|pulse| listener.take(pulse, self, &mut likelihood));
        likelihood
    }

    /// The strobes with the doubtful lines as they make most sense, and how much that is.
    pub(crate) fn filled_in(&self, pulses: &[Pulse], doubt: Doubt) -> (Vec<Pulse>, Likelihood) {
        let (listener, skipped) = self.start();
        // Each choice, with the one before it.
        let mut choices: Vec<(Pulse, Option<usize>)> = Vec::new();
        let mut beam = vec![(listener, Likelihood::default(), None)];
        for &seen in pulses.iter().skip(skipped) {
            let mut next: Vec<(Listener, Likelihood, (Pulse, Option<usize>))> = Vec::new();
            for (pulse, &(mut listener, mut likelihood, before)) in
                doubt.fillings(seen).flat_map(|pulse| beam.iter().map(move |way| (pulse, way)))
            {
                listener.take(pulse, self, &mut likelihood);
                next.push((listener, likelihood, (pulse, before)));
            }
            next.sort_by(|a, b| b.1.bits.total_cmp(&a.1.bits));
            beam.clear();
            for (listener, likelihood, choice) in next {
                if beam.len() < BEAM && beam.iter().all(|(kept, ..)| *kept != listener) {
                    beam.push((listener, likelihood, Some(choices.len())));
                    choices.push(choice);
                }
            }
        }
        let (_, likelihood, last) = beam[0];
        let mut chosen: Vec<Pulse> = std::iter::successors(last, |&at| choices[at].1).map(|at| choices[at].0).collect();
        chosen.reverse();
        (chosen, likelihood)
    }
}

impl Likelihood {
    fn add(&mut self, bits: f32, is_odd: bool, at: Picoseconds) {
        self.bits += bits;
        self.oddities += u32::from(is_odd);
        self.first_oddity = self.first_oddity.or(is_odd.then_some(at));
    }
}

impl Listener {
    fn take(&mut self, pulse: Pulse, reading: &Reading, likelihood: &mut Likelihood) {
        if pulse.is_stray && self.is_eight_bit {
            return;
        }
        let previous = self.previous.replace((pulse, false));
        let wait = previous.map_or(Picoseconds(u64::MAX / 4), |(previous, _)| pulse.at - previous.at);
        let follows_clear =
            previous.is_some_and(|(_, ended_write)| ended_write) && matches!(self.last, Some((false, 1..=3)));
        if follows_clear && !pulse.rw && wait < Picoseconds::us(500) {
            likelihood.bits -= 3.0;
        }
        if reading.is_wide
            && !self.is_eight_bit
            && !pulse.rw
            && self.first_nibble.is_some_and(|(first, _)| (first.db ^ pulse.db) & 0x0F != 0)
        {
            // A host that has chosen four lines leaves the others alone.
            likelihood.add(-12.0, true, pulse.at);
        }
        match self.first_nibble.take() {
            _ if self.is_eight_bit => self.transfer(pulse, pulse.db, reading, likelihood),
            None => self.first_nibble = Some((pulse, wait)),
            Some((first, _)) if (first.rs, first.rw) != (pulse.rs, pulse.rw) => likelihood.add(-8.0, true, pulse.at),
            Some((first, wait_before)) => {
                let byte = first.db & 0xF0 | pulse.db >> 4;
                // A host waits between bytes, and not within one; but a start-up's nibbles stand alone.
                if wait * 3 < wait_before * 2 {
                    likelihood.bits += 0.7;
                } else if wait * 2 > wait_before * 3 && (pulse.rs || ![0x33, 0x32, 0x22].contains(&byte)) {
                    likelihood.bits -= if wait > wait_before * 8 { 7.0 } else { 3.0 };
                }
                self.transfer(pulse, byte, reading, likelihood);
            }
        }
    }

    fn transfer(&mut self, pulse: Pulse, byte: u8, reading: &Reading, likelihood: &mut Likelihood) {
        let strobes = if self.is_eight_bit { 1.0 } else { 2.0 };
        if pulse.rw && !pulse.rs && reading.hears_status {
            // One write mostly moves the address by no more than one.
            let before = self.status.replace((byte & 0x7F, likelihood.writes));
            if before
                .is_some_and(|(address, writes)| writes + 1 == likelihood.writes && address.abs_diff(byte & 0x7F) <= 1)
            {
                likelihood.bits += (reading.random_bits * strobes - 3.0).max(0.0);
            }
        }
        if pulse.rw {
            // What is read is not the host's doing. But there is nothing to read before a write.
            return likelihood.add(
                if pulse.rs { -3.0 } else { -0.3 },
                likelihood.writes == 0 && (pulse.rs || byte < 0x80),
                pulse.at,
            );
        }
        let is_lone = self.is_eight_bit && !reading.is_wide && reading.width == Width::AsSet;
        let (own, context) = match is_lone {
            true => (priors::of_lone_nibble(byte >> 4, pulse.rs), 1.0),
            false => (self.habit(pulse.rs, byte), self.context(pulse.rs)),
        };
        likelihood.add((own * context).log2() + reading.random_bits * strobes, own < ODD || context < 0.05, pulse.at);
        likelihood.writes += 1;
        likelihood.hasty_writes +=
            u32::from(self.wrote_at.replace(pulse.at).is_some_and(|last| pulse.at - last < HASTE));
        likelihood.bytes_seen |= 1 << (byte & 0x7F);
        likelihood.has_half_bytes |=
            if pulse.rs { is_lone } else { !self.is_eight_bit && !reading.is_wide && (0x34..=0x3F).contains(&byte) };
        (self.last, self.previous) = (Some((pulse.rs, byte)), Some((pulse, true)));
        self.has_data |= pulse.rs;
        match byte {
            _ if pulse.rs => {}
            0x01..=0x03 | 0x80.. => self.in_cgram = Some(false),
            0x08..=0x0F if !self.has_data && !is_lone => likelihood.start_up_steps |= 0b10,
            0x20..=0x3F => {
                likelihood.start_up_steps |= u8::from(!self.has_data);
                self.is_eight_bit = if reading.width == Width::AsSet { byte & 0x10 != 0 } else { self.is_eight_bit };
            }
            0x40..=0x7F => self.in_cgram = Some(true),
            _ => {}
        }
    }

    fn habit(&self, rs: bool, byte: u8) -> f32 {
        match (rs, self.in_cgram) {
            (true, Some(true)) => priors::of_glyph_row(byte),
            (true, Some(false)) => priors::of_text(byte),
            (true, None) => priors::of_text(byte).max(priors::of_glyph_row(byte) / 8.0),
            _ => {
                let habit = priors::of_instruction(byte, self.is_eight_bit);
                let is_repeated = self.last == Some((false, byte)) && (0x10..=0x3F).contains(&byte) && habit >= ODD;
                if is_repeated { 0.3 } else { habit }
            }
        }
    }

    /// How often data, or else an instruction, follows the last write.
    fn context(&self, rs: bool) -> f32 {
        let data = match self.last {
            Some((false, 0x40..=0x7F)) => 0.98,
            Some((true, _) | (false, 0x80..)) => 0.85,
            _ => 0.25,
        };
        if rs { data } else { 1.0 - data }
    }
}

impl NibblePhase {
    /// The reading, `base` but for its phase, that makes the most sense. `usual` needs less evidence than the others.
    pub(crate) fn likeliest(pulses: &[Pulse], base: Reading, usual: Self) -> (Reading, Likelihood) {
        let tried = [Self::Whole, Self::HighNibble, Self::LowNibble].map(|phase| {
            let reading = Reading { phase, ..base };
            let likelihood = reading.likelihood(pulses.iter().copied());
            let handicap = match (phase == Self::Whole, usual == Self::Whole) {
                _ if phase == usual => 0.0,
                (false, false) => 0.5,
                _ => 3.0,
            };
            (reading, Likelihood { bits: likelihood.bits - handicap, ..likelihood })
        });
        tried.into_iter().reduce(|best, next| if next.1.bits > best.1.bits { next } else { best }).unwrap_or(tried[0])
    }
}
