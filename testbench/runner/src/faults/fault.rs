//! One fault, and the list of them all.

use super::mechanical::{Mutation, mutations_of};
use comseg_input::{Result, Unusable, refuse};
use comseg_model::VERILOG;
use comseg_simulator::verilator::Design;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::path::PathBuf;

#[derive(Clone, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Fault {
    pub name: String,
    pub block: String,
    /// Counted from 1. The list of written faults leaves it to be found.
    #[serde(default)]
    pub line: usize,
    /// Part of that line, or all of it.
    pub text: String,
    pub becomes: String,
    #[serde(default)]
    pub mechanical: bool,
}

/// Lines whose faults may change a pin and yet leave a controller that the datasheet allows.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Freedom {
    block: String,
    /// Parts of the lines, as they are or as the faults leave them.
    parts: Vec<String>,
    reason: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct List {
    faults: Vec<Fault>,
    freedoms: Vec<Freedom>,
}

fn list() -> Result<List> {
    serde_yaml::from_str(include_str!("faults.yaml")).map_err(Unusable::new)
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.name)
    }
}

impl Fault {
    /// The written faults, then the mechanical ones.
    pub fn all() -> Result<Vec<Self>> {
        let written = list()?.faults.into_iter().map(Self::located);
        written.chain(VERILOG.iter().flat_map(|file| Self::by_rule(file.module, file.text)).map(Ok)).collect()
    }

    /// The mechanical faults of a user's design. Each has its file for a block.
    pub fn all_in(design: &Design) -> Vec<Self> {
        let in_line = |(text, place): (&str, Option<(PathBuf, usize)>)| {
            let (file, line) = place?;
            let block = file.display().to_string();
            Some(mutations_of(text, line).into_iter().map(move |mutation| Self::mechanical(&block, mutation)))
        };
        design.lines().into_iter().filter_map(in_line).flatten().collect()
    }

    /// `design` with one of the faults that [`Fault::all_in`] found in it.
    pub fn put_into(&self, design: &Design) -> Design {
        let is_own = |(text, place): &(&str, Option<(PathBuf, usize)>)| {
            text.contains(&self.text) && *place == Some((PathBuf::from(&self.block), self.line))
        };
        let lines = design.lines();
        lines.iter().position(is_own).map_or(design.clone(), |index| {
            design.with_line(index, &lines[index].0.replacen(&self.text, &self.becomes, 1))
        })
    }

    fn by_rule(block: &str, verilog: &str) -> impl Iterator<Item = Self> {
        (1..)
            .zip(verilog.lines())
            .flat_map(|(line, text)| mutations_of(text, line))
            .map(move |mutation| Self::mechanical(block, mutation))
    }

    fn mechanical(block: &str, Mutation { line, number, text, becomes }: Mutation) -> Self {
        Self { name: format!("{block}:{line}:{number}"), block: block.into(), line, text, becomes, mechanical: true }
    }

    fn located(self) -> Result<Self> {
        let block = VERILOG.iter().find(|file| file.module == self.block).map_or("", |file| file.text);
        match block.match_indices(&self.text).collect::<Vec<_>>()[..] {
            [(at, _)] => Ok(Self { line: block[..at].matches('\n').count() + 1, ..self }),
            _ => refuse!("the text of the fault `{self}` does not stand exactly once in {}.v", self.block),
        }
    }

    /// A module's text, with the fault in it if it belongs there.
    pub(super) fn applied(&self, module: &str, text: &str) -> String {
        let line = |(number, line): (usize, &str)| {
            if module == self.block && number == self.line {
                line.replacen(&self.text, &self.becomes, 1)
            } else {
                line.into()
            }
        };
        (1..).zip(text.split_inclusive('\n')).map(line).collect()
    }

    fn touches(&self, block: &str, part: &str) -> bool {
        self.block == block && [&self.text, &self.becomes].iter().any(|line| line.contains(part))
    }

    /// Why no vector may catch it, if there is such a reason.
    pub(super) fn freedom(&self) -> Result<Option<String>> {
        let applies = |freedom: &Freedom| freedom.parts.iter().any(|part| self.touches(&freedom.block, part));
        Ok(list()?.freedoms.into_iter().find(applies).map(|freedom| freedom.reason))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thirty_faults_or_more_change_one_line_each_and_reach_every_block() {
        let faults = Fault::all().unwrap();
        assert!(faults.iter().filter(|fault| !fault.mechanical).count() >= 30);
        assert!(faults.iter().filter(|fault| fault.mechanical).count() >= 300);
        let sound: String = VERILOG.iter().map(|file| file.text).collect();
        for fault in &faults {
            let faulty: String = VERILOG.iter().map(|file| fault.applied(file.module, file.text)).collect();
            assert_eq!(faulty.lines().zip(sound.lines()).filter(|(a, b)| a != b).count(), 1, "{fault}");
        }
        for file in VERILOG {
            assert!(faults.iter().any(|fault| fault.block == file.module), "{}", file.module);
        }
    }

    #[test]
    fn every_freedom_is_that_of_some_fault() {
        let faults = Fault::all().unwrap();
        for Freedom { block, parts, .. } in list().unwrap().freedoms {
            for part in parts {
                assert!(faults.iter().any(|fault| fault.touches(&block, &part)), "{part}");
            }
        }
    }
}
