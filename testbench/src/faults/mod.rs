//! Single-line faults in the Verilog, to measure how much the built-in vectors notice.

use crate::runner::{Engine, Entry, Job, Source};
use crate::verilator::Design;
use comseg_board::rules::Policy;
use comseg_board::setup::Choices;
use comseg_input::{Result, Unusable, refuse};
use comseg_model::{VERILOG, Variant};
use serde::{Deserialize, Serialize};
use std::{fmt, fs};

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Fault {
    pub(crate) name: String,
    pub(crate) block: String,
    /// Part of one line, which stands once in the block.
    pub(crate) text: String,
    pub(crate) becomes: String,
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.name)
    }
}

impl Fault {
    pub(crate) fn all() -> Result<Vec<Self>> {
        serde_yaml::from_str(include_str!("faults.yaml")).map_err(Unusable::new)
    }

    /// The whole design, with the fault in it.
    fn verilog(&self) -> Result<String> {
        if VERILOG
            .iter()
            .find(|file| file.module == self.block)
            .is_none_or(|file| file.text.matches(&self.text).count() != 1)
        {
            refuse!("the text of the fault `{self}` does not stand exactly once in {}.v", self.block);
        }
        let changed = |module: &str, text: &str| {
            if module == self.block { text.replace(&self.text, &self.becomes) } else { text.into() }
        };
        Ok(VERILOG.iter().map(|file| changed(file.module, file.text)).collect())
    }
}

/// The built-in vectors, and the sound design to compare with.
pub(crate) struct Jury {
    entries: Vec<Entry>,
    sound: Engine,
}

impl Jury {
    pub(crate) fn new() -> Result<Self> {
        Ok(Self {
            entries: Source::built_in().iter().map(Source::load).collect(),
            sound: Engine::Verilator(Design::built_in()?),
        })
    }

    /// The first vector that fails with the fault and passes without it. The faulty design is
    /// loaded as `--dut` loads a stranger's, and runs alone.
    pub(crate) fn catcher(&self, fault: &Fault) -> Result<Option<&str>> {
        let mut jobs = self
            .entries
            .iter()
            .map(|entry| Ok((entry, entry.job(&Choices::default())?)))
            .collect::<Result<Vec<_>>>()?;
        // Each variant is a build, so those that most vectors use come first.
        let variants: Vec<Variant> = jobs.iter().map(|(_, job)| job.rig.variant).collect();
        let rank = |own: Variant| {
            (
                usize::MAX - variants.iter().filter(|&&other| other == own).count(),
                variants.iter().position(|&other| other == own),
            )
        };
        jobs.sort_by_cached_key(|(_, job)| rank(job.rig.variant));

        let folder = tempfile::tempdir()?;
        let file = folder.path().join("faulty.v");
        fs::write(&file, fault.verilog()?)?;
        let faulty = Engine::Verilator(Design::from_files(&[file], "controller", variants[0])?);
        let passes = |job: &Job<'_>, engine: &Engine| {
            job.run(engine, &Policy::default()).map(|outcome| outcome.failure.is_none())
        };
        for (entry, job) in jobs {
            if !passes(&job, &faulty).map_err(|error| error.within(fault))? && passes(&job, &self.sound)? {
                return Ok(Some(&entry.file));
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thirty_faults_or_more_change_one_line_each_and_reach_every_block() {
        let faults = Fault::all().unwrap();
        assert!(faults.len() >= 30);
        let sound: String = VERILOG.iter().map(|file| file.text).collect();
        for fault in &faults {
            let faulty = fault.verilog().unwrap();
            assert_eq!(faulty.lines().zip(sound.lines()).filter(|(a, b)| a != b).count(), 1, "{fault}");
        }
        for file in VERILOG {
            assert!(faults.iter().any(|fault| fault.block == file.module), "{}", file.module);
        }
    }
}
