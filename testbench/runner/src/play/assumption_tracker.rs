//! Follows a vector on the model, to find where its result rests on an assumption and not on a datasheet.
//!
//! A guess that nothing looks at does not count: the address counter may run off the end of a line, so long as it
//! is set again before it is used.

use super::assumption::Assumption;
use crate::vector::{Expect, Spelled, Step};
use comseg_board::circuit::{Backend, Board};
use comseg_board::rules::{Rule, Severity, Slack, Transfer};
use comseg_board::setup::{Pace, Rig};
use comseg_model::{Duty, Instruction, Processor, Strobe};

/// No design can have finished this many clocks after a strobe, and still show the datasheet's busy flag.
const SURELY_BUSY_CLOCKS: f64 = 2.0;
const ICON_BYTES: u64 = 0xFFFF << 48;

/// What the datasheet tells of one controller's state.
#[derive(Clone, Copy, Debug, Default)]
struct Known {
    /// Why the address counter is in doubt, if it is.
    address: Option<Assumption>,
    is_prefetched: bool,
    decrements: bool,
    /// A bit for each byte of CGRAM.
    written: u64,
    /// The bytes of CGRAM that the codes in DDRAM may show.
    shown: u64,
    is_on: bool,
    has_cursor: bool,
    blinks: bool,
    has_function_set: bool,
    has_begun: bool,
    /// When the last operation started, and when it must be over, in seconds.
    operation: Option<(f64, f64)>,
}

/// The parts of a read that a step compares.
#[derive(Clone, Copy, Default)]
struct Compared {
    data: bool,
    busy: bool,
    address: bool,
}

#[derive(Clone, Debug)]
pub struct AssumptionTracker {
    known: [Known; 2],
    /// Only assumptions that depend on the clock's phase count.
    tolerates_guesses: bool,
    /// The first that counts, with its line.
    pub first: Option<(usize, Assumption)>,
}

impl AssumptionTracker {
    pub fn new(tolerates_guesses: bool) -> Self {
        Self { known: Default::default(), tolerates_guesses, first: None }
    }

    fn note(&mut self, line: usize, found: impl IntoIterator<Item = Assumption>) {
        let counts = |assumption: &Assumption| !self.tolerates_guesses || assumption.depends_on_phase();
        self.first = self.first.or(found.into_iter().find(counts).map(|assumption| (line, assumption)));
    }

    /// `step` has just been played on `board`, which keeps a log.
    pub fn follow<D: Backend + ?Sized>(&mut self, line: usize, step: &Step, board: &mut Board<D>) {
        let rig = board.rig;
        let (mut compared, mut bytes) = (Compared::default(), [].iter());
        match step {
            Step::Read(wanted) => bytes = wanted.iter(),
            Step::Status(wanted) => {
                (compared.busy, compared.address) = (wanted.busy.is_some(), wanted.address.is_some())
            }
            _ => {}
        }
        for transfer in board.findings.log.replace(Vec::new()).unwrap_or_default() {
            compared.data = transfer.decoded.rs && bytes.next().is_some_and(|byte| byte.0.is_some());
            let chip = board.monitors[transfer.controller].settled_shadow();
            let found = self.known[transfer.controller].transfer(&transfer, compared, &rig, &chip);
            // What a backpack's floating pins do before the start-up is undone by it.
            self.note(line, found.into_iter().filter(|_| *step != Step::Init));
        }
        for violation in std::mem::take(&mut board.findings.violations) {
            let found = match violation.rule {
                Rule::SplitByte => Some(Assumption::SplitByte),
                Rule::ShiftAfterRead => Some(Assumption::ShiftAfterCgramRead),
                Rule::ReadyGap | Rule::ResetWait => Some(Assumption::BusyTime),
                Rule::Busy | Rule::SupplyRange | Rule::FoscRange | Rule::VlcdRange => None,
                rule => (rule.severity() == Severity::Error).then_some(Assumption::BrokenRule),
            };
            self.note(line, found);
        }
        for controller in 0..board.monitors.len() {
            let (known, chip) = (&mut self.known[controller], board.monitors[controller].settled_shadow());
            let found = match step {
                Step::Expect(expect) => known.look(expect, &chip, &rig),
                Step::I2cRead(Spelled(Some(_))) if board.wires().is_reading() && board.wires().rs => {
                    known.data_in_doubt(&chip).into_iter().collect()
                }
                _ => Vec::new(),
            };
            if matches!(step, Step::Reset(_)) || board.wires().reset {
                *known = Known::default();
            } else if rig.pace == Pace::Poll
                && matches!(step, Step::Command(_) | Step::Data(_) | Step::Text(_) | Step::Read(_))
            {
                known.operation = None;
            }
            self.note(line, found);
        }
    }
}

