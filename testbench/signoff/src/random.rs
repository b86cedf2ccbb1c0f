//! Random traffic that stays where the datasheet says what happens, so that all of it can be judged.

use crate::script::*;
use comseg_model::{Clocks, StartUp};
use comseg_runner::vector::Step;
use rand::RngExt;

const ACTIONS: u32 = 150;

struct Walk<'a> {
    script: &'a mut Script,
    /// The instruction that would set the address counter to where it is.
    place: u8,
    counts_up: bool,
}

pub(crate) fn write(script: &mut Script) {
    script.push(Step::Init);
    script.fill_cgram_at_random();
    let codes: Vec<u8> = script.addresses().iter().map(|_| any_code(script)).collect();
    script.fill_ddram(|place| codes[usize::from(place)]);
    let mut walk = Walk { script, place: DDRAM, counts_up: true };
    walk.go_anywhere();
    (0..ACTIONS).for_each(|_| walk.act());
    script.commands(&[ENTRY_MODE | INCREMENT, DISPLAY_ON | CURSOR]);
    script.status();
    script.look();
    script.read_cgram();
    script.read_ddram();
}

/// One in four is of CGRAM.
fn any_code(script: &mut Script) -> u8 {
    script.rng.random::<u8>() & if script.rng.random_ratio(1, 4) { 0x0F } else { 0xFF }
}

impl Walk<'_> {
    fn act(&mut self) {
        let (bits, run) = (self.script.rng.random_range(0..4), self.script.rng.random_range(1..9u32));
        match self.script.rng.random_range(0..100u32) {
            0..20 => (0..run).for_each(|_| self.write()),
            20..32 => (0..run / 2 + 1).for_each(|_| self.read()),
            32..44 => self.go_anywhere(),
            44..52 => {
                self.counts_up = bits & INCREMENT != 0;
                self.script.command(ENTRY_MODE | bits);
            }
            52..59 => self.script.command(DISPLAY_ON | bits),
            59..60 => self.script.command(DISPLAY_OFF | bits),
            60..70 => {
                let shift = self.script.pick(&[CURSOR_LEFT, CURSOR_RIGHT]);
                self.script.command(shift | bits);
                self.step(shift == CURSOR_RIGHT);
            }
            70..78 => {
                let shift = self.script.pick(&[DISPLAY_LEFT, DISPLAY_RIGHT]);
                (0..run).for_each(|_| self.script.command(shift | bits));
            }
            78..81 => self.go_home(if run == 1 { CLEAR } else { HOME | bits & 1 }),
            81..82 if run < 4 && self.script.rig.chip().start_up != StartUp::Hitachi => {
                let options = bits << 2 | run as u8;
                self.script.function_set(if self.script.is_plain_mode(options) { options } else { options & N });
                self.go_home(CLEAR);
            }
            81..83 => self.script.look(),
            83..90 => self.script.dawdle(Clocks(4)),
            90..92 => self.script.dawdle(Clocks(600)),
            _ => self.script.status(),
        }
    }

    fn write(&mut self) {
        let code = any_code(self.script);
        self.script.data(code);
        self.step(self.counts_up);
    }

    fn read(&mut self) {
        self.script.read();
        self.step(self.counts_up);
        // Some sheets leave open whether the display can shift after a read of CGRAM.
        if self.place < DDRAM && self.script.rig.chip().may_not_shift_after_cgram_read {
            self.script.read();
            self.step(self.counts_up);
            self.script.command(self.place);
        }
    }

    fn go_home(&mut self, instruction: u8) {
        self.script.command(instruction);
        (self.place, self.counts_up) = (DDRAM, self.counts_up || instruction == CLEAR);
    }

    /// Often to the end of a line.
    fn go_anywhere(&mut self) {
        let (geometry, addresses) = (self.script.geometry, self.script.addresses());
        let is_end = |&address: &u8| {
            [true, false].iter().any(|&up| geometry.step(address, up).is_none_or(|next| next.abs_diff(address) > 1))
        };
        self.place = match self.script.rng.random_range(0..5u32) {
            0 => CGRAM | self.script.rng.random_range(0..CGRAM_BYTES),
            1 => DDRAM | self.script.pick(&Vec::from_iter(addresses.into_iter().filter(is_end))),
            _ => DDRAM | self.script.any_address(),
        };
        self.script.command(self.place);
    }

    /// Where the counter has left what the sheet describes, it is set again.
    fn step(&mut self, up: bool) {
        let next = match self.place.checked_sub(DDRAM) {
            Some(address) => self.script.geometry.step(address, up).map(|next| DDRAM | next),
            None => Some(if up { self.place + 1 } else { self.place - 1 }).filter(|next| (CGRAM..DDRAM).contains(next)),
        };
        match next {
            Some(next) => self.place = next,
            None => self.go_anywhere(),
        }
    }
}
