//! Random traffic for a design that runs alone: mostly legal, with checks that the oracle will answer.

use super::generate::{Traffic, pick};
use crate::vector::{Cursor, Duration, Expect, Nibble, Register, Share, Spelled, Status, Step};
use comseg_board::wires::Enables;
use comseg_model::Duty;
use rand::RngExt;

const ACTIONS: u32 = 60;

impl Traffic {
    pub(super) fn draft(&mut self) {
        self.steps.push(Step::Init);
        for controller in 0..self.rig.module.controllers() {
            self.steps.push(Step::Controller(Spelled(Enables::only(controller))));
            if self.rng.random_ratio(7, 8) {
                self.command(0x40);
                (0..64).for_each(|_| self.data());
            }
            self.place_cursor();
        }
        for _ in 0..ACTIONS {
            match self.rng.random_range(0..100u32) {
                0..26 => self.instruction(),
                26..28 => self.function_set(),
                28..31 => self.same_function_set(),
                31..47 => (0..self.rng.random_range(1..12u32)).for_each(|_| self.data()),
                47..57 => (0..self.rng.random_range(1..4u32)).for_each(|_| self.read()),
                57..66 => self.steps.push(Step::Status(Status::default())),
                66..72 => self.wrap(),
                72..80 => self.place_cursor(),
                80..85 => self.switch_on(),
                85..87 => self.poll_at_once(),
                87..88 => self.reset(),
                88..91 if self.rig.module.controllers() > 1 => {
                    self.steps.push(Step::Controller(Spelled(Enables::only(self.rng.random_range(0..2u32) as usize))));
                }
                _ => self.look(false),
            }
        }
        self.place_cursor();
        let finds_cursor = self.rng.random_ratio(1, 3);
        self.look(finds_cursor);
        self.steps.push(Step::Controller(Spelled(Enables::FIRST)));
        self.command(0x0C);
        self.look(false);
        self.steps.push(Step::Expect(Box::new(Expect { dc: Some(Spelled(Share(0.0))), ..Expect::default() })));
        // The datasheet promises nothing after these, so they come last.
        self.write_while_busy();
        self.oddity();
        self.steps.push(Step::Status(Status::default()));
        self.look(false);
    }

    /// Near the start of a line, where the glass is.
    fn place_cursor(&mut self) {
        let starts: &[u8] = match (self.rig.module.duty, self.rig.module.n) {
            (Duty::OneIn33, true) => &[0x00, 0x20, 0x40, 0x60],
            (Duty::OneIn8 | Duty::OneIn11, _) => &[0x00],
            _ => &[0x00, 0x40],
        };
        let address = pick(&mut self.rng, starts) + self.rng.random_range(0..self.rig.module.columns);
        self.command(0x80 | address);
    }

    /// Blinking is the rarest, because a look may then have to wait for the other phase.
    fn switch_on(&mut self) {
        let marks = pick(&mut self.rng, &[0, 0, 0, 2, 2, 2, 1, 3]);
        self.command(0x0C | marks);
    }

    fn same_function_set(&mut self) {
        let module = self.rig.module;
        // On the ST7032 the lowest bit is IS, and the others are not ignored.
        let ignored = if module.chip.has_extension_table {
            self.rng.random_range(0..2)
        } else if module.n || module.icons > 0 {
            self.rng.random_range(0..8)
        } else {
            self.rng.random_range(0..4)
        };
        self.command(
            self.rig.function_set(u8::from(module.n) << 3 | u8::from(module.duty == Duty::OneIn11) << 2 | ignored),
        );
    }

    fn poll_at_once(&mut self) {
        self.steps
            .extend([Step::Data(vec![Spelled(self.rng.random_range(0x20..0x80))]), Step::Status(Status::default())]);
        self.wait(12..15);
    }

    fn write_while_busy(&mut self) {
        let byte = vec![Spelled(self.rng.random())];
        let early = if self.rng.random() { Step::Data(byte) } else { Step::Command(byte) };
        if self.rng.random_ratio(1, 3) {
            self.steps.extend([Step::Data(vec![Spelled(self.rng.random_range(0x20..0x80))]), early]);
            self.wait(420..430);
        }
    }

    fn reset(&mut self) {
        if let Some(width) = self.rig.chip().reset_width {
            self.steps.extend([Step::Reset(Spelled(Duration::Time(width))), Step::Init]);
        }
    }

    fn oddity(&mut self) {
        let nibble = Spelled(Nibble(self.rng.random_range(0..16)));
        if self.rng.random() && self.rig.bus == comseg_board::setup::Bus::EightBit {
            self.steps.extend([Step::DataNibble(nibble), Step::ReadStrobe(Spelled(Register::Status))]);
            self.wait(12..15);
        } else {
            self.command(0);
        }
    }

    fn look(&mut self, finds_cursor: bool) {
        let icons = (self.rig.module.icons > 0 && self.rng.random()).then(Vec::new);
        let cursor = finds_cursor.then_some(Cursor::None);
        self.steps.push(Step::Expect(Box::new(Expect { cursor, icons, ..Expect::default() })));
    }
}
