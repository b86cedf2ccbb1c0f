//! What the voltages across the dots must be, however the design scans: dark with the display off, and never DC.

use crate::evidence::{Evidence, Judged, breach};
use crate::link::has_link;
use crate::requirement::Requirement as R;
use crate::scan::ScanLine;
use crate::stretch::{SKEW_CLOCKS, Stretch, timed};
use comseg_board::setup::Rig;
use comseg_model::{Level, Picoseconds, SegSet};

/// 50 mV, which is what makers of glass allow, as a share of the usual VLCD.
const MOST_DC: f64 = 0.01;
/// Sound drive swings a dot's charge by less than half of VLCD for the longest frame.
const SWING_CLOCKS: f64 = 0.5 * 4400.0;
/// The dots that every mode sends to the extension drivers.
const EXTENSION_DOTS: usize = 160;

/// The level of an extension driver's output.
fn extension_level(stretch: &Stretch, is_lit: bool) -> Level {
    [[Level::V2, Level::V3], [Level::Vdd, Level::V5]][usize::from(is_lit)][usize::from(stretch.m)]
}

/// Each level that some segment is at, with the first such segment.
fn segment_levels(stretch: &Stretch, rig: &Rig) -> Vec<(Level, usize)> {
    let own = usize::from(rig.chip().segs);
    let is_lit = |dot: usize| stretch.latched.0[dot / 64] >> (dot % 64) & 1 == 1;
    let extension =
        (0..EXTENSION_DOTS).filter(|_| has_link(rig.chip())).map(|dot| extension_level(stretch, is_lit(dot)));
    let mut levels = Vec::new();
    for (seg, level) in (0..own).map(|seg| stretch.drive.seg(seg)).chain(extension).enumerate() {
        if levels.iter().all(|&(known, _)| known != level) {
            levels.push((level, seg));
        }
    }
    levels
}

/// Whether it is the usual scan with every segment off, which needs no closer look.
fn is_plainly_dark(stretch: &Stretch, rig: &Rig) -> bool {
    let (drive, all) = (&stretch.drive, (1 << rig.chip().coms) - 1);
    let (com_low, segs_low) =
        if stretch.m { (all ^ drive.com_outer, rig.chip().segs.into()) } else { (drive.com_outer, 0) };
    drive.com_outer.count_ones() <= 1
        && (drive.com_low, drive.seg_low) == (com_low, SegSet::first(segs_low))
        && drive.seg_outer == Default::default()
        && stretch.latched == Default::default()
}

/// The sheets do not say what the pins do with the display off. So a dot may see anything that an unlit dot sees in a
/// scan: the voltage between an inner rail and its neighbour, or more while its common alone is selected.
pub(crate) fn judge_dark(line: &ScanLine<'_>, rig: &Rig, coms: u8, requirement: R, evidence: &mut Evidence) -> Judged {
    let depth = |level: Level| rig.module.bias.depth(level);
    let (unselected, selected) = (depth(Level::V1), depth(Level::V3));
    for (stretch, time) in timed(line.stretches, line.time.end).filter(|(stretch, _)| !is_plainly_dark(stretch, rig)) {
        let is_skew = time.end - time.start <= rig.clock * SKEW_CLOCKS;
        for (seg_level, seg) in segment_levels(stretch, rig) {
            for com in 0..usize::from(coms) {
                let most = if stretch.drive.com_outer == 1 << com { selected } else { unselected };
                let most = if is_skew { depth(Level::V4) } else { most };
                let com_level = stretch.drive.com(com);
                if (depth(com_level) - depth(seg_level)).abs() > most + f64::EPSILON * 4.0 {
                    let what = format_args!(
                        "the display is off, and the dot at COM{}, SEG{} is driven: {com_level} against {seg_level}",
                        com + 1,
                        seg + 1
                    );
                    return breach(requirement, time.start.max(line.time.start), what);
                }
            }
        }
    }
    evidence.credit(requirement);
    Ok(())
}

/// Each pin's voltage, summed over the time since the glass last settled.
#[derive(Clone, Debug, Default)]
pub(crate) struct DcWatch {
    start: Picoseconds,
    end: Picoseconds,
    /// In shares of VLCD times clocks.
    coms: Vec<f64>,
    /// The controller's own, then an unlit one of an extension driver.
    segs: Vec<f64>,
}

impl DcWatch {
    pub(crate) fn judge(&mut self, line: &ScanLine<'_>, rig: &Rig, coms: u8, evidence: &mut Evidence) -> Judged {
        let own = usize::from(rig.chip().segs);
        if self.end != line.time.start || self.coms.len() != coms.into() {
            let segs = vec![0.0; own + usize::from(has_link(rig.chip()))];
            *self = Self { start: line.time.start, end: line.time.start, coms: vec![0.0; coms.into()], segs };
        }
        let depths: [f64; 6] = std::array::from_fn(|level| rig.module.bias.depth(Level::ALL[level]));
        for (stretch, time) in timed(line.stretches, line.time.end) {
            let clocks = (time.end - time.start.max(line.time.start)).0 as f64 / rig.clock.0 as f64;
            let weighed = depths.map(|depth| depth * clocks);
            self.coms.iter_mut().enumerate().for_each(|(com, sum)| *sum += weighed[stretch.drive.com(com) as usize]);
            self.segs[..own]
                .iter_mut()
                .enumerate()
                .for_each(|(seg, sum)| *sum += weighed[stretch.drive.seg(seg) as usize]);
            self.segs[own..].iter_mut().for_each(|sum| *sum += weighed[extension_level(stretch, false) as usize]);
        }
        self.end = line.time.end;
        let clocks = (self.end - self.start).0 as f64 / rig.clock.0 as f64;
        // Until then no drive can pass the limit.
        if clocks < SWING_CLOCKS {
            return Ok(());
        }
        let ([low_com, high_com], [low_seg, high_seg]) = (extremes(&self.coms), extremes(&self.segs));
        for (com, seg) in [(low_com, high_seg), (high_com, low_seg)] {
            let charge = (self.coms[com] - self.segs[seg]).abs();
            if charge > SWING_CLOCKS + MOST_DC * clocks {
                let (dc, length) = (charge / clocks, self.end - self.start);
                return breach(
                    R::NoDc,
                    self.end,
                    format_args!("the dot at COM{}, SEG{} has had DC of {dc:.2} VLCD for {length}", com + 1, seg + 1),
                );
            }
        }
        evidence.credit(R::NoDc);
        Ok(())
    }
}

/// The places of the least and of the greatest.
fn extremes(sums: &[f64]) -> [usize; 2] {
    (0..sums.len()).fold([0, 0], |[least, most], at| {
        [if sums[at] < sums[least] { at } else { least }, if sums[at] > sums[most] { at } else { most }]
    })
}
