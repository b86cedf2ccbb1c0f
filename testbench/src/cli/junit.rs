//! Results as JUnit XML: a test case for each vector and set-up.

use super::findings::failure_text;
use crate::runner::{Entry, Run, Verdict};
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};
use std::io;

pub(crate) fn junit(entries: &[Entry], verdicts: &[Verdict<'_>]) -> io::Result<String> {
    let mut suite = TestSuite::new("comseg");
    for (entry, verdict) in entries.iter().zip(verdicts) {
        let explained = |mut status: TestCaseStatus, message: &str| {
            status.set_message(legal(message));
            vec![TestCase::new(legal(&entry.name), status)]
        };
        let cases = match verdict {
            Verdict::Ran(runs) => runs.iter().map(|run| case(entry, run, runs.len() > 1)).collect(),
            Verdict::Skipped(reason) => explained(TestCaseStatus::skipped(), reason),
            Verdict::Broken(error) => explained(TestCaseStatus::non_success(NonSuccessKind::Error), &error.to_string()),
        };
        for mut case in cases {
            case.set_classname(legal(&entry.file));
            suite.add_test_case(case);
        }
    }
    Report::new("comseg").add_test_suite(suite).to_string().map_err(io::Error::other)
}

fn case(entry: &Entry, run: &Run<'_>, names_rig: bool) -> TestCase {
    let mut status = TestCaseStatus::success();
    let violations: String = run.outcome.findings.violations.iter().map(|violation| format!("{violation}\n")).collect();
    if let Some(failure) = &run.outcome.failure {
        status = TestCaseStatus::non_success(NonSuccessKind::Failure);
        status
            .set_message(legal(&failure.what))
            .set_description(legal(&format!("{}\n{violations}", failure_text(&entry.file, failure))));
    }
    let name = if names_rig { format!("{} [{}]", entry.name, run.rig()) } else { entry.name.clone() };
    let mut case = TestCase::new(legal(&name), status);
    case.set_time(run.took);
    if run.passed() && !violations.is_empty() {
        case.set_system_out(violations);
    }
    case
}

/// XML has no way to write most control characters, nor U+FFFE and U+FFFF.
fn legal(text: &str) -> String {
    text.replace(|c: char| (c.is_control() && c != '\n') || matches!(c, '\u{FFFE}' | '\u{FFFF}'), "\u{FFFD}")
}
