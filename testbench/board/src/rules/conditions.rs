//! Operating conditions: supply, oscillator and LCD voltage.

use super::findings::Findings;
use super::rule::Rule;
use crate::setup::Rig;
use comseg_model::{Millivolts, Picoseconds};
use std::fmt::Display;
use std::ops::RangeInclusive;

pub(crate) fn check_conditions(rig: &Rig, findings: &mut Findings) {
    let chip = rig.chip();
    check(Rule::SupplyRange, "VDD", rig.vdd, &chip.supply, rig, findings);
    check(Rule::FoscRange, "The oscillator", rig.fosc, &chip.clock_range(rig.vdd), rig, findings);
    check(Rule::VlcdRange, "VDD - V5", rig.vlcd, &chip.vlcd, rig, findings);
    if let Some(booster) = rig.booster {
        let range = Millivolts(1000)..=booster.highest_input();
        check(Rule::VlcdRange, "The booster's input", rig.vdd, &range, rig, findings);
    }
}

fn check<T: PartialOrd + Display>(
    rule: Rule,
    what: &'static str,
    value: T,
    range: &RangeInclusive<T>,
    rig: &Rig,
    findings: &mut Findings,
) {
    if !range.contains(&value) {
        let (chip, low, high) = (rig.chip(), range.start(), range.end());
        let message = format_args!("{what} is {value}; the {chip} allows {low} to {high}");
        findings.report(rule, what, Picoseconds::ZERO, message);
    }
}
