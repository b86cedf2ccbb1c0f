//! The one result type. A source of traffic fills it in, and knows nothing of how it is presented.

use super::appearance;
use super::failure::Failure;
use super::terminal::Exit;
use crate::verilator::StartState;
use comseg_board::causes::{CauseKind, Diagnosis};
use comseg_board::circuit::{Backend, Board, Record};
use comseg_board::rules::{Findings, Rule, Violation};
use comseg_board::screen::{Appearance, Place, Screen, photograph};
use comseg_board::setup::Rig;
use comseg_capture::{Mapping, Role};
use comseg_input::Unusable;
use comseg_model::{Glass, Picoseconds};
use comseg_waveforms::{NoScan, Picture};
use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

/// One vector, capture or host, on every set-up that it was tried on.
pub(crate) struct Report {
    pub(crate) name: String,
    pub(crate) file: String,
    pub(crate) origin: Origin,
    pub(crate) verdict: Verdict,
    /// What the reader should know, and that is no finding against the host.
    pub(crate) notes: Vec<String>,
    /// The pictures and traces that were left of a failure.
    pub(crate) evidence: Vec<PathBuf>,
}

pub(crate) enum Origin {
    Vector { ignored_flags: bool },
    Capture(Recorded),
}

/// How a capture was read, or a live host followed.
pub(crate) struct Recorded {
    /// Each line's name, with its channel's.
    pub(crate) channels: Vec<(String, String)>,
    pub(crate) has_rw: bool,
    pub(crate) resolution: Picoseconds,
    pub(crate) strobes: u64,
    pub(crate) is_cut_off: bool,
    pub(crate) gaps: Vec<Gap>,
    /// As `--map` takes it.
    pub(crate) map: String,
    pub(crate) is_live: bool,
    /// What firmware printed.
    pub(crate) serial: Option<String>,
}

impl Recorded {
    /// With exact times, and nothing missing.
    pub(crate) fn new(mapping: &Mapping, strobes: u64) -> Self {
        Self {
            channels: mapping.names.iter().map(|(role, name)| (role.to_string(), name.clone())).collect(),
            has_rw: mapping.has(Role::RW),
            resolution: Picoseconds::ZERO,
            strobes,
            is_cut_off: false,
            gaps: Vec::new(),
            map: mapping.spelled(),
            is_live: false,
            serial: None,
        }
    }
}

/// A time in which a capture does not show what the chip got.
pub(crate) struct Gap {
    pub(crate) from_s: f64,
    pub(crate) to_s: f64,
    pub(crate) what: &'static str,
}

impl fmt::Display for Gap {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "gap from {:.4} to {:.4} ms: {}", self.from_s * 1e3, self.to_s * 1e3, self.what)
    }
}

pub(crate) enum Verdict {
    /// `main` is the outcome to tell of in full. Without a sweep there are no `corners`.
    Ran {
        main: Box<Outcome>,
        corners: Vec<Outcome>,
    },
    /// Why it does not apply.
    Skipped(String),
    Broken(Unusable),
}

/// What the traffic did on one rig.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    pub(crate) rig: Rig,
    pub(crate) findings: Findings,
    pub(crate) diagnosis: Diagnosis,
    /// Where a page was asked for.
    pub(crate) record: Option<Arc<Record>>,
    /// Rules that the source said must or may fire.
    pub(crate) foreseen: Vec<Rule>,
    /// The first broken rule that counts.
    pub(crate) objection: Option<Rule>,
    pub(crate) failure: Option<Box<Failure>>,
    /// The glass at the end, where it was asked for and the commons scan.
    pub(crate) view: Option<View>,
    /// Where the source holds reads of its own to compare.
    pub(crate) reads: Option<ReadCheck>,
    /// What a Verilog design started from.
    pub(crate) start: StartState,
    pub(crate) end: Picoseconds,
    pub(crate) took: Duration,
}

