//! A set of vectors: found, read, and run side by side.

use super::doubts::Standard;
use super::engine::Engine;
use super::job::Job;
use super::needs::{completed_flags, obstacle};
use crate::vector::{self, Vector};
use comseg_board::rules::Policy;
use comseg_board::setup::{Choices, Sweep};
use comseg_input::{Result, Unusable, refuse};
use comseg_report::{Origin, Report, Verdict};
use comseg_simulator::controller::Feature;
use comseg_vectors::SUITE;
use rayon::prelude::*;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub enum VectorSource {
    BuiltIn(&'static str, &'static str),
    File(PathBuf),
    /// A folder that holds no vector, or cannot be read.
    Refused(PathBuf, Unusable),
}

impl VectorSource {
    pub fn built_in() -> Vec<Self> {
        SUITE.iter().map(|&(path, text)| Self::BuiltIn(path, text)).collect()
    }

    /// Files as they are given, and the YAML files under each folder by name.
    pub fn find(paths: &[PathBuf]) -> Vec<Self> {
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

    pub fn path(&self) -> Option<&PathBuf> {
        if let Self::File(path) = self { Some(path) } else { None }
    }

    pub fn load(&self) -> SuiteEntry {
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
        SuiteEntry { name, vector: vector.map_err(|error| error.within(&file)), file }
    }
}

/// `seen` keeps links from leading round in a circle.
fn walk(folder: &Path, seen: &mut HashSet<PathBuf>, sources: &mut Vec<VectorSource>) {
    let list = || folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<PathBuf>>>();
    let mut paths = match list() {
        Ok(_) if folder.canonicalize().is_ok_and(|folder| !seen.insert(folder)) => return,
        Ok(paths) => paths,
        Err(error) => return sources.push(VectorSource::Refused(folder.into(), error.into())),
    };
    paths.sort();
    for path in
        paths.into_iter().filter(|path| path.file_name().is_some_and(|name| !name.as_encoded_bytes().starts_with(b".")))
    {
        if path.is_dir() {
            walk(&path, seen, sources);
        } else if path.extension().is_some_and(|own| ["yaml", "yml"].iter().any(|yaml| own.eq_ignore_ascii_case(yaml)))
        {
            sources.push(VectorSource::File(path));
        }
    }
}

pub struct SuiteEntry {
    pub file: String,
    pub name: String,
    pub vector: Result<Vector>,
}

impl SuiteEntry {
    /// One for each set-up of the sweep. A pinned vector has only its own.
    pub(crate) fn jobs(&self, flags: &Choices, sweep: Sweep) -> Result<Vec<Job<'_>>> {
        let vector = self.vector.as_ref().map_err(Clone::clone)?;
        let setups = if vector.is_pinned() { Sweep::default() } else { sweep }.setups(&vector.choices(flags));
        let job = |setup: &Choices| {
            Ok(Job { explains: true, ..Job::new(vector, setup).map_err(|error| error.within(&self.file))? })
        };
        setups.iter().map(job).collect()
    }

    pub fn job(&self, flags: &Choices) -> Result<Job<'_>> {
        Ok(self.jobs(flags, Sweep::default())?[0])
    }

    fn flags_for(&self, engine: &Engine, flags: &Choices) -> Choices {
        self.vector.as_ref().map_or(flags.clone(), |vector| completed_flags(engine.profile(), vector, flags))
    }

    /// One whose glass is to be shown, on this engine.
    pub fn job_to_show(&self, engine: &Engine, flags: &Choices) -> Result<Job<'_>> {
        let (job, profile) = (self.job(&self.flags_for(engine, flags))?, engine.profile());
        let no_glass = profile.lacks(Feature::Glass).then(|| Feature::Glass.lack());
        let other_variant = || engine.design().is_none().then(|| engine.cannot_be(job.rig.variant)).flatten();
        match no_glass.or_else(other_variant).or_else(|| obstacle(profile, &job.rig, &job.vector.steps)) {
            Some(reason) => refuse!("{} cannot be shown: {reason}", self.file),
            None => Ok(job),
        }
    }

    /// `has_flags` tells whether the user asked for another set-up than the vector's own.
    pub fn report(&self, verdict: Verdict, has_flags: bool) -> Report {
        let origin = Origin::Vector { ignored_flags: has_flags && self.vector.as_ref().is_ok_and(Vector::is_pinned) };
        Report { name: self.name.clone(), ..Report::new(&self.file, origin, verdict) }
    }
}