impl Known {
    /// `chip` is the state once the step is over, which serves to tell what its addresses mean.
    fn transfer(&mut self, transfer: &Transfer, compared: Compared, rig: &Rig, chip: &Processor) -> Vec<Assumption> {
        let (now, clock) = (transfer.time_s, rig.clock.seconds());
        let is_pending = |slack: f64| self.operation.is_some_and(|(_, end)| now < end + slack);
        let is_unsure =
            is_pending(0.0) && self.operation.is_some_and(|(start, _)| now > start + SURELY_BUSY_CLOCKS * clock);
        let Strobe::Whole(instruction) = transfer.decoded.strobe else {
            let found = [
                (is_unsure || self.operation.is_none(), Assumption::BusyTime),
                (!transfer.decoded.eight_bit, Assumption::StrobeWhileBusy),
                (compared.data, Assumption::BusyTime),
            ];
            return those(found);
        };
        if instruction == Instruction::ReadStatus {
            let lag = rig.address_lag().seconds();
            let is_moving = compared.address && is_pending(lag) && (is_unsure || !is_pending(0.0));
            let found = [
                ((compared.busy && is_unsure) || is_moving, Assumption::BusyTime),
                (compared.address && is_pending(0.0), Assumption::WhenAnInstructionActs),
            ];
            return those(found).into_iter().chain(self.address.filter(|_| compared.address)).collect();
        }
        let mut found = those([(matches!(transfer.slack, Slack::Early(_)), Assumption::BusyTime)]);
        found.extend(self.execute(instruction, transfer, compared.data, rig, chip));
        self.operation = Some((now, now + rig.busy_time(instruction).seconds()));
        self.has_begun |= !matches!(instruction, Instruction::FunctionSet { .. } | Instruction::ReadData);
        found
    }

    fn execute(
        &mut self,
        instruction: Instruction,
        before: &Transfer,
        is_compared: bool,
        rig: &Rig,
        chip: &Processor,
    ) -> Option<Assumption> {
        let was = *self;
        match instruction {
            Instruction::Nothing => return Some(Assumption::InstructionZero),
            Instruction::Clear => {
                (self.address, self.is_prefetched, self.decrements, self.shown) = (None, false, false, 0)
            }
            Instruction::Home => (self.address, self.is_prefetched) = (None, false),
            Instruction::EntryMode { increment, .. } => self.decrements = !increment,
            Instruction::DisplayControl { display, cursor, blink } => {
                (self.is_on, self.has_cursor, self.blinks) = (display, cursor || blink, blink);
            }
            Instruction::Shift { display: false, right } => {
                self.step(right, before);
                self.is_prefetched = !before.in_cgram;
            }
            Instruction::FunctionSet { n, f, .. } => {
                self.has_function_set = true;
                let lines = rig.chip().lines(n);
                let changes = rig.chip().duty(n, f) != before.duty || lines != before.lines;
                return (changes && was.has_begun).then_some(Assumption::LateFunctionSet);
            }
            Instruction::SetCgramAddress(_) => (self.address, self.is_prefetched) = (None, true),
            Instruction::SetDdramAddress(address) => {
                self.address = (chip.resolve(address) != address).then_some(Assumption::AddressInAGap);
                self.is_prefetched = true;
            }
            Instruction::WriteData(code) => {
                self.step(!was.decrements, before);
                self.is_prefetched = false;
                if before.in_cgram {
                    self.written |= 1 << before.address.0;
                } else if code < 0x10 {
                    self.shown |= 0xFF << (8 * (code & 7));
                    return was.address.or((before.duty == Duty::OneIn11).then_some(Assumption::TallGlyphs));
                }
                return was.address;
            }
            Instruction::ReadData => {
                self.step(!was.decrements, before);
                self.is_prefetched = true;
                return was.read_in_doubt(before.in_cgram, before.address.0).filter(|_| is_compared);
            }
            _ => {}
        }
        None
    }

