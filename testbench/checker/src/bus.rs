//! Follows the strobes, works out which of them the chip must have taken, and judges what it gives to reads.

use crate::assumption::{Assumption, Known};
use crate::evidence::{Evidence, Judged, breach};
use crate::registers::Registers;
use crate::requirement::Requirement as R;
use crate::suspects::Suspects;
use comseg_board::setup::Rig;
use comseg_model::{BusPins, Instruction, Oscillator, Picoseconds};

/// Bits of a status read.
pub const BUSY: u8 = 0x80;
pub const ADDRESS_BIT_6: u8 = 0x40;

/// What the chip may still be working on.
#[derive(Clone, Copy, Debug)]
struct Operation {
    /// `None` is the internal reset.
    instruction: Option<Instruction>,
    started: Picoseconds,
    /// By the datasheet's time.
    done_by: Picoseconds,
    /// What promises that time.
    time: R,
    /// When the flag was first read low, and last read high.
    seen_ready: Option<Picoseconds>,
    seen_busy: Option<Picoseconds>,
    /// The sheets do not say at which moment of it the width of the bus changes.
    changes_width: bool,
    address_before: Known<u8>,
}

/// The first strobe of the transfer that is under way.
#[derive(Clone, Copy, Debug)]
struct FirstStrobe {
    rose: Picoseconds,
    /// Its pins, and when it ended, once it has.
    fell: Option<(BusPins, Picoseconds)>,
}

