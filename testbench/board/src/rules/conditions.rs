//! Operating conditions: supply, logic levels, oscillator, LCD voltage and temperature.

use super::findings::Findings;
use super::rule::Rule;
use crate::setup::Rig;
use comseg_model::{DriveSettings, Millivolts, Picoseconds};
use std::fmt::Display;
use std::ops::RangeInclusive;

/// How far above its supply an input may go: the controllers' absolute maximum, and the expanders' at the least.
const CONTROLLER_HEADROOM: Millivolts = Millivolts(300);
const EXPANDER_HEADROOM: Millivolts = Millivolts(500);

pub(crate) fn check_conditions(rig: &Rig, findings: &mut Findings) {
    let (chip, module) = (rig.chip(), rig.module);
    let (supplier, supply) = module.supply.as_ref().map_or((chip.name, &chip.supply), |supply| (module.name, supply));
    check(Rule::SupplyRange, "VDD", rig.vdd, supplier, supply, findings);
    // No error may rest on the estimate.
    let oscillator_rule = if rig.rf.is_some() { Rule::RfRange } else { Rule::FoscRange };
    check(oscillator_rule, "The oscillator", rig.fosc, chip.name, &chip.clock_range(rig.vdd), findings);
    if !rig.makes_own_vlcd {
        check(Rule::VlcdRange, "VDD - V5", rig.vlcd, chip.name, &chip.vlcd_range(rig.vdd), findings);
    }
    rig.host_vdd.into_iter().for_each(|host_vdd| check_logic_levels(host_vdd, rig, findings));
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

/// Against the part that the host is wired to. An I2C bus is taken to be pulled up to the host's supply.
fn check_logic_levels(host_vdd: Millivolts, rig: &Rig, findings: &mut Findings) {
    let (interface, vdd) = (rig.interface(), rig.vdd);
    let (part, input_high, headroom) = match interface.input_high {
        Some(input_high) => (interface.name, input_high, EXPANDER_HEADROOM),
        None => (rig.chip().name, rig.chip().input_high(vdd), CONTROLLER_HEADROOM),
    };
    let (least, most) = (input_high.at(vdd), Millivolts(vdd.0 + headroom.0));
    if !(least..=most).contains(&host_vdd) {
        let message = format_args!("The host's high level is {host_vdd}; at {vdd} the {part} needs {least} to {most}");
        findings.report(Rule::LogicLevel, "", Picoseconds::ZERO, message);
    }
}

/// An instruction has just changed them. The booster's input is taken to be VDD.
pub(crate) fn check_drive_settings(at: Picoseconds, rig: &Rig, findings: &mut Findings) {
    let (chip, vdd, supply) = (rig.chip(), rig.vdd, DriveSettings::BOOSTER_SUPPLY);
    let Some(settings) = rig.settings.filter(|_| rig.makes_own_vlcd) else { return };
    if settings.booster && !supply.contains(&vdd) {
        let message =
            format_args!("The booster is on at {vdd}; the {chip} allows {} to {}", supply.start(), supply.end());
        findings.report_with_cure(Rule::VlcdRange, "booster", at, message, "Leave Bon clear at this supply.");
    }
    let highest = *chip.vlcd_range(vdd).end();
    if rig.vlcd > highest {
        let message = format_args!("V0 is set to {}; the {chip} allows {highest}", rig.vlcd);
        findings.report_with_cure(Rule::VlcdRange, "V0", at, message, "Lower the contrast or the follower's gain.");
    }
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
