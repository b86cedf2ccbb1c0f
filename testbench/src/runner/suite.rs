//! A set of vectors: found, read, and run side by side.

use crate::runner::{Engine, Job, Outcome, Policy};
use crate::vector::{self, Vector};
use comseg_board::setup::{Choices, Rig, Sweep};
use comseg_input::{Result, Unusable};
use comseg_vectors::SUITE;
use rayon::prelude::*;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub(crate) enum Source {
    BuiltIn(&'static str, &'static str),
    File(PathBuf),
    /// A folder that holds no vector, or cannot be read.
    Refused(PathBuf, Unusable),
}

impl Source {
    pub(crate) fn built_in() -> Vec<Self> {
        SUITE.iter().map(|&(path, text)| Self::BuiltIn(path, text)).collect()
    }

    /// Files as they are given, and the YAML files under each folder by name.
    pub(crate) fn find(paths: &[PathBuf]) -> Vec<Self> {
        let mut sources = Vec::new();
        for path in paths {
            let before = sources.len();
            if path.is_dir() {
                walk(path, &mut HashSet::new(), &mut sources)
            } else {
                sources.push(Self::File(path.clone()))
            }
            if sources.len() == before {
                sources
                    .push(Self::Refused(path.clone(), Unusable::new("this folder holds no vectors (.yaml or .yml)")));
            }
        }
        sources
    }

    pub(crate) fn path(&self) -> Option<&PathBuf> {
        if let Self::File(path) = self { Some(path) } else { None }
    }

    pub(crate) fn load(&self) -> Entry {
        let (file, vector) = match self {
            Self::BuiltIn(path, text) => (format!("vectors/{path}"), vector::parse(text.as_bytes())),
            Self::File(path) => (path.display().to_string(), vector::read(path)),
            Self::Refused(path, error) => (path.display().to_string(), Err(error.clone())),
        };
        let stem = || Path::new(&file).file_stem().map_or(file.clone(), |stem| stem.to_string_lossy().into_owned());
        let name = vector
            .as_ref()
            .ok()
            .and_then(|vector| vector.name.clone())
            .filter(|name| !name.trim().is_empty())
            .unwrap_or_else(stem);
        Entry { name, vector: vector.map_err(|error| error.within(&file)), file }
    }
}

/// `seen` keeps links from leading round in a circle.
fn walk(folder: &Path, seen: &mut HashSet<PathBuf>, sources: &mut Vec<Source>) {
    let list = || folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<PathBuf>>>();
    let mut paths = match list() {
        Ok(_) if folder.canonicalize().is_ok_and(|folder| !seen.insert(folder)) => return,
        Ok(paths) => paths,
        Err(error) => return sources.push(Source::Refused(folder.into(), error.into())),
    };
    paths.sort();
    for path in
        paths.into_iter().filter(|path| path.file_name().is_some_and(|name| !name.as_encoded_bytes().starts_with(b".")))
    {
        if path.is_dir() {
            walk(&path, seen, sources);
        } else if path.extension().is_some_and(|own| ["yaml", "yml"].iter().any(|yaml| own.eq_ignore_ascii_case(yaml)))
        {
            sources.push(Source::File(path));
        }
    }
}

pub(crate) struct Entry {
    pub(crate) file: String,
    pub(crate) name: String,
    pub(crate) vector: Result<Vector>,
}

impl Entry {
    /// One for each set-up of the sweep. A pinned vector has only its own.
    pub(crate) fn jobs(&self, flags: &Choices, sweep: Sweep) -> Result<Vec<Job<'_>>> {
        let vector = self.vector.as_ref().map_err(Clone::clone)?;
        let setups = if vector.is_pinned() { Sweep::default() } else { sweep }.setups(&vector.setup.value.under(flags));
        setups.iter().map(|setup| Job::new(vector, setup).map_err(|error| error.within(&self.file))).collect()
    }

    pub(crate) fn job(&self, flags: &Choices) -> Result<Job<'_>> {
        Ok(self.jobs(flags, Sweep::default())?[0])
    }
}

pub(crate) struct Run<'a> {
    pub(crate) job: Job<'a>,
    pub(crate) outcome: Outcome,
    pub(crate) took: Duration,
}

impl Run<'_> {
    pub(crate) fn rig(&self) -> &Rig {
        &self.job.rig
    }

    pub(crate) fn passed(&self) -> bool {
        self.outcome.failure.is_none()
    }
}

pub(crate) enum Verdict<'a> {
    /// At least one run.
    Ran(Vec<Run<'a>>),
    /// A user's design cannot be the chip that the vector needs, for this reason.
    Skipped(String),
    Broken(Unusable),
}

pub(crate) struct Plan<'a> {
    pub(crate) flags: &'a Choices,
    pub(crate) sweep: Sweep,
    pub(crate) policy: &'a Policy,
    pub(crate) engine: &'a Engine,
    pub(crate) keeps_log: bool,
}

impl Plan<'_> {
    /// A verdict for each entry. Only a design that cannot be built stops them all.
    pub(crate) fn run<'a>(&self, entries: &'a [Entry]) -> Result<Vec<Verdict<'a>>> {
        let jobs: Vec<Result<Vec<Job<'a>>>> =
            entries.par_iter().map(|entry| entry.jobs(self.flags, self.sweep)).collect();
        self.engine.prepare(jobs.iter().flatten().flatten().map(|job| job.rig.variant))?;
        let verdict =
            |jobs: Result<Vec<Job<'a>>>| jobs.and_then(|jobs| self.run_jobs(jobs)).unwrap_or_else(Verdict::Broken);
        Ok(jobs.into_par_iter().with_max_len(1).map(verdict).collect())
    }

    fn run_jobs<'a>(&self, jobs: Vec<Job<'a>>) -> Result<Verdict<'a>> {
        let obstacle = |job: &Job<'_>| self.engine.cannot_be(job.rig.variant);
        if let Some(mut reasons) = jobs.iter().map(obstacle).collect::<Option<Vec<String>>>() {
            return Ok(Verdict::Skipped(reasons.swap_remove(0)));
        }
        let run = |mut job: Job<'a>| {
            job.keeps_log = self.keeps_log;
            let start = Instant::now();
            Ok(Run { outcome: job.run(self.engine, self.policy)?, job, took: start.elapsed() })
        };
        jobs.into_par_iter().filter(|job| obstacle(job).is_none()).map(run).collect::<Result<_>>().map(Verdict::Ran)
    }
}
