//! What must hold at all times, whatever the host does.

use comseg_board::circuit::{Backend, Board, Halt};
use comseg_board::setup::Rig;
use comseg_board::wrap_device;
use comseg_model::{BusPins, Device, Duty, Edges, Oscillator, Picoseconds, SegSet};
use comseg_report::{Checked, Failure};
use comseg_waveforms::Outputs;
use std::cell::Cell;
use std::rc::Rc;

/// The address counter lies in the datasheet's ranges, which are spelled out again here on purpose.
pub(crate) fn check_address<D: Backend + ?Sized>(board: &mut Board<D>) -> Checked {
    board.monitors.iter_mut().try_for_each(|monitor| {
        let chip = monitor.shadow(board.now);
        let address = chip.address();
        let is_valid = match (chip.is_in_cgram(), chip.duty() == Duty::OneIn33, chip.lines()) {
            _ if chip.is_in_icon_ram() => address.0 <= 0x0F,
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
    fn retune(&mut self, at: Picoseconds, oscillator: Oscillator, rig: &Rig) {
        self.device.retune(at, oscillator, rig);
    }

    fn power_on_again(&mut self, at: Picoseconds, rig: &Rig) {
        self.device.power_on_again(at, rig);
        self.selected = 0;
    }

    fn halt(&self) -> Option<&Halt> {
        self.device.halt().or(self.halt.as_ref())
    }

    fn twin(&self) -> Option<Outputs> {
        self.device.twin()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use comseg_board::setup::Choices;
    use comseg_model::{Chipset, Drive, Link, Waveform};
    use rstest::rstest;

    /// The model, with its levels spoilt from the second line on.
    struct Spoilt(Chipset, fn(&mut Drive));

    impl Device for Spoilt {
        fn set_bus(&mut self, pins: BusPins) {
            self.0.set_bus(pins);
        }

        fn step(&mut self) {
            self.0.step();
        }

        fn db(&self) -> Option<u8> {
            self.0.db()
        }

        fn link(&self) -> Link {
            self.0.link()
        }

        fn drive(&self) -> Drive {
            let mut drive = self.0.drive();
            if drive.com_outer == 2 {
                self.1(&mut drive);
            }
            drive
        }
    }

    impl Backend for Spoilt {
        fn power_on_again(&mut self, at: Picoseconds, rig: &Rig) {
            self.0.power_on_again(at, rig);
        }

        fn twin(&self) -> Option<Outputs> {
            Some(Outputs::of(&self.0))
        }
    }

    #[rstest]
    #[case::sound(|_: &mut Drive| {}, None)]
    #[case::no_common(|drive: &mut Drive| drive.com_outer = 0, Some("0 commons are selected"))]
    #[case::two_commons(|drive: &mut Drive| drive.com_outer = 6, Some("2 commons are selected"))]
    #[case::a_common_turned(|drive: &mut Drive| drive.com_low ^= 0x8000, Some("the levels disagree with M=0"))]
    #[case::a_segment_turned(|drive: &mut Drive| drive.seg_low.0[1] ^= 1, Some("the levels disagree with M=0"))]
    fn a_broken_invariant_halts_at_its_edge(#[case] spoil: fn(&mut Drive), #[case] message: Option<&str>) {
        let (rig, frame_sizes) = (Choices::default().resolve().unwrap(), Rc::default());
        let mut alone = Chipset::new(rig.variant, rig.module);
        alone.advance(Edges(3 * 6400));
        let mut guarded =
            Guarded::new(Box::new(Spoilt(Chipset::new(rig.variant, rig.module), spoil)), &rig, Rc::clone(&frame_sizes));
        guarded.advance(Edges(3 * 6400));
        // A line is 400 edges, and the first starts at the first.
        let halt = message.map(|message| Halt { edges: Edges(401), message: format!("invariant broken: {message}") });
        assert_eq!((guarded.halt(), frame_sizes.get()), (halt.as_ref(), 1 << 16));
        assert_eq!(guarded.twin(), Some(Outputs::of(&alone)));
    }

    #[test]
    fn a_change_within_the_first_line_is_no_frame() {
        let rig = Choices { waveform: Some(Waveform::A), ..Choices::default() }.resolve().unwrap();
        let frame_sizes = Rc::default();
        Guarded::new(Box::new(Chipset::new(rig.variant, rig.module)), &rig, Rc::clone(&frame_sizes))
            .advance(Edges(3 * 6400));
        assert_eq!(frame_sizes.get(), 1 << 16);
    }
}
