//! Violations, margins, logs and failures, as text and as JSON.

use crate::runner::Failure;
use comseg_board::rules::{Findings, Transfer, Violation};
use comseg_board::setup::Rig;
use serde_json::{Value, json};

pub(crate) fn violations_json<'a>(violations: impl IntoIterator<Item = &'a Violation>) -> Value {
    let each = |violation: &Violation| {
        json!({
            "rule": violation.rule.name(),
            "severity": violation.severity().to_string(),
            "time_s": violation.time_s,
            "message": violation.message,
            "count": violation.count,
            "line": violation.line,
        })
    };
    violations.into_iter().map(each).collect()
}

/// Of several runs' violations, each rule's from the first run that broke it.
pub(crate) fn merged<'a>(runs: impl IntoIterator<Item = &'a Findings>) -> Vec<&'a Violation> {
    runs.into_iter().fold(Vec::new(), |mut merged: Vec<&Violation>, findings| {
        let new: Vec<&Violation> =
            findings.violations.iter().filter(|new| merged.iter().all(|old| old.rule != new.rule)).collect();
        merged.extend(new);
        merged
    })
}

pub(crate) fn transfer_json(transfer: &Transfer) -> Value {
    json!({
        "time_s": transfer.time_s,
        "controller": transfer.controller + 1,
        "transfer": transfer.decoded.to_string(),
        "slack_s": transfer.slack.seconds(),
    })
}

pub(crate) fn failure_json(failure: &Failure) -> Value {
    json!({
        "line": failure.line,
        "time_s": failure.at.seconds(),
        "message": failure.what,
        "expected": failure.expected,
        "actual": failure.actual,
    })
}

pub(crate) fn failure_text(file: &str, failure: &Failure) -> String {
    format!("{file}:{}: {failure}", failure.line.unwrap_or(1))
}

/// The keys that every report on one rig has.
pub(crate) fn rig_json(rig: &Rig, findings: &Findings, passed: bool) -> Value {
    json!({
        "module": rig.module.name,
        "chip": rig.chip().name,
        "fosc_hz": rig.fosc.0,
        "vdd_v": rig.vdd.volts(),
        "passed": passed,
        "violations": violations_json(&findings.violations),
        "min_fosc_hz": findings.min_fosc(rig.fosc).map(|fosc| fosc.0),
    })
}

/// `base` with the keys of `more`.
pub(crate) fn joined(mut base: Value, more: Value) -> Value {
    if let (Some(base), Value::Object(more)) = (base.as_object_mut(), more) {
        base.extend(more);
    }
    base
}

pub(crate) fn margin(rig: &Rig, findings: &Findings) -> String {
    match findings.min_fosc(rig.fosc).map(|fosc| f64::from(fosc.0) / 1e3) {
        Some(..1.0) => "works down to less than 1 kHz".into(),
        Some(khz @ ..1000.0) => format!("works down to {khz:.0} kHz"),
        Some(_) => "needs an oscillator above 1 MHz".into(),
        None => "relies on no fixed wait".into(),
    }
}
