//! Watches the bus at one controller and hands each event to the rules.

use super::extension_table::{ExtensionTable, judge_contrast};
use super::failed_reset::FailedReset;
use super::findings::{Findings, digits_to_tell};
use super::function_sets::FunctionSets;
use super::history::History;
use super::margin::Margin;
use super::pacing::Pacing;
use super::pin_timing::PinTiming;
use super::rule::Rule;
use super::transfer::{Decoded, Slack, Transfer};
use super::usage::{Fetched, judge_usage};
use crate::setup::Rig;
use crate::wires::{Enables, Wires};
use comseg_model::{Clocks, Edges, Instruction, Oscillator, Picoseconds, Processor, Strobe};

/// The strobe that opened a 4-bit transfer.
#[derive(Clone, Copy, Debug)]
struct FirstNibble {
    at: Picoseconds,
    decoded: Decoded,
    slack: Slack,
}

/// The rules' view of one controller.
#[derive(Clone, Debug)]
pub struct Monitor {
    controller: usize,
    oscillator: Oscillator,
    /// Fed from the bus alone, so that the rules are the same whatever design is on the board.
    shadow: Processor,
    clocks: Clocks,
    pin_timing: PinTiming,
    pacing: Pacing,
    margin: Margin,
    pub(crate) history: History,
    first_nibble: Option<FirstNibble>,
    fetched: Fetched,
    function_sets: FunctionSets,
    extension_table: ExtensionTable,
    failed_reset: Option<FailedReset>,
    has_been_written: bool,
    reset_fell: Picoseconds,
    /// Falls of E so far.
    pub strobes: u64,
    /// Transfers so far that changed the chip.
    pub operations: u64,
    /// The last of them.
    pub last_operation: Instruction,
}

impl Monitor {
    /// At power-on.
    pub fn new(rig: &Rig, controller: usize) -> Self {
        Self {
            controller,
            oscillator: rig.oscillator(controller),
            shadow: Processor::new(rig.chip()),
            clocks: Clocks(0),
            pin_timing: PinTiming::default(),
            pacing: Pacing::after_power_on(Picoseconds::ZERO, rig),
            margin: Margin::default(),
            history: History::default(),
            first_nibble: None,
            fetched: Fetched::default(),
            function_sets: FunctionSets::default(),
            extension_table: ExtensionTable::default(),
            failed_reset: None,
            has_been_written: false,
            reset_fell: Picoseconds::ZERO,
            strobes: 0,
            operations: 0,
            last_operation: Instruction::Nothing,
        }
    }

    /// The supply comes back at `at`, when the oscillator is low.
    pub(crate) fn power_on_again(&mut self, at: Picoseconds, rig: &Rig) {
        self.shadow(at);
        let Self { oscillator, clocks, strobes, operations, .. } = *self;
        *self = Self {
            oscillator,
            clocks,
            strobes,
            operations,
            pacing: Pacing::after_power_on(at, rig),
            ..Self::new(rig, self.controller)
        };
        self.shadow.run(rig.head_start());
    }

    /// The supply that has come back at `at` was off for so long.
    pub(crate) fn judge_off_time(&mut self, at: Picoseconds, off_for: Picoseconds, rig: &Rig, findings: &mut Findings) {
        self.failed_reset = FailedReset::after(at, off_for, rig, findings);
    }

    /// The oscillator runs as `rig` has it from `at`.
    pub(crate) fn retune(&mut self, at: Picoseconds, rig: &Rig) {
        self.shadow(at);
        self.oscillator = self.oscillator.retuned(at, rig.fosc);
        self.pacing.retime(rig);
        self.margin.retime(at, self.last_operation, rig);
    }

    /// What a chip that has seen this traffic is like at `at`.
    #[inline]
    pub fn shadow(&mut self, at: Picoseconds) -> &Processor {
        let clocks = Clocks(self.oscillator.edges_by(at).0.div_ceil(2));
        self.shadow.run(clocks - self.clocks);
        self.clocks = clocks;
        &self.shadow
    }

    /// Ends that chip's operation at `at`. Returns the clocks that were left of it.
    pub(crate) fn finish(&mut self, at: Picoseconds) -> Clocks {
        let remaining = self.shadow(at).busy_for();
        self.shadow.run(remaining);
        remaining
    }

