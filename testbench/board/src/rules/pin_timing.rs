//! The nanosecond rules: one controller's AC characteristics.

use super::findings::{Findings, digits_to_tell};
use super::rule::Rule;
use super::transfer::Decoded;
use crate::setup::Rig;
use crate::wires::Wires;
use comseg_model::Picoseconds;

/// What was measured as E rose. It is judged as E falls, when the transfer can be named.
#[derive(Clone, Copy, Debug)]
struct EnablePulse {
    rose: Picoseconds,
    cycle: Option<Picoseconds>,
    low: Option<Picoseconds>,
    address_setup: Option<Picoseconds>,
    address_moved: Option<Picoseconds>,
    sampled_after: Option<Picoseconds>,
    contended: Option<Picoseconds>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct PinTiming {
    /// Present while E is high in a strobe that rules judge.
    pulse: Option<EnablePulse>,
    last_rise: Option<Picoseconds>,
    last_fall: Option<(Picoseconds, Decoded)>,
    /// That was a read before start-up whose data nobody took, so what the chip made of it does not matter.
    was_idle: bool,
    address_changed: Option<Picoseconds>,
    /// DB7-4, then DB3-0.
    data_changed: [Option<Picoseconds>; 2],
}

/// Judges intervals that belong to one strobe.
struct Judge<'a> {
    rig: &'a Rig,
    findings: &'a mut Findings,
    at: Picoseconds,
    /// When the interval that is being judged ended.
    end: Picoseconds,
    decoded: Decoded,
}

impl Judge<'_> {
    #[inline]
    fn at_least(&mut self, rule: Rule, what: &'static str, measured: Option<Picoseconds>, limit: Picoseconds) {
        let Some(measured) = measured else { return };
        let is_exact = measured == Picoseconds::ZERO && self.rig.interface().has_latched_outputs;
        if if is_exact { measured < limit } else { self.findings.falls_short(rule, self.end, measured, limit) } {
            self.report(rule, what, measured, limit);
        }
    }

    #[cold]
    fn report(&mut self, rule: Rule, what: &'static str, measured: Picoseconds, limit: Picoseconds) {
        let (decoded, chip, vdd, digits) =
            (self.decoded, self.rig.chip(), self.rig.vdd, digits_to_tell(measured, limit));
        let message = format_args!("{decoded}: {what} was {measured:.digits$}; the {chip} needs {limit} at {vdd}");
        self.findings.fell_short(self.end, measured, limit);
        self.findings.report(rule, what, self.at, message);
    }
}

impl PinTiming {
    /// When E rose, if it is high in a strobe that rules judge.
    pub(crate) fn rose(&self) -> Option<Picoseconds> {
        self.pulse.map(|pulse| pulse.rose)
    }

    #[inline]
    pub(crate) fn e_rises(&mut self, at: Picoseconds) {
        self.pulse = Some(EnablePulse {
            rose: at,
            cycle: self.last_rise.replace(at).map(|rise| at - rise),
            low: self.last_fall.map(|(fall, _)| at - fall),
            address_setup: self.address_changed.map(|change| at - change),
            address_moved: None,
            sampled_after: None,
            contended: None,
        });
    }

    /// Two outputs are on the data lines now.
    pub(crate) fn contention(&mut self, at: Picoseconds) {
        if let Some(pulse) = &mut self.pulse {
            pulse.contended.get_or_insert(at);
        }
    }

    pub(crate) fn sampled(&mut self, at: Picoseconds) {
        if let Some(pulse) = &mut self.pulse {
            pulse.sampled_after.get_or_insert(at - pulse.rose);
        }
    }

    #[inline]
    pub(crate) fn lines_change(&mut self, at: Picoseconds, old: Wires, new: Wires, rig: &Rig, findings: &mut Findings) {
        let address_moves = (old.rs, old.rw) != (new.rs, new.rw);
        let moved = old.level() ^ new.level();
        if let Some((fell, decoded)) = self.last_fall.filter(|_| !self.was_idle) {
            let mut judge = Judge { rig, findings, at, end: at, decoded };
            if address_moves {
                let what = "the hold of RS and R/W after E fell";
                judge.at_least(Rule::AddressHold, what, Some(at - fell), rig.timing.address_hold);
            }
            if !decoded.rw && moved & if decoded.eight_bit { 0xFF } else { 0xF0 } != 0 {
                judge.at_least(
                    Rule::DataHold,
                    "the hold of the data after E fell",
                    Some(at - fell),
                    rig.timing.data_hold,
                );
            }
        }
        if address_moves {
            self.address_changed = Some(at);
            if let Some(pulse) = &mut self.pulse {
                pulse.address_moved.get_or_insert(at);
            }
        }
        for (changed, lines) in self.data_changed.iter_mut().zip([0xF0, 0x0F]) {
            if moved & lines != 0 {
                *changed = Some(at);
            }
        }
    }

    #[inline]
    pub(crate) fn e_falls(
        &mut self,
        at: Picoseconds,
        decoded: Decoded,
        has_been_written: bool,
        rig: &Rig,
        findings: &mut Findings,
    ) {
        let Some(pulse) = self.pulse.take() else { return };
        (self.last_fall, self.was_idle) = (Some((at, decoded)), !has_been_written && pulse.sampled_after.is_none());
        let limits = &rig.timing;
        let mut judge = Judge { rig, findings, at, end: pulse.rose, decoded };
        let high = if decoded.rw { limits.e_high_read } else { limits.e_high };
        judge.at_least(Rule::ECycle, "the cycle of E", pulse.cycle, limits.e_cycle);
        judge.end = at;
        judge.at_least(Rule::EWidth, "the high time of E", Some(at - pulse.rose), high);
        judge.end = pulse.rose;
        judge.at_least(Rule::EWidth, "the low time of E", pulse.low, limits.e_low);
        judge.at_least(
            Rule::AddressSetup,
            "the setup of RS and R/W before E rose",
            pulse.address_setup,
            limits.address_setup,
        );
        judge.end = pulse.sampled_after.map_or(at, |after| pulse.rose + after);
        if decoded.rw {
            judge.at_least(
                Rule::ReadDelay,
                "the time from E's rise to the read",
                pulse.sampled_after,
                limits.read_delay,
            );
        } else {
            let changed = self.data_changed[0].max(self.data_changed[1].filter(|_| decoded.eight_bit));
            let setup = changed.map(|change| at - change);
            judge.at_least(Rule::DataSetup, "the setup of the data before E fell", setup, limits.data_setup);
        }
        if let Some(moved) = pulse.address_moved {
            let (late, limit) = (moved - pulse.rose, limits.address_setup);
            let message = format_args!(
                "{decoded}: RS or R/W changed {late} after E rose; they must be steady from {limit} before"
            );
            findings.report(Rule::AddressSetup, "while high", moved, message);
        }
        if let Some(since) = pulse.contended {
            let message = format_args!("{decoded}: two outputs drove the data lines for up to {}", at - since);
            findings.report(Rule::BusContention, "", since, message);
        }
    }
}
