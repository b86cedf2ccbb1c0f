//! Judges the dots of one line against RAM and the mode.

use crate::blink::{BlinkWatch, BlinkingRow};
use crate::dots::{Allowed, LineOfDots};
use crate::evidence::{Evidence, Judged, breach};
use crate::geometry::{CELL_WIDTH, Geometry};
use crate::registers::Registers;
use crate::requirement::Requirement as R;
use crate::scan::ScanLine;
use crate::stretch::Stretch;
use crate::suspects::Suspects;
use comseg_board::setup::Rig;
use comseg_model::{Duty, Pattern, Picoseconds};

const MOST_COMS: usize = 33;

/// A line of a display that is on, in a mode that is known.
pub(crate) struct ShownLine<'a> {
    pub(crate) line: &'a ScanLine<'a>,
    pub(crate) com: u8,
    pub(crate) rig: &'a Rig,
    pub(crate) geometry: Geometry,
    pub(crate) registers: &'a Registers,
}

#[derive(Clone, Debug)]
pub(crate) struct GlassWatch {
    blink: BlinkWatch,
    /// For each common, dots that were right once the glass had settled at this time. They are right until it changes.
    accepted: [Option<(Picoseconds, Stretch)>; MOST_COMS],
}

impl Default for GlassWatch {
    fn default() -> Self {
        Self { blink: BlinkWatch::default(), accepted: [None; MOST_COMS] }
    }
}

fn has_same_dots(a: &Stretch, b: &Stretch) -> bool {
    a.drive.seg_outer == b.drive.seg_outer && a.latched == b.latched
}

/// What promises where this mode's addresses show.
fn map_of(geometry: Geometry) -> R {
    match geometry.lines {
        1 => R::OneLine,
        2 => R::TwoLines,
        _ => R::FourLines,
    }
}

impl GlassWatch {
    pub(crate) fn judge(&mut self, shown: &ShownLine<'_>, suspects: &mut Suspects, evidence: &mut Evidence) -> Judged {
        let ShownLine { line, com, rig, geometry, registers } = *shown;
        let (since, own_segs) = (line.time.start, usize::from(rig.chip().segs));
        let dots = LineOfDots::new(registers, rig.variant.rom, geometry, com, since);
        let is_settled = since >= registers.settled_at;
        let mut accepted =
            self.accepted[usize::from(com)].filter(|&(then, _)| then == registers.settled_at).map(|(_, dots)| dots);
        for (stretch, time) in line.settled(rig) {
            if accepted.is_some_and(|accepted| has_same_dots(&accepted, stretch)) {
                continue;
            }
            for cell in 0..dots.cells() {
                let (allowed, seen) = (dots.allowed(cell), stretch.cell(cell, own_segs));
                if allowed.wrong_in(seen) != 0 {
                    return WrongCell { shown, dots: &dots, cell, allowed, seen }.breach(time.start, suspects);
                }
            }
            accepted = Some(*stretch);
            if is_settled {
                credit(&dots, own_segs, evidence);
            } else {
                evidence.credit(R::NoSnow);
            }
        }
        let Some(accepted) = accepted.filter(|_| is_settled) else { return Ok(()) };
        self.accepted[usize::from(com)] = Some((registers.settled_at, accepted));
        suspects.seen_on_the_glass(evidence);
        let blinks = registers.blink.now() == Ok(true);
        match blinks.then(|| (0..dots.cells()).find(|&cell| dots.has_cursor(cell))).flatten() {
            Some(cell) => self.watch_blink(shown, &dots, cell, accepted.cell(cell, own_segs), evidence),
            None => Ok(()),
        }
    }

    fn watch_blink(
        &mut self,
        shown: &ShownLine<'_>,
        dots: &LineOfDots<'_>,
        cell: u8,
        seen: u8,
        evidence: &mut Evidence,
    ) -> Judged {
        let plain = dots.plain(cell);
        if plain.may == Pattern::FULL_ROW {
            return Ok(());
        }
        let is_solid = [true, false]
            .into_iter()
            .find(|&is_solid| if is_solid { seen == Pattern::FULL_ROW } else { plain.wrong_in(seen) == 0 });
        let row = BlinkingRow { at: shown.line.time.start, com: shown.com, cell, row: dots.row, is_solid };
        self.blink.judge(&row, shown.registers.settled_at, shown.rig, shown.geometry, evidence)
    }
}