    /// When what that chip gives to a read can next change by itself, if it can.
    pub(crate) fn read_data_changes(&mut self, at: Picoseconds) -> Option<Picoseconds> {
        let chip = self.shadow(at);
        let edges = match chip.busy_for() {
            _ if chip.shows_old_address() => self.oscillator.edges_by(at) + Edges(1),
            _ if chip.is_held_in_reset() => return None,
            Clocks(0) => return None,
            remaining => (self.clocks + remaining).edges() - Edges(1),
        };
        Some(self.oscillator.time_of(edges))
    }

    /// Whether half a byte has crossed the bus.
    pub fn is_between_nibbles(&self) -> bool {
        self.shadow.is_between_nibbles()
    }

    pub(crate) fn is_eight_bit(&self) -> bool {
        self.shadow.is_eight_bit()
    }

    /// What that chip will be like once it is no longer busy.
    pub fn settled_shadow(&self) -> Processor {
        let mut shadow = self.shadow.clone();
        shadow.run(shadow.busy_for());
        shadow
    }

    /// When the last operation is over, by the datasheet.
    pub fn ready_at(&self) -> Picoseconds {
        self.pacing.ready_at()
    }

    /// From when the busy flag may be read; `None` while a start-up is under way that does not allow it at all.
    pub(crate) fn may_poll_at(&self, rig: &Rig) -> Option<Picoseconds> {
        self.pacing.may_poll_at(rig)
    }

    /// The host has waited for a time that follows the oscillator.
    #[inline]
    pub(crate) fn clocks_waited(&mut self, until: Picoseconds) {
        self.margin.clocks_waited(until);
    }

    /// Whether a data read would return the byte at the address counter.
    pub fn is_prefetched(&self) -> bool {
        self.fetched.is_fresh
    }

    /// Whether E is high, having risen after time zero.
    pub fn is_in_judged_strobe(&self) -> bool {
        self.pin_timing.rose().is_some()
    }

    /// Forgets what has passed, so that none of it counts against what follows.
    pub fn forgive(&mut self) {
        self.pacing.forgive();
        self.pin_timing = PinTiming::default();
        self.margin = Margin::in_mode(self.shadow.is_eight_bit());
    }

    /// How many strobes the chip was too busy to take.
    pub fn lost_strobes(&self) -> u64 {
        self.history.lost
    }

    /// A strobe that is already high at time zero acts on the chip, but no rule judges it.
    #[inline]
    pub(crate) fn e_rises(&mut self, at: Picoseconds, wires: Wires) {
        if at > Picoseconds::ZERO {
            self.pin_timing.e_rises(at);
            self.check_contention(at, wires);
        }
    }

    #[inline]
    fn check_contention(&mut self, at: Picoseconds, wires: Wires) {
        if wires.rw {
            let outputs = if self.shadow.is_eight_bit() { 0xFF } else { 0xF0 };
            if wires.driven & outputs != 0 || wires.e == Enables::BOTH {
                self.pin_timing.contention(at);
            }
        }
    }

    #[inline]
    pub(crate) fn lines_change(&mut self, at: Picoseconds, old: Wires, new: Wires, rig: &Rig, findings: &mut Findings) {
        self.pin_timing.lines_change(at, old, new, rig, findings);
        self.check_contention(at, new);
        if old.reset != new.reset {
            self.reset_changes(at, new, rig, findings);
        }
    }

    #[cold]
    fn reset_changes(&mut self, at: Picoseconds, wires: Wires, rig: &Rig, findings: &mut Findings) {
        let was_held = self.shadow(at).is_held_in_reset();
        let mut pins = wires.at_controller(self.controller);
        pins.e = false;
        self.shadow.set_bus(pins);
        if wires.reset {
            self.reset_fell = at;
            return;
        }
        if was_held {
            self.pacing.reset_starts(at, rig.reset_time(), rig);
            (self.first_nibble, self.fetched, self.function_sets, self.margin, self.failed_reset) = Default::default();
        }
        let (low, needed) = (at - self.reset_fell, rig.chip().reset_width.unwrap_or_default());
        if findings.falls_short(Rule::ResetWidth, at, low, needed) {
            let (chip, digits) = (rig.chip(), digits_to_tell(low, needed));
            findings.report(
                Rule::ResetWidth,
                "",
                at,
                format_args!("RESET was low for {low:.digits$}; the {chip} needs {needed}"),
            );
        }
    }

    /// The host takes `db` from the bus while this controller drives it.
    pub(crate) fn sampled(&mut self, at: Picoseconds, wires: Wires, db: u8) {
        self.pin_timing.sampled(at);
        if !wires.rs {
            self.margin.status_read(db);
        }
        if !wires.rs && db & 0x80 == 0 && !self.shadow.is_between_nibbles() {
            self.pacing.flag_read_low(at);
            self.finish(at);
        }
    }

