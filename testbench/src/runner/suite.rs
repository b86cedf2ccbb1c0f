//! A set of vectors: found, read, and run side by side.

use crate::report::{Origin, Report, Verdict};
use crate::runner::{Engine, Job};
use crate::vector::{self, Vector};
use comseg_board::rules::Policy;
use comseg_board::setup::{Choices, Sweep};
use comseg_input::{Result, Unusable};
use comseg_vectors::SUITE;
use rayon::prelude::*;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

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

    /// `has_flags` tells whether the user asked for another set-up than the vector's own.
    pub(crate) fn report(&self, verdict: Verdict, has_flags: bool) -> Report {
        let origin = Origin::Vector { ignored_flags: has_flags && self.vector.as_ref().is_ok_and(Vector::is_pinned) };
        let (name, file) = (self.name.clone(), self.file.clone());
        Report { name, file, origin, verdict, notes: Vec::new(), evidence: Vec::new() }
    }
}

pub(crate) struct Plan<'a> {
    pub(crate) flags: &'a Choices,
    pub(crate) sweep: Sweep,
    pub(crate) policy: &'a Policy,
    pub(crate) engine: &'a Engine,
    pub(crate) keeps_log: bool,
}

impl Plan<'_> {
    /// A report for each entry. Only a design that cannot be built stops them all.
    pub(crate) fn run(&self, entries: &[Entry]) -> Result<Vec<Report>> {
        let jobs: Vec<Result<Vec<Job<'_>>>> =
            entries.par_iter().map(|entry| entry.jobs(self.flags, self.sweep)).collect();
        self.engine.prepare(jobs.iter().flatten().flatten().map(|job| job.rig.variant))?;
        let has_flags = self.sweep.is_wanted() || *self.flags != Choices::default();
        let report = |(jobs, entry): (Result<Vec<Job<'_>>>, &Entry)| {
            entry.report(jobs.and_then(|jobs| self.run_jobs(jobs)).unwrap_or_else(Verdict::Broken), has_flags)
        };
        Ok(jobs.into_par_iter().zip(entries).with_max_len(1).map(report).collect())
    }

    fn run_jobs(&self, jobs: Vec<Job<'_>>) -> Result<Verdict> {
        let obstacle = |job: &Job<'_>| self.engine.cannot_be(job.rig.variant);
        if let Some(mut reasons) = jobs.iter().map(obstacle).collect::<Option<Vec<String>>>() {
            return Ok(Verdict::Skipped(reasons.swap_remove(0)));
        }
        let run = |mut job: Job<'_>| {
            job.keeps_log = self.keeps_log;
            job.run(self.engine, self.policy)
        };
        jobs.into_par_iter().filter(|job| obstacle(job).is_none()).map(run).collect::<Result<_>>().map(Verdict::of)
    }
}
