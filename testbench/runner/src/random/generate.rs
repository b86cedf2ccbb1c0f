//! Makes a random vector. A seed and a case number mean the same on every machine.

use crate::vector::{Duration, Nibble, Pins, Register, SetupKeys, Spelled, Status, Step, Vector};
use comseg_board::rules::Rule;
use comseg_board::setup::{Bus, Choices, Pace, Rig};
use comseg_board::wires::Enables;
use comseg_model::{Chip, Duty, Hertz, Module, Picoseconds, Rom, Waveform};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const ACTIONS: u32 = 70;

/// The last address of a line in some mode, or the first: where the address counter wraps.
const LINE_ENDS: &[u8] = &[0x00, 0x00, 0x27, 0x40, 0x67, 0x4F];
const WIDE_LINE_ENDS: &[u8] = &[0x00, 0x00, 0x2F, 0x40, 0x40, 0x6F, 0x17, 0x20, 0x37, 0x57, 0x60, 0x77];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Legal and illegal traffic in every phase of the clock, for the invariants and for lock-step.
    Wild,
    /// A draft for the oracle, to judge a design that has a phase of its own.
    Judged { with_assumed: bool },
}

/// `setup` is that of [`setup_of`], or near it.
pub(crate) fn case(seed: u64, number: u64, setup: &Choices, style: Style) -> comseg_input::Result<Vector> {
    let mut rng = generator(seed, number);
    // The traffic takes up the stream where the set-up left it.
    choose_setup(&mut rng, number, setup);
    let mut traffic = Traffic { rng, rig: setup.resolve()?, steps: Vec::new() };
    if style == Style::Wild {
        traffic.fill()
    } else {
        traffic.draft()
    }
    Ok(Vector {
        name: Some(format!("random case {number} of seed {seed}")),
        setup: SetupKeys::from(setup).into(),
        invariants: (style == Style::Wild).then_some(Spelled(true)),
        allow: Rule::ALL.iter().copied().map(Spelled).collect(),
        steps: traffic.steps.into_iter().map(Into::into).collect(),
        ..Vector::default()
    })
}

/// Whatever `flags` leave open is chosen at random.
pub(crate) fn setup_of(seed: u64, number: u64, flags: &Choices, style: Style) -> Choices {
    let setup = choose_setup(&mut generator(seed, number), number, flags);
    // A design counts clocks, and the datasheet's waits are given for the typical oscillator.
    if style == Style::Wild { setup } else { Choices { fosc: flags.fosc, ..setup } }
}

/// The ROMs of the chip's own maker. Every other pairing would be a build more, with no logic more.
pub(super) fn roms_for(chip: &Chip) -> [Rom; 2] {
    match chip.rom {
        Rom::A00 if !chip.has_serial_port => [Rom::A00, Rom::A02],
        Rom::Sitronix0A => [Rom::Sitronix0A, Rom::Sitronix0B],
        only => [only; 2],
    }
}

fn generator(seed: u64, number: u64) -> ChaCha8Rng {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    rng.set_stream(number);
    rng
}

pub(super) fn pick<T: Copy>(rng: &mut ChaCha8Rng, choices: &[T]) -> T {
    choices[rng.random_range(0..choices.len() as u32) as usize]
}

