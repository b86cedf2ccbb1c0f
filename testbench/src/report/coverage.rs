//! A design's line and toggle coverage, as text and as JSON.

use crate::verilator::{Coverage, Score};
use serde_json::{Value, json};
use std::fmt::Write;

pub(crate) fn table(coverage: &Coverage) -> String {
    let width = coverage.files.keys().map(|name| name.chars().count()).max().unwrap_or(0).max(8) + 2;
    let cells =
        |scores: [Score; 2]| scores.map(|Score { hit, total }| format!("{:16}", format!("{hit} of {total}"))).concat();
    let mut table = format!("{:width$}{:16}{:16}lines not hit\n", "coverage", "lines", "toggles");
    for (name, file) in &coverage.files {
        let missed: Vec<String> = file.missed_lines().iter().map(usize::to_string).collect();
        _ = writeln!(table, "{}", format!("{name:width$}{}{}", cells(file.scores()), missed.join(", ")).trim_end());
    }
    table + format!("{:width$}{}", "total", cells(coverage.scores())).trim_end()
}

pub(crate) fn json(coverage: &Coverage) -> Value {
    let files = coverage.files.iter().map(|(name, file)| {
        let [lines, toggles] = file.scores();
        json!({
            "file": name,
            "lines": lines,
            "toggles": toggles,
            "missed_lines": file.missed_lines(),
            "missed_toggles": file.missed_toggles(),
        })
    });
    let [lines, toggles] = coverage.scores();
    json!({ "lines": lines, "toggles": toggles, "files": files.collect::<Value>() })
}