/// Each feature that lit a dot of this line.
fn credit(dots: &LineOfDots<'_>, own_segs: usize, evidence: &mut Evidence) {
    for cell in (0..dots.cells()).filter(|&cell| dots.plain(cell).must != 0) {
        evidence.credit(feature_of(dots, cell));
        evidence.credit(map_of(dots.geometry));
        if usize::from(cell) * CELL_WIDTH >= own_segs {
            evidence.credit(R::ExtensionDots);
        }
    }
}

fn feature_of(dots: &LineOfDots<'_>, cell: u8) -> R {
    match dots.code(cell) {
        _ if dots.is_icons => R::Icons,
        _ if dots.is_underlined(cell) => R::Cursor,
        Some(code) if dots.is_in_cgram(code) => R::CgramGlyphs,
        _ if dots.row >= Duty::OneIn8.cell_height() => R::TallFont,
        _ => R::RomGlyphs,
    }
}

struct WrongCell<'a> {
    shown: &'a ShownLine<'a>,
    dots: &'a LineOfDots<'a>,
    cell: u8,
    allowed: Allowed,
    seen: u8,
}

impl WrongCell<'_> {
    fn requirement(&self, suspects: &Suspects) -> R {
        let (registers, feature) = (self.shown.registers, feature_of(self.dots, self.cell));
        let is_solid = self.seen == Pattern::FULL_ROW;
        let is_last_row = self.dots.row + 1 == self.dots.geometry.duty.cell_height();
        let is_extension = usize::from(self.cell) * CELL_WIDTH >= self.shown.rig.chip().segs.into();
        // A cell that is blank in place of a character, or the reverse, shows another address.
        let is_misplaced = self.seen == 0 || self.allowed.may == 0;
        match suspects.glass {
            _ if self.shown.line.time.start < registers.settled_at => R::NoSnow,
            _ if feature == R::Icons => feature,
            // A shift that is wrong misplaces the cursor too.
            Some(shift @ (R::ClearGlass | R::HomeGlass | R::DisplayShift | R::EntryShift)) => shift,
            _ if feature == R::Cursor || (is_solid && is_last_row && registers.blink.now() == Ok(false)) => R::Cursor,
            _ if is_solid && self.dots.may_blink => R::Blink,
            Some(suspect) => suspect,
            None if feature != R::RomGlyphs => feature,
            None if is_extension => R::ExtensionDots,
            None if is_misplaced => map_of(self.dots.geometry),
            None => feature,
        }
    }

    #[cold]
    fn breach(&self, at: Picoseconds, suspects: &Suspects) -> Judged {
        let Self { cell, allowed, seen, .. } = *self;
        let dot = allowed.wrong_in(seen).leading_zeros() as usize - (8 - CELL_WIDTH);
        let (seg, state) =
            (usize::from(cell) * CELL_WIDTH + dot + 1, if seen << dot & 0x10 != 0 { "lit" } else { "unlit" });
        let drawn = |must: u8, may: u8| -> String {
            (0..CELL_WIDTH)
                .rev()
                .map(|bit| ['.', '?', '#'][usize::from((must >> bit & 1) + (may >> bit & 1))])
                .collect()
        };
        let content = match self.dots.address(cell).zip(self.dots.code(cell)) {
            Some((address, code)) if !self.dots.is_icons => format!(" (code {code:#04X} at address {address:#04X})"),
            _ => String::new(),
        };
        let (com, seen, wanted) = (self.shown.com + 1, drawn(seen, seen), drawn(allowed.must, allowed.may));
        let what = format_args!(
            "the dot at COM{com}, SEG{seg} is {state}: cell {}{content} shows {seen} and must show {wanted}",
            cell + 1
        );
        breach(self.requirement(suspects), at, what)
    }
}
