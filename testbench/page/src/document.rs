//! Puts the file together, within its size.

use super::command::Invocation;
use super::summary::{board_time, corner_table, face, summary};
use super::timeline::{Scope, Timeline};
use base64::prelude::{BASE64_STANDARD, Engine as _};
use comseg_board::rules::Policy;
use comseg_input::Result;
use comseg_model::Picoseconds;
use comseg_report::{Outcome, Report, Tally, Verdict};
use comseg_runner::play::{Engine, Job, Standard};
use comseg_runner::vector::Vector;
use comseg_signoff::{Row, Table};
use comseg_simulator::verilator::Coverage;
use flate2::{Compression, write::GzEncoder};
use indexmap::IndexMap;
use rayon::prelude::*;
use serde_json::{Value, json};
use std::io::Write;

/// The JSON of a lone run, before it is packed. A browser opens this much in well under a second.
const ROOM_FOR_ONE: usize = 8_000_000;
const ROOM_IN_A_SUITE: usize = 1_000_000;
/// All recordings together, packed.
const ROOM_FOR_ALL: usize = 8_000_000;
const RUNS_AT_ONCE: usize = 32;

/// In the order of their imports, which are dropped as they are joined.
const SCRIPTS: [&str; 10] = [
    include_str!("web/dom.js"),
    include_str!("web/series.js"),
    include_str!("web/lanes.js"),
    include_str!("web/viewer.js"),
    include_str!("web/painter.js"),
    include_str!("web/waves.js"),
    include_str!("web/panel.js"),
    include_str!("web/transfers.js"),
    include_str!("web/run.js"),
    include_str!("web/suite.js"),
];

pub struct Subject<'a> {
    pub report: &'a Report,
    /// A vector is run again for its record. Other sources bring theirs.
    pub vector: Option<&'a Vector>,
    /// The flag that runs it alone.
    pub shard: Option<String>,
}

pub struct Page<'a> {
    pub subjects: Vec<Subject<'a>>,
    pub engine: &'a Engine,
    pub standard: Standard,
    pub coverage: Option<&'a Coverage>,
    /// Of a sign-off, whose failures are the subjects.
    pub requirements: Option<&'a Table>,
    /// `Opening` in types.d.ts.
    pub opening: Option<Value>,
}

impl<'a> Page<'a> {
    pub fn of(report: &'a Report, vector: Option<&'a Vector>, engine: &'a Engine) -> Self {
        let subjects = vec![Subject { report, vector, shard: None }];
        Self { subjects, engine, standard: Standard::Vector, coverage: None, requirements: None, opening: None }
    }

    /// `from_s` is where detail starts, on the source's clock.
    pub fn html(&self, invocation: &Invocation, from_s: Option<f64>) -> Result<String> {
        let mut subjects: Vec<&Subject<'_>> = self.subjects.iter().collect();
        subjects
            .sort_by_key(|subject| (subject.report.passed(), matches!(subject.report.verdict, Verdict::Skipped(_))));
        let (mut summaries, mut recordings) = (Vec::new(), String::new());
        for batch in subjects.chunks(RUNS_AT_ONCE) {
            let has_room = recordings.len() < ROOM_FOR_ALL - ROOM_IN_A_SUITE / 2;
            let told = batch.par_iter().with_max_len(1).map(|subject| self.tell(subject, invocation, from_s, has_room));
            for (mut summary, recording) in told.collect::<Result<Vec<_>>>()? {
                if let Some(recording) = recording.filter(|new| recordings.len() + new.len() < ROOM_FOR_ALL) {
                    recordings += &block(&format!("run-{}", summaries.len()), &recording);
                    summary["hasRecording"] = true.into();
                }
                summaries.push(summary);
            }
        }
        let lines = SCRIPTS.iter().flat_map(|script| script.lines()).filter(|line| !line.starts_with("import "));
        let script: String = lines.flat_map(|line| [line.trim_start_matches("export "), "\n"]).collect();
        let data = block("contents", &packed(&self.contents(summaries))?) + &recordings;
        let parts =
            [("/* STYLE */", include_str!("web/page.css")), ("/* SCRIPT */", &script), ("<!-- DATA -->", &data)];
        Ok(parts
            .iter()
            .fold(include_str!("web/page.html").to_owned(), |html, (mark, part)| html.replacen(mark, part, 1)))
    }

    /// `Contents` in types.d.ts.
    fn contents(&self, summaries: Vec<Value>) -> Value {
        let reports = || self.subjects.iter().map(|subject| subject.report);
        let modules: IndexMap<_, _> =
            reports().filter_map(Report::main).map(|main| (main.rig.module.name, main.rig.module)).collect();
        let tally = |cell: &[&Outcome]| match cell.iter().filter(|outcome| !outcome.passed()).count() {
            0 => format!("{} ok", cell.len()),
            failed => format!("{failed} of {} fail", cell.len()),
        };
        let Tally { passed, failed, skipped, .. } = Tally::of(reports());
        json!({
            "verdict": if failed == 0 { "ok" } else { "FAIL" },
            "words": self.requirements.map_or(format!("{passed} passed, {failed} failed, {skipped} skipped"), Table::summary),
            "requirements": self.requirements.map(|table| table.rows.iter().map(Row::json).collect::<Value>()),
            "corners": corner_table(reports().flat_map(|report| report.outcomes().skip(1)), tally),
            "coverage": self.coverage.map(Coverage::json),
            "faces": modules.iter().map(|(name, module)| (*name, face(module))).collect::<Value>(),
            "opening": self.opening,
            "runs": summaries,
        })
    }

    /// The summary, and the packed recording.
    fn tell(
        &self,
        subject: &Subject<'_>,
        invocation: &Invocation,
        from_s: Option<f64>,
        has_room: bool,
    ) -> Result<(Value, Option<String>)> {
        let ((mut summary, findings), is_alone) = (summary(subject.report), self.subjects.len() == 1);
        let command =
            |flag: Option<String>| invocation.with(&Vec::from_iter(subject.shard.iter().cloned().chain(flag)));
        let Some(main) = subject.report.main() else { return Ok((summary, None)) };
        summary["command"] = command(None).into();
        let record = match subject.vector {
            _ if !has_room => None,
            Some(vector) => {
                let job = Job::on(vector, main.rig)?;
                let job = Job { keeps_record: true, start: main.start, standard: self.standard, ..job };
                job.play(self.engine, &Policy::default(), None)?.outcome.record
            }
            None => main.record.clone(),
        };
        let Some(record) = record else { return Ok((summary, None)) };
        let scope = Scope {
            from: from_s.map_or(Picoseconds::ZERO, |seconds| board_time(&main.findings, seconds)),
            room: if is_alone { ROOM_FOR_ONE } else { ROOM_IN_A_SUITE },
            findings: &findings,
        };
        let timeline = Timeline::new(main, &record, self.engine, &scope)?;
        let (run, detail) = (timeline.run.clone(), timeline.detail.clone());
        let rest =
            (detail.end < run.end).then(|| format!("--html-from={:.3}s", main.findings.seconds(detail.end) - 1e-3));
        summary["command"] = command(rest).into();
        Ok((summary, Some(packed(&timeline.json())?)))
    }
}

/// Packed text cannot be taken for markup, whatever the user's names hold.
fn packed(value: &Value) -> Result<String> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(value.to_string().as_bytes())?;
    Ok(BASE64_STANDARD.encode(encoder.finish()?))
}

fn block(id: &str, packed: &str) -> String {
    format!("<script type=\"application/gzip\" id=\"{id}\">{packed}</script>\n")
}
