//! What `--out` leaves of a failure: the panel, and a trace of the time around it.

use super::files::{Staged, make_folder};
use comseg_board::rules::Policy;
use comseg_board::screen::photograph;
use comseg_input::Result;
use comseg_model::Picoseconds;
use comseg_report::{Outcome, Report};
use comseg_runner::play::{Engine, Job, SuiteEntry, watch};
use comseg_waveforms::{ImageFormat, Picture, TraceFormat};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// Two of the longest frames before the failure, and a line after it.
const CLOCKS_BEFORE: u64 = 8800;
const CLOCKS_AFTER: u64 = 400;

pub(crate) struct FailureFiles {
    folder: PathBuf,
    stems: HashSet<String>,
}

impl FailureFiles {
    pub(crate) fn new(folder: &Path) -> Result<Self> {
        make_folder(folder).map(|()| Self { folder: folder.into(), stems: HashSet::new() })
    }

    /// Adds the files that it wrote to the report.
    pub(crate) fn gather(&mut self, entry: &SuiteEntry, report: &mut Report, engine: &Engine) -> Result<()> {
        if let (Some(Outcome { rig, start, failure: Some(failure), .. }), Ok(vector)) = (report.main(), &entry.vector) {
            let name = Path::new(&entry.file).file_stem().unwrap_or_default().to_string_lossy();
            let mut job = Job::on(vector, *rig)?;
            job.start = *start;
            report.evidence = self.leave(&name, &job, engine, failure.at)?;
        }
        Ok(())
    }

    pub(crate) fn leave(
        &mut self,
        name: &str,
        job: &Job<'_>,
        engine: &Engine,
        at: Picoseconds,
    ) -> Result<Vec<PathBuf>> {
        let (stem, mut files) = (self.claim(name), Vec::new());
        let mut stage = |suffix: &str| {
            Staged::new(&self.folder.join(format!("{stem}{suffix}")), []).inspect(|file| files.push(file.path.clone()))
        };
        let window = at - job.rig.clock * CLOCKS_BEFORE..at + job.rig.clock * CLOCKS_AFTER;
        for (controller, suffix) in [".vcd", ".e2.vcd"].into_iter().enumerate().take(job.rig.module.controllers()) {
            let file = stage(suffix)?;
            watch::trace(job, engine, controller, window.clone(), file.draft(), TraceFormat::Vcd)
                .map_err(|error| error.within(file.path.display()))?;
            file.commit()?;
        }
        // After a mismatch in lock-step both sides stand still, so the picture is the model's.
        let engine = if matches!(engine, Engine::Lockstep(_)) { &Engine::Model } else { engine };
        let mut board = job.play(engine, &Policy::default(), None)?.board;
        if let Ok((shades, _)) = photograph(&mut board) {
            stage(".png")?.write(Picture { shades, backlight: board.backlight() }.render(ImageFormat::Png))?;
        }
        Ok(files)
    }

    /// A file name that is safe anywhere, and that no other failure of this run has.
    fn claim(&mut self, name: &str) -> String {
        let tame: String =
            name.chars().take(80).map(|c| if c.is_ascii_alphanumeric() || c == '_' { c } else { '-' }).collect();
        let tame = Some(tame.trim_matches('-')).filter(|tame| !tame.is_empty()).unwrap_or("vector");
        let mut stem = tame.to_owned();
        for copy in 2.. {
            if self.stems.insert(stem.to_lowercase()) {
                break;
            }
            stem = format!("{tame}-{copy}");
        }
        stem
    }
}
