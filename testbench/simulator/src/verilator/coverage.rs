//! Line and toggle coverage, summed over runs and variants from the files that Verilator writes.

use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fmt::Write;

/// Hit, out of a total.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub struct Score {
    pub hit: usize,
    pub total: usize,
}

/// A block or a branch, or one bit of a signal. All instances of a module share it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct CoveragePoint {
    line: usize,
    column: usize,
    name: String,
    /// Those of its statements. A toggle has none.
    lines: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct FileCoverage(BTreeMap<CoveragePoint, u64>);

impl FileCoverage {
    /// Each line's count, which is that of the least taken branch on it.
    fn lines(&self) -> BTreeMap<usize, u64> {
        let mut lines = BTreeMap::new();
        for (point, &count) in &self.0 {
            for &line in &point.lines {
                lines.entry(line).and_modify(|least: &mut u64| *least = count.min(*least)).or_insert(count);
            }
        }
        lines
    }

    fn toggles(&self) -> impl Iterator<Item = (&CoveragePoint, u64)> {
        self.0.iter().filter(|(point, _)| point.lines.is_empty()).map(|(point, &count)| (point, count))
    }

    pub fn missed_lines(&self) -> Vec<usize> {
        self.lines().into_iter().filter(|&(_, count)| count == 0).map(|(line, _)| line).collect()
    }

    pub(crate) fn missed_toggles(&self) -> Vec<&str> {
        self.toggles().filter(|&(_, count)| count == 0).map(|(point, _)| point.name.as_str()).collect()
    }

    /// Of lines, and of toggles.
    pub fn scores(&self) -> [Score; 2] {
        [(self.lines().len(), self.missed_lines().len()), (self.toggles().count(), self.missed_toggles().len())]
            .map(|(total, missed)| Score { hit: total - missed, total })
    }
}

#[derive(Clone, Debug, Default)]
pub struct Coverage {
    pub files: BTreeMap<String, FileCoverage>,
    /// Builds whose counts could not be written or read back.
    pub lost_builds: usize,
}

impl Coverage {
    /// Adds a `coverage.dat`. `path` gives the name of each file that counts.
    pub(super) fn add(&mut self, data: &str, path: impl Fn(&str) -> Option<String>) {
        self.lost_builds += usize::from(data.is_empty());
        for (file, point, count) in data.lines().filter_map(parse) {
            if let Some(file) = path(file) {
                *self.files.entry(file).or_default().0.entry(point).or_default() += count;
            }
        }
    }

    pub fn scores(&self) -> [Score; 2] {
        let add = |sum: Score, more: Score| Score { hit: sum.hit + more.hit, total: sum.total + more.total };
        let scores = self.files.values().map(FileCoverage::scores);
        scores.fold(Default::default(), |[lines, toggles], more| [add(lines, more[0]), add(toggles, more[1])])
    }

    pub fn json(&self) -> Value {
        let files = self.files.iter().map(|(name, file)| {
            let [lines, toggles] = file.scores();
            json!({
                "file": name,
                "lines": lines,
                "toggles": toggles,
                "missed_lines": file.missed_lines(),
                "missed_toggles": file.missed_toggles(),
            })
        });
        let [lines, toggles] = self.scores();
        json!({ "lines": lines, "toggles": toggles, "files": files.collect::<Value>() })
    }

    /// A tracefile, in which each toggle is a branch that was taken once or never.
    pub fn lcov(&self) -> String {
        let mut text = String::new();
        for (name, file) in &self.files {
            let ([lines, toggles], mut counts) = (file.scores(), String::new());
            file.lines().iter().for_each(|(line, count)| _ = writeln!(counts, "DA:{line},{count}"));
            for (number, (point, count)) in file.toggles().enumerate() {
                _ = writeln!(counts, "BRDA:{},0,{number},{}", point.line, count.min(1));
            }
            _ = writeln!(text, "TN:\nSF:{name}\n{counts}LF:{}\nLH:{}", lines.total, lines.hit);
            _ = writeln!(text, "BRF:{}\nBRH:{}\nend_of_record", toggles.total, toggles.hit);
        }
        text
    }
}

/// A line is `C '` and pairs of `\x01key\x02value`, then `' ` and the count.
fn parse(line: &str) -> Option<(&str, CoveragePoint, u64)> {
    let (pairs, count) = line.strip_prefix("C '")?.rsplit_once("' ")?;
    let value = |key: &str| pairs.split('\x01').find_map(|pair| pair.strip_prefix(key)?.strip_prefix('\x02'));
    let (line, column) = (value("l")?.parse().ok()?, value("n").and_then(|n| n.parse().ok()).unwrap_or(0));
    let span = |span: &str| {
        let (first, last) = span.split_once('-').unwrap_or((span, span));
        Some(first.parse().ok()?..=last.parse().ok()?)
    };
    let lines = match value("S") {
        _ if value("page")?.starts_with("v_toggle") => Vec::new(),
        Some(spans) => spans.split(',').filter_map(span).flatten().collect(),
        // The empty arm of an `if`.
        None => vec![line],
    };
    Some((value("f")?, CoveragePoint { line, column, name: value("o")?.into(), lines }, count.trim().parse().ok()?))
}
