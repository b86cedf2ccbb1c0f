//! A design's line and toggle coverage, as a table.

use comseg_simulator::verilator::{Coverage, Score};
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
