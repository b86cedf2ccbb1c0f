//! What `comseg replay` prints at the end.

use super::findings::{joined, margin, merged, rig_json, violations_json};
use super::matrix::{Corner, matrix};
use super::terminal::{Exit, Terminal};
use crate::replay::{Replayed, Session};
use crate::runner::Policy;
use comseg_board::rules::Rule;
use comseg_board::screen::framed;
use comseg_board::setup::Bus;
use comseg_capture::Role;
use comseg_model::Picoseconds;
use serde_json::{Value, json};

/// A word for what went wrong, if anything did.
pub(crate) fn objection(result: &Replayed, policy: &Policy) -> Option<&'static str> {
    let broken = result.findings.violations.iter().find(|violation| policy.objects_to(violation));
    broken.map(|violation| violation.rule.name()).or((result.reads.differing > 0).then_some("reads"))
}

pub(crate) fn print(session: &Session, policy: &Policy, passed: bool, out: &mut Terminal) {
    let (main, mapping) = (&session.results[0], &session.mapping);
    let first_scope = mapping.names[0].1.rfind('.').map(|dot| &mapping.names[0].1[..=dot]);
    let scope = first_scope.filter(|scope| mapping.names.iter().all(|(_, name)| name.starts_with(scope))).unwrap_or("");
    let names: Vec<String> =
        mapping.names.iter().map(|(role, name)| format!("{role}={}", &name[scope.len()..])).collect();
    let place = scope.strip_suffix('.').map_or(String::new(), |scope| format!(" in {scope}"));
    let remark = match main.rig.bus {
        Bus::I2c => {
            format!("; backpack at {:#04X}, pin map {}", main.rig.backpack.address(), main.rig.backpack.pin_map)
        }
        _ if !mapping.has(Role::RW) => "; R/W taken as low".into(),
        _ => String::new(),
    };
    let resolution = if session.resolution == Picoseconds::ZERO {
        "exact times".into()
    } else {
        format!("resolution {}", session.resolution)
    };
    out.line(format_args!(
        "{}; {} bus, {resolution}\nchannels{place}: {}{remark}",
        main.rig,
        main.rig.bus,
        names.join(",")
    ));
    out.line(framed(&main.rows, main.rig.module));
    merged(session.results.iter().map(|result| &result.findings)).iter().for_each(|violation| out.line(violation));
    main.reads.mismatches.iter().for_each(|mismatch| out.line(mismatch));
    if main.reads.compared > 0 {
        out.line(format_args!(
            "reads: {} of {} compared strobes differ from the model",
            main.reads.differing, main.reads.compared
        ));
    }
    let undecided: Vec<&str> = main.findings.not_checkable().iter().map(|rule| rule.name()).collect();
    if !undecided.is_empty() {
        out.line(format_args!("not checkable from this capture: {}", undecided.join(", ")));
    }
    session.notes.iter().for_each(|note| out.line(format_args!("note: {note}")));
    if session.results.len() > 1 {
        let corner = |result| Corner {
            word: objection(result, policy).unwrap_or("ok"),
            rig: &result.rig,
            findings: &result.findings,
        };
        out.line(matrix(&session.results[1..].iter().map(corner).collect::<Vec<_>>()));
    }
    let doubt = if undecided.contains(&Rule::Busy.name()) { ", as far as such coarse samples tell" } else { "" };
    let summary = format!("{} strobes; the host {}{doubt}", session.strobes, margin(&main.rig, &main.findings));
    out.verdict(Exit::passed_if(passed), if passed { "ok" } else { "FAIL" }, summary);
}

pub(crate) fn session_json(session: &Session, policy: &Policy, passed: bool) -> Value {
    let one = |result: &Replayed| {
        let undecided: Value = result.findings.not_checkable().iter().map(|rule| rule.name()).collect();
        let mismatches: Value = result
            .reads
            .mismatches
            .iter()
            .map(|each| json!({ "time_s": each.time_s, "message": each.message }))
            .collect();
        let more = json!({
            "screen": result.rows,
            "not_checkable": undecided,
            "reads_compared": result.reads.compared,
            "reads_differing": result.reads.differing,
            "read_mismatches": mismatches,
        });
        joined(rig_json(&result.rig, &result.findings, objection(result, policy).is_none()), more)
    };
    let (main, mapping) = (&session.results[0], &session.mapping);
    let more = json!({
        "passed": passed,
        "violations": violations_json(merged(session.results.iter().map(|result| &result.findings))),
        "corners": session.results[1..].iter().map(one).collect::<Value>(),
        "bus": main.rig.bus.to_string(),
        "channels": mapping.names.iter().map(|(role, name)| (role.to_string(), name.as_str())).collect::<Value>(),
        "address": (main.rig.bus == Bus::I2c).then(|| main.rig.backpack.address()),
        "backlight": main.panel.backlight,
        "resolution_s": session.resolution.seconds(),
        "strobes": session.strobes,
        "cut_off": session.is_cut_off,
        "notes": session.notes,
    });
    joined(one(main), more)
}