    /// `wires` are the levels just before the edge.
    #[inline]
    pub(crate) fn e_falls(&mut self, at: Picoseconds, wires: Wires, rig: &Rig, findings: &mut Findings) {
        let eight_bit = self.shadow(at).is_eight_bit();
        let mut pins = wires.at_controller(self.controller);
        self.shadow.set_bus(pins);
        pins.e = false;
        let strobe = self.shadow.set_bus(pins).unwrap_or(Strobe::Ignored);
        let decoded = Decoded { strobe, rs: wires.rs, rw: wires.rw, db: wires.level(), eight_bit };
        let first_nibble = if strobe == Strobe::Ignored { None } else { self.first_nibble.take() };
        let mut slack = first_nibble.map_or(Slack::Free, |first_nibble| first_nibble.slack);
        self.margin.strobe(self.pin_timing.rose(), at, wires, rig, findings);
        if let Some(rose) = self.pin_timing.rose() {
            self.strobes += 1;
            if first_nibble
                .is_none_or(|first_nibble| first_nibble.decoded.is_status_read() && !decoded.is_status_read())
            {
                slack = self.pacing.judge(rose, at, decoded, rig, findings);
            }
            if let Some(failed_reset) = self.failed_reset {
                self.failed_reset = failed_reset.take(decoded, rig, findings);
            }
            self.has_been_written |= !decoded.rw;
            self.pin_timing.e_falls(at, decoded, self.has_been_written, rig, findings);
            if let Some(FirstNibble { decoded: first, .. }) = first_nibble
                && (first.rs, first.rw) != (decoded.rs, decoded.rw)
            {
                let [rs0, rw0, rs1, rw1] = [first.rs, first.rw, decoded.rs, decoded.rw].map(u8::from);
                let message =
                    format_args!("{decoded}: its first nibble had RS={rs0} R/W={rw0}, its second RS={rs1} R/W={rw1}");
                findings.report(Rule::SplitByte, "", at, message);
            }
            match strobe {
                Strobe::Whole(instruction) => {
                    judge_usage(at, instruction, &self.shadow, self.fetched, rig, findings);
                    self.function_sets.take(at, instruction, &self.shadow, eight_bit, rig, findings);
                    if rig.settings.is_some() {
                        self.extension_table.take(at, instruction, rig, findings);
                    }
                }
                Strobe::FirstNibble => self.first_nibble = Some(FirstNibble { at, decoded, slack }),
                _ => {
                    self.history.lost += 1;
                    findings.derail(&[Rule::Busy, Rule::PowerOnWait, Rule::ResetWait], rose);
                }
            }
        }
        if let Strobe::Whole(instruction) = strobe {
            self.pacing.operation_starts(
                at,
                instruction,
                first_nibble.map_or(Picoseconds::ZERO, |first_nibble| at - first_nibble.at),
                rig,
            );
            self.fetched = self.fetched.after(instruction, &self.shadow);
            if !decoded.is_status_read() {
                (self.operations, self.last_operation) = (self.operations + 1, instruction);
                self.history.take(at, instruction, &self.shadow);
            }
        }
        if findings.log.is_some() && strobe != Strobe::FirstNibble {
            self.log(at, decoded, slack, findings);
        }
    }

    fn log(&self, at: Picoseconds, decoded: Decoded, slack: Slack, findings: &mut Findings) {
        let (time_s, shadow) = (findings.seconds(at), &self.shadow);
        findings.log.get_or_insert_default().push(Transfer {
            time_s,
            controller: self.controller,
            decoded,
            slack,
            address: shadow.address(),
            in_cgram: !shadow.is_in_ddram(),
            lines: shadow.lines(),
            duty: shadow.duty(),
        });
    }

    pub(crate) fn run_ends(&self, at: Picoseconds, rig: &Rig, findings: &mut Findings) {
        self.function_sets.judge(rig, findings);
        self.failed_reset.into_iter().for_each(|failed_reset| failed_reset.report(rig, findings));
        judge_contrast(self.history.display_set.unwrap_or(at), &self.settled_shadow(), rig, findings);
        if let Some(FirstNibble { decoded, .. }) = self.first_nibble {
            findings.report(Rule::HalfByte, "", at, format_args!("{decoded}: its second nibble never came"));
        }
    }
}
