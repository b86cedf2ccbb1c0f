//! RMS and DC across the dots.

use crate::frame::Frame;
use comseg_model::Module;
use std::ops::RangeInclusive;

/// The voltage across the dots of one controller's glass, in shares of VLCD.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Voltages {
    /// The lowest and highest RMS among lit dots, if any is lit.
    pub rms_on: Option<RangeInclusive<f64>>,
    /// The same among unlit dots, leaving out those whose common is never selected.
    pub rms_off: Option<RangeInclusive<f64>>,
    /// The mean that is furthest from zero, among all dots, without its sign.
    pub dc: f64,
}

impl Voltages {
    /// Integrates COM - SEG for every dot. Two frames are needed, for a B-type drive to balance.
    pub fn measure(module: &Module, frames: &[Frame; 2]) -> Self {
        let spans = || frames.iter().flat_map(|frame| &frame.spans);
        let length = (frames[0].length() + frames[1].length()).0 as f64;
        let exposures = frames.each_ref().map(Frame::exposure);
        let scanned = spans().fold(0, |coms, span| coms | span.drive.com_outer);
        let mut voltages = Self { rms_on: None, rms_off: None, dc: 0.0 };
        for com in 0..usize::from(module.duty.slots()) {
            for seg in 0..module.segs() {
                let (mut sum, mut sum_of_squares) = (0.0, 0.0);
                for span in spans() {
                    let across = module.bias.depth(span.drive.seg(seg)) - module.bias.depth(span.drive.com(com));
                    sum += across * span.length.0 as f64;
                    sum_of_squares += across * across * span.length.0 as f64;
                }
                // Rounded, because the sum of a balanced wave leaves floating-point dust.
                voltages.dc = voltages.dc.max((sum.abs() / length * 1e12).round() / 1e12);
                let range = match exposures.each_ref().map(|exposure| exposure.is_lit(com, seg)) {
                    [true, true] => &mut voltages.rms_on,
                    [false, false] if scanned >> com & 1 == 1 => &mut voltages.rms_off,
                    _ => continue,
                };
                let rms = (sum_of_squares / length).sqrt();
                let (low, high) = range.take().map_or((rms, rms), RangeInclusive::into_inner);
                *range = Some(low.min(rms)..=high.max(rms));
            }
        }
        voltages
    }
}