/// The case number picks the module, so that a short run still meets them all. Every third case
/// is an S6A0079, whose many wraps need the traffic. A chip with its own serial port comes only if it is asked for,
/// and then on the bus of its core.
fn choose_setup(rng: &mut ChaCha8Rng, number: u64, flags: &Choices) -> Choices {
    let suits_bus =
        |module: &Module, bus| if bus == Bus::I2c { module.controllers() == 1 } else { module.backpack.is_none() };
    let is_serial = flags.chip().has_serial_port;
    let suits = |module: &&Module| {
        module.chip.has_serial_port == is_serial
            && flags.chip.is_none_or(|chip| module.fits(chip))
            && flags.bus.is_none_or(|bus| suits_bus(module, bus))
    };
    let (wide, usual): (Vec<_>, Vec<_>) = Module::ALL.iter().filter(suits).partition(|module| module.icons > 0);
    let modules = if usual.is_empty() || (number.is_multiple_of(3) && !wide.is_empty()) { wide } else { usual };
    let module = flags.module.unwrap_or(modules[(number % modules.len() as u64) as usize]);
    let chips: Vec<&Chip> =
        Chip::ALL.iter().filter(|chip| module.fits(chip) && chip.has_serial_port == is_serial).collect();
    let bus = if module.backpack.is_some() { Bus::I2c } else { pick(rng, &[Bus::EightBit, Bus::FourBit]) };
    let chip = flags.chip.unwrap_or(pick(rng, &chips));
    let chosen = Choices {
        module: Some(module),
        chip: Some(chip),
        fosc: Some(Hertz(rng.random_range(if chip.has_extension_table {
            380_000..=700_000
        } else {
            125_000..=410_000
        }))),
        vdd: Some(comseg_model::Millivolts(pick(rng, &[3000, 5000]))),
        waveform: Some(pick(rng, Waveform::ALL)),
        rom: Some(pick(rng, &roms_for(chip))),
        bus: Some(bus),
        // Polling could wait for ever once illegal traffic has upset the nibble phase.
        pace: Some(Pace::None),
        ..Choices::default()
    };
    SetupKeys::from(&chosen).under(flags)
}

pub(super) struct Traffic {
    pub(super) rng: ChaCha8Rng,
    pub(super) rig: Rig,
    pub(super) steps: Vec<Step>,
}

impl Traffic {
    fn fill(&mut self) {
        if self.rng.random_ratio(1, 8) {
            self.wait(0..3000);
            self.upset();
        }
        self.steps.push(Step::Init);
        for _ in 0..ACTIONS {
            match self.rng.random_range(0..100u32) {
                0..28 => self.instruction(),
                28..36 => self.function_set(),
                36..52 => (0..self.rng.random_range(1..8u32)).for_each(|_| self.data()),
                52..60 => self.read(),
                60..65 => self.steps.push(Step::Status(Status::default())),
                65..83 => self.wrap(),
                83..90 => self.wait(0..5000),
                90..93 if self.rig.module.controllers() > 1 => {
                    self.steps.push(Step::Controller(Spelled(Enables(self.rng.random_range(1..=3)))));
                }
                90..96 => self.command(0x0C | self.steps.len() as u8 & 3),
                _ => {
                    self.upset();
                    if self.rng.random_ratio(3, 4) {
                        self.recover();
                    }
                }
            }
        }
        // Now and then, long enough to cross a blink edge.
        if self.rng.random_ratio(1, 10) { self.wait(100_000..110_000) } else { self.wait(4000..9000) }
    }

    /// Not a whole number of clocks, so that E meets the oscillator in every phase.
    pub(super) fn wait(&mut self, clocks: std::ops::Range<u64>) {
        let thousandths = self.rng.random_range(clocks.start * 1000..clocks.end * 1000);
        self.steps.push(Step::Wait(Spelled(Duration::Clocks(thousandths))));
    }

    pub(super) fn command(&mut self, byte: u8) {
        self.steps.push(Step::Command(vec![Spelled(byte)]));
        self.wait(if byte < 4 { 414..420 } else { 11..14 });
    }

    /// Any but a function set, each kind as likely as the next.
    pub(super) fn instruction(&mut self) {
        let kind: u8 = pick(&mut self.rng, &[0x01, 0x02, 0x04, 0x08, 0x10, 0x10, 0x40, 0x80, 0x80]);
        let operands = self.rng.random_range(0..kind);
        self.command(kind | operands);
    }

