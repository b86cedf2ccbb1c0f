//! Operating conditions: supply, oscillator, LCD voltage and temperature.

use super::findings::Findings;
use super::rule::Rule;
use crate::setup::Rig;
use comseg_model::{Millivolts, Picoseconds};
use std::fmt::Display;
use std::ops::RangeInclusive;

pub(crate) fn check_conditions(rig: &Rig, findings: &mut Findings) {
    let (chip, module) = (rig.chip(), rig.module);
    let (supplier, supply) = module.supply.as_ref().map_or((chip.name, &chip.supply), |supply| (module.name, supply));
    check(Rule::SupplyRange, "VDD", rig.vdd, supplier, supply, findings);
    // No error may rest on the estimate.
    let oscillator_rule = if rig.rf.is_some() { Rule::RfRange } else { Rule::FoscRange };
    check(oscillator_rule, "The oscillator", rig.fosc, chip.name, &chip.clock_range(rig.vdd), findings);
    check(Rule::VlcdRange, "VDD - V5", rig.vlcd, chip.name, &chip.vlcd_range(rig.vdd), findings);
    if let Some(booster) = rig.booster {
        let range = Millivolts(1000)..=booster.highest_input();
        check(Rule::VlcdRange, "The booster's input", rig.vdd, chip.name, &range, findings);
    }
    check(
        Rule::TemperatureRange,
        "The temperature",
        rig.temperature,
        module.name,
        &module.optics.operating(),
        findings,
    );
}

fn check<T: PartialOrd + Display>(
    rule: Rule,
    what: &'static str,
    value: T,
    part: &str,
    range: &RangeInclusive<T>,
    findings: &mut Findings,
) {
    if !range.contains(&value) {
        let message = format_args!("{what} is {value}; the {part} allows {} to {}", range.start(), range.end());
        findings.report(rule, what, Picoseconds::ZERO, message);
    }
}
