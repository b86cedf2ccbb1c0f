//! The small table that `--corners` and `--chip all` print.

use super::findings::margin;
use comseg_board::rules::Findings;
use comseg_board::setup::Rig;

pub(crate) struct Corner<'a> {
    pub(crate) rig: &'a Rig,
    pub(crate) findings: &'a Findings,
    /// `ok`, or a word for what went wrong.
    pub(crate) word: &'a str,
}

/// A row for each chip and supply, and a column for each oscillator.
pub(crate) fn matrix(corners: &[Corner<'_>]) -> String {
    let width = corners.iter().map(|corner| corner.word.len()).max().unwrap_or(0).max(9) + 2;
    let mut table = String::new();
    for row in corners.chunk_by(|a, b| (a.rig.chip(), a.rig.vdd) == (b.rig.chip(), b.rig.vdd)) {
        if table.is_empty() {
            let titles: String = row.iter().map(|corner| format!("{:width$}", corner.rig.fosc.to_string())).collect();
            table = format!("{:17}{titles}margin", "");
        }
        let cells: String = row.iter().map(|corner| format!("{:width$}", corner.word)).collect();
        // At the fastest oscillator the fewest writes are lost, so the most waits were judged.
        let Corner { rig, findings, .. } = row[row.len() - 1];
        table += &format!("\n{:10}{:7}{cells}{}", rig.chip(), rig.vdd.to_string(), margin(rig, findings));
    }
    table
}
