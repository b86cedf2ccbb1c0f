//! Short cuts through time. Each must leave exactly the state that [`Chipset::edge`] would;
//! `tests/shortcut.rs` holds them to that.

use crate::chip::Waveform;
use crate::chipset::Chipset;
use crate::mode::CELL_WIDTH;
use crate::pins::{BusPins, Device, Drive, Link};
use crate::units::{Clocks, Edges};

const CELL: Clocks = Clocks(CELL_WIDTH as u64);

impl Device for Chipset {
    #[inline]
    fn set_bus(&mut self, pins: BusPins) {
        self.controller.processor.set_bus(pins);
    }

    #[inline(always)]
    fn step(&mut self) {
        self.edge();
    }

    #[inline]
    fn db(&self) -> Option<u8> {
        self.controller.processor.db_while(self.controller.oscillator)
    }

    #[inline]
    fn link(&self) -> Link {
        self.chain.link
    }

    #[inline]
    fn drive(&self) -> Drive {
        self.drive
    }

    fn advance(&mut self, edges: Edges) {
        let mut left = edges.0;
        if self.controller.oscillator && left > 0 {
            self.edge();
            left -= 1;
        }
        self.run(Clocks(left / 2));
        if left % 2 == 1 {
            self.edge();
        }
    }

    /// Levels change only where a line starts and, with the A-type, half way along it.
    fn advance_to_change(&mut self, limit: Edges) -> Edges {
        let controller = &self.controller;
        let half = controller.scanner.mode.duty.cells() / 2;
        let mut cells = controller.divider.cell;
        if controller.variant.waveform == Waveform::A && cells >= half {
            cells -= half;
        }
        let steady = CELL * cells.into() + Clocks(controller.divider.dots_left.into());
        let edges = (steady.edges() + Edges(1 + u64::from(controller.oscillator))).min(limit);
        self.advance(edges);
        edges
    }
}

impl Chipset {
    /// Whole clocks, from a low oscillator.
    fn run(&mut self, mut left: Clocks) {
        while left > Clocks(0) {
            if self.controller.divider.ends_line() {
                left = self.skip_lines(left);
                self.edge();
                self.edge();
                left = left - Clocks(1);
            } else {
                left = self.shift_cells(left);
            }
        }
    }

    /// Runs to the end of the line at most, shifting each cell's dots in one go, and returns the
    /// clocks that remain. The scan reads the processor only as a cell starts.
    fn shift_cells(&mut self, mut left: Clocks) -> Clocks {
        let controller = &mut self.controller;
        while left > Clocks(0) && !controller.divider.ends_line() {
            if controller.divider.ends_cell() {
                controller.fetch_cell();
                controller.divider.dots_left += 1;
            } else {
                controller.dots >>= 1;
            }
            let count = left.0.min(controller.divider.dots_left.into()) as u8;
            let passed_on = controller
                .segments
                .shift_many(REVERSED[usize::from(controller.dots & 0x1F)] >> (CELL_WIDTH - count), count);
            self.chain.shift(passed_on, count);
            controller.dots >>= count - 1;
            controller.divider.dots_left -= count;
            let clocks = Clocks(count.into());
            controller.divider.count_blink(clocks);
            controller.processor.run(clocks);
            left = left - clocks;
        }
        self.propagate();
        left
    }

    /// While the processor rests, moves the counters over whole lines without shifting a dot, and
    /// returns the clocks that remain. Those always hold one whole line and the edge that latches
    /// it, which replaces everything in the registers and latches.
    fn skip_lines(&mut self, mut left: Clocks) -> Clocks {
        let controller = &mut self.controller;
        if !controller.processor.is_at_rest() {
            return left;
        }
        let (selected, scanner) = (controller.processor.executor.mode, &mut controller.scanner);
        let refill = selected.duty.line_clocks().max(scanner.mode.duty.line_clocks()) * 2;
        // M repeats every second frame.
        let two_frames = selected.duty.line_clocks() * (2 * u64::from(selected.duty.slots()));
        let before = left;
        while left > refill {
            if scanner.mode == selected && left > refill + two_frames {
                scanner.frames = scanner.frames.wrapping_add(((left - refill).0 / two_frames.0 * 2) as u8);
                left = refill + Clocks((left - refill).0 % two_frames.0);
            } else {
                scanner.next_line(selected, controller.variant.waveform);
                left = left - scanner.mode.duty.line_clocks();
            }
        }
        controller.divider.count_blink(before - left);
        left
    }
}

/// A row's five dots in the order they are shifted: rightmost first, so highest.
const REVERSED: [u8; 32] = {
    let (mut table, mut row) = ([0; 32], 0);
    while row < 32 {
        table[row] = (row as u8).reverse_bits() >> 3;
        row += 1;
    }
    table
};