/// Why parts of the last read were not the datasheet's to tell.
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadDoubts {
    pub flag: Option<Assumption>,
    /// The address, or the data.
    pub value: Option<Assumption>,
    /// Bit 6 of an address in CGRAM.
    pub has_open_bit: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct BusFollower {
    rig: Rig,
    oscillator: Oscillator,
    /// Whether the design acts only at that oscillator's edges.
    pub(crate) knows_edges: bool,
    pub(crate) registers: Registers,
    pub(crate) suspects: Suspects,
    pins: BusPins,
    /// Unknown once the nibble phase is.
    is_eight_bit: Known<bool>,
    operation: Operation,
    first: FirstStrobe,
    e_rose: Picoseconds,
    reset_fell: Picoseconds,
    pub(crate) doubts: ReadDoubts,
}

impl BusFollower {
    pub(crate) fn new(rig: &Rig, oscillator: Oscillator) -> Self {
        let (zero, pins) = (Picoseconds::ZERO, BusPins::default());
        let mut follower = Self {
            rig: *rig,
            oscillator,
            knows_edges: true,
            registers: Registers::new(rig.chip(), rig.clock),
            suspects: Suspects::after_reset(R::ResetClears),
            pins,
            is_eight_bit: Ok(true),
            operation: Operation::reset(zero, rig),
            first: FirstStrobe { rose: zero, fell: None },
            e_rose: zero,
            reset_fell: zero,
            doubts: ReadDoubts::default(),
        };
        follower.reset(zero, R::ResetClears);
        follower
    }

    pub(crate) fn reset(&mut self, at: Picoseconds, cleared: R) {
        (self.operation, self.is_eight_bit) = (Operation::reset(at, &self.rig), Ok(true));
        (self.first, self.e_rose) = (FirstStrobe { rose: at, fell: None }, at);
        self.registers.reset(at, self.operation.done_by);
        self.suspects = Suspects::after_reset(cleared);
    }

    /// The instruction that changes the oscillator takes its own time at the new speed.
    pub(crate) fn clock_changes(&mut self, at: Picoseconds, oscillator: Oscillator, rig: &Rig) {
        (self.rig, self.oscillator) = (*rig, oscillator);
        if let Some(instruction) = self.operation.instruction.filter(|_| self.operation.started == at) {
            self.operation.done_by = at + rig.busy_time(instruction);
        }
        self.registers.clock_changes(at, rig.clock);
    }

    /// When any design must be ready for the next operation.
    pub(crate) fn done_by(&self) -> Picoseconds {
        self.operation.done_by
    }

    pub(crate) fn is_resetting(&self, at: Picoseconds) -> bool {
        self.is_held() || (self.operation.instruction.is_none() && !self.is_ready(at))
    }

    fn is_held(&self) -> bool {
        self.pins.reset && self.rig.chip().reset_width.is_some()
    }

    /// Not even the nibble phase is known from here on.
    pub(crate) fn lose_track(&mut self, reason: Assumption, at: Picoseconds) {
        let reason = self.is_eight_bit.err().filter(|old| old.depends_on_phase()).unwrap_or(reason);
        self.is_eight_bit = Err(reason);
        self.registers.forget(reason, at);
    }

    /// The sheets ask for half a clock after the flag has fallen (S6A0069 p.12).
    fn is_ready(&self, at: Picoseconds) -> bool {
        at >= self.operation.done_by || self.operation.seen_ready.is_some_and(|seen| at >= seen + self.rig.clock / 2)
    }

    fn why_not_ready(&self) -> Assumption {
        if self.operation.instruction.is_none() { Assumption::PowerOnTime } else { Assumption::BusyTime }
    }

    pub(crate) fn set_pins(&mut self, at: Picoseconds, pins: BusPins) {
        let (old, was_held) = (self.pins, self.is_held());
        self.pins = pins;
        match (was_held, self.is_held()) {
            (false, true) => {
                self.reset_fell = at;
                self.lose_track(Assumption::BrokenRule, at);
            }
            (true, false) if self.rig.chip().reset_width.is_some_and(|least| at - self.reset_fell >= least) => {
                self.reset(at, R::ResetPin)
            }
            _ => {}
        }
        if pins.e && !old.e {
            self.e_rose = at;
            if self.first.fell.is_none() {
                self.first.rose = at;
            }
        } else if old.e && !pins.e {
            self.strobe_ends(at, old);
        }
    }

    fn strobe_ends(&mut self, at: Picoseconds, pins: BusPins) {
        let Ok(is_eight_bit) = self.is_eight_bit else { return };
        if self.operation.changes_width && self.first.rose < self.operation.done_by && at < self.operation.done_by {
            return self.lose_track(Assumption::BusyTime, at);
        }
        let (byte, first_fell) = match self.first.fell.take() {
            None if is_eight_bit => (pins.db, at),
            None => return self.first.fell = Some((pins, at)),
            Some((first, _)) if (first.rs, first.rw) != (pins.rs, pins.rw) => {
                return self.lose_track(Assumption::SplitByte, at);
            }
            Some((first, fell)) => (first.db & 0xF0 | pins.db >> 4, fell),
        };
        let is_extension = self.registers.is_extension_table != Ok(false) && !pins.rs && !pins.rw;
        match if is_extension {
            Instruction::decode_extension(byte)
        } else {
            Instruction::decode(pins.rs, pins.rw, byte)
        } {
            Instruction::ReadStatus => {}
            instruction if self.is_ready(first_fell) => self.start(at, instruction, byte),
            instruction if is_eight_bit => self.comes_early(at, instruction),
            _ => self.lose_track(Assumption::BusyTime, at),
        }
    }

    fn start(&mut self, at: Picoseconds, instruction: Instruction, byte: u8) {
        let is_after_poll = at < self.operation.done_by;
        let (length, time) = match instruction {
            Instruction::Clear | Instruction::Home | Instruction::Nothing => (Instruction::Clear, R::ClearTime),
            _ => (instruction, if instruction.is_data() { R::DataTime } else { R::InstructionTime }),
        };
        let is_in_reset_time = is_after_poll && self.operation.instruction.is_none();
        self.suspects.take(instruction, byte, &self.registers);
        if is_in_reset_time {
            self.suspects.note(R::ResetBusy);
        } else if is_after_poll {
            self.suspects.exercised(R::BusyFlag);
        }
        let width = if let Instruction::FunctionSet { eight_bit, .. } = instruction {
            Ok(eight_bit)
        } else {
            self.is_eight_bit
        };
        let changes_width = std::mem::replace(&mut self.is_eight_bit, width) != width;
        if changes_width && self.registers.display.now() == Ok(true) {
            self.suspects.note(R::BusWidthChange);
        }
        self.operation = Operation {
            instruction: Some(instruction),
            started: at,
            done_by: at + self.rig.busy_time(length),
            time,
            seen_ready: None,
            seen_busy: None,
            changes_width,
            address_before: self.registers.address.now(),
        };
        self.registers.execute(instruction, byte, at, self.operation.done_by);
    }

    /// A design may be quicker than the sheet. It is known to be busy only if its flag was high, and no clock edge has come since.
    fn comes_early(&mut self, at: Picoseconds, instruction: Instruction) {
        let edges = |at: Picoseconds| self.oscillator.edges_by(at);
        if self.knows_edges && self.operation.seen_busy.is_some_and(|seen| edges(seen) == edges(at)) {
            return self.suspects.note(R::IgnoredWhileBusy);
        }
        if matches!(instruction, Instruction::FunctionSet { eight_bit: false, .. }) {
            return self.lose_track(self.why_not_ready(), at);
        }
        self.registers.forget(self.why_not_ready(), at);
        // It may even have been kept until the chip was free.
        self.operation.done_by += self.rig.busy_time(instruction);
        self.operation.seen_ready = None;
    }

    /// The chip has had `db` on the data lines until `at`.
    #[inline]
    pub(crate) fn judge(&mut self, at: Picoseconds, db: Option<u8>, evidence: &mut Evidence) -> Judged {
        if !(self.pins.e && self.pins.rw) {
            let [e, rw] = [self.pins.e, self.pins.rw].map(u8::from);
            return match db {
                Some(_) => breach(R::BusReleased, at, format_args!("DB7-0 are driven with E={e} and R/W={rw}")),
                None => {
                    evidence.credit(R::BusReleased);
                    Ok(())
                }
            };
        }
        let (is_due, doubt) = (at >= self.e_rose + self.rig.timing.read_delay, self.is_eight_bit.err());
        let doubt = doubt.or((!is_due).then_some(Assumption::BrokenRule));
        self.doubts = ReadDoubts { flag: doubt, value: doubt, has_open_bit: false };
        let db = match db {
            _ if doubt.is_some() => return Ok(()),
            Some(db) => db,
            // The pull-ups then give a flag that is high.
            None if self.is_resetting(self.e_rose) => 0xFF,
            None => {
                return breach(
                    R::ReadDelay,
                    at,
                    format_args!("DB7-0 are not driven {} after E rose", at - self.e_rose),
                );
            }
        };
        evidence.credit(R::ReadDelay);
        // The bits of the byte that this strobe carries, in their places.
        let (carried, seen) = match self.first.fell {
            _ if self.is_eight_bit == Ok(true) => (0xFF, db),
            None => (0xF0, db & 0xF0),
            Some(_) => (0x0F, db >> 4),
        };
        if self.pins.rs {
            self.judge_data(at, carried, seen, evidence)
        } else {
            self.judge_status(at, carried, seen, evidence)
        }
    }

    fn judge_data(&mut self, at: Picoseconds, carried: u8, seen: u8, evidence: &mut Evidence) -> Judged {
        let wanted = if self.is_ready(self.first.rose) { self.registers.data() } else { Err(self.why_not_ready()) };
        self.doubts.value = wanted.err();
        let Ok(wanted) = wanted else { return Ok(()) };
        let in_cgram = self.registers.in_cgram.now() == Ok(true);
        let (ram, own) = if in_cgram { ("CGRAM", R::CgramData) } else { ("DDRAM", R::ReadData) };
        let requirement = self.suspects.data.unwrap_or(own);
        let what = format_args!("a read of {ram} {:#04X}", self.registers.address.now().unwrap_or_default());
        compare(requirement, at, what, wanted, seen, carried, carried)?;
        evidence.credit(own);
        evidence.credit(requirement);
        self.suspects.seen_in_a_read(evidence);
        Ok(())
    }

    /// A design may latch the status as the transfer's first strobe rises, so that is the time that counts.
    fn judge_status(&mut self, at: Picoseconds, carried: u8, seen: u8, evidence: &mut Evidence) -> Judged {
        let (rose, operation) = (self.first.rose, self.operation);
        let is_write = operation.instruction.is_some_and(|instruction| instruction != Instruction::ReadData);
        let is_too_soon = (is_write && rose < operation.started + self.rig.chip().poll_hold_off)
            || (operation.changes_width && rose < operation.done_by);
        let is_over = rose >= operation.done_by || operation.seen_ready.is_some_and(|seen| rose >= seen);
        self.doubts.flag = (is_too_soon || !is_over).then(|| self.why_not_ready());
        if carried & BUSY != 0 && !is_too_soon {
            self.judge_flag(at, seen & BUSY != 0, is_over, evidence)?;
        }
        let is_late = self.rig.chip().has_late_address && operation.instruction.is_some_and(Instruction::is_data);
        let lag = if is_late { self.rig.address_lag() } else { Picoseconds::ZERO };
        let wanted = if !is_too_soon && self.is_ready(rose - lag) {
            self.registers.address.now()
        } else {
            Err(self.why_not_ready())
        };
        (self.doubts.value, self.doubts.has_open_bit) = (wanted.err(), self.registers.in_cgram.now() != Ok(false));
        let Ok(wanted) = wanted else { return Ok(()) };
        let judged = carried & !BUSY & if self.doubts.has_open_bit { !ADDRESS_BIT_6 } else { 0xFF };
        let is_just_due = is_late && !self.is_ready(rose - lag - self.rig.clock);
        // An address that is neither the old one nor the new one is wrong, and not late.
        let is_old_or_new =
            [operation.address_before, Ok(wanted)].iter().flatten().any(|own| (own ^ seen) & judged == 0);
        let requirement = if is_just_due && is_old_or_new { R::LateAddress } else { self.suspects.address };
        compare(requirement, at, format_args!("the address in a status read"), wanted, seen & !BUSY, carried, judged)?;
        evidence.credit(requirement);
        evidence.credit(R::StatusRead);
        self.suspects.seen_in_a_read(evidence);
        Ok(())
    }

    fn judge_flag(&mut self, at: Picoseconds, is_high: bool, is_over: bool, evidence: &mut Evidence) -> Judged {
        let Operation { instruction, started, done_by, time, seen_ready, .. } = self.operation;
        let name = instruction.map_or("the reset", Instruction::name);
        match (is_high, seen_ready) {
            (true, Some(_)) if is_over => {
                return breach(
                    R::BusyFlag,
                    at,
                    format_args!("DB7, the busy flag, is high again after {name}, though it was low"),
                );
            }
            (true, None) if is_over => {
                let (waited, most) = (self.first.rose - started, done_by - started);
                return breach(
                    time,
                    at,
                    format_args!("DB7, the busy flag, is high {waited:.5} after {name}, which may take {most:.5}"),
                );
            }
            (true, _) => self.operation.seen_busy = Some(at),
            (false, None) => {
                self.operation.seen_ready = Some(at);
                evidence.credit(time);
            }
            (false, Some(_)) => {}
        }
        Ok(())
    }
}

impl Operation {
    /// The wait after power-on is given for 270 kHz (S6A0069 p.28), and a design counts clocks.
    fn reset(at: Picoseconds, rig: &Rig) -> Self {
        let wait = rig.chip().power_on_wait(rig.vdd);
        let scaled = wait * u64::from(rig.chip().typical_fosc().0) / u64::from(rig.fosc_after_reset.0);
        Self {
            instruction: None,
            started: at,
            done_by: at + wait.max(scaled),
            time: R::ResetTime,
            seen_ready: None,
            seen_busy: None,
            changes_width: false,
            address_before: Err(Assumption::PowerOnTime),
        }
    }
}

/// A strobe gave `seen` for the `carried` bits of a byte, of which the `judged` ones must be those of `wanted`.
fn compare(
    requirement: R,
    at: Picoseconds,
    what: std::fmt::Arguments<'_>,
    wanted: u8,
    seen: u8,
    carried: u8,
    judged: u8,
) -> Judged {
    if (wanted ^ seen) & judged == 0 {
        return Ok(());
    }
    let given = match carried {
        0xF0 => format!("DB7-4 give {:#X} for the high nibble", seen >> 4),
        0x0F => format!("DB7-4 give {seen:#X} for the low nibble"),
        _ => format!("DB7-0 give {seen:#04X}"),
    };
    breach(requirement, at, format_args!("{what} must be {wanted:#04X}, and {given}"))
}
