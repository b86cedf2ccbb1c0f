//! What `comseg run` prints.

use super::findings::{failure_json, failure_text, joined, margin, merged, rig_json, transfer_json, violations_json};
use super::matrix::{Corner, matrix};
use super::terminal::{Exit, Terminal, complain, indented, one_line};
use crate::runner::{Entry, Plan, Run, Verdict};
use comseg_board::rules::Violation;
use comseg_board::setup::Choices;
use comseg_input::{Result, limits, refuse};
use serde_json::{Value, json};
use std::path::PathBuf;

pub(crate) struct Report<'a> {
    plan: &'a Plan<'a>,
    passed: usize,
    /// Broken vectors included.
    failed: usize,
    broken: usize,
    skipped: usize,
    vectors: Vec<Value>,
}

/// The run to tell of: the first that failed, else the first.
pub(crate) fn telling<'r, 'a>(runs: &'r [Run<'a>]) -> &'r Run<'a> {
    runs.iter().find(|run| !run.passed()).unwrap_or(&runs[0])
}

impl<'a> Report<'a> {
    pub(crate) fn new(plan: &'a Plan<'a>) -> Self {
        Self { plan, passed: 0, failed: 0, broken: 0, skipped: 0, vectors: Vec::new() }
    }

    /// `files` are what `--out` left for it.
    pub(crate) fn add(&mut self, entry: &Entry, verdict: &Verdict<'_>, files: &[PathBuf], out: &mut Terminal) {
        let name = one_line(&entry.name);
        let details = match verdict {
            Verdict::Ran(runs) => {
                *if telling(runs).passed() { &mut self.passed } else { &mut self.failed } += 1;
                self.print(entry, runs, out);
                files.iter().for_each(|file| out.line(indented(format_args!("see {}", file.display()))));
                if out.is_json { runs_json(runs, files) } else { Value::Null }
            }
            Verdict::Skipped(reason) => {
                self.skipped += 1;
                out.line(format_args!("skip  {name}: {reason}"));
                json!({ "skipped": reason })
            }
            Verdict::Broken(error) => {
                (self.failed, self.broken) = (self.failed + 1, self.broken + 1);
                out.verdict(Exit::Unusable, "ERROR", one_line(&entry.file));
                complain(format_args!("error: {error}"));
                json!({ "error": error.to_string() })
            }
        };
        self.vectors.push(joined(
            json!({ "name": entry.name, "file": entry.file, "passed": false, "violations": [] }),
            details,
        ));
    }

    fn print(&self, entry: &Entry, runs: &[Run<'_>], out: &mut Terminal) {
        let run = telling(runs);
        let findings = &run.outcome.findings;
        let has_flags = self.plan.sweep.is_wanted() || *self.plan.flags != Choices::default();
        let is_pinned = has_flags && entry.vector.as_ref().is_ok_and(|vector| vector.is_pinned());
        let margin = (runs.len() == 1 && findings.tightest_wait > 0.0).then(|| margin(run.rig(), findings));
        let remarks: String = margin
            .into_iter()
            .chain(is_pinned.then(|| "pinned".into()))
            .map(|remark| format!("  ({remark})"))
            .collect();
        let word = if run.passed() { "ok" } else { "FAIL" };
        out.verdict(Exit::passed_if(run.passed()), word, one_line(&entry.name) + &remarks);
        findings.log.iter().flatten().for_each(|transfer| out.line(transfer));
        if findings.log.as_ref().is_some_and(|log| log.len() == limits::LOG_LENGTH) {
            out.line(indented(format_args!("the log stops at {} transfers", limits::LOG_LENGTH)));
        }
        if runs.len() > 1 {
            let corner = |run| Corner { rig: Run::rig(run), findings: &run.outcome.findings, word: self.word(run) };
            out.line(indented(matrix(&runs.iter().map(corner).collect::<Vec<_>>())));
        }
        if let Some(failure) = &run.outcome.failure {
            out.line(indented(format_args!("on {}\n{}", run.rig(), failure_text(&entry.file, failure))));
        }
        // What a vector foresees is noise, unless it failed or the user asked for detail.
        let is_news =
            |violation: &&Violation| !run.passed() || self.plan.keeps_log || !run.job.foresees(violation.rule);
        for violation in all_violations(runs).into_iter().filter(is_news) {
            let line = violation.line.map_or(String::new(), |line| format!("line {line}: "));
            out.line(indented(format_args!("{line}{violation}")));
        }
    }

    fn word(&self, run: &Run<'_>) -> &'static str {
        let objection = run.job.objection(&run.outcome.findings, self.plan.policy);
        if run.passed() { "ok" } else { objection.map_or("FAIL", |violation| violation.rule.name()) }
    }

    pub(crate) fn finish(self, out: &mut Terminal) -> Result<Exit> {
        let Self { passed, failed, broken, skipped, vectors, .. } = self;
        if skipped > 0 && passed + failed == 0 {
            refuse!("no vector suits the design; say what it is with --chip, --waveform and --rom");
        }
        let remark = |count: usize, words: &str| if count > 0 { format!(", {count} {words}") } else { String::new() };
        out.line(format_args!(
            "\n{passed} passed, {failed} failed{}{}",
            remark(broken, "of them unusable"),
            remark(skipped, "skipped")
        ));
        out.json(|| json!({ "passed": passed, "failed": failed, "skipped": skipped, "vectors": vectors }));
        Ok(if broken > 0 { Exit::Unusable } else { Exit::passed_if(failed == 0) })
    }
}

fn all_violations<'a>(runs: &'a [Run<'_>]) -> Vec<&'a Violation> {
    merged([telling(runs)].into_iter().chain(runs).map(|run| &run.outcome.findings))
}

fn runs_json(runs: &[Run<'_>], files: &[PathBuf]) -> Value {
    let one = |run: &Run<'_>| {
        let failure = json!({ "failure": run.outcome.failure.as_deref().map(failure_json) });
        joined(rig_json(run.rig(), &run.outcome.findings, run.passed()), failure)
    };
    let log = telling(runs).outcome.findings.log.as_ref().map(|log| log.iter().map(transfer_json).collect::<Value>());
    let more = json!({
        "violations": violations_json(all_violations(runs)),
        "corners": runs.iter().filter(|_| runs.len() > 1).map(one).collect::<Value>(),
        "files": files.iter().map(|file| file.display().to_string()).collect::<Value>(),
        "log": log,
    });
    joined(one(telling(runs)), more)
}
