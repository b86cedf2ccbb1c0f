//! What the rules have found so far.

use super::rule::{Rule, Severity};
use super::transfer::Transfer;
use comseg_model::{Hertz, Picoseconds};
use std::fmt;

/// A broken rule: its first occurrence, and how often it happened.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Violation {
    /// The rule.
    pub rule: Rule,
    /// When it was first broken, in seconds.
    pub time_s: f64,
    /// The transfer, the measured value against the limit, and the cure.
    pub message: String,
    /// How many times it was broken in this way.
    pub count: u64,
    /// The line of the vector that was running.
    pub line: Option<usize>,
    /// Sets one way of breaking a rule apart from another.
    kind: &'static str,
}

impl Violation {
    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.rule.severity()
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} [{}] at {:.4} ms", self.severity(), self.rule, self.time_s * 1e3)?;
        if self.count > 1 {
            write!(out, ", {} times", self.count)?;
        }
        write!(out, ": {}", self.message)
    }
}

/// What the rules have found, with what they need to know of the source of the traffic.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// In the order of their first occurrence.
    pub violations: Vec<Violation>,
    undecided: Vec<Rule>,
    /// A measured interval may be wrong by anything less than this.
    pub resolution: Picoseconds,
    /// The board time, in picoseconds, that reports call zero.
    pub origin: i128,
    /// The line of the vector that is running.
    pub line: Option<usize>,
    /// The largest ratio of a busy time to the wait that the host gave it.
    pub tightest_wait: f64,
    /// Kept only on request.
    pub log: Option<Vec<Transfer>>,
}

impl Findings {
    /// A time of the board, as reports give it.
    pub fn seconds(&self, at: Picoseconds) -> f64 {
        (i128::from(at.0) - self.origin) as f64 / 1e12
    }

    /// Whether `measured` is certainly under `limit`. Where the sampling cannot tell, the rule is
    /// noted as not checkable.
    #[inline]
    pub(crate) fn falls_short(&mut self, rule: Rule, measured: Picoseconds, limit: Picoseconds) -> bool {
        if measured >= limit + self.resolution {
            return false;
        }
        let certain = measured + self.resolution <= limit;
        if !certain {
            self.cannot_check(rule);
        }
        certain
    }

    /// The traffic does not show whether this rule was kept.
    pub fn cannot_check(&mut self, rule: Rule) {
        if !self.undecided.contains(&rule) {
            self.undecided.push(rule);
        }
    }

    /// Rules that were shown neither to be broken nor to be kept.
    pub fn not_checkable(&self) -> Vec<Rule> {
        Rule::ALL.iter().copied().filter(|rule| self.undecided.contains(rule) && !self.has(*rule)).collect()
    }

    /// Whether the rule was broken.
    pub fn has(&self, rule: Rule) -> bool {
        self.violations.iter().any(|violation| violation.rule == rule)
    }

    /// Repeats of one `kind` are counted, and not told again.
    #[cold]
    pub fn report(&mut self, rule: Rule, kind: &'static str, at: Picoseconds, message: fmt::Arguments<'_>) {
        match self.violations.iter_mut().find(|seen| seen.rule == rule && seen.kind == kind) {
            Some(seen) => seen.count += 1,
            None => self.violations.push(Violation {
                rule,
                time_s: self.seconds(at),
                message: format!("{message}. {}", rule.cure()),
                count: 1,
                line: self.line,
                kind,
            }),
        }
    }

    /// For a rule that is found to be broken only some steps later.
    pub(crate) fn on_line(&mut self, line: Option<usize>, report: impl FnOnce(&mut Self)) {
        let running = std::mem::replace(&mut self.line, line);
        report(self);
        self.line = running;
    }

    /// The slowest oscillator at which every fixed wait is long enough, if there was such a wait.
    pub fn min_fosc(&self, fosc: Hertz) -> Option<Hertz> {
        (self.tightest_wait > 0.0).then(|| Hertz((self.tightest_wait * f64::from(fosc.0)).round() as u32))
    }
}

/// Significant digits enough to tell a measurement from its limit.
pub(crate) fn digits_to_tell(measured: Picoseconds, limit: Picoseconds) -> usize {
    let ratio = limit.0 / limit.0.abs_diff(measured.0).max(1);
    (ratio.max(1).ilog10() as usize + 2).max(3)
}
