//! Judges one line of a display that is on: which common, for how long, and at what levels.

use crate::evidence::{Evidence, Judged, breach};
use crate::geometry::Geometry;
use crate::link::{M_DELAY, has_link};
use crate::requirement::Requirement as R;
use crate::stretch::{SKEW_CLOCKS, Stretch, timed};
use comseg_board::setup::Rig;
use comseg_model::{Picoseconds, SegSet, Waveform};
use std::ops::Range;

/// From the moment that a common is selected until the next one is, or until that is overdue.
pub(crate) struct ScanLine<'a> {
    pub(crate) time: Range<Picoseconds>,
    /// Counted from 0.
    pub(crate) com: Option<u8>,
    pub(crate) next_com: Option<u8>,
    pub(crate) stretches: &'a [Stretch],
    /// The falls of CLK1 and the changes of M, from a little before it.
    pub(crate) clk1_falls: &'a [Picoseconds],
    pub(crate) m_changes: &'a [Picoseconds],
}

impl ScanLine<'_> {
    /// Without the moments at its two ends, when the pins may be changing one by one.
    pub(crate) fn settled(&self, rig: &Rig) -> impl Iterator<Item = (&Stretch, Range<Picoseconds>)> + Clone {
        let skew = rig.clock * SKEW_CLOCKS;
        let (start, end) = (self.time.start + skew, self.time.end - skew);
        timed(self.stretches, self.time.end)
            .map(move |(stretch, time)| (stretch, time.start.max(start)..time.end.min(end)))
            .filter(|(_, time)| !time.is_empty())
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ScanWatch {
    /// When the last line that was judged ended, and whether the segments were on their lower rails then.
    last: Option<(Picoseconds, bool)>,
}

fn is_low(stretch: &Stretch) -> bool {
    stretch.drive.seg_low.contains(0)
}

impl ScanWatch {
    /// `mode` is what a wrong duty or length is laid to, if not to themselves. Returns the line's common.
    pub(crate) fn judge(
        &mut self,
        line: &ScanLine<'_>,
        rig: &Rig,
        geometry: Geometry,
        mode: Option<R>,
        evidence: &mut Evidence,
    ) -> Judged<u8> {
        let com = judge_order(line, rig, geometry, mode)?;
        let (middle, skew) = (line.time.start + (line.time.end - line.time.start) / 2, rig.clock * SKEW_CLOCKS);
        let is_a_type = rig.variant.waveform == Waveform::A;
        let before = self.last.take().filter(|&(end, _)| end == line.time.start).map(|(_, was_low)| was_low);
        let mut wanted = before.map(|was_low| was_low != (com == 0));
        for (stretch, time) in line.settled(rig) {
            let [is_early, is_late] = [time.start < middle - skew, time.end > middle + skew];
            if is_a_type && !is_early && !is_late {
                continue;
            }
            judge_levels(stretch, time.start, com, rig, geometry)?;
            let is_right = match is_a_type {
                true => !(if is_low(stretch) { is_early } else { is_late }),
                false => *wanted.get_or_insert(is_low(stretch)) == is_low(stretch),
            };
            if !is_right {
                let (level, waveform) =
                    (stretch.drive.com(com.into()), rig.variant.waveform.to_string().to_uppercase());
                let at = if is_a_type && !is_low(stretch) { middle + skew } else { time.start };
                return breach(
                    R::Waveform,
                    at,
                    format_args!(
                        "COM{} is selected at {level} here, and the {waveform}-type waveform has the other polarity",
                        com + 1
                    ),
                );
            }
            if has_link(rig.chip()) && stretch.m != is_low(stretch) {
                let (m, level) = (u8::from(stretch.m), stretch.drive.com(com.into()));
                return breach(
                    R::ExtensionPolarity,
                    time.start,
                    format_args!("M is {m} while COM{} is selected at {level}", com + 1),
                );
            }
            self.last = Some((line.time.end, is_low(stretch)));
        }
        [R::Duty, R::LinePeriod, R::Levels, R::Waveform, R::ExtensionPolarity]
            .into_iter()
            .chain(mode)
            .for_each(|kept| evidence.credit(kept));
        Ok(com)
    }
}

fn judge_order(line: &ScanLine<'_>, rig: &Rig, geometry: Geometry, mode: Option<R>) -> Judged<u8> {
    let (Range { start, end }, duty) = (line.time.clone(), geometry.duty);
    let Some((com, next)) = line.com.zip(line.next_com) else {
        return breach(
            R::Duty,
            end,
            format_args!("COM1 to COM{} do not scan: none has been newly selected for {}", duty.slots(), end - start),
        );
    };
    if geometry.common_after(com) != Some(next) {
        let what = format_args!("COM{} follows COM{}, and the duty must be {duty}", next + 1, com + 1);
        return breach(mode.unwrap_or(R::Duty), end, what);
    }
    let wanted = geometry.line_clocks().0;
    if (end - start).0.abs_diff((rig.clock * wanted).0) > rig.clock.0 / 4 {
        let clocks = (end - start).0 as f64 / rig.clock.0 as f64;
        let what =
            format_args!("COM{} is selected for {clocks:.1} clocks, and a line at {duty} duty has {wanted}", com + 1);
        return breach(mode.unwrap_or(R::LinePeriod), end, what);
    }
    Ok(com)
}

/// A common that the mode does not use may be on either of its inner rails.
fn judge_levels(stretch: &Stretch, at: Picoseconds, com: u8, rig: &Rig, geometry: Geometry) -> Judged {
    let (drive, selected, used) = (&stretch.drive, 1 << com, geometry.commons());
    if drive.com_outer != selected {
        let wrong = (drive.com_outer ^ selected).trailing_zeros() as usize;
        return breach(
            R::Duty,
            at,
            format_args!("COM{} is at {} in the line of COM{}", wrong + 1, drive.com(wrong), com + 1),
        );
    }
    let (com_low, seg_low) = if is_low(stretch) {
        (used ^ selected, SegSet::first(rig.chip().segs.into()))
    } else {
        (selected, SegSet::default())
    };
    let wrong = if drive.com_low & used != com_low {
        let wrong = (drive.com_low & used ^ com_low).trailing_zeros() as usize;
        format!("COM{} is at {}", wrong + 1, drive.com(wrong))
    } else if drive.seg_low != seg_low {
        let wrong = (0..).find(|&seg| drive.seg_low.contains(seg) != seg_low.contains(seg)).unwrap_or(0);
        format!("SEG{} is at {}", wrong + 1, drive.seg(wrong))
    } else {
        return Ok(());
    };
    breach(R::Levels, at, format_args!("{wrong} while SEG1 is at {}, in the line of COM{}", drive.seg(0), com + 1))
}

/// Holds a change of M at the start of the line to the fall of CLK1 there, which may come before it or after.
pub(crate) fn judge_m_delay(line: &ScanLine<'_>, rig: &Rig, evidence: &mut Evidence) -> Judged {
    let apart = |a: Picoseconds, b: Picoseconds| Picoseconds(a.0.abs_diff(b.0));
    for &at in line.m_changes.iter().filter(|&&at| apart(at, line.time.start) <= rig.clock * SKEW_CLOCKS) {
        match line.clk1_falls.iter().map(|&fall| apart(fall, at)).min() {
            Some(delay) if delay <= M_DELAY => evidence.credit(R::MDelay),
            Some(delay) => {
                return breach(
                    R::MDelay,
                    at,
                    format_args!("M changes {delay} from the fall of CLK1, and may be {M_DELAY} from it"),
                );
            }
            None => return breach(R::MDelay, at, "M changes at the start of a line in which CLK1 does not fall"),
        }
    }
    Ok(())
}
