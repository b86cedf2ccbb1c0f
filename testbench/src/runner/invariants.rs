//! What must hold at all times, whatever the host does.

use crate::report::{Checked, Failure};
use comseg_board::circuit::{Backend, Board, Halt};
use comseg_board::setup::Rig;
use comseg_board::wrap_device;
use comseg_model::{BusPins, Device, Duty, Edges, SegSet};
use comseg_waveforms::Outputs;
use std::cell::Cell;
use std::rc::Rc;

/// The address counter lies in the datasheet's ranges, which are spelled out again here on purpose.
pub(crate) fn check_address<D: Backend + ?Sized>(board: &mut Board<D>) -> Checked {
    board.monitors.iter_mut().try_for_each(|monitor| {
        let chip = monitor.shadow(board.now);
        let address = chip.address();
        let is_valid = match (chip.is_in_cgram(), chip.duty() == Duty::OneIn33, chip.lines()) {
            (true, ..) => address.0 <= 0x3F,
            (_, false, 1) => address.0 <= 0x4F,
            (_, false, _) => matches!(address.0, 0x00..=0x27 | 0x40..=0x67),
            (_, true, 2) => matches!(address.0, 0x00..=0x2F | 0x40..=0x6F),
            (_, true, _) => matches!(address.0, 0x00..=0x17 | 0x20..=0x37 | 0x40..=0x57 | 0x60..=0x77),
        };
        if is_valid {
            Ok(())
        } else {
            Err(Failure::new(format_args!("invariant broken: the address counter holds {address}")))
        }
    })
}

/// A device whose levels are checked each time that they change.
pub(crate) struct Guarded<'a> {
    device: Box<dyn Backend + 'a>,
    coms: u64,
    segs: SegSet,
    edges: Edges,
    selected: u64,
    /// Bit n is set once a frame of n slots has been seen.
    frame_sizes: Rc<Cell<u64>>,
    halt: Option<Halt>,
}

impl<'a> Guarded<'a> {
    pub(crate) fn new(device: Box<dyn Backend + 'a>, rig: &Rig, frame_sizes: Rc<Cell<u64>>) -> Self {
        let (coms, segs) = rig.pin_counts();
        Self {
            device,
            coms: (1 << coms) - 1,
            segs: SegSet::first(segs),
            edges: Edges(0),
            selected: 0,
            frame_sizes,
            halt: None,
        }
    }

    fn check(&mut self) {
        let (drive, m) = (self.device.drive(), self.device.link().m);
        let last = std::mem::replace(&mut self.selected, drive.com_outer);
        if last > 1 && drive.com_outer == 1 {
            self.frame_sizes.set(self.frame_sizes.get() | last << 1);
        }
        let (com_low, seg_low) =
            if m { (self.coms ^ drive.com_outer, self.segs) } else { (drive.com_outer, SegSet::default()) };
        let broken = if drive.com_outer.count_ones() != 1 {
            format!("{} commons are selected", drive.com_outer.count_ones())
        } else if (drive.com_low, drive.seg_low) != (com_low, seg_low) {
            format!("the levels disagree with M={}", u8::from(m))
        } else {
            return;
        };
        self.halt.get_or_insert(Halt { edges: self.edges, message: format!("invariant broken: {broken}") });
    }
}

impl Device for Guarded<'_> {
    fn set_bus(&mut self, pins: BusPins) {
        self.device.set_bus(pins);
    }

    wrap_device!();

    fn advance(&mut self, mut edges: Edges) {
        while edges > Edges(0) {
            edges = edges - self.advance_to_change(edges);
        }
    }

    fn advance_to_change(&mut self, limit: Edges) -> Edges {
        let taken = self.device.advance_to_change(limit);
        self.edges += taken;
        self.check();
        taken
    }
}

impl Backend for Guarded<'_> {
    fn halt(&self) -> Option<&Halt> {
        self.device.halt().or(self.halt.as_ref())
    }

    fn twin(&self) -> Option<Outputs> {
        self.device.twin()
    }
}
