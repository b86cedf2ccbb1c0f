//! Writes the steps of a case, in the datasheet's words.

use comseg_board::setup::Rig;
use comseg_checker::{Geometry, latency, longest_latency};
use comseg_model::{Clocks, Duty};
use comseg_runner::vector::{Duration, Spelled, Status, Step};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

// S6A0069 p.16.
pub(crate) const CLEAR: u8 = 0x01;
pub(crate) const HOME: u8 = 0x02;
pub(crate) const ENTRY_MODE: u8 = 0x04;
pub(crate) const INCREMENT: u8 = 0x02;
pub(crate) const WITH_SHIFT: u8 = 0x01;
pub(crate) const DISPLAY_OFF: u8 = 0x08;
pub(crate) const DISPLAY_ON: u8 = 0x0C;
pub(crate) const CURSOR: u8 = 0x02;
pub(crate) const BLINK: u8 = 0x01;
pub(crate) const CURSOR_LEFT: u8 = 0x10;
pub(crate) const CURSOR_RIGHT: u8 = 0x14;
pub(crate) const DISPLAY_LEFT: u8 = 0x18;
pub(crate) const DISPLAY_RIGHT: u8 = 0x1C;
pub(crate) const FUNCTION_SET: u8 = 0x20;
pub(crate) const EIGHT_BITS: u8 = 0x10;
pub(crate) const N: u8 = 0x08;
pub(crate) const F: u8 = 0x04;
/// ST7032 p.23.
pub(crate) const IS: u8 = 0x01;
pub(crate) const CGRAM: u8 = 0x40;
pub(crate) const DDRAM: u8 = 0x80;
pub(crate) const CGRAM_BYTES: u8 = 64;

/// From here on, 96 codes in a row have glyphs that all differ, in every ROM.
const FIRST_LETTER: u8 = 0x21;

pub(crate) struct Script {
    pub(crate) rig: Rig,
    pub(crate) geometry: Geometry,
    pub(crate) rng: ChaCha8Rng,
    pub(crate) steps: Vec<Step>,
    /// Since the last look there has been an instruction that may change the scan.
    has_touched_scan: bool,
}

impl Script {
    /// At power-on. `geometry` is the module's, which `init` selects.
    pub(crate) fn new(rig: Rig, seed: u64, stream: u64) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        rng.set_stream(stream);
        let geometry = Geometry::of(rig.chip(), rig.module.n, rig.module.duty == Duty::OneIn11);
        Self { rig, geometry, rng, steps: Vec::new(), has_touched_scan: true }
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.random_range(0..choices.len() as u32) as usize]
    }

    pub(crate) fn push(&mut self, step: Step) {
        self.has_touched_scan |= matches!(step, Step::Init | Step::Nibble(_) | Step::Power(_) | Step::Reset(_));
        self.steps.push(step);
    }

    pub(crate) fn command(&mut self, byte: u8) {
        self.has_touched_scan |= (DISPLAY_OFF..CURSOR_LEFT).contains(&byte) || (FUNCTION_SET..CGRAM).contains(&byte);
        self.push(Step::Command(vec![Spelled(byte)]));
    }

    pub(crate) fn commands(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.command(byte));
    }

    /// `options` are the low four bits.
    pub(crate) fn function_set(&mut self, options: u8) {
        self.geometry = Geometry::of(self.rig.chip(), options & N != 0, options & F != 0);
        self.command(self.rig.function_set(options));
    }

    /// Whether a function set with these low four bits does no more than select a mode that the sheet describes.
    pub(crate) fn is_plain_mode(&self, options: u8) -> bool {
        !self.rig.chip().has_extension_table || options & !N == 0
    }

    /// Off for as long as the sheet asks, and on again.
    pub(crate) fn switch_power(&mut self) {
        self.push(Step::Power(Spelled(false)));
        if let Some(time) = self.rig.chip().least_off_time {
            self.push(Step::Wait(Spelled(Duration::Time(time))));
        }
        self.push(Step::Power(Spelled(true)));
    }

    pub(crate) fn data(&mut self, byte: u8) {
        self.push(Step::Data(vec![Spelled(byte)]));
    }

    pub(crate) fn read(&mut self) {
        self.push(Step::Read(vec![Spelled(None)]));
    }

    pub(crate) fn status(&mut self) {
        self.push(Step::Status(Status::default()));
    }

    pub(crate) fn wait(&mut self, clocks: Clocks) {
        self.push(Step::Wait(Spelled(Duration::Clocks(clocks.0 * 1000))));
    }

    /// Under `most`, and not a whole number of clocks, so that E meets the oscillator in every phase.
    pub(crate) fn dawdle(&mut self, most: Clocks) {
        let thousandths = self.rng.random_range(0..most.0 * 1000);
        self.push(Step::Wait(Spelled(Duration::Clocks(thousandths))));
    }

    /// Waits until any design must have shown a whole frame of all that has been done.
    pub(crate) fn look(&mut self) {
        let has_touched_scan = std::mem::take(&mut self.has_touched_scan);
        let latency = if has_touched_scan { longest_latency(self.rig.chip()) } else { latency(self.geometry) };
        self.wait(latency + self.geometry.frame_clocks() + Clocks(self.geometry.line_clocks().0 * 2));
    }

    pub(crate) fn addresses(&self) -> Vec<u8> {
        self.geometry.addresses().collect()
    }

    pub(crate) fn any_address(&mut self) -> u8 {
        self.pick(&self.addresses())
    }

    /// Counts up, and leaves the address counter past the end.
    pub(crate) fn fill_ddram(&mut self, code: impl Fn(u8) -> u8) {
        self.command(DDRAM);
        (0..self.addresses().len() as u8).for_each(|place| self.data(code(place)));
    }

    /// A different character at each address, with the cursor at the first.
    pub(crate) fn fill_with_letters(&mut self) {
        self.fill_ddram(|place| FIRST_LETTER + place);
        self.command(DDRAM);
    }

    pub(crate) fn fill_cgram(&mut self, row: impl Fn(u8) -> u8) {
        self.command(CGRAM);
        (0..CGRAM_BYTES).for_each(|address| self.data(row(address)));
    }

    pub(crate) fn fill_cgram_at_random(&mut self) {
        let rows: [u8; CGRAM_BYTES as usize] = self.rng.random();
        self.fill_cgram(|address| rows[usize::from(address)]);
    }

    /// While the address counts up.
    pub(crate) fn read_ddram(&mut self) {
        self.command(DDRAM);
        self.addresses().iter().for_each(|_| self.read());
    }

    pub(crate) fn read_cgram(&mut self) {
        self.command(CGRAM);
        (0..CGRAM_BYTES).for_each(|_| self.read());
    }

    /// The start-up, and something in every byte of both RAMs.
    pub(crate) fn start_full(&mut self) {
        self.push(Step::Init);
        self.fill_cgram_at_random();
        self.fill_with_letters();
    }

    /// Shows the address counter, which RAM it points into, the entry mode, and then the glass.
    pub(crate) fn probe(&mut self) {
        let code = FIRST_LETTER + self.rng.random_range(0..64);
        self.status();
        self.data(code);
        self.status();
        self.look();
    }
}
