//! What this host has written, and so what to expect of it next: on sound wires, and on broken ones.
//!
//! A line also rests when the host has no use for it. But hosts repeat themselves. So if the line is broken, the bytes are
//! like the host's earlier ones with a bit lost, and unlike those as they were.

use super::stillness::StillStretch;
use crate::traffic::BusByte;
use std::collections::{HashSet, VecDeque};
use std::sync::OnceLock;

/// Beyond so many novelties the oldest is forgotten, and so many of a stretch's are weighed.
const MOST_KEPT: usize = 2048;
const MOST_WEIGHED: usize = 256;
/// In bits. Hosts do send an odd byte now and then, so none counts for more than its eight lines.
const MOST_FOR_A_BYTE: f32 = 8.0;
/// But a slip is seldom just what the fault would make of three bytes that the host has sent before.
const MOST_FOR_A_SPOILT_REPEAT: f32 = 12.0;
/// A host's own ways make each byte lean a little one way, which would add up in a long capture.
const LEAST_FOR_A_BYTE: f32 = 0.5;
/// A narrow or a thin glyph leaves lines still, so a row counts for only this share.
const A_GLYPH_ROW: f32 = 0.5;
/// However short a capture is, a line seldom breaks at just one of its bytes.
const FEWEST_ONSETS: usize = 16;

// Each earlier write is a precedent, whose weight is one over the root of its age. See "Causes" in docs/verification.md.
/// That weight grows so much for each byte before the two writes that matches, and for one that is only of the same sort.
const MATCHING_LEAD: f32 = 8.0;
const LIKE_LEAD: f32 = 2.0;
/// How often a host that repeats a precedent sends just the same byte, and not another of its kind.
const SAME_BYTE: f32 = 2.0 / 3.0;
/// The weight of a precedent's next code up, as in a count or a table of characters. Its lead may have counted up too.
const COUNTING: f32 = 0.25;
/// The weight of what hosts usually do.
const HABITS: f32 = 8.0;

/// A write that had not yet come after the two before it. Only those are evidence, so a loop counts once.
#[derive(Clone, Debug)]
struct Novelty {
    strobe: u64,
    /// The latest first.
    bytes: [BusByte; 3],
    is_glyph_row: bool,
    /// On sound wires, once a fault has been weighed against it.
    chance: OnceLock<f32>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Repertoire {
    novelties: VecDeque<Novelty>,
    known: HashSet<[BusByte; 3]>,
    latest: [BusByte; 3],
    is_in_cgram: bool,
}

impl Repertoire {
    /// Takes the byte that this strobe has completed.
    #[inline]
    pub(super) fn take(&mut self, byte: BusByte, strobe: u64) {
        self.latest = [byte, self.latest[0], self.latest[1]];
        self.is_in_cgram = byte.selects_cgram().unwrap_or(self.is_in_cgram);
        if self.known.insert(self.latest) {
            let is_glyph_row = self.is_in_cgram && (0x100..0x120).contains(&byte.0);
            self.novelties.push_back(Novelty { strobe, bytes: self.latest, is_glyph_row, chance: OnceLock::new() });
            for forgotten in self.novelties.drain(..self.novelties.len().saturating_sub(MOST_KEPT)) {
                self.known.remove(&forgotten.bytes);
            }
        }
    }

    /// How much likelier the bytes are with the fault than without, in bits, if it began where that fits best.
    pub(crate) fn evidence(&self, stretch: &StillStretch, is_wide: bool) -> f32 {
        let spoil = |byte: BusByte| stretch.fault.spoil(byte, is_wide);
        let strobes = stretch.first.number..stretch.end.map_or(u64::MAX, |end| end.number);
        let within = self
            .novelties
            .iter()
            .enumerate()
            .filter(|(_, Novelty { strobe, bytes, .. })| strobes.contains(strobe) && spoil(bytes[0]) == bytes[0]);
        // Half of all faults are there from the start, and the others begin anywhere.
        let any_onset = -(self.novelties.len().max(FEWEST_ONSETS) as f32).log2();
        let at_first = if stretch.is_from_start { 0.0 } else { any_onset };
        within.take(MOST_WEIGHED).fold(at_first, |bits, (place, _)| bits.max(any_onset) + self.gain(place, spoil))
    }

