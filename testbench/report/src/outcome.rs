//! What some traffic did on one rig.

use super::failure::Failure;
use comseg_board::causes::Diagnosis;
use comseg_board::circuit::{Backend, Board, Record, StartState};
use comseg_board::rules::{Findings, Policy, Rule};
use comseg_board::screen::{Appearance, Place, Screen, photograph};
use comseg_board::setup::Rig;
use comseg_input::{Result, Unusable};
use comseg_model::{Chipset, Glass, Picoseconds};
use comseg_waveforms::{NoScan, Shades};
use std::sync::Arc;
use std::time::Duration;

#[derive(Clone, Debug)]
pub struct Outcome {
    pub rig: Rig,
    pub findings: Findings,
    pub diagnosis: Diagnosis,
    /// Where a page was asked for.
    pub record: Option<Arc<Record>>,
    /// Rules that the source said must or may fire.
    pub foreseen: Vec<Rule>,
    /// Expected values that were not compared, each with the assumption that it rests on.
    pub not_judged: Vec<String>,
    /// The first broken rule that counts.
    pub objection: Option<Rule>,
    pub failure: Option<Box<Failure>>,
    /// The glass at the end, where it was asked for and the commons scan.
    pub view: Option<View>,
    /// Where the source holds reads of its own to compare.
    pub reads: Option<ReadCheck>,
    /// What a Verilog design started from.
    pub start: StartState,
    pub strobes: u64,
    pub end: Picoseconds,
    pub took: Duration,
}

#[derive(Clone, Debug)]
pub struct View {
    pub rows: Vec<String>,
    pub cursor: Option<Place>,
    pub glass: Glass,
    pub shades: Shades,
    pub backlight: bool,
    pub appearance: Appearance,
}

#[derive(Clone, Debug, Default)]
pub struct ReadCheck {
    /// Strobes, and how many of them differed.
    pub compared: u64,
    pub differing: u64,
    /// Those whose data is not shown, or cannot be known.
    pub uncompared: u64,
    /// Only the first few.
    pub mismatches: Vec<Mismatch>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mismatch {
    pub time_s: f64,
    pub message: String,
}

impl Outcome {
    /// With nothing held against it yet.
    pub fn new<D: Backend + ?Sized>(board: &Board<D>, findings: Findings) -> Self {
        let (foreseen, start, took) = (Vec::new(), StartState::Zeros, Duration::ZERO);
        Self {
            rig: board.rig,
            findings,
            diagnosis: Diagnosis::default(),
            record: None,
            foreseen,
            not_judged: Vec::new(),
            objection: None,
            failure: None,
            view: None,
            reads: None,
            start,
            strobes: board.strobes(),
            end: board.now,
            took,
        }
    }

    /// Of a board whose traffic has ended, as far as the rules decide it. Looking at it takes none of its time.
    pub fn of_board(board: &mut Board<Chipset>, policy: &Policy) -> Result<Self> {
        let mut outcome = Self::new(board, board.final_findings());
        outcome.diagnosis = Diagnosis::of(board, &mut outcome.findings);
        let objection = outcome.findings.violations.iter().find(|violation| policy.objects_to(violation));
        (outcome.objection, outcome.failure) =
            (objection.map(|violation| violation.rule), objection.map(Failure::broken));
        outcome.record = board.record.take().map(Arc::new);
        outcome.view = Some(View::of(&mut board.fork()).map_err(Unusable::new)?);
        Ok(outcome)
    }

    pub fn passed(&self) -> bool {
        self.failure.is_none()
    }

    /// A problem met after the traffic, which counts unless there was one before.
    pub fn fail_late(&mut self, at: Picoseconds, failure: Box<Failure>) {
        self.failure.get_or_insert_with(|| Box::new(Failure { at, ..*failure }));
    }
}

impl View {
    pub fn of<D: Backend + ?Sized>(board: &mut Board<D>) -> std::result::Result<Self, NoScan> {
        let (shades, appearance) = photograph(board)?;
        let screen = Screen::read(board, true)?;
        let (rows, cursor) = (screen.rows(), screen.cursor());
        Ok(Self { rows, cursor, glass: screen.glass, shades, backlight: board.backlight(), appearance })
    }
}
