//! Reports as JSON. A key, once released, stays.

use super::appearance;
use super::failure::Failure;
use super::result::{Origin, Outcome, ReadCheck, Recorded, Report, Tally, Verdict, View};
use comseg_board::causes::Cause;
use comseg_board::rules::{Transfer, Violation};
use comseg_board::setup::{Bus, Rig};
use serde_json::{Value, json};

pub(crate) fn suite(reports: &[Report]) -> Value {
    let Tally { passed, failed, skipped, .. } = Tally::of(reports);
    let vectors: Value = reports.iter().map(report).collect();
    json!({ "passed": passed, "failed": failed, "skipped": skipped, "vectors": vectors })
}

pub(crate) fn report(report: &Report) -> Value {
    let details = match &report.verdict {
        Verdict::Ran { main, corners } => {
            let more = json!({
                "corners": corners.iter().map(outcome).collect::<Value>(),
                "files": report.evidence.iter().map(|file| file.display().to_string()).collect::<Value>(),
                "log": main.findings.log.as_ref().map(|log| log.iter().map(transfer).collect::<Value>()),
                "notes": report.all_notes(),
                "worst_min_fosc_hz": report.tightest().and_then(|tightest| tightest.findings.min_fosc()).map(|fosc| fosc.0),
            });
            let origin = if let Origin::Capture(how) = &report.origin { recorded(how, &main.rig) } else { json!({}) };
            [more, origin].into_iter().fold(outcome(main), joined)
        }
        Verdict::Skipped(reason) => json!({ "skipped": reason }),
        Verdict::Broken(error) => json!({ "error": error.to_string() }),
    };
    let overall = json!({
        "name": report.name,
        "file": report.file,
        "passed": report.passed(),
        "violations": report.violations().iter().flatten().map(violation).collect::<Value>(),
    });
    joined(details, overall)
}

pub(crate) fn outcome(outcome: &Outcome) -> Value {
    let Outcome { rig, findings, .. } = outcome;
    let always = json!({
        "module": rig.module.name,
        "chip": rig.chip().name,
        "fosc_hz": rig.fosc.0,
        "vdd_v": rig.vdd.volts(),
        "vlcd_v": rig.vlcd.volts(),
        "temperature_c": rig.temperature.celsius(),
        "passed": outcome.passed(),
        "failure": outcome.failure.as_deref().map(failure),
        "violations": findings.violations.iter().map(violation).collect::<Value>(),
        "not_checkable": findings.not_checkable().iter().map(|rule| rule.name()).collect::<Value>(),
        "min_fosc_hz": findings.min_fosc().map(|fosc| fosc.0),
        "causes": outcome.diagnosis.causes.iter().map(cause).collect::<Value>(),
    });
    [
        outcome.view.as_ref().map(|seen| joined(view(seen), appearance::json(&seen.appearance, rig))),
        outcome.reads.as_ref().map(reads),
    ]
    .into_iter()
    .flatten()
    .fold(always, joined)
}

fn view(view: &View) -> Value {
    json!({
        "screen": view.rows,
        "cursor": view.cursor.map(|(row, column)| json!({ "row": row, "column": column })),
        "icons": view.glass.icons().collect::<Value>(),
        "backlight": view.picture.backlight,
    })
}

fn reads(reads: &ReadCheck) -> Value {
    let mismatches: Value =
        reads.mismatches.iter().map(|each| json!({ "time_s": each.time_s, "message": each.message })).collect();
    json!({
        "reads_compared": reads.compared,
        "reads_differing": reads.differing,
        "reads_uncompared": reads.uncompared,
        "read_mismatches": mismatches,
    })
}

fn recorded(how: &Recorded, rig: &Rig) -> Value {
    json!({
        "bus": rig.bus.to_string(),
        "channels": how.channels.iter().map(|(line, channel)| (line.as_str(), channel.as_str())).collect::<Value>(),
        "address": (rig.bus == Bus::I2c).then(|| rig.address),
        "resolution_s": how.resolution.seconds(),
        "strobes": how.strobes,
        "cut_off": how.is_cut_off,
        "gaps": how.gaps.iter().map(|gap| json!({ "from_s": gap.from_s, "to_s": gap.to_s, "message": gap.to_string() })).collect::<Value>(),
        "map": how.map,
        "serial": how.serial,
    })
}

fn cause(cause: &Cause) -> Value {
    json!({ "cause": cause.kind.name(), "time_s": cause.time_s, "message": cause.message, "screen": cause.screen })
}

fn violation(violation: &Violation) -> Value {
    json!({
        "rule": violation.rule.name(),
        "severity": violation.severity().to_string(),
        "time_s": violation.time_s,
        "message": violation.message,
        "count": violation.count,
        "line": violation.line,
        "follows": violation.follows,
    })
}

pub(crate) fn transfer(transfer: &Transfer) -> Value {
    json!({
        "time_s": transfer.time_s,
        "controller": transfer.controller + 1,
        "transfer": transfer.decoded.to_string(),
        "slack_s": transfer.slack.seconds(),
    })
}

pub(crate) fn failure(failure: &Failure) -> Value {
    json!({
        "line": failure.line,
        "time_s": failure.seconds(),
        "message": failure.what,
        "expected": failure.expected,
        "actual": failure.actual,
        "hint": failure.hint,
    })
}

/// `base` with the keys of `more`.
pub(crate) fn joined(mut base: Value, more: Value) -> Value {
    if let (Some(base), Value::Object(more)) = (base.as_object_mut(), more) {
        base.extend(more);
    }
    base
}
