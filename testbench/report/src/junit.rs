//! Reports as JUnit XML: a test case for each source and set-up.

use super::findings::leads;
use super::outcome::Outcome;
use super::result::{Report, Verdict};
use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};
use std::io;

pub fn junit(reports: &[&Report]) -> io::Result<String> {
    let mut suite = TestSuite::new("comseg");
    for report in reports {
        let explained = |mut status: TestCaseStatus, message: &str| {
            status.set_message(legal(message));
            vec![TestCase::new(legal(&report.name), status)]
        };
        let cases = match &report.verdict {
            Verdict::Ran { main, corners } if corners.is_empty() => vec![case(report, main, &report.name)],
            Verdict::Ran { main, corners } => {
                let apart = Some(&**main).filter(|main| corners.iter().all(|corner| corner.rig != main.rig));
                let named = |outcome: &Outcome| case(report, outcome, &format!("{} [{}]", report.name, outcome.rig));
                apart.into_iter().chain(corners).map(named).collect()
            }
            Verdict::Skipped(reason) => explained(TestCaseStatus::skipped(), reason),
            Verdict::Broken(error) => explained(TestCaseStatus::non_success(NonSuccessKind::Error), &error.to_string()),
        };
        for mut case in cases {
            case.set_classname(legal(&report.file));
            suite.add_test_case(case);
        }
    }
    quick_junit::Report::new("comseg").add_test_suite(suite).to_string().map_err(io::Error::other)
}

fn case(report: &Report, outcome: &Outcome, name: &str) -> TestCase {
    let mut status = TestCaseStatus::success();
    let violations: String = leads(&outcome.diagnosis.causes, std::slice::from_ref(&outcome.findings.violations))
        .iter()
        .map(|lead| lead.text() + "\n")
        .collect();
    if let Some(failure) = &outcome.failure {
        status = TestCaseStatus::non_success(NonSuccessKind::Failure);
        status
            .set_message(legal(&failure.what))
            .set_description(legal(&format!("{}\n{violations}", failure.within(&report.file))));
    }
    let mut case = TestCase::new(legal(name), status);
    case.set_time(outcome.took);
    if outcome.passed() && !violations.is_empty() {
        case.set_system_out(legal(&violations));
    }
    case
}

/// XML has no way to write most control characters, nor U+FFFE and U+FFFF.
pub fn legal(text: &str) -> String {
    text.replace(|c: char| (c.is_control() && c != '\n') || matches!(c, '\u{FFFE}' | '\u{FFFF}'), "\u{FFFD}")
}
