//! Reports as text: a line or a few for each of a suite, or one in full.

use super::matrix::{margin, matrix};
use super::result::{Origin, Outcome, ReadCheck, Recorded, Report, Tally, Verdict, View};
use super::terminal::{Exit, Terminal, complain, indented, one_line};
use comseg_board::rules::{Rule, Violation};
use comseg_board::screen::framed;
use comseg_board::setup::{Bus, Rig};
use comseg_input::limits;
use comseg_model::{Glass, Picoseconds};

pub(crate) fn brief(report: &Report, out: &mut Terminal) {
    match &report.verdict {
        Verdict::Ran { main, corners } => brief_run(report, main, corners, out),
        Verdict::Skipped(reason) => out.line(format_args!("skip  {}: {reason}", one_line(&report.name))),
        Verdict::Broken(error) => {
            out.verdict(Exit::Unusable, "ERROR", one_line(&report.file));
            complain(format_args!("error: {error}"));
        }
    }
}

fn brief_run(report: &Report, main: &Outcome, corners: &[Outcome], out: &mut Terminal) {
    let findings = &main.findings;
    let remarks = [
        (corners.is_empty() && findings.tightest_wait > 0.0).then(|| margin(main)),
        matches!(report.origin, Origin::Vector { ignored_flags: true }).then(|| "pinned".into()),
    ];
    let remarks: String = remarks.iter().flatten().map(|remark| format!("  ({remark})")).collect();
    out.judged(main.passed(), one_line(&report.name) + &remarks);
    findings.log.iter().flatten().for_each(|transfer| out.line(transfer));
    if findings.log.as_ref().is_some_and(|log| log.len() == limits::LOG_LENGTH) {
        out.line(indented(format_args!("the log stops at {} transfers", limits::LOG_LENGTH)));
    }
    if !corners.is_empty() {
        out.line(indented(matrix(corners)));
    }
    if let Some(failure) = &main.failure {
        out.line(indented(format_args!("on {}\n{}", main.rig, failure.within(&report.file))));
    }
    // What a vector foresees is noise, unless it failed or the user asked for detail.
    let is_news =
        |violation: &&Violation| !main.passed() || findings.log.is_some() || !main.foreseen.contains(&violation.rule);
    for violation in report.violations().into_iter().filter(is_news) {
        let line = violation.line.map_or(String::new(), |line| format!("line {line}: "));
        out.line(indented(format_args!("{line}{violation}")));
    }
    report.evidence.iter().for_each(|file| out.line(indented(format_args!("see {}", file.display()))));
}

pub(crate) fn tally(Tally { passed, failed, broken, skipped }: Tally, out: &mut Terminal) {
    let remark = |count: usize, words: &str| if count > 0 { format!(", {count} {words}") } else { String::new() };
    let (broken, skipped) = (remark(broken, "of them unusable"), remark(skipped, "skipped"));
    out.line(format_args!("\n{passed} passed, {failed} failed{broken}{skipped}"));
}

pub(crate) fn full(report: &Report, wants_dots: bool, out: &mut Terminal) {
    let Verdict::Ran { main, corners } = &report.verdict else { return brief(report, out) };
    if let Origin::Capture(how) = &report.origin {
        heading(how, &main.rig, out);
    }
    if let Some(view) = &main.view {
        out.line(framed(&view.rows, main.rig.module));
        wants_dots.then(|| dots(&view.glass)).iter().for_each(|dots| out.line(dots));
        if matches!(report.origin, Origin::Vector { .. }) {
            beside_the_text(view, out);
        }
    }
    report.violations().iter().for_each(|violation| out.line(violation));
    main.reads.iter().for_each(|check| reads(check, out));
    let undecided: Vec<&str> = main.findings.not_checkable().iter().map(|rule| rule.name()).collect();
    if !undecided.is_empty() {
        out.line(format_args!("not checkable from this capture: {}", undecided.join(", ")));
    }
    report.all_notes().iter().for_each(|note| out.line(format_args!("note: {note}")));
    if !corners.is_empty() {
        out.line(matrix(corners));
    }
    match &report.origin {
        Origin::Capture(how) => {
            let doubt =
                if undecided.contains(&Rule::Busy.name()) { ", as far as such coarse samples tell" } else { "" };
            out.judged(report.passed(), format_args!("{} strobes; the host {}{doubt}", how.strobes, margin(main)));
        }
        Origin::Vector { .. } => {
            main.failure.iter().for_each(|failure| out.judged(false, failure.within(&report.file)))
        }
    }
}

fn heading(how: &Recorded, rig: &Rig, out: &mut Terminal) {
    let first = &how.channels[0].1;
    let scope = first.rfind('.').map(|dot| &first[..=dot]);
    let scope = scope.filter(|scope| how.channels.iter().all(|(_, name)| name.starts_with(scope))).unwrap_or("");
    let names: Vec<String> =
        how.channels.iter().map(|(line, name)| format!("{line}={}", &name[scope.len()..])).collect();
    let place = scope.strip_suffix('.').map_or(String::new(), |scope| format!(" in {scope}"));
    let remark = match rig.bus {
        Bus::I2c => format!("; backpack at {:#04X}, pin map {}", rig.backpack.address(), rig.backpack.pin_map),
        _ if !how.has_rw => "; R/W taken as low".into(),
        _ => String::new(),
    };
    let resolution = if how.resolution == Picoseconds::ZERO {
        "exact times".into()
    } else {
        format!("resolution {}", how.resolution)
    };
    out.line(format_args!("{rig}; {} bus, {resolution}\nchannels{place}: {}{remark}", rig.bus, names.join(",")));
}

fn beside_the_text(view: &View, out: &mut Terminal) {
    let icons: Vec<u8> = view.glass.icons().collect();
    let remarks = [
        view.cursor.map(|(row, column)| format!("cursor at row {row}, column {column}")),
        (!icons.is_empty()).then(|| format!("icons {icons:?}")),
        (!view.picture.backlight).then(|| "backlight off".into()),
    ];
    remarks.iter().flatten().for_each(|remark| out.line(remark));
}

fn reads(check: &ReadCheck, out: &mut Terminal) {
    for mismatch in &check.mismatches {
        out.line(format_args!("read mismatch at {:.4} ms: {}", mismatch.time_s * 1e3, mismatch.message));
    }
    if check.compared > 0 {
        out.line(format_args!(
            "reads: {} of {} compared strobes differ from the model",
            check.differing, check.compared
        ));
    }
}

/// Two rows of dots to a line of text.
fn dots(glass: &Glass) -> String {
    let module = glass.module();
    let line = |row: u8, top: u8| {
        let cell = |column: u8| {
            let is_lit = |line: u8, dot: u8| {
                line < module.duty.cell_height() && glass.cell(row, column).row(line) << dot & 0x10 != 0
            };
            (0..5)
                .map(move |dot| {
                    [' ', '▄', '▀', '█'][usize::from(is_lit(top, dot)) * 2 + usize::from(is_lit(top + 1, dot))]
                })
                .chain([' '])
                .collect::<String>()
        };
        (0..module.columns).map(cell).collect::<String>().trim_end().to_owned()
    };
    let lines =
        (0..module.rows).flat_map(|row| (0..=module.duty.cell_height()).step_by(2).map(move |top| line(row, top)));
    lines.collect::<Vec<_>>().join("\n")
}