    /// What the novelty at `place` adds to the evidence for wires that `spoil` each byte so.
    fn gain(&self, place: usize, spoil: impl Fn(BusByte) -> BusByte + Copy) -> f32 {
        let Novelty { bytes, is_glyph_row, ref chance, .. } = self.novelties[place];
        let is_repeat = self.novelties.range(..place).any(|earlier| earlier.bytes.map(spoil) == bytes.map(spoil));
        let most = if is_repeat { MOST_FOR_A_SPOILT_REPEAT } else { MOST_FOR_A_BYTE };
        let bits =
            (self.chance(place, spoil) / chance.get_or_init(|| self.chance(place, |byte| byte))).log2().min(most);
        let bits = if is_glyph_row { A_GLYPH_ROW * bits } else { bits };
        if bits.abs() < LEAST_FOR_A_BYTE { 0.0 } else { bits }
    }

    /// That of the novelty at `place`, on wires that `spoil` each byte so.
    fn chance(&self, place: usize, spoil: impl Fn(BusByte) -> BusByte) -> f32 {
        let [byte, before, earlier] = self.novelties[place].bytes;
        let meant_by =
            |seen: BusByte| Vec::from_iter(BusByte::all().filter(|&meant| meant == seen || spoil(meant) == seen));
        let (meant, meant_before) = (meant_by(byte), meant_by(before));
        let in_all = |chance: &dyn Fn(BusByte) -> f32| meant.iter().map(|&meant| chance(meant)).sum::<f32>();

        let by_habit = weighted_mean(
            meant_before
                .iter()
                .map(|&before| (before.chance_after(earlier), in_all(&|meant| meant.chance_after(before)))),
        );
        let leads = [before, earlier].map(&spoil);
        let by_precedent = self.novelties.range(..place).rev().zip(1..).flat_map(|(precedent, age)| {
            let ([then, its_leads @ ..], fading) = (precedent.bytes, (age as f32).sqrt().recip());
            let repeated = |meant: BusByte| {
                SAME_BYTE * f32::from(meant == then) + (1.0 - SAME_BYTE) * meant.chance_among_kind_of(then)
            };
            let counted_on = its_leads
                .iter()
                .zip(leads)
                .filter(|&(&its, lead)| [its, its.next()].map(&spoil).contains(&lead))
                .count();
            [
                (fading * likeness(its_leads.map(&spoil), leads), in_all(&repeated)),
                (fading * COUNTING * MATCHING_LEAD.powi(counted_on as i32), f32::from(spoil(then.next()) == byte)),
            ]
        });
        weighted_mean(by_precedent.chain([(HABITS, by_habit)]))
    }
}

/// Of the bytes before two writes, the latest first.
fn likeness(one: [BusByte; 2], other: [BusByte; 2]) -> f32 {
    let matching = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
    let is_next_alike = one.get(matching).is_some_and(|next| next.column() == other[matching].column());
    MATCHING_LEAD.powi(matching as i32) * if is_next_alike { LIKE_LEAD } else { 1.0 }
}

/// Of pairs of a weight and a value.
fn weighted_mean(pairs: impl Iterator<Item = (f32, f32)>) -> f32 {
    let (weights, sum) =
        pairs.fold((0.0, 0.0), |(weights, sum), (weight, value)| (weights + weight, sum + weight * value));
    sum / weights
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::facts::{LineFault, StrobeMark};
    use rstest::rstest;

    const D5_LOW: LineFault = LineFault::Stuck { line: 5, is_high: false };
    const D7_LOW: LineFault = LineFault::Stuck { line: 7, is_high: false };

    fn after(bytes: &[u16]) -> Repertoire {
        let mut repertoire = Repertoire::default();
        (1..).zip(bytes).for_each(|(strobe, &byte)| repertoire.take(BusByte(byte), strobe));
        repertoire
    }

    fn stretch(first: u64, end: Option<u64>) -> StillStretch {
        let mark = |number| StrobeMark { number, ..StrobeMark::default() };
        StillStretch {
            fault: D5_LOW,
            first: mark(first),
            is_from_start: first == 1,
            end: end.map(mark),
            length: 0,
            longest_before: 0,
        }
    }

    fn usual(before: u16, byte: u16) -> f32 {
        BusByte(byte).chance_after(BusByte(before))
    }

    #[track_caller]
    fn assert_near(found: f32, expected: f32) {
        assert!((found / expected - 1.0).abs() < 1e-4, "{found} for {expected}");
    }

    #[test]
    fn a_loop_is_new_only_once_and_old_novelties_are_forgotten() {
        assert_eq!(after(&[1, 2].repeat(9)).novelties.len(), 4);
        let long = after(&Vec::from_iter((0..3000).map(|number| number * (number / 500 + 1) % 509)));
        assert_eq!((long.novelties.len(), long.known.len()), (MOST_KEPT, MOST_KEPT));
        assert_eq!(long.novelties.back().unwrap().strobe, 3000);
    }

    #[test]
    fn rows_are_data_of_five_dots_in_cgram() {
        let rows = after(&[0x11F, 0x040, 0x100, 0x11F, 0x120, 0x00C, 0x101, 0x080, 0x101]).novelties;
        let strobes = rows.iter().filter(|novelty| novelty.is_glyph_row).map(|novelty| novelty.strobe);
        assert_eq!(Vec::from_iter(strobes), [3, 4, 7]);
    }

    #[rstest]
    #[case([0x141, 0x080], MATCHING_LEAD * MATCHING_LEAD)]
    #[case([0x141, 0x0C3], MATCHING_LEAD * LIKE_LEAD)]
    #[case([0x141, 0x130], MATCHING_LEAD)]
    #[case([0x15A, 0x080], LIKE_LEAD)]
    #[case([0x130, 0x080], 1.0)]
    fn a_precedent_is_liker_the_more_of_its_lead_matches(#[case] lead: [u16; 2], #[case] weight: f32) {
        assert_eq!(likeness([0x141, 0x080].map(BusByte), lead.map(BusByte)), weight);
    }

    /// Before `2` come `1`, whose lead `0` counts on to `1`; and `0`, which has no lead and is one older.
    #[test]
    fn a_chance_is_the_mean_over_habit_and_precedents() {
        let (fading, by_kind) = (0.5_f32.sqrt(), (1.0 - SAME_BYTE) / 10.0);
        let weights = [HABITS, LIKE_LEAD, COUNTING * MATCHING_LEAD, fading, fading * COUNTING];
        let chances = [usual(0x131, 0x132), by_kind, 1.0, by_kind, 0.0];
        let expected = weights.iter().zip(chances).map(|(weight, chance)| weight * chance).sum::<f32>()
            / weights.iter().sum::<f32>();
        assert_near(after(&[0x130, 0x131, 0x132]).chance(2, |byte| byte), expected);
    }

    /// `A` may have been `a`, which has a precedent. The `H` before it may have been `h`.
    #[test]
    fn on_broken_wires_it_is_over_all_that_was_perhaps_meant() {
        let then = |before: u16| usual(before, 0x141) + usual(before, 0x161);
        let by_habit = weighted_mean([0x148, 0x168].map(|before| (usual(0x161, before), then(before))).into_iter());
        let (fading, by_kind) = (0.5_f32.sqrt(), (1.0 - SAME_BYTE) / 26.0);
        let sum = HABITS * by_habit + LIKE_LEAD * by_kind + fading * (SAME_BYTE + by_kind);
        let weights = HABITS + LIKE_LEAD + COUNTING + fading * (1.0 + COUNTING);
        assert_near(after(&[0x161, 0x148, 0x141]).chance(2, |byte| D5_LOW.spoil(byte, true)), sum / weights);
    }

    /// A letter is seldom katakana that has lost D7.
    #[test]
    fn a_slight_gain_is_none() {
        let (host, spoil) = (after(&[0x149, 0x174]), |byte| D7_LOW.spoil(byte, true));
        assert_ne!(host.chance(1, spoil), host.chance(1, |byte| byte));
        assert_eq!(host.gain(1, spoil), 0.0);
    }

    #[test]
    fn evidence_is_the_sum_of_the_gains_from_the_best_onset() {
        // `It `, a function set, and then the same with D5 low.
        let host = after(&[0x080, 0x149, 0x174, 0x120, 0x020, 0x080, 0x149, 0x154, 0x100, 0x000]);
        let gain =
            |place| (host.chance(place, |byte| D5_LOW.spoil(byte, true)) / host.chance(place, |byte| byte)).log2();
        assert!(
            gain(9) > MOST_FOR_A_SPOILT_REPEAT && (0.0..MOST_FOR_A_BYTE).contains(&gain(6)),
            "{} {}",
            gain(9),
            gain(6)
        );
        assert_near(host.evidence(&stretch(10, None), true), -4.0 + MOST_FOR_A_SPOILT_REPEAT);
        assert_near(
            after(&[0x080, 0x149, 0x000]).evidence(&StillStretch { fault: D7_LOW, ..stretch(3, None) }, true),
            -4.0 + MOST_FOR_A_BYTE,
        );
        assert_near(host.evidence(&stretch(7, Some(8)), true), -4.0 + gain(6));
        assert_near(host.evidence(&stretch(1, Some(5)), true), gain(0) + gain(1));
        let glyph = after(&[0x040, 0x110, 0x131, 0x111]);
        let gain = (glyph.chance(3, |byte| D5_LOW.spoil(byte, true)) / glyph.chance(3, |byte| byte)).log2();
        assert_near(glyph.evidence(&stretch(4, None), true) + 4.0, gain / 2.0);
    }
}
