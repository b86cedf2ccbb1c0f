//! RMS and DC across the dots.

use crate::frame::Frame;
use comseg_model::{Bias, Drive, Edges, Module};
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
        let exposures = frames.each_ref().map(Frame::exposure);
        let scanned = frames.iter().flat_map(|frame| &frame.spans).fold(0, |coms, span| coms | span.drive.com_outer);
        let mut voltages = Self { rms_on: None, rms_off: None, dc: 0.0 };
        for (place, Integral { mean, rms }) in integrals(module, frames).into_iter().enumerate() {
            let (com, seg) = (place / module.segs(), place % module.segs());
            // Rounded, because the sum of a balanced wave leaves floating-point dust.
            voltages.dc = voltages.dc.max((mean.abs() * 1e12).round() / 1e12);
            let range = match exposures.each_ref().map(|exposure| exposure.is_lit(com, seg)) {
                [true, true] => &mut voltages.rms_on,
                [false, false] if scanned >> com & 1 == 1 => &mut voltages.rms_off,
                _ => continue,
            };
            let (low, high) = range.take().map_or((rms, rms), RangeInclusive::into_inner);
            *range = Some(low.min(rms)..=high.max(rms));
        }
        voltages
    }
}

/// The voltage across one dot, in shares of VLCD.
pub(crate) struct Integral {
    pub(crate) mean: f64,
    pub(crate) rms: f64,
}

/// Of every crossing of one controller's glass, by common and then by segment.
pub(crate) fn integrals(module: &Module, frames: &[Frame; 2]) -> Vec<Integral> {
    integrate(
        module,
        frames[0].bias.unwrap_or(module.bias),
        frames.iter().flat_map(|frame| &frame.spans).map(|span| (&span.drive, span.length)),
    )
}

/// The RMS across every crossing of one controller's glass, in shares of VLCD, by common and then by segment, over
/// levels that each last for so many edges.
pub fn rms_of_dots<'a>(module: &Module, spans: impl IntoIterator<Item = (&'a Drive, Edges)>) -> Vec<f64> {
    rms_of_dots_at(module, module.bias, spans)
}

/// The same, on a ladder that the chip sets itself.
pub fn rms_of_dots_at<'a>(
    module: &Module,
    bias: Bias,
    spans: impl IntoIterator<Item = (&'a Drive, Edges)>,
) -> Vec<f64> {
    integrate(module, bias, spans).iter().map(|dot| dot.rms).collect()
}

fn integrate<'a>(module: &Module, bias: Bias, spans: impl IntoIterator<Item = (&'a Drive, Edges)>) -> Vec<Integral> {
    let (mut sums, mut length) = (vec![(0.0, 0.0); usize::from(module.duty.slots()) * module.segs()], 0.0);
    for (drive, edges) in spans {
        length += edges.0 as f64;
        let segs: Vec<f64> = (0..module.segs()).map(|seg| bias.depth(drive.seg(seg))).collect();
        for (com, sums) in sums.chunks_mut(segs.len()).enumerate() {
            let (com, length) = (bias.depth(drive.com(com)), edges.0 as f64);
            for ((sum, sum_of_squares), seg) in sums.iter_mut().zip(&segs) {
                *sum += (seg - com) * length;
                *sum_of_squares += (seg - com) * (seg - com) * length;
            }
        }
    }
    sums.into_iter().map(|(sum, squares)| Integral { mean: sum / length, rms: (squares / length).sqrt() }).collect()
}
