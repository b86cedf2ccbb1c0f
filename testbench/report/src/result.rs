//! The one result type. A source of traffic fills it in, and knows nothing of how it is presented.

use super::appearance;
use super::outcome::Outcome;
use comseg_board::causes::CauseKind;
use comseg_board::rules::Violation;
use comseg_board::setup::Rig;
use comseg_input::Unusable;
use comseg_model::Picoseconds;
use std::fmt;
use std::path::PathBuf;

/// One vector, capture or host, on every set-up that it was tried on.
pub struct Report {
    pub name: String,
    pub file: String,
    pub origin: Origin,
    pub verdict: Verdict,
    /// What the reader should know, and that is no finding against the host.
    pub notes: Vec<String>,
    /// The pictures and traces that were left of a failure.
    pub evidence: Vec<PathBuf>,
}

pub enum Origin {
    Vector {
        ignored_flags: bool,
    },
    Capture(Recorded),
    /// A driver or a testbench that holds the display itself.
    Library,
}

/// How a capture was read, or a live host followed.
pub struct Recorded {
    /// Each line's name, with its channel's.
    pub channels: Vec<(String, String)>,
    pub has_rw: bool,
    pub resolution: Picoseconds,
    pub is_cut_off: bool,
    /// One is taken to have come before it.
    pub lacks_start_up: bool,
    pub gaps: Vec<Gap>,
    /// As `--map` takes it.
    pub map: String,
    pub is_live: bool,
    /// What firmware printed.
    pub serial: Option<String>,
}

/// A time in which a capture does not show what the chip got.
pub struct Gap {
    pub from_s: f64,
    pub to_s: f64,
    pub what: &'static str,
}

impl fmt::Display for Gap {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "gap from {:.4} to {:.4} ms: {}", self.from_s * 1e3, self.to_s * 1e3, self.what)
    }
}

pub enum Verdict {
    /// `main` is the outcome to tell of in full. Without a sweep there are no `corners`.
    Ran {
        main: Box<Outcome>,
        corners: Vec<Outcome>,
    },
    /// Why it does not apply.
    Skipped(String),
    Broken(Unusable),
}

impl Report {
    /// Named after its file, with no notes yet.
    pub fn new(file: &str, origin: Origin, verdict: Verdict) -> Self {
        Self { name: file.into(), file: file.into(), origin, verdict, notes: Vec::new(), evidence: Vec::new() }
    }

    /// The main outcome, then the corners.
    pub fn outcomes(&self) -> impl Iterator<Item = &Outcome> {
        let (main, corners) = match &self.verdict {
            Verdict::Ran { main, corners } => (Some(&**main), &corners[..]),
            _ => (None, &[][..]),
        };
        main.into_iter().chain(corners)
    }

    pub fn main(&self) -> Option<&Outcome> {
        self.outcomes().next()
    }

    /// Its own notes, then what is amiss with the look of the glass.
    pub fn all_notes(&self) -> Vec<String> {
        let is_told = |main: &Outcome| main.diagnosis.causes.iter().any(|cause| cause.kind == CauseKind::Contrast);
        let look = self
            .main()
            .and_then(|main| Some(appearance::notes(&main.view.as_ref()?.appearance, &main.rig, is_told(main))));
        [self.notes.clone(), look.unwrap_or_default()].concat()
    }

    pub fn passed(&self) -> bool {
        self.main().is_some() && self.outcomes().all(Outcome::passed)
    }

    /// For each outcome, the violations that no earlier one has, with what they follow from. In a sweep, each message names its corner.
    pub fn violations(&self) -> Vec<Vec<Violation>> {
        let is_swept = self.outcomes().nth(1).is_some();
        self.outcomes().fold(Vec::new(), |mut groups: Vec<Vec<Violation>>, outcome| {
            let is_new = |new: &Violation| {
                groups
                    .iter()
                    .flatten()
                    .all(|old| old.rule != new.rule || (old.follows.is_some() && new.follows.is_none()))
            };
            let all = &outcome.findings.violations;
            let leads_to_news = |root: &Violation| {
                root.follows.is_none()
                    && all.iter().any(|other| other.follows == Some(root.rule.name()) && is_new(other))
            };
            let mut group: Vec<Violation> =
                all.iter().filter(|violation| is_new(violation) || leads_to_news(violation)).cloned().collect();
            let Rig { fosc, vdd, .. } = outcome.rig;
            for violation in group.iter_mut().filter(|_| is_swept) {
                violation.message = format!("({}, {fosc}, {vdd}) {}", outcome.rig.chip(), violation.message);
            }
            groups.push(group);
            groups
        })
    }

    /// The outcome whose host needs the fastest oscillator.
    pub fn tightest(&self) -> Option<&Outcome> {
        self.outcomes()
            .reduce(|worst, next| if next.findings.min_fosc() > worst.findings.min_fosc() { next } else { worst })
    }
}

impl Verdict {
    /// Of at least one outcome. It tells of the first that failed, or else of the first.
    pub fn of(mut outcomes: Vec<Outcome>) -> Self {
        let main = match outcomes.len() {
            1 => outcomes.remove(0),
            _ => outcomes.iter().find(|outcome| !outcome.passed()).unwrap_or(&outcomes[0]).clone(),
        };
        Self::Ran { main: Box::new(main), corners: outcomes }
    }
}

/// How many reports ended in each way.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub passed: usize,
    /// The broken included.
    pub failed: usize,
    pub broken: usize,
    pub skipped: usize,
}

impl Tally {
    pub fn of<'a>(reports: impl IntoIterator<Item = &'a Report> + Clone) -> Self {
        let count = |counts: fn(&Report) -> bool| reports.clone().into_iter().filter(|report| counts(report)).count();
        let (passed, skipped) = (count(Report::passed), count(|report| matches!(report.verdict, Verdict::Skipped(_))));
        let broken = count(|report| matches!(report.verdict, Verdict::Broken(_)));
        Self { passed, failed: count(|_| true) - passed - skipped, broken, skipped }
    }
}