    /// The datasheets take the counter forwards from one line to the next, and nowhere else past a line's end.
    fn step(&mut self, up: bool, before: &Transfer) {
        let size = if before.duty == Duty::OneIn33 { 96 } else { 80 };
        let (stride, address) = (128 / before.lines, before.address.0);
        let leaves = if up { address == 128 - stride + size / before.lines - 1 } else { address % stride == 0 };
        if leaves && !before.in_cgram {
            self.address.get_or_insert(Assumption::EndOfLine);
        }
    }

    fn read_in_doubt(&self, in_cgram: bool, address: u8) -> Option<Assumption> {
        let is_unwritten = in_cgram && self.written >> address & 1 == 0;
        let found =
            those([(!self.is_prefetched, Assumption::DataRegister), (is_unwritten, Assumption::UnwrittenCgram)]);
        self.address.or(found.first().copied())
    }

    fn data_in_doubt(&self, chip: &Processor) -> Option<Assumption> {
        self.read_in_doubt(chip.is_in_cgram(), chip.address().0)
    }

    fn look(&self, expect: &Expect, chip: &Processor, rig: &Rig) -> Vec<Assumption> {
        let weighs_levels =
            expect.rms.is_some() || expect.contrast.is_some() || expect.dc.is_some() || expect.levels.is_some();
        let times_scan = expect.frame_rate.is_some() || expect.line_clocks.is_some();
        let reads_dots =
            expect.screen.is_some() || expect.dots.is_some() || expect.cursor.is_some() || expect.blink.is_some();
        let sees_dots = self.is_on && (reads_dots || expect.levels.is_some());
        let sees_cursor = sees_dots && self.has_cursor;
        let has_icons = self.is_on && rig.module.icons > 0;
        let icons_seen = if has_icons && (expect.icons.is_some() || expect.levels.is_some()) { ICON_BYTES } else { 0 };
        let needed = icons_seen | if sees_dots { self.shown } else { 0 };
        let found = [
            // In a font that the glass is not made for, the blink's block cannot be told from a glyph.
            (
                self.is_on
                    && self.blinks
                    && (weighs_levels || chip.duty().cell_height() != rig.module.duty.cell_height()),
                Assumption::Blink,
            ),
            (
                expect.blink.is_some_and(|blink| blink.0.0.is_some()) && !rig.chip().is_blink_published,
                Assumption::Blink,
            ),
            (!self.is_on && (weighs_levels || times_scan), Assumption::DisplayOff),
            (
                !self.has_function_set && !rig.chip().is_reset_published && (self.is_on || times_scan),
                Assumption::LinesAfterReset,
            ),
            (needed & !self.written != 0, Assumption::UnwrittenCgram),
            (has_icons && expect.levels.is_some(), Assumption::IconWiring),
            (sees_cursor && chip.is_in_cgram(), Assumption::CursorInCgram),
        ];
        those(found).into_iter().chain(self.address.filter(|_| sees_cursor)).collect()
    }
}

/// The assumptions whose conditions hold.
fn those<const N: usize>(candidates: [(bool, Assumption); N]) -> Vec<Assumption> {
    candidates.into_iter().filter_map(|(holds, assumption)| holds.then_some(assumption)).collect()
}