#[derive(Clone, Debug)]
pub(crate) struct View {
    pub(crate) rows: Vec<String>,
    pub(crate) cursor: Option<Place>,
    pub(crate) glass: Glass,
    pub(crate) picture: Picture,
    pub(crate) appearance: Appearance,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ReadCheck {
    /// Strobes, and how many of them differed.
    pub(crate) compared: u64,
    pub(crate) differing: u64,
    /// Those whose data is not shown, or cannot be known.
    pub(crate) uncompared: u64,
    /// Only the first few.
    pub(crate) mismatches: Vec<Mismatch>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Mismatch {
    pub(crate) time_s: f64,
    pub(crate) message: String,
}

impl Report {
    /// The main outcome, then the corners.
    pub(crate) fn outcomes(&self) -> impl Iterator<Item = &Outcome> {
        let (main, corners) = match &self.verdict {
            Verdict::Ran { main, corners } => (Some(&**main), &corners[..]),
            _ => (None, &[][..]),
        };
        main.into_iter().chain(corners)
    }

    pub(crate) fn main(&self) -> Option<&Outcome> {
        self.outcomes().next()
    }

    /// Its own notes, then what is amiss with the look of the glass.
    pub(crate) fn all_notes(&self) -> Vec<String> {
        let is_told = |main: &Outcome| main.diagnosis.causes.iter().any(|cause| cause.kind == CauseKind::Contrast);
        let look = self
            .main()
            .and_then(|main| Some(appearance::notes(&main.view.as_ref()?.appearance, &main.rig, is_told(main))));
        [self.notes.clone(), look.unwrap_or_default()].concat()
    }

    pub(crate) fn passed(&self) -> bool {
        self.main().is_some() && self.outcomes().all(Outcome::passed)
    }

    /// For each outcome, the violations that no earlier one has, with what they follow from. In a sweep, each message names its corner.
    pub(crate) fn violations(&self) -> Vec<Vec<Violation>> {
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
    pub(crate) fn tightest(&self) -> Option<&Outcome> {
        self.outcomes()
            .reduce(|worst, next| if next.findings.min_fosc() > worst.findings.min_fosc() { next } else { worst })
    }
}

impl Verdict {
    /// Of at least one outcome. It tells of the first that failed, or else of the first.
    pub(crate) fn of(mut outcomes: Vec<Outcome>) -> Self {
        let main = match outcomes.len() {
            1 => outcomes.remove(0),
            _ => outcomes.iter().find(|outcome| !outcome.passed()).unwrap_or(&outcomes[0]).clone(),
        };
        Self::Ran { main: Box::new(main), corners: outcomes }
    }
}

impl Outcome {
    /// With nothing held against it yet.
    pub(crate) fn new(rig: Rig, findings: Findings, end: Picoseconds) -> Self {
        let (foreseen, start, took) = (Vec::new(), StartState::Zeros, Duration::ZERO);
        Self {
            rig,
            findings,
            diagnosis: Diagnosis::default(),
            record: None,
            foreseen,
            objection: None,
            failure: None,
            view: None,
            reads: None,
            start,
            end,
            took,
        }
    }

    pub(crate) fn passed(&self) -> bool {
        self.failure.is_none()
    }

    /// A problem met after the traffic, which counts unless there was one before.
    pub(crate) fn fail_late(&mut self, at: Picoseconds, failure: Box<Failure>) {
        self.failure.get_or_insert_with(|| Box::new(Failure { at, ..*failure }));
    }
}

impl View {
    pub(crate) fn of<D: Backend + ?Sized>(board: &mut Board<D>) -> Result<Self, NoScan> {
        let (shades, appearance) = photograph(board)?;
        let screen = Screen::read(board, true)?;
        let (rows, cursor) = (screen.rows(), screen.cursor());
        Ok(Self {
            rows,
            cursor,
            glass: screen.glass,
            picture: Picture { shades, backlight: board.backlight() },
            appearance,
        })
    }
}

/// How many reports ended in each way.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub(crate) passed: usize,
    /// The broken included.
    pub(crate) failed: usize,
    pub(crate) broken: usize,
    pub(crate) skipped: usize,
}

impl Tally {
    pub(crate) fn of<'a>(reports: impl IntoIterator<Item = &'a Report> + Clone) -> Self {
        let count = |counts: fn(&Report) -> bool| reports.clone().into_iter().filter(|report| counts(report)).count();
        let (passed, skipped) = (count(Report::passed), count(|report| matches!(report.verdict, Verdict::Skipped(_))));
        let broken = count(|report| matches!(report.verdict, Verdict::Broken(_)));
        Self { passed, failed: count(|_| true) - passed - skipped, broken, skipped }
    }

    pub(crate) fn exit(self) -> Exit {
        if self.broken > 0 { Exit::Unusable } else { Exit::passed_if(self.failed == 0) }
    }
}
