//! The controller chip: its blocks, wired together.

use crate::character_generator::{extended_row_of_dots, row_of_dots};
use crate::chip::Variant;
use crate::common_scanner::CommonScanner;
use crate::oscillator_divider::OscillatorDivider;
use crate::pins::Link;
use crate::processor::Processor;
use crate::segment_latch::SegmentLatch;
use crate::units::Clocks;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Controller {
    pub(crate) variant: Variant,
    pub(crate) processor: Processor,
    pub(crate) divider: OscillatorDivider,
    pub(crate) scanner: CommonScanner,
    pub(crate) segments: SegmentLatch,
    /// What is left of the current cell's row; bit 0 is this clock's dot.
    pub(crate) dots: u8,
    pub(crate) oscillator: bool,
}

impl Controller {
    pub(crate) fn new(variant: Variant) -> Self {
        let processor = Processor::new(variant.chip);
        Self {
            variant,
            divider: OscillatorDivider::new(variant.chip.blink_phase),
            scanner: CommonScanner::new(processor.executor.mode),
            segments: SegmentLatch::new(variant.chip.segs),
            processor,
            dots: 0,
            oscillator: false,
        }
    }

    /// A rising oscillator edge. The processor comes last: the scan sees its state before the edge.
    #[inline(always)]
    pub(crate) fn tick(&mut self) {
        if self.divider.ends_cell() {
            if self.divider.ends_line() {
                self.segments.latch();
                self.scanner.next_line(self.processor.executor.mode, self.variant.waveform);
            }
            self.fetch_cell();
        } else {
            self.divider.dots_left -= 1;
            self.dots >>= 1;
        }
        self.segments.shift(self.dots & 1 == 1);
        self.divider.count_blink(Clocks(1));
        self.processor.run(Clocks(1));
    }

    #[inline(always)]
    pub(crate) fn fetch_cell(&mut self) {
        let Self { divider, scanner, variant, .. } = self;
        divider.start_cell(scanner.mode.duty.cells());
        scanner.next_cell(divider.cell, variant.waveform);
        if scanner.mode.duty.is_extended() {
            self.dots = extended_row_of_dots(&self.processor, variant.rom, scanner, divider.cell);
            return;
        }
        let solid = divider.blink_is_solid();
        self.dots = row_of_dots(&self.processor, variant.rom, scanner.mode, scanner.shifting, divider.cell, solid);
    }

    #[inline]
    pub(crate) fn link(&self) -> Link {
        Link {
            clk1: !self.oscillator && self.divider.ends_line(),
            clk2: self.oscillator,
            m: self.scanner.m,
            d: self.segments.d(),
        }
    }
}