pub struct SuiteRun<'a> {
    pub flags: &'a Choices,
    pub sweep: Sweep,
    pub policy: &'a Policy,
    pub engine: &'a Engine,
    pub keeps_log: bool,
    pub standard: Standard,
}

impl SuiteRun<'_> {
    /// A report for each entry. Only a design that cannot be built stops them all.
    pub fn run(&self, entries: &[SuiteEntry]) -> Result<Vec<Report>> {
        let jobs: Vec<std::result::Result<Vec<Job<'_>>, Verdict>> =
            entries.par_iter().map(|entry| self.jobs(entry)).collect();
        self.engine.prepare(jobs.iter().flatten().flatten().map(|job| job.rig.variant))?;
        let has_flags = self.sweep.is_wanted() || *self.flags != Choices::default();
        let verdicts = jobs.into_par_iter().with_max_len(1).map(|jobs| match jobs {
            Ok(jobs) => self.run_jobs(jobs).unwrap_or_else(Verdict::Broken),
            Err(verdict) => verdict,
        });
        Ok(verdicts.zip(entries).map(|(verdict, entry)| entry.report(verdict, has_flags)).collect())
    }

    /// Or else why there are none.
    fn jobs<'a>(&self, entry: &'a SuiteEntry) -> std::result::Result<Vec<Job<'a>>, Verdict> {
        if let Some(reason) = entry.vector.as_ref().ok().and_then(|vector| self.misfit(vector)) {
            return Err(Verdict::Skipped(reason));
        }
        let mut jobs = entry.jobs(&entry.flags_for(self.engine, self.flags), self.sweep).map_err(Verdict::Broken)?;
        jobs.iter_mut().for_each(|job| (job.keeps_log, job.standard) = (self.keeps_log, self.standard));
        Ok(jobs)
    }

    /// Why `--chip` cannot drive the vector's own glass, or take its steps through its own port, if it cannot.
    fn misfit(&self, vector: &Vector) -> Option<String> {
        let chip = self.flags.chip.filter(|_| !vector.is_pinned())?;
        let module = vector.choices(self.flags).module();
        if chip.has_serial_port && module.fits(chip) && Job::new(vector, &Choices::default()).is_ok() {
            return Job::new(vector, self.flags).err().map(|error| error.message);
        }
        (!module.fits(chip) && self.flags.module != Some(module))
            .then(|| format!("the {chip} cannot drive its {module}"))
    }

    fn run_jobs(&self, jobs: Vec<Job<'_>>) -> Result<Verdict> {
        let lack = |job: &Job<'_>| obstacle(self.engine.profile(), &job.rig, &job.vector.steps);
        match without(jobs, |job| self.engine.cannot_be(job.rig.variant).or_else(|| lack(job))) {
            Ok(jobs) => {
                jobs.par_iter().map(|job| job.run(self.engine, self.policy)).collect::<Result<_>>().map(Verdict::of)
            }
            Err(verdict) => Ok(verdict),
        }
    }
}

/// The jobs that meet no obstacle. If none is left, the vector is skipped for the first.
fn without<'a>(
    mut jobs: Vec<Job<'a>>,
    obstacle: impl Fn(&Job<'_>) -> Option<String>,
) -> std::result::Result<Vec<Job<'a>>, Verdict> {
    let mut first = None;
    jobs.retain(|job| obstacle(job).map(|reason| _ = first.get_or_insert(reason)).is_none());
    match first {
        Some(reason) if jobs.is_empty() => Err(Verdict::Skipped(reason)),
        _ => Ok(jobs),
    }
}
