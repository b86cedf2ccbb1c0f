//! The verdict on each requirement.

use crate::blame::Witness;
use crate::case::Case;
use crate::run::Results;
use crate::unseen;
use comseg_checker::{Check, Requirement};
use comseg_input::Result;
use comseg_model::Chip;
use comseg_report::legal;
use comseg_runner::play::Engine;
use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};
use rayon::prelude::*;
use serde_json::{Value, json};
use std::io;

/// A design that does nothing breaks them all. Beyond this many, a failure is told of as it was found.
const MOST_INQUIRIES: usize = 12;

pub enum RowStatus {
    /// The pins were seen to keep it this often, and never to break it.
    Met(u64),
    Failed(Box<Witness>),
    NotJudged(String),
}

impl RowStatus {
    pub fn word(&self) -> &'static str {
        match self {
            Self::Met(_) => "met",
            Self::Failed(_) => "failed",
            Self::NotJudged(_) => "not-judged",
        }
    }
}

pub struct Row {
    pub requirement: Requirement,
    pub source: String,
    pub status: RowStatus,
}

pub struct Table {
    pub rows: Vec<Row>,
    is_of_a_short_plan: bool,
}

impl Table {
    /// Cuts each failure down, which takes runs of its own on `engine`.
    pub fn of(results: &Results<'_>, chip: &Chip, engine: &Engine) -> Result<Self> {
        let mut earliest: Vec<_> = results.breaches.iter().collect();
        earliest.sort_by_key(|(_, breach)| (breach.requirement, breach.at));
        earliest.dedup_by_key(|(_, breach)| breach.requirement);
        earliest.sort_by_key(|(_, breach)| breach.at);
        let inquire = |(case, breach): &&(&Case, _)| Witness::of(case, breach, &results.breaches, engine);
        let mut witnesses =
            earliest.par_iter().take(MOST_INQUIRIES).with_max_len(1).map(inquire).collect::<Result<Vec<_>>>()?;
        let blamed: Vec<Requirement> = witnesses.iter().map(|witness| witness.breach.requirement).collect();
        witnesses.iter_mut().for_each(|witness| witness.case = witness.case.fitted(engine.profile()));
        witnesses.sort_by_key(|witness| (witness.case.steps.len(), witness.breach.at));
        let row = |requirement: Requirement| {
            let suspected = earliest.iter().position(|(_, breach)| breach.requirement == requirement);
            let witness = witnesses.iter().position(|witness| witness.breach.requirement == requirement);
            let unseen = unseen::reason(requirement, engine.profile());
            let status = match (witness, suspected.map(|index| blamed.get(index)), requirement.check()) {
                (Some(index), ..) => RowStatus::Failed(Box::new(witnesses.remove(index))),
                _ if unseen.is_some() => RowStatus::NotJudged(unseen.unwrap_or_default()),
                (_, Some(Some(other)), _) => RowStatus::NotJudged(format!("the failure of `{other}` hides it")),
                (_, Some(None), _) => RowStatus::NotJudged("its cases fail too; mend the failures above first".into()),
                (_, _, Check::None(reason)) => RowStatus::NotJudged(reason.into()),
                _ => match results.credits.times_kept(requirement) {
                    0 if blamed.is_empty() && results.is_of_a_short_plan => {
                        RowStatus::NotJudged("the short plan does not reach it".into())
                    }
                    0 if blamed.is_empty() => RowStatus::NotJudged("the design gave no occasion to see it".into()),
                    0 => RowStatus::NotJudged("other failures hide it".into()),
                    times => RowStatus::Met(times),
                },
            };
            Row {
                requirement,
                source: requirement.source(chip).unwrap_or_else(|| "another chip's sheet".into()),
                status,
            }
        };
        // A failure is never left out, whatever it was laid to.
        let is_listed = |requirement: &Requirement| requirement.source(chip).is_some() || blamed.contains(requirement);
        let rows = Requirement::ALL.iter().copied().filter(is_listed).map(row).collect();
        Ok(Self { rows, is_of_a_short_plan: results.is_of_a_short_plan })
    }

    pub fn failures(&self) -> impl Iterator<Item = (&Row, &Witness)> {
        self.rows
            .iter()
            .filter_map(|row| if let RowStatus::Failed(witness) = &row.status { Some((row, &**witness)) } else { None })
    }

    pub fn passed(&self) -> bool {
        self.failures().next().is_none()
    }

    /// Met, failed and not judged.
    pub fn counts(&self) -> [usize; 3] {
        ["met", "failed", "not-judged"].map(|word| self.rows.iter().filter(|row| row.status.word() == word).count())
    }

    /// A test case for each requirement.
    pub fn junit(&self) -> io::Result<String> {
        let mut suite = TestSuite::new("comseg signoff");
        suite.add_property(("plan", if self.is_of_a_short_plan { "short" } else { "whole" }));
        for row in &self.rows {
            let mut status = match row.status {
                RowStatus::Met(_) => TestCaseStatus::success(),
                RowStatus::Failed(_) => TestCaseStatus::non_success(NonSuccessKind::Failure),
                RowStatus::NotJudged(_) => TestCaseStatus::skipped(),
            };
            status.set_message(legal(&row.remark())).set_description(row.requirement.statement());
            let mut case = TestCase::new(row.requirement.id(), status);
            case.set_classname(&row.source);
            suite.add_test_case(case);
        }
        quick_junit::Report::new("comseg").add_test_suite(suite).to_string().map_err(io::Error::other)
    }

    pub fn summary(&self) -> String {
        let [met, failed, not_judged] = self.counts();
        let plan = if self.is_of_a_short_plan { ", on a short plan" } else { "" };
        format!("{met} requirements met, {failed} failed, {not_judged} not judged{plan}")
    }
}

impl Row {
    /// What stands beside the status.
    pub fn remark(&self) -> String {
        match &self.status {
            RowStatus::Met(_) => String::new(),
            RowStatus::Failed(witness) => {
                format!("at {:.4} ms: {}", witness.breach.at.seconds() * 1e3, witness.breach.what)
            }
            RowStatus::NotJudged(reason) => reason.clone(),
        }
    }

    pub fn json(&self) -> Value {
        let mut row = json!({ "id": self.requirement.id(), "source": self.source, "statement": self.requirement.statement(), "status": self.status.word() });
        match &self.status {
            RowStatus::Met(times) => row["times_seen"] = (*times).into(),
            RowStatus::NotJudged(reason) => row["reason"] = reason.as_str().into(),
            RowStatus::Failed(witness) => {
                row["failure"] = json!({ "time_s": witness.breach.at.seconds(), "message": witness.breach.what, "steps": witness.case.steps.len() })
            }
        }
        row
    }
}