    pub(super) fn function_set(&mut self) {
        let mut options: u8 = self.rng.random_range(0..16);
        // The ST7032 forbids its test bit, and DH with N. After those a design could not be judged.
        if self.rig.chip().has_extension_table && self.rng.random_ratio(7, 8) {
            options &= if options & 0x08 == 0 { 0x0D } else { 0x09 };
        }
        self.command(self.rig.function_set(options));
    }

    pub(super) fn data(&mut self) {
        let byte = if self.rng.random_ratio(1, 5) { self.rng.random_range(0..16) } else { self.rng.random() };
        self.steps.push(Step::Data(vec![Spelled(byte)]));
        self.wait(12..15);
    }

    pub(super) fn read(&mut self) {
        self.steps.push(Step::Read(vec![Spelled(None)]));
        self.wait(12..15);
    }

    /// Goes to the end of a line or of CGRAM, and steps off it.
    pub(super) fn wrap(&mut self) {
        let ends = if self.rig.module.duty == Duty::OneIn33 { WIDE_LINE_ENDS } else { LINE_ENDS };
        let set = if self.rng.random_ratio(1, 6) {
            pick(&mut self.rng, &[0x40, 0x7F])
        } else {
            0x80 | pick(&mut self.rng, ends)
        };
        let up = u8::from(set & 0x0F != 0);
        self.command(set);
        if self.rng.random() {
            self.command(0x10 | up << 2);
        } else {
            let shift = self.rng.random_range(0..2);
            self.command(0x04 | up << 1 | shift);
            if self.rng.random() { self.data() } else { self.read() }
        }
        self.steps.push(Step::Status(Status::default()));
    }

    /// Traffic that breaks the rules.
    fn upset(&mut self) {
        let (nibble, byte) = (Spelled(Nibble(self.rng.random_range(0..16))), Spelled(self.rng.random()));
        match self.rng.random_range(0..7u32) {
            0 => self.steps.push(Step::Nibble(nibble)),
            1 => self.steps.extend([Step::DataNibble(nibble), Step::ReadStrobe(Spelled(Register::Status))]),
            2 | 3 => {
                // Close to the end of the busy time, where a handshake would go wrong.
                self.steps.push(Step::Data(vec![byte]));
                self.wait(7..12);
                let late = if self.rng.random() { Step::Command(vec![byte]) } else { Step::Read(vec![Spelled(None)]) };
                self.steps.extend([late, Step::Status(Status::default()), Step::Command(vec![Spelled(0)])]);
            }
            _ if self.rig.bus == Bus::I2c => self.steps.push(Step::I2c(vec![byte, Spelled(self.rng.random())])),
            _ => self.wiggle(),
        }
        self.wait(0..14);
    }

    /// Any pins in any order, RESET among them where there is one.
    fn wiggle(&mut self) {
        let has_reset = self.rig.chip().reset_width.is_some();
        for _ in 0..self.rng.random_range(2..10u32) {
            let mut level = |share: u32| self.rng.random_ratio(1, share).then(|| Spelled(self.rng.random()));
            let (rs, rw, e, reset) = (level(2), level(3), level(1), level(2).filter(|_| has_reset));
            let db = self.rng.random::<bool>().then(|| Spelled(Some(self.rng.random())));
            let pause = Picoseconds::ns(self.rng.random_range(1..20_000));
            self.steps.extend([Step::Pins(Pins { rs, rw, e, db, reset }), Step::Wait(Spelled(Duration::Time(pause)))]);
        }
        self.steps.push(Step::Pins(Pins { reset: has_reset.then_some(Spelled(true)), ..Pins::default() }));
    }

    /// Back to the host's bus width, from any state.
    fn recover(&mut self) {
        self.wait(420..3000);
        let nibbles: &[u8] = if self.rig.bus == Bus::EightBit { &[3, 3, 3] } else { &[3, 3, 3, 2] };
        for &nibble in nibbles {
            self.steps.push(Step::Nibble(Spelled(Nibble(nibble))));
            self.wait(414..420);
        }
    }
}
